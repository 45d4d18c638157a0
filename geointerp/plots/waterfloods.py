"""A flood on a map: where the water is, how it gets there, and what the wells give."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from geointerp.core.arrays import Floats
from geointerp.geometry.places import Places
from geointerp.plots import maps
from geointerp.plots.canvas import mark_best, panels
from geointerp.plots.map_contents import Overlay, Panel
from geointerp.reservoir.areal.forecast import Forecast, Plan

_MOST_NAMED = 20  # producers in the legend, each with a colour of its own
_INJECTOR: dict[str, Any] = {"marker": "v", "ms": 8, "mfc": "deepskyblue", "mec": "k", "mew": 0.8, "ls": ""}
_CHANNEL = "crimson"
_CURVES_HEIGHT = 3.2  # inches


def _draw_map(axes: Any, plan: Plan, places: Places, layer: Panel, overlay: Overlay) -> None:
    maps.draw_layer(axes, places, replace(layer, contoured=False), overlay)
    axes.plot(*plan.wells.points[plan.wells.rates > 0].T, **_INJECTOR, zorder=9, scalex=False, scaley=False)


def _draw_channels(axes: Any, places: Places, channel: Floats) -> None:
    assert places.grid
    grid = places.grid
    inside = np.pad(np.nan_to_num(places.filled(channel)), 1)
    steps = np.stack(np.meshgrid(np.arange(-1.0, grid.nx + 1), np.arange(-1, grid.ny + 1)), axis=-1)
    x, y = grid.at_steps(steps.reshape(-1, 2)).T.reshape(2, *inside.shape)
    limits = {"xlim": axes.get_xlim(), "ylim": axes.get_ylim()}
    if inside.max() > 0.5:
        axes.contour(x, y, inside, [0.5], colors=_CHANNEL, linewidths=1.3, zorder=3)
    axes.set(**limits)


def _draw_water_cuts(axes: Any, plan: Plan, days: Floats, mean: Forecast) -> None:
    producers = np.flatnonzero(plan.wells.rates < 0).tolist()
    colours = colormaps["tab10" if len(producers) <= 10 else "tab20"]
    lines, observed = [], plan.observed
    for number, index in enumerate(producers):
        colour = colours(number % colours.N)
        lines += axes.plot(days, mean.water_cuts[:, index], color=colour, linewidth=1.1)
        if observed:
            own = np.array(observed.wells) == plan.wells.names[index]
            axes.plot(
                observed.days[own], observed.water_cuts[own], "o", ms=3.5, color=colour, mec="k", mew=0.3
            )
    title = f"Water cut; dots are observed (misfit {mean.misfit:.3f})" if observed else "Water cut"
    axes.set(xlabel="days", ylabel="water cut", xlim=(0, days[-1]), ylim=(-0.02, 1), title=title)
    if len(producers) <= _MOST_NAMED:
        names = [plan.wells.names[index] for index in producers]
        axes.legend(lines, names, loc="upper left", ncols=1 + len(producers) // 8, framealpha=0.6)


def _draw_totals(axes: Any, days: Floats, mean: Forecast, forecasts: Sequence[Forecast], unit: str) -> None:
    lines = axes.plot(days, mean.cum_oil.sum(axis=1), color="darkgreen", label="oil")
    if len(forecasts) > 1:
        low, high = np.percentile([each.cum_oil.sum(axis=1) for each in forecasts], [10, 90], axis=0)
        lines.append(
            axes.fill_between(days, low, high, color="darkgreen", alpha=0.2, lw=0, label="P90 to P10")
        )
    axes.set(
        xlabel="days", ylabel=f"oil produced ({unit})", xlim=(0, days[-1]), ylim=(0, None), title="The field"
    )
    money = axes.twinx()
    lines += money.plot(days, mean.values, "k--", linewidth=1, label="NPV of stopping then")
    mark_best(money, days[mean.values.argmax()], mean.values.max())
    money.set(ylabel="NPV", ylim=(min(mean.values.min(), 0), None))
    money.legend(handles=lines, loc="lower right")


def figure(
    plan: Plan, places: Places, layers: Mapping[str, Floats], overlay: Overlay, mean: Forecast,
    forecasts: Sequence[Forecast], unit: str,
) -> Figure:  # fmt: skip
    """Draw four panels: the water saturation, the time of flight, the water cuts, and the field's totals."""
    width, height = maps.panel_size(places, 6.2)
    whole, (wet, flight, cuts, totals) = panels(
        2, 2, overlay.title, (max(width, 5.2), (height + _CURVES_HEIGHT) / 2)
    )
    wet.get_gridspec().set_height_ratios([height, _CURVES_HEIGHT])
    days, fluids = np.r_[0.0, plan.reports], plan.fluids
    of_mean = f", mean of {len(forecasts):,} realisations" if len(forecasts) > 1 else ", and streamlines"
    saturation = Panel(
        f"Water on day {days[-1]:,.6g}{of_mean}", layers["saturation"], "water saturation", "YlGnBu", False,
        (fluids.swc, 1 - fluids.sor),
    )  # fmt: skip
    _draw_map(wet, plan, places, saturation, overlay)
    wet.add_collection(
        LineCollection(mean.streamlines, colors="0.15", linewidths=0.35, zorder=3), autolim=False
    )
    wet.legend([Line2D([], [], **_INJECTOR)], ["injector"], loc="lower center", frameon=False, borderpad=0)
    low, high = np.nanpercentile(layers["time_of_flight"], [1, 95])
    times = Panel(
        "Time of flight, and the channels", layers["time_of_flight"], "days from an injector", "cividis_r"
    )
    _draw_map(
        flight,
        plan,
        places,
        replace(times, log=True, limits=(low, max(min(high, 10 * days[-1]), 2 * low))),
        overlay,
    )
    _draw_channels(flight, places, layers["channel"])
    key = Line2D([], [], color=_CHANNEL)
    flight.legend([key], ["half the flow"], loc="lower center", frameon=False, borderpad=0)
    _draw_water_cuts(cuts, plan, days, mean)
    _draw_totals(totals, days, mean, forecasts, unit)
    return whole
