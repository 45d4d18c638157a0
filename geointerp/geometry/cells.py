"""Choosing the cells of a map."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.geometry.grid import Grid, bounds_of, turned
from geointerp.geometry.outline import Outline
from geointerp.geometry.places import Places
from geointerp.geometry.sites import Sites


class Work(NamedTuple):
    """The size of a job, as far as it is known before its cells are made."""

    wells: Floats
    grid: Grid | None  # None if the targets are a table of points
    outline: Outline | None

    @property
    def sites(self) -> int:
        """The number of distinct places that have data."""
        return len(Sites.of(self.wells).first)

    @property
    def cells(self) -> int:
        """The fewest cells that the job can have."""
        return fewest_cells_inside(self.grid, self.outline) if self.grid else 0


def fewest_cells_inside(grid: Grid, outline: Outline | None) -> int:
    """Return a lower bound on the cells whose centres are inside the outline, without making any of them.

    Only a cell that the outline's rim crosses can have area inside and its centre outside. Such cells lie
    within a cell's diagonal of the rim.
    """
    if outline is None:
        return grid.size
    import shapely

    inside = outline.geometry.intersection(shapely.multipoints(grid.corners).convex_hull)
    diagonal, rings = math.hypot(grid.dx, grid.dy), len(outline.rings)
    near_rim = 2 * diagonal * outline.geometry.length + rings * math.pi * diagonal**2
    return int(max(inside.area - near_rim, 0) / (grid.dx * grid.dy))


def covering(points: Floats, cell: float, rotation: float = 0.0) -> Grid:
    """Return square cells over the points, turned anticlockwise by `rotation`."""
    grid = Grid.covering(bounds_of(turned(points, -rotation)), cell)
    x0, y0 = turned(np.array([[grid.x0, grid.y0]]), rotation)[0].tolist()
    return replace(grid, x0=x0, y0=y0, rotation=rotation)


def no_cell_inside(outline_name: str, grid: Grid, outline: Outline) -> InputError:
    """Return the refusal of a grid that misses an outline.

    `outline_name` is that of its file, if it has one.
    """
    spans = "x {:g} to {:g}, y {:g} to {:g}"
    own, grids = (spans.format(box[0], box[2], box[1], box[3]) for box in (outline.bounds, grid.bounds))
    problem = f"the outline ({own}) holds no cell of the grid ({grids}); move `grid`, or use a smaller `cell`"
    return InputError(f"{outline_name}: {problem}" if outline_name else problem)


def cells_inside(grid: Grid, outline: Outline | None, outline_name: str = "") -> Places:
    """Return the cells whose centres are inside the outline; all of them if there is none."""
    if outline is None:
        return Places.of_cells(grid)
    cells = outline.cells(grid)
    if not len(cells):
        raise no_cell_inside(outline_name, grid, outline)
    return Places.of_cells(grid, cells, outline)


def warn_if_uncovered(coverage: Floats, grid: Grid, outline: Outline) -> None:
    """Warn if part of an outline lies beyond the grid. `coverage` is the share of each cell inside it."""
    if (inside := coverage.sum() * grid.dx * grid.dy / outline.area) < 0.999:
        notices.warn(f"the grid covers only {inside:.1%} of the outline; use `cell` to cover it all")
