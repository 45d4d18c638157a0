"""The one kriging system: simple, ordinary, universal and with external drift, in any dimension."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from geointerp.core import notices, workers
from geointerp.core.arrays import ArrayLike, Floats, Ints, as_points, as_samples
from geointerp.core.errors import InputError, counted
from geointerp.core.monomials import exponents
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Grid
from geointerp.geometry.neighbourhood import Neighbourhood, NeighbourSearch
from geointerp.geometry.neighbours import compact_chunks, nearby_chunks, site_under
from geointerp.geometry.sites import Sites, same_site_within
from geointerp.geostat.kriging.blocks import Block
from geointerp.geostat.kriging.moving_solver import MovingSolver
from geointerp.geostat.kriging.readings import merged_readings
from geointerp.geostat.kriging.system import (
    Estimates,
    KrigingSystem,
    Solver,
    Supports,
    degenerate_drift,
    ill_conditioned,
)
from geointerp.geostat.kriging.throws import MODES, throw_shapes, undrilled_variance
from geointerp.geostat.kriging.validation import CrossValidation
from geointerp.geostat.models.model import Fit, Model
from geointerp.geostat.models.model_text import as_model
from geointerp.geostat.models.semivariance import pack

_CLUSTER_TARGETS = 2**16  # in one task sent to a cluster, and in an outermost tile
_ROUNDING = 1e-6  # of gamma across the data: a variance this small is zero


class Kriging:
    """Data and a model, ready to estimate at any targets.

    Args:
        points: The data's coordinates, shape (data, dimensions). Repeated sites are averaged, and under a
            measurement error their mean is known so much the better.
        values: The data's values, shape (data,).
        model: The variogram: a `Model`, its text, or the `Fit` that `fit_model` gave.
        mean: A known mean, for simple kriging. Without it the mean is estimated.
        drift: The degree of the polynomial that the mean follows; or its monomials' powers, shape
            (terms, dimensions), with the constant first.
        external: Variables that the mean follows too, shape (data, variables).
        neighbourhood: Which data each target uses.
        error: The standard deviation of each datum's measurement, shape (data,), beside the model's `err`.
        readings: How many readings each datum is the mean of, shape (data,). They divide the model's `err`.
        faults: The surface breaks at these, and a block that they close off is mapped from its own data.
        throw: The standard deviation of a fault's throw. By default, what the data make most likely.

    Attributes:
        points: The distinct sites, in order of first appearance.
        values: The value at each.
        solver: The way in which its system is solved.
        throw: The standard deviation that was used for the throws; None without faults.

    >>> Kriging([[0, 0], [2, 0]], [1.0, 3.0], "1 sph(5)").estimate([[1, 0]]).estimate.round(9)
    array([2.])
    """

    def __init__(
        self,
        points: ArrayLike,
        values: ArrayLike,
        model: Model | Fit | str,
        *,
        mean: float | None = None,
        drift: int | Ints = 0,
        external: ArrayLike | None = None,
        neighbourhood: Neighbourhood | None = None,
        error: ArrayLike | None = None,
        readings: ArrayLike | None = None,
        faults: Faults | None = None,
        throw: float | None = None,
    ) -> None:
        points, values = as_samples(points, values)
        sites = Sites.of(points)
        self.model, self.mean = as_model(model), mean
        self.neighbourhood = rule = neighbourhood or Neighbourhood()
        self.points = points[sites.first]
        self.values, errors = merged_readings(sites, values, self.model.error, error, readings)
        count, dimensions = self.points.shape
        covariates = sites.mean(_columns(external, len(points)))
        powers = _powers(drift, dimensions)
        if mean is not None:
            _check_simple(mean, self.model, has_drift=len(powers) > 1 or covariates.size > 0)
            powers = powers[:0]
        _check_enough(rule, count, terms=len(powers) + covariates.shape[1])
        _warn_of_azimuths(self.model, dimensions)

        self._same_site = same_site_within(self.points)
        self._rounding = _ROUNDING * float(self.model.gamma(np.ptp(self.points, axis=0).max() or 1.0))
        self._offset = float(np.median(self.values)) if mean is None else float(mean)
        system = KrigingSystem(
            self.points,
            self.values - self._offset,
            covariates,
            powers.astype(np.int64),
            pack(self.model, dimensions, self._same_site),
            float(self.model.sill - self.model.error),
            errors,
            np.zeros(count, np.int32),
        )
        self.system, self.faults = self._with_other_data(system), faults or None
        self.solver: Solver
        with workers.single_blas:
            solver_for = self._solver_maker()
            self.solver = self._plain = solver_for(self.system)
            self.throw: float | None = None
            if faults:
                from geointerp.geostat.kriging.faulted_solver import FaultedSolver

                self.solver = FaultedSolver(self._plain, solver_for, faults, self.model, throw)
                self.throw = self.solver.throw

    def _with_other_data(self, system: KrigingSystem) -> KrigingSystem:
        """Return the whole system, given that of the data of this variable."""
        return system

    def _solver_maker(self) -> Callable[[KrigingSystem], Solver]:
        return partial(_plain_solver, self.neighbourhood, self.model.space(self.points.shape[1]))

    @property
    def observations(self) -> Floats:
        """The value of each datum in `system`."""
        return self.values

    @property
    def errors(self) -> Floats:
        """The variance of the measurement at each of `points`."""
        return self.system.errors[: len(self.points)]

    @property
    def _search(self) -> NeighbourSearch | None:
        """The search for neighbours; None if every target uses all the data."""
        return self._plain.search if isinstance(self._plain, MovingSolver) else None

    @property
    def sectors(self) -> int:
        """The number of sectors in the search, whether given or chosen; 1 if it takes the nearest data."""
        return self._search.sectors if self._search else 1

    @property
    def searches_by_ranges(self) -> bool:
        """Whether neighbours are chosen in the model's anisotropy, and not by plain distance."""
        return self._search is not None and self._search.is_anisotropic

    def replace(self, sites: slice | Ints = slice(None), **changes: Any) -> "Kriging":
        """Return the same kriging of some of the sites, or with other arguments.

        Args:
            sites: The sites to keep, by their place in `points`.
            changes: Arguments of `Kriging`, for the sites that are kept. `variance` sets the whole
                measurement variance of each, in place of `error` and of the model's `err`.
        """
        variance = changes.pop("variance", self.errors[sites])
        arguments = {
            "points": self.points[sites],
            "values": self.values[sites],
            "model": self.model,
            "mean": self.mean,
            "drift": self.system.powers if self.mean is None else 0,
            "external": self.system.external[: len(self.points)][sites],
            "neighbourhood": self.neighbourhood,
            "faults": self.faults,
            "throw": self.throw,
            "error": np.sqrt(variance),
            "readings": np.full(len(variance), np.inf),  # the variance holds the model's `err` already
        }
        return self._rebuilt(arguments | changes)

    def _rebuilt(self, arguments: dict[str, Any]) -> "Kriging":
        return Kriging(**arguments)

    changed = replace  # its released name

    def estimate(
        self,
        targets: Grid | ArrayLike,
        *,
        block: Block | None = None,
        external: ArrayLike | None = None,
        in_gaps: bool = False,
    ) -> Estimates:
        """Krige the targets, and return the estimates with their variances.

        Args:
            targets: Points, shape (count, dimensions); or a `Grid`, for its centres.
            block: Estimate the mean over such a block around each target.
            external: The external variables at the targets, shape (count, variables).
            in_gaps: Carry the surface on into fault polygons, up to the trace down their middle.

        Returns:
            Arrays of shape (count,), with NaN where too few data are in reach, or inside a fault polygon.
        """
        wanted = self._supports(targets, block, external)
        chunks = self._chunks(wanted)
        # A cluster gets several chunks in a task; the chunks are the same, so the results are too.
        group = (
            max(_CLUSTER_TARGETS * len(chunks) // max(len(wanted.centres), 1), 1)
            if workers.current().cluster
            else 1
        )
        tasks = workers.Lazily(
            lambda part: [wanted.part(c) for c in chunks[part]], workers.slices(len(chunks), group)
        )
        done = workers.spread(partial(_estimate_each, self.solver), tasks, "kriging", remote=len(tasks) > 1)
        parts = (part for several in done for part in several)
        result = Estimates.gathered(len(wanted.centres), zip(chunks, parts, strict=True))
        result.estimate[:] += self._offset
        if len(wanted.offsets) == 1:
            self._honour_data(wanted, result)
        self._check(result, exact_block=block is not None and block.exact)
        if self.faults and not in_gaps and (missing := self.faults.in_gap(wanted.centres)).any():
            result.estimate[missing], result.variance[missing], result.points[missing] = np.nan, np.nan, 0
        return result

    def estimate_where_known(
        self, targets: Floats, block: Block | None, external: Floats, in_gaps: bool = False
    ) -> Estimates:
        """Krige the targets that have all their external variables, and leave the others empty.

        Args:
            targets: Points, shape (count, dimensions).
            block: As in `estimate`; and so is `in_gaps`.
            external: The external variables, shape (count, variables), with NaN where one is not known.
        """
        known = np.isfinite(external).all(axis=1)
        if known.all():
            return self.estimate(targets, block=block, external=external, in_gaps=in_gaps)
        parts = [(np.flatnonzero(~known), Estimates(np.array(np.nan), np.array(np.nan), np.array(0)))]
        if known.any():
            parts.append(
                (
                    np.flatnonzero(known),
                    self.estimate(targets[known], block=block, external=external[known], in_gaps=in_gaps),
                )
            )
        return Estimates.gathered(len(targets), parts)

    def cross_validate(self) -> CrossValidation:
        """Estimate each site from the others.

        Returns:
            An entry for each of `points`. The variance is that of the error, the site's own included.
        """
        if len(self.points) < 2:
            raise InputError("cross-validation needs at least 2 sites; add data")
        with workers.single_blas:
            result = self.solver.leave_one_out()
        return CrossValidation(
            self.values, result.estimate + self._offset, result.variance + self.errors, result.points
        )

    def interpolate(
        self, columns: Floats, targets: Floats, block: Block | None = None, external: Floats | None = None,
        throws: Floats | None = None, add_to: Floats | None = None,
    ) -> Floats:  # fmt: skip
        """Apply the kriging weights to other values at the same sites. A known mean is not added.

        Args:
            columns: The other values, shape (sites, columns).
            targets: As in `estimate`; and so are `block` and `external`.
            throws: Standard normal throws, shape (`throw_terms`, columns). What kriging would miss of each
                column's is added, as a simulation needs.
            add_to: An array to add the result to, in place, which spares memory.

        Returns:
            The kriged values, shape (targets, columns).
        """
        wanted = self._supports(targets, block, external)
        chunks = self._chunks(wanted)
        result = np.zeros((len(wanted.centres), columns.shape[1])) if add_to is None else add_to
        with workers.single_blas:
            interpolate = self.solver.interpolator(columns, throws)
        parts = workers.spread(lambda chunk: interpolate(wanted.part(chunk)), chunks, "conditioning")
        for chunk, part in zip(chunks, parts, strict=True):
            result[chunk] += part
        return result

    @property
    def throw_terms(self) -> int:
        """How many random numbers describe the throws of all the faults."""
        return MODES * len(self.faults.traces) if self.faults else 0

    def throw_effects(self, points: Floats) -> Floats:
        """Return what each standard normal throw adds to the surface at some points.

        Args:
            points: Their coordinates, shape (count, 2).

        Returns:
            The effect of each throw at each point, shape (count, `throw_terms`).
        """
        return (
            self.throw * throw_shapes(self.faults, points)
            if self.faults and self.throw
            else np.empty((len(points), 0))
        )

    @property
    def undrilled_variance(self) -> float:
        """The variance that is added in a block that faults close off, if it has no well."""
        return undrilled_variance(self.system.values)

    def left_out(self, columns: Floats, throws: Floats | None = None) -> Floats:
        """Return other values, each kriged from those at the other sites. A known mean is not added.

        Args:
            columns: The other values, shape (sites, columns), which is also that of the result.
            throws: As in `interpolate`.
        """
        with workers.single_blas:
            return self.solver.left_out(columns, throws)

    def pooled_weights(
        self, targets: Floats, gains: Floats, block: Block | None = None, external: Floats | None = None
    ) -> Floats:
        """Return each site's kriging weight in a linear combination of the targets' estimates.

        Args:
            targets: As in `estimate`; and so are `block` and `external`.
            gains: The coefficient of each target's estimate in the sum, shape (targets,).

        Returns:
            The weights, shape (sites,).
        """
        wanted = self._supports(targets, block, external)

        def pool(chunk: slice | Ints) -> Floats:
            return self.solver.pooled_weights(wanted.part(chunk), gains[chunk])

        return sum(workers.spread(pool, self._chunks(wanted), "pooling weights"), np.zeros(len(self.points)))

    def datum_under(self, points: Floats) -> Ints:
        """Return the site that each point lies on to within rounding, or -1.

        Args:
            points: Their coordinates, shape (count, dimensions).
        """
        return site_under(self.points, points, self._same_site)

    def _supports(
        self, targets: Grid | ArrayLike, block: Block | None, external: ArrayLike | None
    ) -> Supports:
        centres = targets.centres() if isinstance(targets, Grid) else as_points(targets, "targets")
        dimensions, covariates = self.points.shape[1], _columns(external, len(centres))
        if centres.shape[1] != dimensions or (block is not None and len(block.size) != dimensions):
            raise InputError(
                f"the data have {counted(dimensions, 'coordinate')}; give targets and blocks as many"
            )
        if covariates.shape[1] != self.system.external.shape[1]:
            raise InputError("give the same external variables at the targets as at the data")
        if block is None:
            return Supports(centres, covariates, np.zeros((1, dimensions)), 0.0)
        return Supports(centres, covariates, block.offsets, block.inner_gamma(self.model))

    def _chunks(self, targets: Supports) -> Sequence[slice | Ints]:
        if self.solver.prefers_tiles(targets):
            return compact_chunks(targets.centres, _CLUSTER_TARGETS)
        last = targets.centres[:, -1]
        if self._search and (last[1:] < last[:-1]).any():
            return nearby_chunks(targets.centres, self.solver.chunk)
        return workers.slices(len(last), self.solver.chunk)

    def _honour_data(self, targets: Supports, result: Estimates) -> None:
        """Give a target on an exact datum that datum to the last bit; the solvers are right to rounding."""
        close = np.flatnonzero(result.variance < self._rounding)
        datum = self.datum_under(targets.centres[close])
        same = (datum >= 0) & (self.system.errors[datum] == 0)
        same &= (targets.external[close] == self.system.external[datum]).all(axis=1)
        result.estimate[close[same]], result.variance[close[same]] = self.values[datum[same]], 0.0

    def _check(self, result: Estimates, exact_block: bool) -> None:
        """Clip variances that rounding took below zero, and refuse what rounding cannot explain."""
        unsolved = np.isnan(result.estimate)
        fewest = max(self.neighbourhood.min_points, self.system.terms)
        if self._search and unsolved.all() and (result.points >= fewest).any():
            raise degenerate_drift()
        # An exact cell variance beside discretised covariances can undershoot where wells are dense.
        if not exact_block and (result.variance < -self._rounding).any():
            raise ill_conditioned()
        np.maximum(result.variance, 0.0, out=result.variance)


def _plain_solver(rule: Neighbourhood, space: Floats | None, system: KrigingSystem) -> Solver:
    if not rule.takes_all(len(system.points)):
        return MovingSolver(system, NeighbourSearch(system.points, rule, space))
    from geointerp.geostat.kriging.dense_solver import DenseSolver  # loads SciPy

    return DenseSolver(system)


def _estimate_each(solver: Solver, parts: list[Supports]) -> list[Estimates]:
    return [solver.estimate(part) for part in parts]


def _columns(external: ArrayLike | None, count: int) -> Floats:
    columns = np.empty((count, 0)) if external is None else as_points(external, "external variables")
    if len(columns) != count:
        raise InputError(f"{len(columns)} external values do not match {count} points; give one for each")
    return columns


def _powers(drift: int | Ints, dimensions: int) -> Ints:
    if isinstance(drift, int | np.integer) and drift >= 0:
        return exponents(dimensions, int(drift))
    if isinstance(drift, np.ndarray) and drift.shape[1:] == (dimensions,) and not drift[:1].any():
        return drift
    raise InputError("`drift` is a whole degree from 0, or an array of powers with the constant first")


def _check_simple(mean: float, model: Model, *, has_drift: bool) -> None:
    if not isinstance(mean, int | float | np.number) or not math.isfinite(mean):
        raise InputError(f"`mean` is {mean!r}; give a finite number, or drop it to have it estimated")
    if has_drift:
        raise InputError("a known `mean` leaves no room for `drift` or `external`; give one of them")
    if not model.bounded:
        raise InputError("simple kriging needs a model with a sill; drop `mean`, or lin and pow")


def _check_enough(rule: Neighbourhood, count: int, terms: int) -> None:
    most = min(rule.most(count), count)
    if most < terms:
        cure = "raise `max_points`" if count >= terms else "add data or lower its degree"
        raise InputError(f"the drift needs at least {terms} data, and has {most}; {cure}")
    if count < rule.min_points:
        raise InputError(f"`min_points` is {rule.min_points}, with {counted(count, 'site')}; lower it")


def _warn_of_azimuths(model: Model, dimensions: int) -> None:
    """Warn of anisotropy with three or more coordinates, where its three numbers look like three ranges."""
    stretched = [term for term in model.structures if term.minor_range is not None]
    if dimensions > 2 and stretched:
        notices.warn(
            f"in '{stretched[0]}', {stretched[0].azimuth:g} is an azimuth in the plane of the first two "
            "coordinates, not a third range; for a range of its own, divide that coordinate by it, or use "
            "`scale` and one range"
        )
