"""Classes on a map, in colours that have no order."""

import textwrap
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import ListedColormap, Normalize

from geointerp.core.arrays import Floats

# Those of Okabe and Ito, which the colour-blind can tell apart; and then more, for many classes.
_FIRST_COLOURS = ("#E69F00", "#56B4E9", "#009E73", "#F0E442", "#CC79A7", "#0072B2", "#D55E00", "#999999")
_LINE, _MOST_LINES = 18, 3  # characters in a line of a name, and lines; more would squeeze the map


def class_colours(count: int) -> dict[str, Any]:
    """Return matplotlib's `cmap` and `norm` for the indices of so many classes."""
    more = [colormaps[name](number) for name in ("tab20b", "tab20c") for number in range(20)]
    colours: list[Any] = [*_FIRST_COLOURS, *more[::4], *more[2::4], *more[1::4], *more[3::4]]
    return {"cmap": ListedColormap(colours[:count]), "norm": Normalize(-0.5, count - 0.5)}


def continued(cells: Floats) -> Floats:
    """Return classes (ny, nx) carried one cell on into the empty ones, for an outline to cut cleanly."""
    padded = np.pad(cells, 1, constant_values=np.nan)
    for row, column in ((0, 1), (1, 0), (1, 2), (2, 1), (0, 0), (0, 2), (2, 0), (2, 2)):
        cells = np.where(np.isnan(cells), padded[row:, column:][: len(cells), : cells.shape[1]], cells)
    return cells


def draw_classed_wells(axes: Any, wells: Floats, classes: np.ndarray, count: int, size: float) -> None:
    """Draw each well in the colour of its class."""
    axes.scatter(
        *wells.T, c=classes, s=(1.25 * size) ** 2, edgecolors="k", linewidths=size / 6, zorder=7,
        **class_colours(count),
    )  # fmt: skip


def draw_legend(axes: Any, artist: Any, names: tuple[str, ...]) -> None:
    """Draw a block of each class's colour beside its name, where a colour bar would be."""
    height = min((0.07 if max(map(len, names)) <= _LINE else 0.14) * len(names), 1.0)
    bar = axes.figure.colorbar(
        artist, cax=axes.inset_axes([1.025, 1 - height, 0.045, height]), drawedges=True
    )
    shown = [textwrap.fill(name, _LINE, max_lines=_MOST_LINES, placeholder="…") for name in names]
    bar.set_ticks(range(len(names)), labels=shown)
    bar.ax.tick_params(length=0)
    bar.ax.invert_yaxis()
