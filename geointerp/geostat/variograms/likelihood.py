"""The restricted likelihood of a variogram model, with its overall scale estimated in closed form."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from geointerp.core.arrays import Floats, Ints
from geointerp.core.jit.kernels import kernel
from geointerp.geometry.faults import Faults
from geointerp.geostat.kriging.covariances import anchors_of, put_covariances
from geointerp.geostat.kriging.throws import throw_shapes
from geointerp.geostat.models.model import Model, Term
from geointerp.geostat.models.semivariance import Packed, pack, scratch_for

EXACT_UP_TO = 400  # data; a fit factors their matrix some 700 times, which then takes a second
_GROUP = 160  # data in each subset beyond that: the size at which a datum costs least
_MOST_GROUPS = 14  # 2,000 data fix four parameters well enough
_THINNING = 8  # from each scale of subsets to the next wider one
_SMALLEST_PIVOT = 1e-8  # a hundred times what kriging accepts
_SCALE_ROUNDS = 3  # with known errors the scale has no closed form; each round takes it much nearer
_LEAST_IN_BLOCKS = 0.5  # of the degrees of freedom, which must be left when each block has its own drift


@dataclass(frozen=True)
class FitData:
    """Data at distinct sites, as a fit sees them."""

    points: Floats
    values: Floats
    drift: Floats  # a column for each term of the mean, the constant included
    errors: Floats  # the known variance of each measurement
    faults: Faults | None = None

    @classmethod
    def plain(cls, points: Floats, values: Floats) -> "FitData":
        """Return exact data with an unknown, constant mean."""
        return cls(points, values, np.ones((len(values), 1)), np.zeros(len(values)))

    def part(self, sites: Ints) -> "FitData":
        """Return the data of only these sites."""
        return replace(
            self, points=self.points[sites], values=self.values[sites], drift=self.drift[sites],
            errors=self.errors[sites],
        )  # fmt: skip


class _Group(NamedTuple):
    points: Floats
    columns: Floats  # a basis of the drift, and then the values
    errors: Floats
    throws: Floats | None  # their covariance, for throws of unit variance


def _compact_groups(points: Floats, members: Ints) -> list[Ints]:
    if len(members) <= _GROUP:
        return [members]
    along = points[members, np.ptp(points[members], axis=0).argmax()]
    halves = np.array_split(members[np.argsort(along, kind="stable")], 2)
    return [group for half in halves for group in _compact_groups(points, half)]


def groups_of(points: Floats) -> list[Ints]:
    """Return the indices of all the data as one group; or of many data, subsets that count as independent.

    Compact subsets carry the short lags, which matter most to kriging, and scattered ones the long lags.
    """
    order = np.lexsort(points.T)  # so that the order of the rows plays no part
    if len(points) <= EXACT_UP_TO:
        return [order]
    random = np.random.default_rng(0)
    groups = _compact_groups(points, order)
    groups = [groups[index] for index in sorted(random.permutation(len(groups))[:_MOST_GROUPS])]
    thinned = len(points) // _THINNING
    while thinned > 4 * _GROUP:  # the lags between, where there are very many data
        some = _compact_groups(points, random.choice(order, thinned, replace=False))
        groups.append(some[random.integers(len(some))])
        thinned //= _THINNING
    return [*groups, random.choice(order, _GROUP, replace=False)]


def _by_block(sample: FitData, groups: list[Ints]) -> list[Ints]:
    """Split the groups by fault block, if that leaves enough degrees of freedom.

    Blocks that faults close off are kriged apart, so they are fitted apart.
    """
    if not sample.faults or not sample.faults.blocks:
        return groups
    block, terms = sample.faults.block_of(sample.points), sample.drift.shape[1]
    parts = [group[block[group] == number] for group in groups for number in np.unique(block[group])]
    parts = [part for part in parts if len(part) > terms]
    freedom, before = (sum(len(group) - terms for group in each) for each in (parts, groups))
    return parts if freedom >= _LEAST_IN_BLOCKS * before else groups


@kernel
def _fill_covariances(sites: Floats, model: Packed, out: Floats) -> None:
    """Fill the lower triangle of `out` with the kriging system's covariances of sites (dimensions, count)."""
    count, scratch = sites.shape[1], scratch_for(len(sites))
    variables, errors = np.zeros(count, np.int32), np.zeros(count)
    anchors = anchors_of(sites, variables, errors, model, sites[:, count - 1].copy(), scratch)[0]
    put_covariances(sites, variables, errors, model, anchors, 0, count, out, 0, scratch)


