"""Kriging from all the data: one Cholesky factor serves every target."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from scipy.linalg import lapack, solve_triangular

from geointerp.core import limits, workers
from geointerp.core.arrays import Floats
from geointerp.core.monomials import Basis
from geointerp.geostat.kriging.system import (
    SMALLEST_PIVOT,
    Estimates,
    Supports,
    System,
    degenerate_drift,
    ill_conditioned,
)
from geointerp.geostat.models.semivariance import gamma_matrix

_ROWS = 128  # of the factor, in one step of the blocked substitution
_SMALLEST_RECIPROCAL_CONDITION = 1e-14  # beyond it the solution has no two digits right


class DenseSolver:
    """With C = LL', everything is first whitened by L; the drift is then a least-squares problem."""

    def __init__(self, system: System) -> None:
        count = len(system.points)
        limits.check(
            count, limits.GLOBAL_DATA, "data in one system", "use the nearest few with `max_points=48`"
        )
        self.system = system
        self.chunk = 512 * max(1, 512 // count)
        self._basis = Basis.over(system.points, system.powers)
        self._external = Basis.over(system.external, np.eye(system.external.shape[1], dtype=np.int64))
        self._anchor = np.full(count, system.sill / 2)
        self._level = system.sill / 2
        if len(system.powers):
            to_centre = gamma_matrix(system.model, system.points.mean(axis=0)[None], system.points)[0]
            self._level = (float(to_centre.mean() + system.errors.min()) or 1.0) / 2
            self._anchor = to_centre + self._level
        self._factor = self._factorise()
        self._steps = [
            (rows, lapack.dtrtri(self._factor[rows, rows], lower=True)[0])
            for rows in workers.slices(count, _ROWS)
        ]
        drift = self._drift(system.points, system.external, np.zeros((1, system.points.shape[1])))
        self._q, triangle = np.linalg.qr(self._whiten(drift.copy()))
        if (
            drift.size
            and np.linalg.matrix_rank(drift, np.sqrt(SMALLEST_PIVOT * count) / 100) < drift.shape[1]
        ):
            raise degenerate_drift()
        self._r_inverse = np.linalg.inv(triangle)
        self._dual, self._trend = self._fit(system.values)

    def __reduce__(self) -> tuple[Any, ...]:
        return DenseSolver, (self.system,)  # a cluster's workers factor it sooner than it is sent

    def _factorise(self) -> Floats:
        system, count = self.system, len(self.system.points)
        covariance, column_sums = np.zeros((count, count)), np.zeros(count)

        def fill(rows: slice) -> Floats:
            block = self._anchor[rows, None] + self._anchor[: rows.stop]
            block -= gamma_matrix(system.model, system.points[rows], system.points[: rows.stop])
            covariance[rows, : rows.stop] = block
            return np.abs(block).sum(axis=0)

        for sums in workers.spread(fill, workers.slices(count, _ROWS), "covariances"):
            column_sums[: len(sums)] += sums
        diagonal = covariance.diagonal() + system.errors
        np.fill_diagonal(covariance, diagonal)
        upper, failed = lapack.dpotrf(covariance.T, overwrite_a=True)
        if failed or not np.all(upper.diagonal() ** 2 > SMALLEST_PIVOT * diagonal):
            raise ill_conditioned()
        if lapack.dpocon(upper, column_sums.max())[0] < _SMALLEST_RECIPROCAL_CONDITION:
            raise ill_conditioned()
        return np.asarray(upper.T)

    def _whiten(self, columns: Floats) -> Floats:
        """L^-1 columns, in place, as matrix products: they release the GIL, which LAPACK's solve does not."""
        for rows, inverse in self._steps:
            if rows.start:
                columns[rows] -= self._factor[rows, : rows.start] @ columns[: rows.start]
            columns[rows] = inverse @ columns[rows]
        return columns

    def _unwhiten(self, columns: Floats) -> Floats:
        return np.asarray(solve_triangular(self._factor.T, columns, check_finite=False))

    def _drift(self, centres: Floats, external: Floats, offsets: Floats) -> Floats:
        within = offsets if self.system.powers.any() else offsets[:1]
        return np.hstack(
            [np.mean([self._basis(centres + at) for at in within], axis=0), self._external(external)]
        )

    def _fit(self, values: Floats) -> tuple[Floats, Floats]:
        """The dual weights and the drift's coefficients of one or several columns of values."""
        white = self._whiten(values.copy())
        explained = self._q.T @ white
        return self._unwhiten(white - self._q @ explained), self._r_inverse @ explained

    def _sides(self, targets: Supports) -> tuple[Floats, Floats]:
        """The right-hand sides: covariances (data, targets) and drift terms (targets, terms)."""
        covariance = gamma_matrix(self.system.model, self.system.points, targets.centres, targets.offsets)
        np.subtract((self._anchor + self._level)[:, None], covariance, out=covariance)
        return covariance, self._drift(targets.centres, targets.external, targets.offsets)

    def estimate(self, targets: Supports) -> Estimates:
        covariance, drift = self._sides(targets)
        estimate = self._dual @ covariance + drift @ self._trend
        white = self._whiten(covariance)
        excess = drift @ self._r_inverse - white.T @ self._q
        variance = 2 * self._level - targets.inner_gamma - np.einsum("ij,ij->j", white, white)
        return Estimates(
            estimate, variance + (excess**2).sum(axis=1), np.full(len(estimate), len(white), np.int32)
        )

    def dual_weights(self, columns: Floats) -> Floats:
        """The inverse of the covariances, with the drift filtered out, times values (data, columns)."""
        return self._fit(columns)[0]

    def interpolator(self, columns: Floats, throws: Floats | None = None) -> Callable[[Supports], Floats]:
        """A function that kriges other values (data, columns) at the same sites onto targets."""
        dual, trend = self._fit(columns)

        def interpolate(targets: Supports) -> Floats:
            covariance, drift = self._sides(targets)
            return np.asarray(covariance.T @ dual + drift @ trend)

        return interpolate

    def pooled_weights(self, targets: Supports, gains: Floats) -> Floats:
        """Each datum's weight in the sum of gain x estimate over the targets."""
        covariance, drift = self._sides(targets)
        white = self._whiten(covariance @ gains)
        return self._unwhiten(white + self._q @ (gains @ drift @ self._r_inverse - white @ self._q))

    @cached_property
    def _left_out_variance(self) -> Floats:
        """Of each datum's error when it is kriged from the others: one over the inverse's diagonal."""
        count = len(self._dual)

        def precision(data: slice) -> Floats:
            white = self._whiten(np.eye(count, data.stop - data.start, -data.start))
            whole = (white**2).sum(axis=0)
            left = ((white - self._q @ (self._q.T @ white)) ** 2).sum(axis=0)
            return np.where(left > 1e-14 * whole, left, np.nan)  # NaN: the drift cannot do without it

        return 1 / np.concatenate(list(workers.spread(precision, workers.slices(count, 512), "validating")))

    def leave_one_out(self) -> Estimates:
        """Each datum from all the others, in closed form (Dubrule, 1983)."""
        variance, count = self._left_out_variance, len(self._dual)
        estimate = self.system.values - self._dual * variance
        return Estimates(estimate, variance - self.system.errors, np.full(count, count - 1, np.int32))

    def left_out(self, columns: Floats, throws: Floats | None = None) -> Floats:
        """Other values (data, columns) at each site, kriged from those at the rest."""
        return np.asarray(columns - self._fit(columns)[0] * self._left_out_variance[:, None])
