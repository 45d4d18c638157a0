"""The restricted likelihood of a variogram model, with its overall scale estimated in closed form."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy.linalg import lapack

from geointerp.core.arrays import Floats, Ints
from geointerp.geostat.models.model import Model, Term
from geointerp.geostat.models.semivariance import gamma_matrix, pack

EXACT_UP_TO = 400  # data
_GROUP, _MOST_GROUPS = 160, 14
_SMALLEST_PIVOT = 1e-8  # a hundred times what kriging accepts


def _compact_groups(points: Floats, members: Ints) -> list[Ints]:
    if len(members) <= _GROUP:
        return [members]
    along = points[members, np.ptp(points[members], axis=0).argmax()]
    halves = np.array_split(members[np.argsort(along, kind="stable")], 2)
    return [group for half in halves for group in _compact_groups(points, half)]


def groups_of(points: Floats) -> list[Ints]:
    """All the data, or for many data subsets that count as independent.

    Compact subsets carry the short lags, which matter most to kriging, and scattered ones the long lags.
    """
    order = np.lexsort(points.T)  # so that the order of the rows plays no part
    if len(points) <= EXACT_UP_TO:
        return [order]
    random = np.random.default_rng(0)
    groups = _compact_groups(points, order)
    groups = [groups[index] for index in sorted(random.permutation(len(groups))[:_MOST_GROUPS])]
    thinned = len(points) // 8
    while thinned > 4 * _GROUP:  # the lags between, where there are very many data
        some = _compact_groups(points, random.choice(order, thinned, replace=False))
        groups.append(some[random.integers(len(some))])
        thinned //= 8
    return [*groups, random.choice(order, _GROUP, replace=False)]


class Likelihood:
    """`drift` has a column for each term of the mean, the constant included."""

    def __init__(self, points: Floats, values: Floats, drift: Floats) -> None:
        self._groups = []
        for members in groups_of(points):
            basis, strength, _ = np.linalg.svd(drift[members], full_matrices=False)
            columns = np.column_stack([basis[:, strength > 1e-9 * strength[0]], values[members]])
            self._groups.append((points[members], np.asfortranarray(columns)))
        self.freedom = sum(len(sites) - columns.shape[1] + 1 for sites, columns in self._groups)

    @cached_property
    def spacing(self) -> float:
        """The typical distance from a site to its nearest."""
        return float(np.median(np.concatenate([_nearest(sites) for sites, _ in self._groups])))

    def deviances(self, structures: Sequence[Term], nuggets: Sequence[float]) -> tuple[Floats, Floats]:
        """For the structures plus each nugget: -2 log likelihood, and the best factor for the sills."""
        model = pack(Model(tuple(structures)), self._groups[0][0].shape[1])
        log_determinant, squares = np.zeros(len(nuggets)), np.zeros(len(nuggets))
        for sites, columns in self._groups:
            # As in the kriging system: a(x) + a(y) - gamma is positive definite, and the mean filters a out.
            gamma = gamma_matrix(model, sites, sites)
            anchor = gamma[len(sites) // 2] + gamma.mean() / 2
            covariance = np.asfortranarray(anchor[:, None] + anchor - gamma)
            for index, nugget in enumerate(nuggets):
                matrix = covariance.copy(order="F")
                matrix.flat[:: len(sites) + 1] += nugget
                factor, failed = lapack.dpotrf(matrix, lower=True, overwrite_a=True, clean=False)
                pivots = factor.diagonal() ** 2
                if failed or not (pivots > _SMALLEST_PIVOT * (2 * anchor + nugget)).all():
                    log_determinant[index] = math.inf
                    continue
                white = lapack.dtrtrs(factor, columns, lower=True)[0]
                triangle = lapack.dgeqrf(white)[0].diagonal() ** 2  # the drift's determinant, then the misfit
                log_determinant[index] += np.log(pivots).sum() + np.log(triangle[:-1]).sum()
                squares[index] += triangle[-1]
        scale = np.maximum(squares, 1e-300) / self.freedom
        return log_determinant + self.freedom * np.log(scale), scale


def _nearest(sites: Floats) -> Floats:
    distance = np.linalg.norm(sites[:, None] - sites, axis=2)
    return np.asarray(np.partition(distance, 1, axis=1)[:, 1])
