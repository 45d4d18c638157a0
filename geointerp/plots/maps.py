"""Maps of cells or points, with contours, wells and outline."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from geointerp.core.arrays import Floats
from geointerp.geometry.grid import bounds_of
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.validation import CrossValidation
from geointerp.plots.canvas import panels

VALUES, ERRORS = "viridis", "magma_r"
_MOST_PIXELS = 1200  # along a side; a finer grid is thinned for drawing


def panel_size(places: Places, width: float = 5.6) -> tuple[float, float]:
    west, south, east, north = places.grid.bounds if places.grid else bounds_of(places.points)
    return width, float(np.clip((width - 1.7) * (north - south) / (east - west or 1.0), 1.8, 6.0)) + 0.8


def _finish(axes: Any, artist: Any, title: str) -> None:
    axes.set(title=title, aspect="equal", xlabel="x", ylabel="y")
    axes.xaxis.set_major_locator(MaxNLocator(4))
    axes.figure.colorbar(artist, cax=axes.inset_axes([1.03, 0, 0.04, 1]))


def draw(
    axes: Any,
    places: Places,
    values: Floats,
    title: str,
    *,
    wells: Floats | None = None,
    lines: Sequence[Floats] = (),
    colours: str = VALUES,
) -> None:
    grid = places.grid
    # Inside a thin outline, lines and markers of the usual size would hide the colours.
    fine = min(2 * np.sqrt(len(places.points) / grid.size), 1.0) if grid else 1.0
    if grid is None:
        artist = axes.scatter(
            *places.points.T, c=values, cmap=colours, s=float(np.clip(6000 / len(values), 2, 40)), zorder=2
        )
    else:
        step = max(grid.nx, grid.ny) // _MOST_PIXELS + 1
        cells = np.ma.masked_invalid(places.filled(values)[::step, ::step])
        west, south, east, north = grid.bounds
        artist = axes.imshow(
            cells, origin="lower", extent=(west, east, south, north), cmap=colours, interpolation="nearest"
        )
        if min(cells.shape) > 1 and cells.count() and cells.max() > cells.min():
            axes.contour(
                grid.x[::step], grid.y[::step], cells, levels=7, colors="k", linewidths=0.35 * fine, alpha=0.6
            )
    for ring in places.outline.rings if places.outline else ():
        axes.plot(*ring.T, color="k", linewidth=0.8 * fine)
    for line in lines:
        axes.plot(*line.T, color="crimson", linewidth=1.4, scalex=False, scaley=False)
    if wells is not None:
        size = float(np.clip(50 * fine / np.sqrt(len(wells)), 0.5, 4))
        axes.plot(
            *wells.T,
            "o",
            ms=size,
            mfc="w",
            mec="k",
            mew=size / 7,
            scalex=grid is None,
            scaley=grid is None,
            rasterized=len(wells) > 5000,
        )
    _finish(axes, artist, title)


def estimate_and_error(
    name: str, places: Places, estimate: Floats, variance: Floats, wells: Floats
) -> Figure:
    figure, (left, right) = panels(1, 2, size=panel_size(places))
    draw(left, places, estimate, f"{name}: estimate", wells=wells)
    draw(right, places, np.sqrt(variance), f"{name}: standard deviation", wells=wells, colours=ERRORS)
    return figure


def side_by_side(
    places: Places, layers: Mapping[str, Floats], wells: Floats | None = None, lines: Sequence[Floats] = ()
) -> Figure:
    """A map for each layer, up to three in a row."""
    across = 2 if len(layers) == 4 else min(len(layers), 3)
    figure, axes = panels(-(-len(layers) // across), across, size=panel_size(places))
    for panel, (title, values) in zip(axes, layers.items(), strict=False):
        draw(panel, places, values, title, wells=wells, lines=lines)
    for unused in axes[len(layers) :]:
        unused.remove()
    return figure


def cross_validation(name: str, wells: Floats, checked: CrossValidation) -> Figure:
    figure, (left, right) = panels(1, 2, f"{name}: each site from the others, RMSE {checked.rmse:.4g}")
    left.plot(checked.observed, checked.estimate, ".", alpha=0.7)
    left.axline((checked.observed.mean(),) * 2, slope=1, color="k", linewidth=0.7)
    left.set(xlabel="observed", ylabel="estimated")
    largest = np.nan_to_num(np.abs(checked.error)).max() or 1.0
    _finish(
        right,
        right.scatter(
            *wells.T,
            c=checked.error,
            cmap="RdBu_r",
            vmin=-largest,
            vmax=largest,
            edgecolors="0.5",
            linewidths=0.3,
        ),
        "error",
    )
    return figure


def outlines(rings: Sequence[Floats]) -> Figure:
    figure, (axes,) = panels(1, 1)
    for ring in rings:
        axes.plot(*ring.T, color="k", linewidth=0.8)
    axes.set(aspect="equal", xlabel="x", ylabel="y")
    return figure
