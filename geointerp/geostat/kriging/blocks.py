"""The support of a kriging target: a cell, represented by a lattice of midpoints."""

from dataclasses import dataclass

import numpy as np

from geointerp.core.arrays import Floats, middles
from geointerp.core.errors import InputError
from geointerp.geometry.grid import Grid
from geointerp.geostat.models.model import Model
from geointerp.geostat.models.semivariance import gamma_at, pack

MOST_DIVISIONS = 50  # far more than any model needs; the work grows as their square


def lattice(axes: list[Floats]) -> Floats:
    """Return every combination (count, dimensions) of one value from each axis."""
    return np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1).reshape(-1, len(axes))


@dataclass(frozen=True)
class Block:
    """A cell, whose mean is estimated as that over a lattice of midpoints.

    Args:
        size: Its side along each axis.
        divisions: The midpoints along each side.
        exact: Take the cell's own variance as the integral, as Hernández (1982) does, and not as the mean
            over pairs of midpoints, as gstat and GSLIB do.
        rotation: The turn of a cell on a plane, in degrees anticlockwise.

    >>> Block((10, 4), divisions=2).offsets[0]
    array([-2.5, -1. ])
    """

    size: tuple[float, ...]
    divisions: int = 4
    exact: bool = False
    rotation: float = 0.0

    @classmethod
    def of_cells(cls, grid: Grid, divisions: int = 4, exact: bool = False) -> "Block":
        """Return a cell of the `grid`, with `divisions` and `exact` as above."""
        return cls((grid.dx, grid.dy), divisions, exact, grid.rotation)

    def __post_init__(self) -> None:
        if not 1 <= self.divisions <= MOST_DIVISIONS or not all(0 < side < np.inf for side in self.size):
            raise InputError(f"a block needs sides above zero and 1 to {MOST_DIVISIONS} divisions (`block`)")
        if self.rotation and len(self.size) != 2:
            raise InputError("only a block on a plane has a rotation; give two sides, or drop it")

    @property
    def sides(self) -> Floats:
        """The sides as vectors, one in each row: shape (dimensions, dimensions)."""
        if not self.rotation:
            return np.diag(np.array(self.size, dtype=np.float64))
        cosine, sine = np.cos(np.radians(self.rotation)), np.sin(np.radians(self.rotation))
        return np.array(self.size)[:, None] * [[cosine, sine], [-sine, cosine]]

    @property
    def offsets(self) -> Floats:
        """The midpoints as offsets from the centre, shape (divisions ** dimensions, dimensions)."""
        steps = middles(self.divisions) - 0.5
        return np.asarray(lattice([steps] * len(self.size)) @ self.sides)

    def inner_gamma(self, model: Model) -> float:
        """Return the mean semivariance between two points of the cell. The nugget counts in full.

        Args:
            model: The variogram.
        """
        if self.divisions == 1:
            return 0.0
        if self.exact:
            # Along each axis the lag has a triangular density. Nodes crowd towards the cusp at lag zero.
            nodes, gauss = np.polynomial.legendre.leggauss(48)
            half = ((nodes + 1) / 2) ** 2
            steps, density = np.r_[-half, half], np.tile(gauss * np.sqrt(half) * (1 - half), 2)
        else:
            steps = np.arange(1 - self.divisions, self.divisions) / self.divisions
            density = 1 - np.abs(steps)
        weights = lattice([density] * len(self.size)).prod(axis=1)
        packed = pack(model, len(self.size))._replace(touching=-1.0)
        gamma = gamma_at(packed, lattice([steps] * len(self.size)) @ self.sides)
        return float(np.average(gamma, weights=weights))
