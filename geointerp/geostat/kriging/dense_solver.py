"""Kriging from all the data: one Cholesky factor serves every target."""

import threading
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from scipy.linalg import lapack, solve_triangular

from geointerp.core import limits, workers
from geointerp.core.arrays import Floats, Ints
from geointerp.core.monomials import Basis
from geointerp.geostat.kriging.covariances import anchors_for, fill_covariances
from geointerp.geostat.kriging.nested_tiles import Forms, Tile
from geointerp.geostat.kriging.system import (
    SMALLEST_PIVOT,
    Estimates,
    KrigingSystem,
    Supports,
    degenerate_drift,
    ill_conditioned,
)

_ORDERS = (10, 14)  # of the tiles' polynomials, tried in turn
_LOOSE_ORDER, _LOOSE_TOLERANCE = 6, 2e-4  # for a realisation, whose own noise hides so small an error
_PROBES, _TOLERANCE = 32, 5e-8  # which keeps the worst of a million targets within 1e-6
_FEWEST_TILED, _TILED_NANOSECONDS = 2**14, 600  # targets; and what each costs by tiles
_ROWS = 128  # of the factor, in one step of the blocked substitution
_SMALLEST_RECIPROCAL_CONDITION = 1e-14  # beyond it the solution has no two digits right


