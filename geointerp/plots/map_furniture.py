"""What stands on and around a map: wells, faults, contacts, a key, a scale bar and a north arrow."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from geointerp.core.arrays import Bools, Floats
from geointerp.geometry.contours import Contour
from geointerp.geometry.fault_polygons import is_gap
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import round_step

MARGIN = 0.07  # of the map's longer side: the strip below it that holds the scale bar and the arrow
_MOST_VECTOR_WELLS = 5000  # more would make a PDF slow to open
_FAULT_COLOUR, _CONTACT_COLOUR = "#8b0000", "#e8112d"
_BLOCK_BELOW = [(-7, 0), (7, 0), (7, -10), (-7, -10), (-7, 0)]


def draw_faults(axes: Any, faults: Faults) -> None:
    """Draw each fault: a polygon as a grey gap, and a trace as a dark red line."""
    for line in faults.lines:
        if is_gap(line):
            axes.add_artist(Polygon(line, facecolor="0.88", edgecolor=_FAULT_COLOUR, linewidth=0.9, zorder=5))
        else:
            axes.plot(*line.T, color="w", linewidth=3.0, zorder=5, solid_capstyle="round")
            axes.plot(*line.T, color=_FAULT_COLOUR, linewidth=1.8, zorder=5, solid_capstyle="round")


def draw_downthrow(axes: Any, points: Floats, directions: Floats, size: float) -> None:
    """Draw a block of this `size` on the downthrown side of a fault, at each of some points."""
    along = directions[:, ::-1] * [-0.7, 0.7]
    corners = np.stack([-along, along, along + directions, directions - along], axis=1)
    blocks = PolyCollection(
        list(points[:, None] + size * corners),
        facecolors=_FAULT_COLOUR,
        edgecolors="w",
        linewidths=0.4,
        zorder=4.9,
    )
    axes.add_collection(blocks, autolim=False)
    if len(points):
        key = Line2D([], [], color=_FAULT_COLOUR, linewidth=1.8, marker=_BLOCK_BELOW, markersize=8)
        add_to_key(axes, key, "fault, and its downthrown side")


def add_to_key(axes: Any, handle: Any, words: str) -> None:
    """Add an entry to the key, which lies between the scale bar and the north arrow."""
    key = axes.get_legend()
    entries = {**(key.entries if key else {}), words: handle}
    key = axes.legend(
        list(entries.values()), list(entries), loc="lower center", bbox_to_anchor=(0.6, 0), ncols=2,
        frameon=False, borderpad=0, borderaxespad=0.3, labelspacing=0.2, columnspacing=1, fontsize=7,
    )  # fmt: skip
    key.entries = entries


def draw_contact(axes: Any, lines: Sequence[Contour], words: str, *, is_bound: bool = False) -> None:
    """Draw the line where a surface meets a fluid contact; or, dashed, a bound on where that line lies."""
    style: dict[str, Any] = {
        "color": _CONTACT_COLOUR,
        "linewidth": 0.9 if is_bound else 2.0,
        "linestyle": "--" if is_bound else "-",
    }
    for line in lines:
        axes.plot(*line.vertices.T, zorder=4, **style)
    if lines:
        add_to_key(axes, Line2D([], [], **style), words)


def draw_wells(axes: Any, wells: Floats, dry: Bools, size: float) -> None:
    """Draw a filled circle for each well; for a dry one, the open circle with four ticks that maps use."""
    shared = {"linestyle": "none", "zorder": 7, "rasterized": len(wells) > _MOST_VECTOR_WELLS}
    axes.plot(*wells[~dry].T, marker="o", ms=size, mfc="k", mec="w", mew=size / 7, **shared)
    if dry.any():
        axes.plot(*wells[dry].T, marker="+", ms=2 * size, mec="w", mew=size / 2.5, **shared)
        _dry_wells(axes, wells[dry], size, **shared)
        add_to_key(axes, _dry_wells(axes, np.empty((0, 2)), 4.0, **shared), "dry well")


def _dry_wells(axes: Any, wells: Floats, size: float, **shared: Any) -> tuple[Any, ...]:
    ticks = axes.plot(*wells.T, marker="+", ms=1.9 * size, mec="k", mew=size / 6, **shared)
    rings = axes.plot(*wells.T, marker="o", ms=size, mfc="w", mec="k", mew=size / 6, **shared)
    return (*ticks, *rings)


def draw_scale_and_north(axes: Any, bounds: tuple[float, float, float, float], unit: str) -> None:
    """Draw a scale bar and a north arrow in the strip below `bounds`.

    `unit` is that of the coordinates, if it is known.
    """
    west, south, east, north = bounds
    strip = MARGIN * max(east - west, north - south)
    length = round_step(east - west, 4)
    start, height = west + 0.03 * (east - west), south - 0.75 * strip
    for half, colour in enumerate("kw"):
        span = start + length * np.array([half, half + 1]) / 2
        axes.fill_between(
            span, height, height + strip / 9, facecolor=colour, edgecolor="k", linewidth=0.6, zorder=9
        )
    words = f"{length / 1000:g} km" if unit == "m" and length >= 1000 else f"{length:g} {unit}".strip()
    for x, text in ((start, "0"), (start + length, words)):
        axes.text(x, height + strip / 6, text, ha="center", va="bottom", size=7, zorder=9)
    x = east - 0.04 * (east - west)
    arrow = np.array([[0, -0.15], [0.16, -0.85], [0, -0.68], [-0.16, -0.85]]) * strip + [x, south]
    axes.add_artist(Polygon(arrow, facecolor="k", zorder=9))
    axes.text(
        x - 0.22 * strip, south - 0.5 * strip, "N", ha="right", va="center", size=8, weight="bold", zorder=9
    )
