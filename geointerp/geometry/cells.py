"""Choosing the cells of a map."""

from dataclasses import replace

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.geometry.grid import Grid, bounds_of, turned
from geointerp.geometry.outline import Outline
from geointerp.geometry.places import Places


def covering(points: Floats, cell: float, rotation: float = 0.0) -> Grid:
    """Square cells over the points, turned anticlockwise by `rotation`."""
    grid = Grid.covering(bounds_of(turned(points, -rotation)), cell)
    x0, y0 = turned(np.array([[grid.x0, grid.y0]]), rotation)[0].tolist()
    return replace(grid, x0=x0, y0=y0, rotation=rotation)


def no_cell_inside(outline_name: str, grid: Grid, outline: Outline) -> InputError:
    """The refusal of a grid that misses an outline. `outline_name` is that of its file, if it has one."""
    spans = "x {:g} to {:g}, y {:g} to {:g}"
    own, grids = (spans.format(box[0], box[2], box[1], box[3]) for box in (outline.bounds, grid.bounds))
    problem = f"the outline ({own}) holds no cell of the grid ({grids}); move `grid`, or use a smaller `cell`"
    return InputError(f"{outline_name}: {problem}" if outline_name else problem)


def cells_inside(grid: Grid, outline: Outline | None, outline_name: str = "") -> Places:
    """The cells whose centres are inside the outline; all of them if there is none."""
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
