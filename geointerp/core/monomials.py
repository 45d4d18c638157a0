"""Polynomial bases, shared by drifts, trend surfaces and least squares."""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Floats, Ints


def exponents(dimensions: int, degree: int, most_variables: int | None = None) -> Ints:
    """Return powers (terms, dimensions) of the monomials up to a total degree, lowest degree first.

    `most_variables` drops the terms that mix more variables than that; Pan (1995) uses two.
    """
    limits.check(math.comb(dimensions + degree, degree), limits.TERMS, "polynomial terms", "lower the degree")
    rows = [
        [axes.count(axis) for axis in range(dimensions)]
        for total in range(degree + 1)
        for axes in itertools.combinations_with_replacement(range(dimensions), total)
        if most_variables is None or len(set(axes)) <= most_variables
    ]
    return np.array(rows, dtype=np.int64).reshape(-1, dimensions)


@dataclass(frozen=True)
class Basis:
    """Monomials in coordinates that are centred and scaled to [-1, 1], which keeps their systems tame.

    Attributes:
        powers: The exponents, shape (terms, dimensions), lowest degree first.
        centre: The origin of each coordinate, shape (dimensions,).
        scale: The unit of each, likewise. A term is the product of ((coordinate - centre) / scale) ** power.
    """

    powers: Ints
    centre: Floats
    scale: Floats

    @classmethod
    def over(cls, points: Floats, powers: Ints) -> "Basis":
        """Return the basis of those `powers` in which `points` (count, dimensions) span [-1, 1]."""
        low, high = points.min(axis=0), points.max(axis=0)
        return cls(powers, (low + high) / 2, np.where(high > low, (high - low) / 2, 1.0))

    def __call__(self, points: Floats) -> Floats:
        """Return the value of each term at each point: shape (points, terms)."""
        scaled = (points - self.centre) / self.scale
        terms = np.ones((len(points), len(self.powers)))
        for term, axis in zip(*np.nonzero(self.powers), strict=True):
            terms[:, term] *= scaled[:, axis] ** int(self.powers[term, axis])
        return terms
