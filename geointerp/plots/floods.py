"""Streamlines and fronts of a pattern, histories of several, and NPV over a sweep."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure

from geointerp.core.arrays import Floats
from geointerp.plots.canvas import contoured, over_cases, panels
from geointerp.reservoir.patterns import Pattern
from geointerp.reservoir.streamlines import VelocityField
from geointerp.reservoir.sweeps import Summary

_LINES = 600  # enough for a smooth front, which joins them
_DRAWN_EVERY = 12  # of those; all would blacken the cell
_MOST_HISTORIES = 8  # that colours can tell apart


def streamlines(axes: Any, pattern: Pattern, end_time: float) -> None:
    """Draw a pattern's wells, its exact streamlines, and the front at five times."""
    traced = VelocityField(pattern, 1e-7).trace((np.arange(_LINES) + 0.5) / _LINES, end_time, points=1500)
    paths = [path[~np.isnan(path[:, 0])] for path in traced.path]
    for path in paths[::_DRAWN_EVERY]:
        axes.plot(*path[:, :2].T, color="0.65", linewidth=0.5)
    times = np.array([0.1, 0.25, 0.5, 0.75, 1.0]) * min(end_time, 1.0)
    for time, colour in zip(times, colormaps["viridis"](np.linspace(0, 0.85, len(times))), strict=True):
        front = [
            [np.interp(time, path[:, 2], path[:, axis]) for path in paths if len(path)] for axis in (0, 1)
        ]
        if min(1 - abs(pattern.c), pattern.b - abs(pattern.d)) > 0 or not pattern.repeated:
            front = [[*along, along[0]] for along in front]  # it is a ring, unless it starts on a wall
        axes.plot(*front, color=colour, label=f"{time:g} PV")
    axes.plot(
        *pattern.producers[[0, 1, 2, 3, 0]].T, "k-o" if pattern.repeated else "k:o", ms=5, linewidth=0.8
    )
    axes.plot(pattern.c, pattern.d, "v", color="tab:blue")
    margin = 0.05 if pattern.repeated else 0.6 * max(pattern.b, 1)
    axes.set(aspect="equal", xlim=(-1 - margin, 1 + margin), ylim=(-pattern.b - margin, pattern.b + margin))
    axes.locator_params(nbins=5)
    axes.set_title(
        f"exact streamlines and fronts\nb = {pattern.b:g}, injector ({pattern.c:g}, {pattern.d:g})"
    )
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5))


def _sweep(axes: Any, places: Floats, results: Sequence[Summary | None], best: int) -> None:
    """Draw the NPV over the injector's position at the best b, or else over b and time."""
    rows = np.flatnonzero(places[:, 0] == places[best, 0])
    if len(rows) > 1:
        npv = np.array([each.npv_opt if (each := results[row]) else np.nan for row in rows.tolist()])
        over_cases(axes, {"c": places[rows, 1], "d": places[rows, 2]}, npv, "NPV at t_opt")
        axes.set_title(f"b = {places[best, 0]:g}")
        return
    histories = {
        b: each.history
        for b, each in sorted(zip(places[:, 0], results, strict=True), key=lambda pair: pair[0])
        if each
    }
    time = next(iter(histories.values())).time
    npv = np.array([history.npv for history in histories.values()])
    contoured(axes, time, np.array(list(histories)), npv, xlabel="time (PV)", ylabel="b/a", title="NPV")


def figure(pattern: Pattern, places: Floats, results: Sequence[Summary | None], best: int) -> Figure:
    """Draw four panels: the best `pattern`, the sweep or its volumes, the water cuts and the NPVs.

    The histories that are drawn are a few, spread from the best to the worst.
    """
    drawn, axes = panels(2, 2)
    ranked = sorted(
        ((each, place) for each, place in zip(results, places, strict=True) if each),
        key=lambda pair: -pair[0].npv_opt,
    )
    streamlines(axes[0], pattern, float(ranked[0][0].marks.time[2]))
    for found, place in ranked[:: math.ceil(len(ranked) / _MOST_HISTORIES)]:
        history = found.history
        axes[2].plot(history.time, history.water_cut, label="b {:g}, c {:g}, d {:g}".format(*place))
        (line,) = axes[3].plot(history.time, history.npv)
        axes[3].plot(found.t_opt, found.npv_opt, "o", color=line.get_color(), ms=4)
    axes[2].set(xlabel="time (PV)", ylabel="water cut")
    axes[3].set(xlabel="time (PV)", ylabel="NPV", title="a dot marks the best time to stop")
    axes[2].legend()
    if len(ranked) > 1:
        _sweep(axes[1], places, results, best)
    else:
        for name in ("injected", "oil", "water"):
            axes[1].plot(history.time, getattr(history, name), label=name)
        axes[1].set(xlabel="time (PV)", ylabel="cumulative volume")
        axes[1].legend()
    return drawn
