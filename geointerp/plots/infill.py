"""The picture of `infill`: what one more well would cut from the error, and how that falls well by well."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from geointerp.core.arrays import Floats
from geointerp.geometry.places import Places
from geointerp.plots import maps
from geointerp.plots.canvas import mosaic
from geointerp.plots.map_contents import Overlay, Panel

_SIDE_WIDTH = 3.8  # inches, of the curve
_MOST_NUMBERED = 30  # wells; more numbers would hide the map
_PICKED, _PLANNED = "#e8112d", "#ff9f1c"


def figure_of(
    places: Places, layers: Mapping[str, Floats], wells: Mapping[str, Floats], summary: Mapping[str, Any],
    overlay: Overlay,
) -> Figure:  # fmt: skip
    """Draw the map of the first layer with the new wells, beside the total's error after each well."""
    width, height = maps.panel_size(places, 8.0)
    size = (width + _SIDE_WIDTH, height)
    figure, (on_map, curve) = mosaic([[0, 1]], size, [width, _SIDE_WIDTH], overlay.title)
    name, values = next(iter(layers.items()))
    title = (
        "what one more well would cut from the total's std"
        if name == "gain"
        else "the total's std with one well"
    )
    maps.draw_layer(on_map, places, Panel(title, values, summary["unit"], log=False, posted=False), overlay)
    count = len(wells["x"])
    colours = [_PLANNED if number < summary["planned"] else _PICKED for number in range(count)]
    on_map.scatter(
        wells["x"], wells["y"], 150 if count <= _MOST_NUMBERED else 20, colours, edgecolors="w", zorder=9
    )
    for number, spot in enumerate(
        zip(wells["x"], wells["y"], strict=True) if count <= _MOST_NUMBERED else (), 1
    ):
        on_map.text(
            *spot, str(number), color="w", size=8, weight="bold", ha="center", va="center_baseline", zorder=10
        )
    curve.plot(np.arange(count + 1), [summary["std_before"], *wells["std"]], "k.-")
    if summary["std_beyond_wells"]:
        curve.axhline(summary["std_beyond_wells"], color="0.4", linestyle="--", label="what no well can cut")
        curve.legend(loc="lower left")
    curve.set(
        xlabel="new wells",
        ylabel=f"std of the total ({summary['unit']})",
        ylim=(0, 1.05 * curve.get_ylim()[1]),
    )
    curve.xaxis.set_major_locator(MaxNLocator(integer=True))
    return figure
