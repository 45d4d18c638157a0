"""Where the rows of a result lie."""

from dataclasses import dataclass

import numpy as np

from geointerp.core.arrays import Floats, Ints
from geointerp.geometry.grid import Grid
from geointerp.geometry.outline import Outline


@dataclass(frozen=True)
class Places:
    """Points on a map, which may be the centres of some of a grid's cells.

    Attributes:
        points: Their coordinates, shape (count, 2).
        grid: The grid, if they lie on one.
        cells: The flat index of each one's cell; None for all of the grid.
        outline: The area that they were chosen from, if any.
    """

    points: Floats
    grid: Grid | None = None
    cells: Ints | None = None
    outline: Outline | None = None

    @classmethod
    def of_cells(cls, grid: Grid, cells: Ints | None = None, outline: Outline | None = None) -> "Places":
        """Return the centres of a grid's cells: all of them, or those with the flat indices `cells`."""
        return cls(grid.centres(cells), grid, cells, outline)

    def filled(self, values: Floats) -> Floats:
        """Return the values as an (ny, nx) array, with NaN in the other cells."""
        assert self.grid is not None
        return self.grid.fill(values, self.cells)

    def columns(self, **results: np.ndarray) -> dict[str, np.ndarray]:
        """Return the columns of a table: x, y, and then the `results`."""
        return {"x": self.points[:, 0], "y": self.points[:, 1], **results}
