"""Kriging a faulted surface: a continuous one, plus a random multiple of each of the faults' throw shapes.

That adds a term of low rank to the covariance, so it is valid whatever the faults' geometry. As with any
drift, the solution is the plain kriging plus what that misses of each shape, times the shape's coefficient.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Bools, Floats, Ints
from geointerp.core.errors import InputError
from geointerp.geometry.faults import Faults
from geointerp.geometry.neighbours import Search
from geointerp.geostat.kriging.dense_solver import DenseSolver
from geointerp.geostat.kriging.system import Estimates, KrigingSystem, Solver, Supports
from geointerp.geostat.kriging.throws import MODES, throw_pieces, throw_shapes, undrilled_variance
from geointerp.geostat.models.model import Model

_THROW_DATA = 1500  # the most that fix the throws when each target has only its neighbours
_SPARE_DATA = 3  # beyond a drift's terms, before a block's own wells are trusted to fix it
_THROWS_TRIED = np.geomspace(1, 1000, 46)  # times the least throw, in steps of 17%
_CHUNK = 2**13  # targets at once, so that their shapes stay in the cache


def _sites_for_throw_variance(faults: Faults, points: Floats) -> Ints:
    """Return the sites that fix the throws.

    Of many data, they are those nearest to the faults, and others from all over that fix the drift.
    """
    import shapely

    if len(points) <= _THROW_DATA:
        return np.arange(len(points))
    lines = shapely.multilinestrings([shapely.linestrings(trace.vertices) for trace in faults.traces])
    spots = shapely.get_coordinates(
        shapely.line_interpolate_point(lines, np.linspace(0, 1, 300), normalized=True)
    )
    near = Search(points).nearest(spots, _THROW_DATA * 4 // 5 // len(spots)).members
    anywhere = np.lexsort(points.T)[:: len(points) * 5 // _THROW_DATA]
    return np.union1d(near, anywhere)


def _principal_axes(shapes: Floats, duals: Floats) -> tuple[Floats, Floats]:
    """Return the eigenvalues and eigenvectors of shapes' @ duals, which is what the data tell of the throws.

    With more terms than data, only as many combinations of them are seen as there are data. The others have
    no strength and are left out, so the work grows in step with the number of faults.
    """
    if shapes.shape[1] <= len(shapes):
        return np.linalg.eigh(shapes.T @ duals)
    seen, triangle = np.linalg.qr(shapes.T)
    strengths, axes = np.linalg.eigh(triangle @ (duals @ seen))
    return strengths, seen @ axes


class _SolverWithThrows:
    """One system, with the throws of some of the faults."""

    def __init__(self, plain: Solver, faults: Faults, traces: Bools) -> None:
        self.plain, self._faults, self._terms = plain, faults, np.repeat(traces, MODES)
        points = plain.system.points
        self._at_data = np.empty((len(points), int(self._terms.sum())), order="F")
        for part in self._pieces(len(points)):
            self._at_data[part] = self._shapes(points[part])
        self._is_exact = isinstance(plain, DenseSolver)
        sites = (
            np.arange(len(self._at_data))
            if self._is_exact
            else _sites_for_throw_variance(faults, plain.system.points)
        )
        dense = plain if isinstance(plain, DenseSolver) else DenseSolver(plain.system.part(sites))
        self._duals = np.zeros(self._at_data.shape)  # times values, they give the evidence for each shape
        self._duals[sites] = dense.dual_weights(self._at_data[sites])
        strengths, self._axes = _principal_axes(self._at_data[sites], self._duals[sites])
        self._strengths = np.maximum(strengths, 0.0)

    def _pieces(self, count: int) -> list[slice]:
        return throw_pieces(count, len(self._terms))

    def _shapes(self, points: Floats) -> Floats:
        if not self._terms.any():
            return np.empty((len(points), 0))
        shapes = throw_shapes(self._faults, points)
        return shapes if self._terms.all() else shapes[:, self._terms]

    def likeliest_throw(self, least: float) -> float:
        """Return the maximum-likelihood standard deviation of the throws, from `least` upwards."""
        evidence = (self.plain.system.values @ self._duals @ self._axes) ** 2
        variances = (least * _THROWS_TRIED[:, None]) ** 2
        deviance_drop = evidence / (self._strengths + 1 / variances) - np.log1p(variances * self._strengths)
        return float(least * _THROWS_TRIED[deviance_drop.sum(axis=1).argmax()])

    def assume(self, throw: float) -> None:
        """Take the throws to have this standard deviation."""
        self._throw = throw
        self._root = self._axes / np.sqrt(self._strengths + throw**-2)  # of the coefficients' covariance
        self._coefficients = self._fitted(self.plain.system.values)

    def _fitted(self, values: Floats) -> Floats:
        return np.asarray(self._root @ (self._root.T @ (self._duals.T @ values)))

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_kriged_shapes"}

    @cached_property
    def _kriged_shapes(self) -> Callable[[Supports], Floats]:
        return self.plain.interpolator(self._at_data)

    def _missed(self, targets: Supports) -> Floats:
        """Return each throw shape less its plain kriging, at the targets: shape (targets, terms)."""
        shapes = self._shapes(targets.centres)
        return shapes - self._kriged_shapes(targets) if shapes.size else shapes

    def _added_variance(self, missed: Floats) -> Floats:
        """Return the variance that the throws add where so much of their shapes is `missed`.

        The combinations of throws that no datum sees keep the whole of their variance.
        """
        along_axes = missed @ self._axes
        variance = along_axes**2 @ (1 / (self._strengths + self._throw**-2))
        if len(self._strengths) < len(self._axes):
            unseen = missed - along_axes @ self._axes.T
            variance += self._throw**2 * np.einsum("ij,ij->i", unseen, unseen)
        return np.asarray(variance)

    def estimate(self, targets: Supports) -> Estimates:
        found = self.plain.estimate(targets)
        for part in self._pieces(len(targets.centres)):
            missed = self._missed(targets.part(part))
            found.estimate[part] += missed @ self._coefficients
            found.variance[part] += self._added_variance(missed)
        return found

    def _drawn(self, columns: Floats, throws: Floats | None) -> Floats:
        """Return the coefficients for other values, plus the error that they would make of these `throws`."""
        if throws is None:
            return self._fitted(columns)
        true = self._throw * throws[self._terms]
        return np.asarray(true + self._fitted(columns - self._at_data @ true))

    def interpolator(self, columns: Floats, throws: Floats | None) -> Callable[[Supports], Floats]:
        coefficients = self._drawn(columns, throws)
        rest = self.plain.interpolator(columns - self._at_data @ coefficients, throws)

        def interpolate(targets: Supports) -> Floats:
            result = rest(targets)
            for part in self._pieces(len(result)):
                result[part] += self._shapes(targets.centres[part]) @ coefficients
            return result

        return interpolate

    def pooled_weights(self, targets: Supports, coefficients: Floats) -> Floats:
        plain = self.plain.pooled_weights(targets, coefficients)
        pieces = self._pieces(len(coefficients))
        pooled = sum(coefficients[part] @ self._shapes(targets.centres[part]) for part in pieces)
        missed = pooled - plain @ self._at_data
        return np.asarray(plain + self._duals @ (self._root @ (missed @ self._root)))

    @cached_property
    def _alone(self) -> tuple[Estimates, Floats, Floats, Floats]:
        """The parts of leave-one-out cross-validation that do not depend on the throws' coefficients.

        They are the plain cross-validation, what it misses of the shapes, the factor by which each error
        grows, and the variance that the throws add.
        """
        plain = self.plain.leave_one_out()
        missed = self._at_data - self.plain.left_out(self._at_data) if self._at_data.size else self._at_data
        variance = plain.variance + self.plain.system.errors
        added_variance = self._added_variance(missed)
        # A site that helped to fix the throws must be taken out of them too (Sherman and Morrison).
        growth = np.ones(len(variance))
        if self._is_exact:
            growth = 1 / np.maximum(1 - added_variance / variance, 1e-9)
        return plain, missed, growth, added_variance * growth

    def leave_one_out(self) -> Estimates:
        plain, missed, growth, added_variance = self._alone
        values = self.plain.system.values
        error = (plain.estimate + missed @ self._coefficients - values) * growth
        return Estimates(values + error, plain.variance + added_variance, plain.points)

    def left_out(self, columns: Floats, throws: Floats | None) -> Floats:
        _, missed, growth, _ = self._alone
        error = self.plain.left_out(columns) + missed @ self._drawn(columns, throws) - columns
        return np.asarray(columns + error * growth[:, None])


class FaultedSolver:
    """A solver that gives each block that faults close off a system of its own wells.

    A block with too few wells takes the system of all.
    """

    def __init__(
        self, plain: Solver, solver_for: Callable[[KrigingSystem], Solver], faults: Faults, model: Model,
        throw: float | None,
    ) -> None:  # fmt: skip
        self.system = system = plain.system
        if system.points.shape[1] != 2:
            raise InputError("faults lie on a plane; give points with two coordinates")
        cure = "leave out the smallest faults, or map a part of the field"
        terms = MODES * len(faults.traces)
        limits.check(terms * len(system.points), limits.VALUES, "faults' throws x data", cure)
        self.chunk, self._faults = min(plain.chunk, _CHUNK), faults
        self._whole = _SolverWithThrows(plain, faults, np.ones(len(faults.traces), dtype=bool))
        self.throw = throw or self._whole.likeliest_throw(_least_throw(model, system.points))
        self._whole.assume(self.throw)
        self._blocks: dict[int, tuple[Ints, _SolverWithThrows]] = {}
        block = faults.block_of(system.points)
        self._drilled = np.unique(block)
        self._undrilled_variance = undrilled_variance(system.values)
        for number in self._drilled[self._drilled >= 0].tolist():
            sites = np.flatnonzero(block == number)
            if system.terms <= 1 or len(sites) >= system.terms + _SPARE_DATA:
                with suppress(InputError):  # its wells cannot fix the drift
                    own = _SolverWithThrows(solver_for(system.part(sites)), faults, faults.within(number))
                    own.assume(self.throw)
                    self._blocks[number] = sites, own

    def prefers_tiles(self, targets: Supports) -> bool:
        return self._whole.plain.prefers_tiles(targets)

    def _parted(self, targets: Supports) -> Iterator[tuple[int, Ints]]:
        """Yield each block that has targets, and which they are."""
        block = self._faults.block_of(targets.centres)
        for number in np.unique(block).tolist():
            yield number, np.flatnonzero(block == number)

    def _serving(self, block: int) -> tuple[slice | Ints, _SolverWithThrows]:
        return self._blocks.get(block, (slice(None), self._whole))

    def estimate(self, targets: Supports) -> Estimates:
        parts = []
        for block, rows in self._parted(targets):
            part = self._serving(block)[1].estimate(targets.part(rows))
            if block >= 0 and block not in self._drilled:
                part.variance[:] += self._undrilled_variance
                part.points[:] = 0
            parts.append((rows, part))
        return Estimates.gathered(len(targets.centres), parts)

    def interpolator(self, columns: Floats, throws: Floats | None = None) -> Callable[[Supports], Floats]:
        of_all = self._whole.interpolator(columns, throws)
        own = {
            block: each.interpolator(columns[sites], throws) for block, (sites, each) in self._blocks.items()
        }

        def interpolate(targets: Supports) -> Floats:
            result = np.empty((len(targets.centres), columns.shape[1]))
            for block, rows in self._parted(targets):
                result[rows] = own.get(block, of_all)(targets.part(rows))
            return result

        return interpolate

    def pooled_weights(self, targets: Supports, coefficients: Floats) -> Floats:
        weights = np.zeros(len(self.system.points))
        for block, rows in self._parted(targets):
            sites, solver = self._serving(block)
            weights[sites] += solver.pooled_weights(targets.part(rows), coefficients[rows])
        return weights

    def _blocks_of_several_wells(self) -> list[tuple[Ints, _SolverWithThrows]]:
        """Return the blocks that still have a system of their own when one well is left out."""
        return [(sites, own) for sites, own in self._blocks.values() if len(sites) > 1]

    def leave_one_out(self) -> Estimates:
        own = [(sites, each.leave_one_out()) for sites, each in self._blocks_of_several_wells()]
        return Estimates.gathered(len(self.system.points), [(slice(None), self._whole.leave_one_out()), *own])

    def left_out(self, columns: Floats, throws: Floats | None = None) -> Floats:
        result = self._whole.left_out(columns, throws)
        for sites, own in self._blocks_of_several_wells():
            result[sites] = own.left_out(columns[sites], throws)
        return result


def _least_throw(model: Model, points: Floats) -> float:
    """Return the least standard deviation of a throw: the root of gamma at the wells' spacing.

    A fault is mapped because it matters, so it throws at least as much as neighbouring wells differ.
    """
    extent = float(np.ptp(points, axis=0).max()) or model.practical_range or 1.0
    return float(np.sqrt(model.gamma(min(extent, 1e100) / np.sqrt(len(points)))))
