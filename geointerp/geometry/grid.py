"""Regular grids of cells. Everywhere, x runs fastest and the southern row comes first."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Bools, Floats, Ints
from geointerp.core.errors import InputError
from geointerp.core.ranges import shortest


@dataclass(frozen=True)
class Grid:
    """A regular grid of cells, whose values stand at their centres.

    Args:
        x0, y0: The outer corner of the first cell: the lower left one, unless the grid is rotated.
        dx, dy: The sides of a cell, along a row and along a column.
        nx, ny: The counts of columns and of rows.
        rotation: Degrees by which the grid is turned anticlockwise about (`x0`, `y0`).

    >>> Grid(0, 0, 10, 20, nx=2, ny=1).centres().tolist()
    [[5.0, 10.0], [15.0, 10.0]]
    """

    x0: float
    y0: float
    dx: float
    dy: float
    nx: int
    ny: int
    rotation: float = 0.0

    def __post_init__(self) -> None:
        if not math.isfinite(self.rotation):
            raise InputError(f"a grid cannot be turned by {self.rotation}; give `rotation` in degrees")
        if not (self.dx > 0 and self.dy > 0 and self.nx > 0 and self.ny > 0):
            raise InputError(f"the grid {self} is empty; cell sizes and counts must be above zero")
        limits.check(self.nx * self.ny, limits.CELLS, "cells", "use fewer, larger cells")
        if not all(abs(edge) < limits.MAGNITUDE for edge in self.bounds):
            raise InputError(f"the grid {self} is not finite; check its corner and cell sizes")
        if min(self.dx, self.dy) < 1e-13 * max(map(abs, self.bounds)):
            raise InputError(f"the cells of the grid {self} are too small to tell apart; use larger cells")

    def __str__(self) -> str:
        text = ",".join(map(shortest, (self.x0, self.y0, self.dx, self.dy, self.nx, self.ny)))
        return f"{text} turned by {shortest(self.rotation)}°" if self.rotation else text

    @classmethod
    def covering(cls, bounds: tuple[float, float, float, float], cell: float) -> "Grid":
        """Return a grid of square cells over (west, south, east, north), edged on multiples of `cell`."""
        west, south, east, north = bounds
        count = max((east - west) / cell, 1) * max((north - south) / cell, 1)
        limits.check(count, limits.CELLS, f"cells of size {cell:g}", "use a larger `cell`")
        column, row = math.floor(west / cell + 1e-9), math.floor(south / cell + 1e-9)
        nx = max(math.ceil(east / cell - 1e-9) - column, 1)
        ny = max(math.ceil(north / cell - 1e-9) - row, 1)
        return cls(float(f"{column * cell:.15g}"), float(f"{row * cell:.15g}"), cell, cell, nx, ny)

    @classmethod
    def from_nodes(
        cls, x: float, y: float, dx: float, dy: float, nx: int, ny: int, rotation: float = 0.0
    ) -> "Grid":
        """Return the grid whose first cell is centred on (`x`, `y`); the other parameters are those of the
        class.
        """
        east, north = turned(np.array([[dx / 2, dy / 2]]), rotation)[0].tolist()
        return cls(x - east, y - north, dx, dy, nx, ny, rotation)

    @property
    def size(self) -> int:
        return self.nx * self.ny

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """West, south, east and north outer edges; for a rotated grid, those of the box around it."""
        if self.rotation:
            return bounds_of(self.corners)
        return self.x0, self.y0, self.x0 + self.nx * self.dx, self.y0 + self.ny * self.dy

    @property
    def corners(self) -> Floats:
        """The four outer corners (4, 2), anticlockwise from (`x0`, `y0`)."""
        return self.at_steps(np.array([[0, 0], [self.nx, 0], [self.nx, self.ny], [0, self.ny]]) - 0.5)

    @property
    def x(self) -> Floats:
        """The x of each column's centre, before any rotation."""
        return self.x0 + (np.arange(self.nx) + 0.5) * self.dx

    @property
    def y(self) -> Floats:
        """The y of each row's centre, before any rotation."""
        return self.y0 + (np.arange(self.ny) + 0.5) * self.dy

    def steps_to(self, points: Floats) -> Floats:
        """Return where `points` (count, 2) lie, in columns and rows from the centre of the first cell."""
        return np.asarray(turned(points - [self.x0, self.y0], -self.rotation) / [self.dx, self.dy] - 0.5)

    def holds(self, points: Floats) -> Bools:
        """Return whether each of the `points` (count, 2) lies within the outer edges, give
        or take rounding.
        """
        half = np.array([self.nx, self.ny]) / 2
        return np.asarray((np.abs(self.steps_to(points) + 0.5 - half) <= half + 1e-9).all(axis=1))

    def at_steps(self, steps: Floats) -> Floats:
        """Return the points (count, 2) that lie `steps` columns and rows from the centre of
        the first cell.
        """
        return turned((steps + 0.5) * [self.dx, self.dy], self.rotation) + np.array([self.x0, self.y0])

    def centres(self, cells: Ints | None = None) -> Floats:
        """Return centres (count, 2) of all cells, or of those with the flat indices `cells`."""
        if self.rotation:
            row, column = np.divmod(np.arange(self.size) if cells is None else cells, self.nx)
            return self.at_steps(np.column_stack([column, row]))
        if cells is not None:
            row, column = np.divmod(cells, self.nx)
            return np.column_stack([self.x[column], self.y[row]])
        centres = np.empty((self.ny, self.nx, 2))
        centres[..., 0], centres[..., 1] = self.x, self.y[:, None]
        return centres.reshape(-1, 2)

    def fill(self, values: Floats, cells: Ints | None = None) -> Floats:
        """Return an (ny, nx) array with the values in the given cells (default all) and NaN elsewhere."""
        if cells is None:
            return np.asarray(values, dtype=np.float64).reshape(self.ny, self.nx)
        filled = np.full(self.size, np.nan)
        filled[cells] = values
        return filled.reshape(self.ny, self.nx)