def _covariances(points: Floats, model: Packed) -> Floats:
    """Return the covariances of points, as a lower triangle that LAPACK can read column by column.

    The kernel fills row by row, so it is given the points backwards, which spares a slow transposition.
    """
    backwards = np.zeros((len(points),) * 2)
    _fill_covariances(points[::-1].T.copy(), model, backwards)
    return backwards[::-1, ::-1].T


class Likelihood:
    """The restricted likelihood of one set of data, ready to score any model.

    `throw_variance` is the variance of the faults' throws, on the scale of the structures that are scored.
    """

    def __init__(self, sample: FitData) -> None:
        self.throw_variance, self._groups = 0.0, []
        for members in _by_block(sample, groups_of(sample.points)):
            part, throws = sample.part(members), None
            basis, strength, _ = np.linalg.svd(part.drift, full_matrices=False)
            columns = np.column_stack([basis[:, strength > 1e-9 * strength[0]], part.values])
            if sample.faults:
                shapes = throw_shapes(sample.faults, part.points)
                throws = shapes @ shapes.T
            self._groups.append(_Group(part.points, np.asfortranarray(columns), part.errors, throws))
        self.freedom = sum(len(group.points) - group.columns.shape[1] + 1 for group in self._groups)
        self._has_errors = bool(sample.errors.any())

    @cached_property
    def spacing(self) -> float:
        """The typical distance from a site to its nearest."""
        return float(np.median(np.concatenate([_nearest(group.points) for group in self._groups])))

    def deviances(self, structures: Sequence[Term], nuggets: Sequence[float]) -> tuple[Floats, Floats]:
        """Return -2 log likelihood, and the best factor for the sills, of the structures plus each nugget."""
        model = pack(Model(tuple(structures)), self._groups[0].points.shape[1])
        covariances = list[Floats]()
        for group in self._groups:
            covariance = _covariances(group.points, model)
            if group.throws is not None:
                covariance += self.throw_variance * group.throws
            covariances.append(covariance)
        deviances, scales = np.array([self._scored(covariances, nugget) for nugget in nuggets]).T
        return deviances, scales

    def _scored(self, covariances: list[Floats], nugget: float) -> tuple[float, float]:
        if not self._has_errors:
            log_determinant, squares = self._sums(covariances, nugget, 1.0)
            scale = max(squares, 1e-300) / self.freedom
            return log_determinant + self.freedom * math.log(scale), scale
        scale = 1 / (1 + nugget)  # the values have unit variance
        for _ in range(_SCALE_ROUNDS):
            scale = max(self._sums(covariances, nugget, scale)[1] / self.freedom, 1e-12)
        log_determinant, squares = self._sums(covariances, nugget, scale)
        return log_determinant + self.freedom * (math.log(scale) - 1) + squares / scale, scale

    def _sums(self, covariances: list[Floats], nugget: float, scale: float) -> tuple[float, float]:
        """Return the log determinant, infinite if a matrix is nearly singular; and the weighted sum of
        squares.
        """
        log_determinant, squares = 0.0, 0.0
        for group, covariance in zip(self._groups, covariances, strict=True):
            matrix = covariance.copy(order="F")
            diagonal = covariance.diagonal() + nugget + group.errors / scale
            np.fill_diagonal(matrix, diagonal)
            factor, failed = lapack.dpotrf(matrix, lower=True, overwrite_a=True, clean=False)
            pivots = factor.diagonal() ** 2
            if failed or not (pivots > _SMALLEST_PIVOT * diagonal).all():
                return math.inf, squares
            white = lapack.dtrtrs(factor, group.columns, lower=True)[0]
            triangle = lapack.dgeqrf(white)[0].diagonal() ** 2  # the drift's determinant, then the misfit
            log_determinant += np.log(pivots).sum() + np.log(triangle[:-1]).sum()
            squares += triangle[-1]
        return float(log_determinant), float(squares)


def _nearest(sites: Floats) -> Floats:
    distance = np.linalg.norm(sites[:, None] - sites, axis=2)
    return np.asarray(np.partition(distance, 1, axis=1)[:, 1])
