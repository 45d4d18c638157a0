"""The maps of a volume study: a row for each variable, and one for the volume."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from geointerp.core.arrays import Floats
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.kriging.system import Estimates
from geointerp.plots import maps
from geointerp.plots.canvas import panels
from geointerp.volumes.oil_in_place import DIRECTIONS, DirectionalTable, Study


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


def study(title: str, found: Study, tables: Sequence[DirectionalTable]) -> Figure:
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


def volume(
    places: Places, variables: Mapping[str, tuple[Kriging, Estimates]], cells: tuple[Floats, Floats],
    unit: str, quantiles: Floats, cases: Mapping[str, float],
) -> Figure:  # fmt: skip
    """`cells` holds volumes and deviations; `quantiles` the totals exceeded 99% to 1% of the time."""
    figure, axes = panels(len(variables) + 1, 3, size=maps.panel_size(places, 5.0))
    for index, (name, (kriging, kriged)) in enumerate(variables.items()):
        _variable_row(axes[3 * index :], name, places, kriging, kriged)
    _volume_row(axes[-3:], places, *cells, unit)
    curve = axes[-3]
    curve.plot(quantiles, np.linspace(99, 1, len(quantiles)))
    for label, total in cases.items():
        curve.plot(total, float(label[1:]), "ko", ms=4)
        curve.annotate(
            f"{label.upper()} {total:.4g}", (total, float(label[1:])), (6, 4), textcoords="offset points"
        )
    curve.set(title="total volume", xlabel=unit, ylabel="chance of at least this much (%)")
    curve.locator_params(axis="x", nbins=4)
    return figure
