"""The support of a kriging target: a cell, represented by a lattice of midpoints."""

from dataclasses import dataclass

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.geostat.models.semivariance import Packed, gamma_at

MOST_DIVISIONS = 50


def lattice(axes: list[Floats]) -> Floats:
    """Every combination (count, dimensions) of one value from each axis."""
    return np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1).reshape(-1, len(axes))


@dataclass(frozen=True)
class Block:
    """A cell of the given size along each axis, with `divisions` midpoints along each.

    With `exact`, the cell's own variance is the integral, as in Hernández (1982), and not the mean over
    pairs of midpoints, as in gstat and GSLIB.
    """

    size: tuple[float, ...]
    divisions: int = 4
    exact: bool = False

    def __post_init__(self) -> None:
        if not 1 <= self.divisions <= MOST_DIVISIONS or not all(0 < side < np.inf for side in self.size):
            raise InputError(f"a block needs sides above zero and 1 to {MOST_DIVISIONS} divisions (`block`)")

    @property
    def offsets(self) -> Floats:
        """The midpoints, from the centre."""
        steps = (np.arange(self.divisions) + 0.5) / self.divisions - 0.5
        return lattice([side * steps for side in self.size])

    def inner_gamma(self, model: Packed) -> float:
        """The mean semivariance between two points of the cell. The nugget counts in full."""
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
        gamma = gamma_at(model._replace(touching=-1.0), lattice([side * steps for side in self.size]))
        return float(np.average(gamma, weights=weights))