class DenseSolver:
    """A solver for a unique neighbourhood, in which every target uses all the data.

    With C = LL', everything is first whitened by L; the drift is then a least-squares problem.
    """

    def __init__(self, system: KrigingSystem) -> None:
        count = len(system.points)
        limits.check(
            count, limits.GLOBAL_DATA, "data in one system", "use the nearest few with `max_points=48`"
        )
        self.system, self._lock = system, threading.Lock()
        self.chunk = 512 * max(1, 512 // count)
        self._basis = Basis.over(system.points, system.powers)
        self._external = Basis.over(system.external, np.eye(system.external.shape[1], dtype=np.int64))
        self._sites = np.array(system.points.T, order="C")
        self._anchors, self._level = (
            np.full((system.model.variables, count), system.sill / 2),
            system.sill / 2,
        )
        if len(system.powers):
            data = system.points, system.variables, system.errors, system.model
            self._anchors, self._level = anchors_for(*data, system.points.mean(axis=0))
        self._anchor = self._anchors[0]
        self._factor = self._factorise()
        self._steps = [
            (rows, lapack.dtrtri(self._factor[rows, rows], lower=True)[0])
            for rows in workers.slices(count, _ROWS)
        ]
        drift = self._drift_at_data()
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
            data = self._sites, system.variables, system.errors, system.model
            fill_covariances(*data, self._anchors, rows.start, rows.stop, covariance)
            return np.abs(covariance[rows, : rows.stop]).sum(axis=0)

        for sums in workers.spread(fill, workers.slices(count, _ROWS), "covariances"):
            column_sums[: len(sums)] += sums
        diagonal = covariance.diagonal().copy()
        upper, failed = lapack.dpotrf(covariance.T, overwrite_a=True)
        if failed or not np.all(upper.diagonal() ** 2 > SMALLEST_PIVOT * diagonal):
            raise ill_conditioned()
        if lapack.dpocon(upper, column_sums.max())[0] < _SMALLEST_RECIPROCAL_CONDITION:
            raise ill_conditioned()
        return np.asarray(upper.T)

    def _whiten(self, columns: Floats) -> Floats:
        """Return L^-1 columns, computed in place.

        It uses matrix products: they release the GIL, which LAPACK's solve does not.
        """
        for rows, inverse in self._steps:
            if rows.start:
                columns[rows] -= self._factor[rows, : rows.start] @ columns[: rows.start]
            columns[rows] = inverse @ columns[rows]
        return columns

    def _unwhiten(self, columns: Floats) -> Floats:
        return np.asarray(solve_triangular(self._factor.T, columns, check_finite=False))

    def _drift(self, centres: Floats, external: Floats, offsets: Floats) -> Floats:
        """Return the drift's terms at targets: their own variable's, and then zeros for the others'."""
        within = offsets if self.system.powers.any() else offsets[:1]
        own = np.mean([self._basis(centres + at) for at in within], axis=0)
        others = np.zeros((len(centres), own.shape[1] * (self.system.model.variables - 1)))
        return np.hstack([own, self._external(external), others])

    def _drift_at_data(self) -> Floats:
        """Return the drift's terms at the data, each of which has those of its own variable."""
        system = self.system
        polynomial = self._basis(system.points)
        own, *others = (system.variables[:, None] == each for each in range(system.model.variables))
        return np.hstack(
            [own * polynomial, own * self._external(system.external), *(each * polynomial for each in others)]
        )

    def _fit(self, values: Floats) -> tuple[Floats, Floats]:
        """Return the dual weights and the drift's coefficients of one or several columns of values."""
        white = self._whiten(values.copy())
        explained = self._q.T @ white
        return self._unwhiten(white - self._q @ explained), self._r_inverse @ explained

    def _sides(self, targets: Supports) -> tuple[Floats, Floats]:
        """Return the right-hand sides: covariances (data, targets) and drift terms (targets, terms)."""
        covariance = self.system.gamma_to(slice(None), targets.centres, targets.offsets)
        np.subtract((self._anchor + self._level)[:, None], covariance, out=covariance)
        return covariance, self._drift(targets.centres, targets.external, targets.offsets)

    def _explained(self, covariance: Floats, drift: Floats) -> tuple[Floats, Floats]:
        """Return the whitened covariances and the drift's residuals, for right-hand sides.

        The squares of the first reduce the variance, and those of the second add to it.
        """
        white = self._whiten(covariance)
        return white, np.asarray(self._r_inverse.T @ drift.T - self._q.T @ white)

    def _solved(self, white: Floats, excess: Floats) -> Floats:
        """Return the weights, and below them the multipliers, from what `_explained` gave."""
        return np.concatenate([self._unwhiten(white + self._q @ excess), -self._r_inverse @ excess])

    @cached_property
    def _inverse(self) -> Floats:
        """The inverse of the whole system, with rows for the data and then for the drift's terms."""
        count, terms = self._q.shape
        inverse = np.empty((count + terms, count + terms))
        lower = np.tril(lapack.dpotri(self._factor.T)[0].T)
        spread, mixed = self._unwhiten(self._q), self._unwhiten(self._q) @ self._r_inverse.T
        inverse[:count, :count] = lower + np.tril(lower, -1).T - spread @ spread.T
        inverse[:count, count:], inverse[count:, :count] = mixed, mixed.T
        inverse[count:, count:] = -self._r_inverse @ self._r_inverse.T
        return inverse

    def _directly(self, targets: Supports, solution: Floats, with_variance: bool) -> tuple[Floats, Floats]:
        """Return each target's right-hand side times `solution`, and its variance reduction.

        `solution` has shape (data and terms, columns); the results, (targets, columns) and (targets,).
        """
        linear, cut = np.empty((len(targets.centres), solution.shape[1])), np.zeros(len(targets.centres))
        for part in workers.slices(len(cut), self.chunk):
            covariance, drift = self._sides(targets.part(part))
            linear[part] = covariance.T @ solution[: len(covariance)] + drift @ solution[len(covariance) :]
            if with_variance:
                white, excess = self._explained(covariance, drift)
                cut[part] = np.einsum("ij,ij->j", white, white) - (excess**2).sum(axis=0)
        return linear, cut

    def _tiled(self, targets: Supports, order: int) -> tuple[Tile, Floats, Floats, Ints]:
        """Return the outermost tile; its polynomials' covariances and drift terms; and its
        rough components.
        """
        count, external = len(self.system.points), self._external(targets.external)
        rows = np.arange(len(targets.centres))
        tile = Tile(self.system, targets._replace(external=external), order, rows, np.arange(count))
        covariance = tile.to_terms(tile.at_nodes(np.arange(count)))
        tile.adopt(covariance[tile.rough])
        covariance[:, 0] += self._anchor + self._level
        drift = self._drift(tile.nodes, targets.external[np.zeros(order**2, int)], targets.offsets)
        drift[:, len(self.system.powers) :] = 0.0
        of_external = count + len(self.system.powers) + np.arange(external.shape[1])
        return tile, covariance, tile.to_terms(drift.T).T, np.r_[tile.rough, of_external]

    def _by_tiles(
        self, targets: Supports, solution: Floats, with_variance: bool, order: int
    ) -> tuple[Floats, Floats]:
        """Return the products and variance reductions of `_directly`, by nested tiles of this order."""
        tile, covariance, drift, rough = self._tiled(targets, order)
        forms = Forms(np.vstack([np.hstack([covariance.T, drift]) @ solution, solution[rough]]), None)
        if with_variance:
            white, excess = self._explained(covariance, drift)
            mixed = self._solved(white, excess)[rough]
            with self._lock:
                among_rough = self._inverse[np.ix_(rough, rough)]
            matrix = np.block([[white.T @ white - excess.T @ excess, mixed.T], [mixed, among_rough]])
            forms = forms._replace(quadratic=matrix)
        linear, cut = np.empty((len(targets.centres), solution.shape[1])), np.zeros(len(targets.centres))
        tile.evaluate(forms, linear, cut)
        return linear, cut

    def _applied(
        self,
        targets: Supports,
        solution: Floats,
        spreads: Floats,
        with_variance: bool,
        is_random: bool = False,
    ) -> tuple[Floats, Floats]:
        """Return the products and variance reductions of `_directly`, by tiles where those are faster.

        Tiles must agree with the direct way at some probes, within a sliver of each column's spread.
        """
        if not self.prefers_tiles(targets):
            return self._directly(targets, solution, with_variance)
        probes = np.random.default_rng(0).integers(len(targets.centres), size=_PROBES)
        exact, exact_cut = self._directly(targets.part(probes), solution, with_variance)
        tolerance = _LOOSE_TOLERANCE if is_random else _TOLERANCE
        for order in (_LOOSE_ORDER, *_ORDERS) if is_random else _ORDERS:
            linear, cut = self._by_tiles(targets, solution, with_variance, order)
            is_close = np.abs(linear[probes] - exact) <= tolerance * spreads
            if is_close.all() and (np.abs(cut[probes] - exact_cut) <= _TOLERANCE * self._level).all():
                return linear, cut
        return self._directly(targets, solution, with_variance)

    def prefers_tiles(self, targets: Supports) -> bool:
        """Return whether so many targets, if they lie together, are sooner done by nested tiles."""
        count, dimensions = self.system.points.shape
        each = count * (len(targets.offsets) + 2 + count / 100)  # about the nanoseconds of the direct way
        return dimensions == 2 and len(targets.centres) >= _FEWEST_TILED and each > _TILED_NANOSECONDS

    def estimate(self, targets: Supports) -> Estimates:
        solution, spread = np.r_[self._dual, self._trend][:, None], self.system.values.std(keepdims=True)
        estimate, cut = self._applied(targets, solution, spread, with_variance=True)
        variance = 2 * self._level - targets.inner_gamma - cut
        return Estimates(estimate[:, 0], variance, np.full(len(cut), len(self._dual), np.int32))

    def external_slopes(self) -> tuple[Floats, Floats]:
        """Return the slope of the values on each external variable, and the variance of that estimate."""
        count, first = self.system.external.shape[1], len(self.system.powers)
        per_unit = np.diag(self._external(np.eye(count)) - self._external(np.zeros((count, count))))
        rows = slice(first, first + count)
        return self._trend[rows] * per_unit, (self._r_inverse[rows] ** 2).sum(axis=1) * per_unit**2

    def dual_weights(self, columns: Floats) -> Floats:
        """Return the inverse of the covariances, with the drift filtered out, times values
        (data, columns).
        """
        return self._fit(columns)[0]

    def interpolator(self, columns: Floats, throws: Floats | None = None) -> Callable[[Supports], Floats]:
        """Return a function that kriges other values (data, columns) at the same sites onto targets.

        Only realisations come with `throws`.
        """
        solution, spreads = np.vstack(self._fit(columns)), np.sqrt((columns**2).mean(axis=0))
        is_random = throws is not None
        return lambda targets: self._applied(targets, solution, spreads, False, is_random)[0]

    def pooled_weights(self, targets: Supports, coefficients: Floats) -> Floats:
        """Return each datum's weight in the sum of coefficient x estimate over the targets."""
        count = len(self._dual)
        if self.prefers_tiles(targets):
            tile, covariance, drift, rough = self._tiled(targets, _ORDERS[-1])
            polynomials, corrections = np.split(tile.pooled(coefficients), [len(drift)])
            side = np.vstack([covariance, drift.T]) @ polynomials
            side[rough] += corrections
        else:
            side = np.zeros(sum(self._q.shape))
            for part in workers.slices(len(coefficients), self.chunk):
                covariance, drift = self._sides(targets.part(part))
                side += np.r_[covariance @ coefficients[part], coefficients[part] @ drift]
        return self._solved(*self._explained(side[:count], side[count:]))[:count]

    @cached_property
    def _left_out_variance(self) -> Floats:
        """The variance of each datum's leave-one-out error: one over the inverse's diagonal."""
        count, own = len(self._dual), self.system.own_data

        def precision(data: slice) -> Floats:
            white = self._whiten(np.eye(count, data.stop - data.start, -data.start))
            whole = (white**2).sum(axis=0)
            left = ((white - self._q @ (self._q.T @ white)) ** 2).sum(axis=0)
            return np.where(left > 1e-14 * whole, left, np.nan)  # NaN: the drift cannot do without it

        return 1 / np.concatenate(list(workers.spread(precision, workers.slices(own, 512), "validating")))

    def leave_one_out(self) -> Estimates:
        """Krige each datum from all the others, in closed form (Dubrule, 1983)."""
        variance, own = self._left_out_variance, slice(self.system.own_data)
        estimate = self.system.values[own] - self._dual[own] * variance
        counts = np.full(len(variance), len(self._dual) - 1, np.int32)
        return Estimates(estimate, variance - self.system.errors[own], counts)

    def leave_groups_out(self, groups: Ints) -> Floats:
        """Return the first datum of each group, kriged without any of that group.

        `groups` has a row of data for each, with -1 in its unused places.
        """
        is_used = groups >= 0
        both = is_used[:, :, None] & is_used[:, None, :]
        precisions = np.where(
            both, self._inverse[groups[:, :, None], groups[:, None, :]], np.eye(groups.shape[1])
        )
        errors = np.linalg.pinv(precisions, hermitian=True) @ (is_used * self._dual[groups])[..., None]
        return np.asarray(self.system.values[groups[:, 0]] - errors[:, 0, 0])

    def left_out(self, columns: Floats, throws: Floats | None = None) -> Floats:
        """Krige other values (data, columns) at each site from those at the rest."""
        return np.asarray(columns - self._fit(columns)[0] * self._left_out_variance[:, None])
