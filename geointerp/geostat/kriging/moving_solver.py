"""Kriging with a moving neighbourhood."""

from collections.abc import Callable

import numpy as np

from geointerp.core import limits, workers
from geointerp.core.arrays import Floats, Ints
from geointerp.geometry.neighbourhood import NeighbourSearch
from geointerp.geometry.neighbours import nearby_chunks
from geointerp.geostat.kriging.system import Estimates, KrigingSystem, Supports, ill_conditioned
from geointerp.geostat.kriging.tile_kernel import Solution, solve_tiles


class MovingSolver:
    """A solver that gives each target a small system of the neighbours that `search` finds."""

    def __init__(self, system: KrigingSystem, search: NeighbourSearch) -> None:
        self.system, self.search = system, search
        self._rule = rule = search.rule
        self._fewest = max(rule.min_points, system.terms)
        most = min(search.most, limits.NEIGHBOURS)
        self.chunk = min(max(2**20 // most, 512), 2**15)

    def _solve(
        self, targets: Supports, skip: Ints | None = None, weighted: bool = False
    ) -> tuple[Estimates, Ints, Floats]:
        found, radius = self.search.around(targets.centres, skip)
        count = len(targets.centres)
        out = Solution(
            np.full(count, np.nan),
            np.full(count, np.nan),
            np.zeros(found.members.shape if weighted else (0, 0)),
        )
        if solve_tiles(self.system, targets, found, self._fewest, out):
            raise ill_conditioned()
        estimates = Estimates(out.estimate, out.variance, found.counts, radius if self._rule.shrink else None)
        return estimates, found.members, out.weights

    def prefers_tiles(self, targets: Supports) -> bool:
        return False

    def estimate(self, targets: Supports) -> Estimates:
        return self._solve(targets)[0]

    def _weighted_sums(self, targets: Supports, columns: Floats, skip: Ints | None = None) -> Floats:
        from scipy.sparse import csr_array

        estimates, index, weights = self._solve(targets, skip, weighted=True)
        rows = np.arange(len(index) + 1) * index.shape[1]
        matrix = csr_array((weights.ravel(), index.ravel(), rows), shape=(len(index), len(columns)))
        return np.where(np.isnan(estimates.estimate)[:, None], np.nan, matrix @ columns)

    def interpolator(self, columns: Floats, throws: Floats | None = None) -> Callable[[Supports], Floats]:
        """Return a function that kriges other values (data, columns) at the same sites onto targets."""
        return lambda targets: self._weighted_sums(targets, columns)

    def pooled_weights(self, targets: Supports, coefficients: Floats) -> Floats:
        """Return each datum's weight in the sum of coefficient x estimate over the targets."""
        _, index, weights = self._solve(targets, weighted=True)
        pooled = np.bincount(
            index.ravel(), (weights * coefficients[:, None]).ravel(), len(self.system.points)
        )
        return np.asarray(pooled, dtype=np.float64)

    def _each_site(self) -> tuple[Supports, list[Ints]]:
        own = slice(self.system.own_data)
        points = self.system.points[own]
        sites = Supports(points, self.system.external[own], np.zeros((1, points.shape[1])), 0.0)
        return sites, [np.sort(chunk) for chunk in nearby_chunks(points, self.chunk // 8)]

    def leave_one_out(self) -> Estimates:
        sites, chunks = self._each_site()
        parts = workers.spread(lambda data: self._solve(sites.part(data), data)[0], chunks, "validating")
        return Estimates.gathered(len(sites.centres), zip(chunks, parts, strict=True))

    def left_out(self, columns: Floats, throws: Floats | None = None) -> Floats:
        """Krige other values (data, columns) at each site from those at the rest."""
        sites, chunks = self._each_site()
        result = np.empty(columns.shape)
        parts = workers.spread(
            lambda data: self._weighted_sums(sites.part(data), columns, data), chunks, "validating"
        )
        for chunk, part in zip(chunks, parts, strict=True):
            result[chunk] = part
        return result
