"""The search regions of Spalvins and Lace, and their areas and criteria against c."""

from collections.abc import Mapping

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure

from geointerp.plots.canvas import panels
from geointerp.surfaces.joining import reaches
from geointerp.surfaces.regions import regions


def figure(chosen: Mapping[str, float]) -> Figure:
    """A column for each shape, whose cell is drawn at its chosen c."""
    drawn, axes = panels(3, len(chosen), size=(4.0, 3.3))
    x, y = np.meshgrid(*[(np.arange(400) + 0.5) / 400] * 2)
    values, colours = np.linspace(0, 1, 201), colormaps["viridis"].resampled(5)
    for column, (shape, c) in enumerate(chosen.items()):
        cell, areas, criteria = axes[column :: len(chosen)]
        count = sum(reaches(shape, c, x - i, y - j).astype(int) for i in (0, 1) for j in (0, 1))
        image = cell.imshow(count, origin="lower", extent=(0, 1, 0, 1), cmap=colours, vmin=-0.5, vmax=4.5)
        drawn.colorbar(image, ax=cell, ticks=range(5), label="nodes reached")
        cell.set_title(f"{shape}, c = {c:g}")
        curves = [regions(shape, float(each)) for each in values]
        for nodes in range(5):
            areas.plot(
                values, [each.areas[nodes] for each in curves], color=colours(nodes), label=f"L{nodes}"
            )
            criteria.plot(
                values, [each.roundness[nodes] for each in curves], color=colours(nodes), label=f"q{nodes}"
            )
        criteria.plot(values, [each.search_roundness for each in curves], "k--", label="q of the region")
        criteria.plot(values, [each.overall for each in curves], "crimson", label="Q")
        for panel in (areas, criteria):
            panel.set(xlabel="c", ylim=(0, 1.05))
            panel.legend(ncols=2, fontsize=7)
    return drawn
