"""Histograms, scattergrams, and a ranking of methods."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure

from geointerp.core.arrays import Floats
from geointerp.geostat.statistics.descriptive import Scattergram
from geointerp.plots.canvas import panels

_MOST_PANELS = 24


def figure(
    data: Mapping[str, Floats], classes: int, scatters: Mapping[tuple[str, str], Scattergram]
) -> Figure:
    """Draw a histogram of each variable, and then a scattergram of each pair with both regressions."""
    count = min(len(data) + len(scatters), _MOST_PANELS)
    drawn, axes = panels(-(-count // 3), min(count, 3), size=(4.0, 3.2))
    for panel, (name, column) in zip(axes, data.items(), strict=False):
        values = np.sort(column[~np.isnan(column)])
        panel.hist(
            values,
            classes
            if np.ptp(values) > 1e-9 * abs(values[0])
            else values[0] + np.array([-1, 1]) * max(abs(values[0]) / 100, 0.5),
            color="0.75",
            edgecolor="w",
        )
        panel.set(xlabel=name, ylabel="count")
        cumulative = panel.twinx()
        cumulative.step(values, np.linspace(0, 100, len(values) + 1)[1:], where="post")
        cumulative.set(ylabel="cumulative %", ylim=(0, 100))
    for panel, ((first, second), scatter) in zip(axes[len(data) :], scatters.items(), strict=False):
        panel.plot(data[first], data[second], "k.", ms=3, rasterized=len(data[first]) > 5000)
        x, y = (np.array([each.minimum, each.maximum]) for each in (scatter.first, scatter.second))
        up, across = scatter.regression(of_first=False), scatter.regression(of_first=True)
        panel.plot(x, up.intercept + up.slope * x, across.intercept + across.slope * y, y)
        panel.set(xlabel=first, ylabel=second, title=f"r = {scatter.correlation:.2f}, with both regressions")
    for unused in axes[count:]:
        unused.remove()
    return drawn


def ranking(name: str, methods: Sequence[str], errors: Floats) -> Figure:
    """Draw a bar for each method's root mean square error in cross-validation."""
    drawn, (axes,) = panels(1, 1, f"{name}: each site from the others")
    axes.bar_label(axes.barh(methods[::-1], errors[::-1]), fmt="%.4g", padding=-38, color="w")
    axes.set(xlabel="RMSE")
    return drawn
