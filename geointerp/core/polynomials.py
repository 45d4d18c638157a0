"""Polynomials fitted by least squares: Pan's surrogate, Ofoh's trend surface, and a variogram's drift."""

import math
from dataclasses import dataclass

import numpy as np

from geointerp.core import limits, workers
from geointerp.core.arrays import ArrayLike, Floats, as_finite, as_points, as_samples
from geointerp.core.errors import InputError
from geointerp.core.monomials import Basis, exponents
from geointerp.core.scalars import as_whole

_SMALLEST_SINGULAR_VALUE = 1e-11  # of the largest


@dataclass(frozen=True)
class Polynomial:
    """A fitted polynomial, as `fit_polynomial` returns it. Call it for its values.

    Attributes:
        basis: Its terms.
        scaled_coefficients: The coefficients of those terms; they keep their digits anywhere.
        residuals: Value less fit, at each sample.
        leverage: The leverage of each sample, from 0 to 1.
        r_squared: The share of the weighted variance that it explains.
    """

    basis: Basis
    scaled_coefficients: Floats
    residuals: Floats
    leverage: Floats
    r_squared: float

    def __call__(self, points: ArrayLike) -> Floats:
        """Return the values (count,) at points (count, dimensions), or at one point (dimensions,)."""
        targets = as_points(points, "targets")
        dimensions = len(self.basis.centre)
        if np.shape(points) == (dimensions,):
            targets = targets.reshape(1, dimensions)
        if len(targets) and targets.shape[1] != dimensions:
            raise InputError(
                f"the targets have shape {np.shape(points)}; give a row of {dimensions} for each"
            )
        parts = workers.slices(len(targets), 2**14)
        return np.concatenate(
            [np.empty(0), *(self.basis(targets[p]) @ self.scaled_coefficients for p in parts)]
        )

    @property
    def coefficients(self) -> Floats:
        """The coefficients of the monomials `basis.powers` in the given coordinates.

        Far from the origin they cancel.
        """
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

    Args:
        points: The samples' coordinates, shape (count, dimensions), or (count,) on a line.
        values: One for each point.
        degree: The highest total degree of a term.
        weights: One for each point, 0 or more; a weight of 2 counts as the sample given twice.
        most_variables: Leave out the terms that mix more variables than this. 2 gives Pan's basis.
        unique: Refuse samples that do not fix every coefficient. If False, take the smallest such fit.

    Returns:
        The polynomial, with its residuals.

    >>> fit_polynomial([0, 1, 2], [1, 3, 5], 1).coefficients.round(9)
    array([1., 2.])
    """
    points, values = as_samples(points, values)
    mass = np.ones(len(values)) if weights is None else as_finite(weights, "weights")
    if mass.shape != values.shape or (mass < 0).any() or not mass.any():
        raise InputError("give one weight for each sample, none below zero and some above")
    degree = as_whole(degree, "degree")
    if most_variables is not None:
        most_variables = as_whole(most_variables, "most_variables", 1)
    powers = exponents(points.shape[1], degree, most_variables)
    if unique:
        require_samples(int((mass > 0).sum()), len(powers), degree, points.shape[1])
    limits.check(len(points) * len(powers), limits.VALUES, "samples x terms", "lower the degree")
    basis = Basis.over(points, powers)
    level = np.average(values, weights=mass)
    terms = basis(points)
    root = np.sqrt(mass)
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
    residuals = values - terms @ coefficients
    spread = mass @ (values - level) ** 2
    r_squared = float(1 - mass @ residuals**2 / spread) if np.ptp(values) and spread else 1.0
    return Polynomial(basis, coefficients, residuals, (left[:, kept] ** 2).sum(axis=1), r_squared)


def require_samples(samples: int, terms: int, degree: int, dimensions: int) -> None:
    """Refuse a fit that has fewer samples than terms."""
    if samples < terms:
        raise InputError(
            f"degree {degree} in {dimensions} variable(s) needs at least {terms} samples, and there are "
            f"{samples}; lower the degree, or add samples"
        )
