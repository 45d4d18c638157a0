"""What stands on and around a map's colours: wells, faults, a scale bar and a north arrow."""

from typing import Any

import numpy as np
from matplotlib.patches import Polygon

from geointerp.core.arrays import Bools, Floats
from geointerp.geometry.fault_polygons import is_gap
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import round_step

MARGIN = 0.07  # of the map's longer side: the strip below it that holds the scale bar and the arrow
_MOST_VECTOR_WELLS = 5000  # more would make a PDF slow to open
_FAULT_COLOUR = "#8b0000"


def draw_faults(axes: Any, faults: Faults) -> None:
    """Draw each fault: a polygon as a grey gap, and a trace as a dark red line."""
    for line in faults.lines:
        if is_gap(line):
            axes.add_artist(Polygon(line, facecolor="0.88", edgecolor=_FAULT_COLOUR, linewidth=0.9, zorder=5))
        else:
            axes.plot(*line.T, color="w", linewidth=3.0, zorder=5, solid_capstyle="round")
            axes.plot(*line.T, color=_FAULT_COLOUR, linewidth=1.8, zorder=5, solid_capstyle="round")


def draw_wells(axes: Any, wells: Floats, dry: Bools, size: float) -> None:
    """Draw a filled circle for each well; for a dry one, the open circle with four ticks that maps use."""
    shared = {"linestyle": "none", "zorder": 7, "rasterized": len(wells) > _MOST_VECTOR_WELLS}
    axes.plot(*wells[~dry].T, marker="o", ms=size, mfc="k", mec="w", mew=size / 7, **shared)
    if dry.any():
        axes.plot(*wells[dry].T, marker="+", ms=2 * size, mec="w", mew=size / 2.5, **shared)
        ticks = axes.plot(*wells[dry].T, marker="+", ms=1.9 * size, mec="k", mew=size / 6, **shared)
        rings = axes.plot(*wells[dry].T, marker="o", ms=size, mfc="w", mec="k", mew=size / 6, **shared)
        axes.legend(
            [(*ticks, *rings)], ["dry well"], loc="lower center", frameon=False, borderpad=0, fontsize=7,
            handletextpad=0.1, markerscale=4 / size,
        )  # fmt: skip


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
