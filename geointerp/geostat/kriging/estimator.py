"""The one kriging system: simple, ordinary, universal and with external drift, in any dimension."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from geointerp.core import workers
from geointerp.core.arrays import ArrayLike, Floats, Ints, as_points, as_samples
from geointerp.core.errors import InputError, counted
from geointerp.core.monomials import exponents
from geointerp.geometry.neighbours import Neighbourhood, Search
from geointerp.geometry.sites import Sites
from geointerp.geostat.kriging.blocks import Block
from geointerp.geostat.kriging.moving_solver import MovingSolver, nearby_chunks
from geointerp.geostat.kriging.system import Estimates, System, Targets, degenerate_drift, ill_conditioned
from geointerp.geostat.kriging.validation import CrossValidation
from geointerp.geostat.models.model import Model
from geointerp.geostat.models.model_text import parse_model
from geointerp.geostat.models.semivariance import pack

if TYPE_CHECKING:
    from geointerp.geostat.kriging.dense_solver import DenseSolver

_CLUSTER_TARGETS = 2**16  # in one task sent to a cluster


class Kriging:
    """Data and a model, ready to estimate at any targets.

    `points` is (data, dimensions) and `values` (data,); repeated sites are averaged. With a `mean` it is
    simple kriging. Otherwise the mean is a polynomial of degree `drift` (or with the given monomial powers,
    the constant first), plus a multiple of each column of `external`.

    >>> Kriging([[0, 0], [2, 0]], [1.0, 3.0], "1 sph(5)").estimate([[1, 0]]).estimate.round(9)
    array([2.])
    """

    def __init__(
        self,
        points: ArrayLike,
        values: ArrayLike,
        model: Model | str,
        *,
        mean: float | None = None,
        drift: int | Ints = 0,
        external: ArrayLike | None = None,
        neighbourhood: Neighbourhood | None = None,
    ) -> None:
        points, values = as_samples(points, values)
        sites = Sites.of(points)
        self.points, self.values = points[sites.first], sites.mean(values)
        self.model = parse_model(model) if isinstance(model, str) else model
        self.mean = mean
        self.neighbourhood = rule = neighbourhood or Neighbourhood()
        count, dimensions = self.points.shape
        covariates = sites.mean(_columns(external, len(points)))
        powers = drift if isinstance(drift, np.ndarray) else exponents(dimensions, drift)
        if mean is not None:
            if len(powers) > 1 or covariates.size:
                raise InputError("a known `mean` leaves no room for `drift` or `external`; give one of them")
            if not self.model.bounded:
                raise InputError("simple kriging needs a model with a sill; drop `mean`, or lin and pow")
            powers = powers[:0]
        terms = len(powers) + covariates.shape[1]
        if rule.most(count) < terms:
            cure = "raise `max_points`" if count >= terms else "add data or lower its degree"
            raise InputError(f"the drift needs at least {terms} data, and has {rule.most(count)}; {cure}")
        if count < rule.min_points:
            raise InputError(f"`min_points` is {rule.min_points}, with {counted(count, 'site')}; lower it")

        self._same_site = 8 * np.finfo(float).eps * float(np.abs(self.points).max())
        self._rounding = 1e-6 * float(self.model.gamma(np.ptp(self.points, axis=0).max() or 1.0))
        self._offset = float(np.median(self.values)) if mean is None else mean
        self.system = System(
            self.points,
            self.values - self._offset,
            covariates,
            powers.astype(np.int64),
            pack(self.model, dimensions, self._same_site),
            float(self.model.sill - self.model.error),
            float(self.model.error),
        )
        self._solver: DenseSolver | MovingSolver
        if rule.takes_all(count):
            from geointerp.geostat.kriging import dense_solver  # loads SciPy

            with workers.single_blas:
                self._solver = dense_solver.DenseSolver(self.system)
        else:
            self._solver = MovingSolver(self.system, rule)

    def estimate(
        self, targets: ArrayLike, *, block: Block | None = None, external: ArrayLike | None = None
    ) -> Estimates:
        """Estimates and variances at points (count, dimensions), or of blocks centred on them."""
        wanted = self._targets(targets, block, external)
        chunks = self._chunks(wanted)
        # A cluster gets several chunks in a task; the chunks are the same, so the results are too.
        group = max(_CLUSTER_TARGETS // self._solver.chunk, 1) if workers.current().cluster else 1
        tasks = workers.Lazily(
            lambda part: [wanted.part(c) for c in chunks[part]], workers.slices(len(chunks), group)
        )
        done = workers.spread(partial(_estimate_each, self._solver), tasks, "kriging", remote=len(tasks) > 1)
        parts = (part for several in done for part in several)
        result = Estimates.gathered(len(wanted.centres), zip(chunks, parts, strict=True))
        result.estimate[:] += self._offset
        if len(wanted.offsets) == 1 and not self.model.error:
            self._honour_data(wanted, result)
        self._check(result, exact_block=block is not None and block.exact)
        return result

    def cross_validate(self) -> CrossValidation:
        """Each site estimated from the others."""
        if len(self.points) < 2:
            raise InputError("cross-validation needs at least 2 sites; add data")
        result = self._solver.leave_one_out()
        return CrossValidation(
            self.values, result.estimate + self._offset, result.variance + self.model.error, result.points
        )

    def _interpolate(
        self, columns: Floats, targets: Floats, block: Block | None = None, external: Floats | None = None
    ) -> Floats:
        """Weighted sums (targets, columns) of other values at the same sites, without variances."""
        wanted = self._targets(targets, block, external)
        chunks, result = self._chunks(wanted), np.empty((len(targets), columns.shape[1]))
        with workers.single_blas:
            interpolate = self._solver.interpolator(columns)
        parts = workers.spread(lambda chunk: interpolate(wanted.part(chunk)), chunks, "conditioning")
        for chunk, part in zip(chunks, parts, strict=True):
            result[chunk] = part
        return result

    def _pooled_weights(self, targets: Floats, gains: Floats, block: Block | None = None) -> Floats:
        """Each site's weight in the sum of gain x estimate over the targets."""
        wanted = self._targets(targets, block, None)

        def pool(chunk: slice | Ints) -> Floats:
            return self._solver.pooled_weights(wanted.part(chunk), gains[chunk])

        return sum(workers.spread(pool, self._chunks(wanted), "pooling weights"), np.zeros(len(self.points)))

    def _targets(self, targets: ArrayLike, block: Block | None, external: ArrayLike | None) -> Targets:
        centres = as_points(targets, "targets")
        dimensions, covariates = self.points.shape[1], _columns(external, len(centres))
        if centres.shape[1] != dimensions or (block is not None and len(block.size) != dimensions):
            raise InputError(
                f"the data have {counted(dimensions, 'coordinate')}; give targets and blocks as many"
            )
        if covariates.shape[1] != self.system.external.shape[1]:
            raise InputError("give the same external variables at the targets as at the data")
        if block is None:
            return Targets(centres, covariates, np.zeros((1, dimensions)), 0.0)
        return Targets(centres, covariates, block.offsets, block.inner_gamma(self.system.model))

    def _chunks(self, targets: Targets) -> Sequence[slice | Ints]:
        last = targets.centres[:, -1]
        if isinstance(self._solver, MovingSolver) and (last[1:] < last[:-1]).any():
            return nearby_chunks(targets.centres, self._solver.chunk)
        return workers.slices(len(last), self._solver.chunk)

    def _datum_under(self, points: Floats) -> Ints:
        """For each point, the site that it lies on to within rounding, or -1."""
        datum = np.full(len(points), -1)
        near = np.ones(len(points), dtype=bool)
        for sites, along in zip(np.sort(self.points, axis=0).T, points.T, strict=True):
            after = np.searchsorted(sites, along - self._same_site).clip(max=len(sites) - 1)
            near &= np.abs(sites[after] - along) <= self._same_site
        if near.any():  # most jobs are spared compiling the search
            found = Search(self.points).nearest(points[near], 1, self._same_site)
            datum[near] = np.where(found.counts > 0, found.members[:, 0], -1)
        return datum

    def _honour_data(self, targets: Targets, result: Estimates) -> None:
        """Give a target on a datum that datum to the last bit; the solvers are right to rounding error."""
        close = np.flatnonzero(result.variance < self._rounding)
        datum = self._datum_under(targets.centres[close])
        same = (datum >= 0) & (targets.external[close] == self.system.external[datum]).all(axis=1)
        result.estimate[close[same]], result.variance[close[same]] = self.values[datum[same]], 0.0

    def _check(self, result: Estimates, exact_block: bool) -> None:
        """Clip variances that rounding took below zero, and refuse what rounding cannot explain."""
        unsolved = np.isnan(result.estimate)
        if (
            isinstance(self._solver, MovingSolver)
            and unsolved.all()
            and (result.points >= self._solver.fewest).any()
        ):
            raise degenerate_drift()
        # An exact cell variance beside discretised covariances can undershoot where wells are dense.
        if not exact_block and (result.variance < -self._rounding).any():
            raise ill_conditioned()
        np.maximum(result.variance, 0.0, out=result.variance)


def _estimate_each(solver: "DenseSolver | MovingSolver", parts: list[Targets]) -> list[Estimates]:
    return [solver.estimate(part) for part in parts]


def _columns(external: ArrayLike | None, count: int) -> Floats:
    columns = np.empty((count, 0)) if external is None else as_points(external, "external variables")
    if len(columns) != count:
        raise InputError(f"{len(columns)} external values do not match {count} points; give one for each")
    return columns
