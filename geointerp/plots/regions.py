"""The search regions of Spalvins and Lace, and their areas, perimeters and criteria against c."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure

from geointerp.plots.canvas import panels
from geointerp.surfaces.joining import RECOMMENDED_C, reaches
from geointerp.surfaces.regions import regions

_COLOURS = ListedColormap(["#440154", "#3b528b", "#21918c", "#5ec962", "#e6b800"])  # for 0 to 4 nodes
_PIXELS = 400  # along a cell
_MEASURES = {"areas": "L", "perimeters": "P", "roundness": "q"}  # with the paper's letter for each


def nodes_reached(axes: Any, shape: str, c: float, *, around_node: bool = False, key: bool = True) -> None:
    """Draw how many nodes a datum reaches: over one cell (Figs. 3 to 5), or a node's own region (Fig. 1)."""
    low = -1 if around_node else 0
    x, y = np.meshgrid(*[low + (1 - low) * (np.arange(_PIXELS) + 0.5) / _PIXELS] * 2)
    count = sum(reaches(shape, c, x - i, y - j).astype(int) for i in (-1, 0, 1) for j in (-1, 0, 1))
    shown = np.ma.masked_where(~reaches(shape, c, x, y), count) if around_node else count
    image = axes.imshow(shown, origin="lower", extent=(low, 1, low, 1), cmap=_COLOURS, vmin=-0.5, vmax=4.5)
    if key:
        axes.figure.colorbar(image, ax=axes, ticks=range(5), label="nodes reached")
    axes.set_title(f"{shape}, c = {c:g}")


def against_c(axes: Any, shape: str, measure: str, span: tuple[float, float] = (0.0, 1.0)) -> None:
    """Draw the regions' areas (Fig. 6), perimeters (Fig. 8) or roundness (Figs. 9 and 10) against c."""
    values = np.linspace(*span, 201)
    found = [regions(shape, float(c)) for c in values]
    is_present = np.array([each.areas for each in found]) > 0
    curves = np.where(is_present, [getattr(each, measure) for each in found], np.nan)
    for nodes in np.flatnonzero(is_present.any(axis=0)).tolist():
        axes.plot(values, curves[:, nodes], color=_COLOURS(nodes), label=f"{_MEASURES[measure]}{nodes}")
    if measure == "roundness":
        axes.plot(values, [each.search_roundness for each in found], "k--", label="q of the region")
        axes.plot(values, [each.overall for each in found], "crimson", label="Q")
    axes.set(xlabel="c", ylabel=measure, title=shape, ylim=(0, None))
    axes.legend(
        ncols=4 if measure == "roundness" else 5,
        fontsize=7,
        loc="upper center",
        bbox_to_anchor=(0.5, -0.2),
        frameon=False,
        columnspacing=1,
    )


def figure(chosen: Mapping[str, Sequence[float]]) -> Figure:
    """Draw a row of panels for each shape.

    Its curves span the values of c, or 0 to 1 if there is only one.
    """
    drawn, axes = panels(len(chosen), 4, size=(3.6, 3.4))
    for row, (shape, values) in enumerate(chosen.items()):
        cell, *curves = axes[4 * row : 4 * row + 4]
        low, high = min(values), max(values)
        nodes_reached(cell, shape, min(max(RECOMMENDED_C[shape], low), high))
        for panel, measure in zip(curves, _MEASURES, strict=True):
            against_c(panel, shape, measure, (low, high) if low < high else (0.0, 1.0))
    return drawn
