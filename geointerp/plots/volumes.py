"""The pictures of a volume: its range and its column, or a row of maps for each variable."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from geointerp.core.arrays import Floats
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.kriging.system import Estimates
from geointerp.plots import maps
from geointerp.plots.canvas import mosaic, panels
from geointerp.plots.map_contents import Overlay, Panel
from geointerp.plots.map_furniture import draw_contact
from geointerp.volumes.column import OilColumn
from geointerp.volumes.factors import Key
from geointerp.volumes.oil_in_place import DIRECTIONS, DeckStudy, DirectionalTable
from geointerp.volumes.product import Volume
from geointerp.volumes.ranges import CASES, VolumeRange

_SIDE_WIDTH, _LEAST_HEIGHT = 4.2, 5.5  # inches, of the curve and the tornado
_P10 = 1.2816  # standard deviations above the mean of a normal distribution


def _variable_row(
    axes: Sequence[Any], name: str, places: Places, kriging: Kriging, kriged: Estimates
) -> None:
    maps.draw(axes[0], Places(kriging.points, outline=places.outline), kriging.values, f"{name}: data")
    maps.draw(axes[1], places, kriged.estimate, f"{name}: estimate", wells=kriging.points)
    maps.draw(
        axes[2],
        places,
        np.sqrt(kriged.variance),
        f"{name}: standard deviation",
        wells=kriging.points,
        colours=maps.ERRORS,
    )


def _volume_row(axes: Sequence[Any], places: Places, volume: Floats, std: Floats, unit: str) -> None:
    maps.draw(axes[1], places, volume, f"volume of each cell ({unit})")
    maps.draw(axes[2], places, std, f"its standard deviation ({unit})", colours=maps.ERRORS)


def _variograms(axes: Any, name: str, table: DirectionalTable, kriging: Kriging) -> None:
    for angle, gamma, pairs in zip(DIRECTIONS, table.gamma.T, table.pairs.T, strict=True):
        axes.plot(
            table.distance[pairs > 0], gamma[pairs > 0], ".-", linewidth=0.6, label=f"{angle}° from east"
        )
    counted = table.pairs.any(axis=1)
    axes.plot(table.distance[counted], table.mean[counted], "k--", label="mean")
    lags = np.linspace(0, table.distance.max(initial=0), 200)
    axes.plot(lags, kriging.model.gamma(lags), "k", label="model")
    axes.set(title=f"{name}: variograms", xlabel="distance (km)", ylabel="semivariance", ylim=(0, None))
    axes.legend(ncols=2)


def study(title: str, found: DeckStudy, tables: Sequence[DirectionalTable]) -> Figure:
    """Draw a row of maps, and any variograms, for each variable of a deck, and a row for its volume."""
    across = 4 if tables else 3
    figure, axes = panels(
        len(found.names) + bool(found.volume), across, title, maps.panel_size(found.places, 4.6)
    )
    for index, name in enumerate(found.names):
        row = axes[index * across :]
        _variable_row(row, name, found.places, found.systems[index], found.estimates[index])
        if tables:
            _variograms(row[3], name, tables[index], found.systems[index])
    if found.volume:
        row = axes[-across:]
        _volume_row(row, found.places, found.volume.cell_volume, np.sqrt(found.volume.cell_variance), "MMbbl")
        for unused in (row[0], *row[3:]):
            unused.remove()
    return figure


def variables(
    title: str, volume: Volume, label: Callable[[Key], str], cells: Mapping[str, Floats], unit: str
) -> Figure:
    """Draw a row of maps for each kriged variable, and one for the cells' volumes."""
    kriged = {key: each.kriged for key, each in volume.maps.items() if each.kriged}
    figure, axes = panels(len(kriged) + 1, 3, title, maps.panel_size(volume.places, 5.0))
    for index, (key, estimates) in enumerate(kriged.items()):
        kriging = volume.factors[key].variable
        assert isinstance(kriging, Kriging)
        _variable_row(axes[3 * index :], label(key), volume.places, kriging, estimates)
    _volume_row(axes[-3:], volume.places, cells["volume"], cells["std"], unit)
    axes[-3].remove()
    return figure


def _expectation_curve(axes: Any, total: VolumeRange, unit: str) -> None:
    ranks = np.linspace(0.01, 0.99, 99)
    axes.plot(total.quantiles(ranks), 100 * (1 - ranks))
    for name, rank in CASES.items():
        spot = total.cases[name], 100 * (1 - rank)
        axes.plot(*spot, "ko", ms=4)
        axes.annotate(f"{name.upper()} {spot[0]:.4g}", spot, (6, 4), textcoords="offset points")
    axes.set(title="expectation curve", xlabel=unit, ylabel="chance of at least this much (%)", ylim=(0, 100))
    axes.grid(linewidth=0.3)
    axes.locator_params(axis="x", nbins=4)


def _tornado(axes: Any, sensitivity: Sequence[Mapping[str, Any]], mean: float, unit: str) -> None:
    names = [f"{each['name'].replace('_', ' ')} ({each['share']:.0%})" for each in sensitivity]
    for end, colour in (("low", "#b2592b"), ("high", "#2b7bb2")):
        axes.barh(names, [each[end] - mean for each in sensitivity], 0.6, mean, color=colour)
    axes.axvline(mean, color="k", linewidth=0.8)
    axes.use_sticky_edges = False
    axes.set(title="P90 to P10 from each variable alone", xlabel=unit, ylim=(max(len(names), 3) - 0.4, -0.6))
    axes.locator_params(axis="x", nbins=4)


def _contact_bounds(axes: Any, places: Places, column: OilColumn, overlay: Overlay) -> None:
    """Draw where the contact's line would lie in the low and in the high case, unless that is where it is."""
    assert column.closure is not None
    if np.nanmax(column.closure_std) > 0:
        bounds = [column.closure + sign * _P10 * column.closure_std for sign in (-1, 1)]
        lines = [line for each in bounds for line in maps.level_lines(places, each, 0.0, overlay)]
        draw_contact(axes, lines, "its P90 and P10", is_bound=True)


def answer(
    total: VolumeRange, summary: Mapping[str, Any], places: Places, column: OilColumn, length_unit: str,
    overlay: Overlay,
) -> Figure:  # fmt: skip
    """Draw the map of the column, beside the total's expectation curve and a tornado if it is uncertain."""
    width, height = maps.panel_size(places, 8.0)
    if summary["sensitivity"]:
        size = (width + _SIDE_WIDTH, max(height, _LEAST_HEIGHT))
        figure, (on_map, curve, tornado) = mosaic([[1, 0], [2, 0]], size, [_SIDE_WIDTH, width])
        _expectation_curve(curve, total, summary["unit"])
        _tornado(tornado, summary["sensitivity"], total.mean, summary["unit"])
    else:
        figure, (on_map,) = panels(1, 1, "", (width, height))
        overlay = replace(overlay, title=f"{overlay.title}: {total.mean:.5g}")
    name = "thickness" if column.closure is None else "height of rock above the contact"
    layer = Panel(name, column.height, length_unit, log=False, unit=length_unit, closure=column.closure)
    maps.draw_layer(on_map, places, layer, replace(overlay, crs="", depth=column.top))
    if column.closure is not None:
        _contact_bounds(on_map, places, column, overlay)
    maps.add_title_block(figure, places, layer, overlay)
    return figure
