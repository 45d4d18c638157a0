"""Designs, fitted surfaces, and the course of a search."""

import itertools
import math
from collections.abc import Callable, Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure

from geointerp.core.arrays import Floats
from geointerp.plots.canvas import contoured, mark_best, panels, relief
from geointerp.surrogate.axes import Space
from geointerp.surrogate.refinement import penalties_in
from geointerp.surrogate.trials import Case, Trials

_MOST_PAIRS = 6  # all those of four factors


def design(columns: Mapping[str, np.ndarray]) -> Figure:
    """Draw a design's runs on each of the first few pairs of its factors."""
    shown = (
        dict(columns) if len(columns) > 1 else {"run": np.arange(1, len(*columns.values()) + 1), **columns}
    )
    pairs = list(itertools.islice(itertools.combinations(shown, 2), _MOST_PAIRS))
    figure, axes = panels(math.ceil(len(pairs) / 3), min(len(pairs), 3), "Uniform design", (4.2, 4.0))
    for panel, (across, up) in zip(axes, pairs, strict=False):
        panel.plot(shown[across], shown[up], "o", ms=min(5, 60 / len(shown[up]) ** 0.5))
        panel.set(xlabel=across, ylabel=up)
    return figure


def surface(
    name: str,
    names: Sequence[str],
    function: Callable[[Floats], Floats],
    targets: Floats,
    best: int,
    samples: Floats,
    values: Floats,
) -> Figure:
    """Draw the surface over the two variables with the most levels; the others are held at the maximum."""
    levels = [len(np.unique(column)) for column in targets.T]
    free = sorted(np.argsort(np.negative(levels), kind="stable")[:2])
    spans = [targets[:, v] if levels[v] > 1 else np.r_[samples[:, v], targets[0, v]] for v in free]
    mesh = np.meshgrid(*(np.linspace(span.min(), span.max(), 80) for span in spans))
    cut = np.tile(targets[best], (mesh[0].size, 1))
    cut[:, free] = np.column_stack([each.ravel() for each in mesh])
    height = function(cut).reshape(mesh[0].shape)
    held = ", ".join(f"{names[v]} = {targets[best, v]:g}" for v in range(len(names)) if v not in free)
    star = ", ".join(f"{names[v]} = {targets[best, v]:g}" for v in free)
    highest = function(targets[best : best + 1])[0]
    title = f"{name} at {held}" if held else name
    caption = f"The star is the highest of {len(targets):,} targets:\n{highest:.6g} at {star}"
    figure, axes = panels(1, len(free), title)
    axes[-1].set_title(caption)
    if len(free) == 1:
        axes[0].plot(mesh[0], height, samples[:, 0], values, "k.")
        axes[0].set(xlabel=names[0], ylabel=name)
        mark_best(axes[0], targets[best, 0], highest)
        return figure
    labels = {"xlabel": names[free[0]], "ylabel": names[free[1]]}
    relief(axes[0], mesh[0][0], mesh[1][:, 0], height, **labels)
    contoured(axes[1], mesh[0][0], mesh[1][:, 0], height, **labels)
    axes[1].plot(*samples[:, free].T, "o", ms=3, mfc="w", mec="k", mew=0.5, scalex=False, scaley=False)
    mark_best(axes[1], *targets[best, free])
    return figure


def search(space: Space, trials: Trials, best_case: Case) -> Figure:
    """Draw the values in turn, and the cases on the first two axes. A cross is a failure or a penalty."""
    names, cases, minimize = space.names, np.array(list(trials.outcomes)), trials.sign < 0
    values = np.where(penalties_in(space, trials), np.nan, trials.values)
    figure, (left, right) = panels(1, 2)
    numbers, best = np.arange(1, len(values) + 1), list(trials.outcomes).index(best_case)
    left.plot(numbers, values, ".", label="simulated")
    left.step(
        numbers, (np.fmin if minimize else np.fmax).accumulate(values), "k", where="post", label="best so far"
    )
    left.set(xlabel="simulation", ylabel="value")
    left.legend()
    places = np.column_stack([cases, values])[:, :2]
    figure.colorbar(right.scatter(*places.T, c=values), label="value")
    right.plot(*places[np.isnan(values)].T, "kx")
    right.set(xlabel=names[0], ylabel=[*names, "value"][1])
    for axis, set_scale in zip(space.axes, (right.set_xscale, right.set_yscale), strict=False):
        if axis.log and not axis.times:
            set_scale("log")
    mark_best(right, *places[best])
    return figure