@dataclass(frozen=True)
class Raster:
    """One value for each cell of a grid.

    Args:
        grid: The cells.
        values: An array (ny, nx), the southern row first, with NaN where there is none.
        name: The name of the variable.
        crs: The coordinate system, such as "EPSG:32614", if it is known.
        unit: The unit of the values as their file states it, such as "ft" or "%"; empty if it states none.
        positive: "up" for heights or "down" for depths, if their file says which.
        at_nodes: Whether the file gave its limits as those of the outer nodes, half a cell inside the edges.
        parts: For a grid that was resampled, the share of each cell (ny, nx) that the original covers.
        xy_unit: The unit of x and y, if the file states one and has no coordinate system.
        remarks: The comments of the table that it was made from, which may speak of a unit.
        legend: If the values are the codes of classes, each class's name by its code.
    """

    grid: Grid
    values: Floats
    name: str = "value"
    crs: str | None = None
    unit: str = ""
    positive: str | None = None
    at_nodes: bool = False
    parts: Floats | None = None
    xy_unit: str = ""
    remarks: tuple[str, ...] = ()
    legend: Mapping[int, str] | None = None

    def sample(self, points: Floats) -> Floats:
        """Return bilinear values at points, from the nodes that have one.

        NaN outside, or in an empty cell.
        """
        grid = self.grid
        steps = np.clip(grid.steps_to(points), 0, [grid.nx - 1, grid.ny - 1])
        nodes, weights = bilinear(steps, grid.nx, grid.ny)
        values = self.values.ravel()[nodes]
        nearest = values[np.arange(len(points)), weights.argmax(axis=1)]
        weights = np.where(np.isnan(values), 0.0, weights)
        mean = (np.nan_to_num(values) * weights).sum(axis=1) / np.maximum(weights.sum(axis=1), 1e-300)
        return np.where(grid.holds(points) & ~np.isnan(nearest), mean, np.nan)


def turned(offsets: Floats, degrees: float) -> Floats:
    """Return offsets (count, 2) turned anticlockwise."""
    if not degrees:
        return offsets
    cosine, sine = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    x, y = offsets[:, 0], offsets[:, 1]
    return np.column_stack([cosine * x - sine * y, sine * x + cosine * y])


def bilinear(positions: Floats, nx: int, ny: int) -> tuple[Ints, Floats]:
    """Return the four nodes (flat indices) around each position, given in steps from node 0, and their
    weights.
    """
    low = np.floor(positions).astype(np.int64)
    (across, up), (column, row) = (positions - low).T[:, :, None], low.T[:, :, None]
    east, north = np.array([0, 1, 0, 1]), np.array([0, 0, 1, 1])
    nodes = np.minimum(row + north, ny - 1) * nx + np.minimum(column + east, nx - 1)
    return nodes, np.where(east, across, 1 - across) * np.where(north, up, 1 - up)


def bounds_of(points: Floats) -> tuple[float, float, float, float]:
    """Return the west, south, east and north bounds of points (count, 2)."""
    x, y = points[:, 0], points[:, 1]
    return float(x.min()), float(y.min()), float(x.max()), float(y.max())


def round_step(span: float, steps: float) -> float:
    """Return the largest of 1, 2, 2.5 or 5 times a power of ten that cuts `span` into at
    least `steps` steps.
    """
    wanted = span / steps
    if not wanted > 1e-300:
        return 1.0
    exponent = math.floor(math.log10(wanted))
    sizes = [float(f"{factor}e{power}") for power in (exponent - 1, exponent) for factor in (1, 2, 2.5, 5)]
    return max(size for size in sizes if size <= wanted * (1 + 1e-12))
