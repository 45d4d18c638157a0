"""Polynomials fitted by least squares: Pan's surrogate, Ofoh's trend surface, and a variogram's drift."""

import math
from dataclasses import dataclass

import numpy as np

from geointerp.core import limits, workers
from geointerp.core.arrays import ArrayLike, Floats, as_finite, as_points, as_samples
from geointerp.core.errors import InputError
from geointerp.core.monomials import Basis, exponents

_SMALLEST_SINGULAR_VALUE = 1e-11  # of the largest


@dataclass(frozen=True)
class Polynomial:
    """A fitted polynomial. Calling it with points (count, dimensions) gives its values."""

    basis: Basis
    scaled_coefficients: Floats
    residuals: Floats  # value - fit, at each sample
    leverage: Floats
    r_squared: float  # the goodness of fit

    def __call__(self, points: ArrayLike) -> Floats:
        targets = as_points(points, "targets")
        parts = workers.slices(len(targets), 2**14)
        return np.concatenate(
            [np.empty(0), *(self.basis(targets[p]) @ self.scaled_coefficients for p in parts)]
        )

    @property
    def coefficients(self) -> Floats:
        """Of the monomials `basis.powers` in the given coordinates. Far from the origin they cancel."""
        powers, centre, scale = self.basis.powers, self.basis.centre, self.basis.scale
        choose = np.vectorize(math.comb)
        spare = np.maximum(powers[None] - powers[:, None], 0)
        expansion = (
            choose(powers[None], powers[:, None]) * (-centre / scale) ** spare / scale ** powers[:, None]
        )
        return np.asarray(expansion.prod(axis=2) @ self.scaled_coefficients)

    @property
    def left_out_residuals(self) -> Floats:
        """What each residual would be if its sample took no part; NaN where the fit cannot do without it."""
        return self.residuals / np.where(self.leverage < 1 - 1e-9, 1 - self.leverage, np.nan)


def fit_polynomial(
    points: ArrayLike, values: ArrayLike, degree: int, *, weights: ArrayLike | None = None,
    most_variables: int | None = None, unique: bool = True,
) -> Polynomial:  # fmt: skip
    """Minimise the sum of weight x residual^2, by SVD in a scaled basis.

    `most_variables=2` gives Pan's basis. Samples that do not fix every coefficient are refused if `unique`.

    >>> fit_polynomial([0, 1, 2], [1, 3, 5], 1).coefficients.round(9)
    array([1., 2.])
    """
    points, values = as_samples(points, values)
    mass = np.ones(len(values)) if weights is None else as_finite(weights, "weights")
    if mass.shape != values.shape or (mass < 0).any():
        raise InputError("give one weight for each sample, and none below zero")
    powers = exponents(points.shape[1], degree, most_variables)
    if unique:
        require_samples(int((mass > 0).sum()), len(powers), degree, points.shape[1])
    limits.check(len(points) * len(powers), limits.VALUES, "samples x terms", "lower the degree")
    basis, level = Basis.over(points, powers), np.average(values, weights=mass)
    terms, root = basis(points), np.sqrt(mass)
    with workers.single_blas:
        left, strength, right = np.linalg.svd(terms * root[:, None], full_matrices=False)
    kept = strength > _SMALLEST_SINGULAR_VALUE * strength[0]
    if unique and not kept.all():
        raise InputError(
            f"the samples fix only {kept.sum()} of the {len(powers)} coefficients of degree {degree}: "
            "a variable has too few levels, or follows from the others; lower the degree, or add samples"
        )
    coefficients = right[kept].T @ (left[:, kept].T @ ((values - level) * root) / strength[kept])
    coefficients[0] += level
    residuals, spread = values - terms @ coefficients, mass @ (values - level) ** 2
    r_squared = float(1 - mass @ residuals**2 / spread) if np.ptp(values) and spread else 1.0
    return Polynomial(basis, coefficients, residuals, (left[:, kept] ** 2).sum(axis=1), r_squared)


def require_samples(samples: int, terms: int, degree: int, dimensions: int) -> None:
    if samples < terms:
        raise InputError(
            f"degree {degree} in {dimensions} variable(s) needs at least {terms} samples, and there are "
            f"{samples}; lower the degree, or add samples"
        )
