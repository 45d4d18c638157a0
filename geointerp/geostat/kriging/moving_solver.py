"""Kriging with a moving neighbourhood."""

from collections.abc import Callable

import numpy as np

from geointerp.core import limits, workers
from geointerp.core.arrays import Floats, Ints
from geointerp.geometry.neighbours import Neighbourhood, Search
from geointerp.geostat.kriging.system import Estimates, System, Targets, ill_conditioned
from geointerp.geostat.kriging.tile_kernel import Solution, solve_tiles


class MovingSolver:
    def __init__(self, system: System, rule: Neighbourhood) -> None:
        self.system, self._rule = system, rule
        self._search = Search(system.points)
        self.fewest = max(rule.min_points, len(system.powers) + system.external.shape[1])
        most = min(rule.most(len(system.points)), limits.NEIGHBOURS)
        self.chunk = min(max(2**20 // most, 512), 2**15)

    def _solve(
        self, targets: Targets, skip: Ints | None = None, weighted: bool = False
    ) -> tuple[Estimates, Ints, Floats]:
        found, radius = self._search.within(targets.centres, self._rule, skip)
        count = len(targets.centres)
        out = Solution(
            np.full(count, np.nan),
            np.full(count, np.nan),
            np.zeros(found.members.shape if weighted else (0, 0)),
        )
        if solve_tiles(self.system, targets, found, self.fewest, out):
            raise ill_conditioned()
        estimates = Estimates(out.estimate, out.variance, found.counts, radius if self._rule.shrink else None)
        return estimates, found.members, out.weights

    def estimate(self, targets: Targets) -> Estimates:
        return self._solve(targets)[0]

    def interpolator(self, columns: Floats) -> Callable[[Targets], Floats]:
        """A function that kriges other values (data, columns) at the same sites onto targets."""
        from scipy.sparse import csr_array

        def interpolate(targets: Targets) -> Floats:
            estimates, index, weights = self._solve(targets, weighted=True)
            rows = np.arange(len(index) + 1) * index.shape[1]
            matrix = csr_array((weights.ravel(), index.ravel(), rows), shape=(len(index), len(columns)))
            return np.where(np.isnan(estimates.estimate)[:, None], np.nan, matrix @ columns)

        return interpolate

    def pooled_weights(self, targets: Targets, gains: Floats) -> Floats:
        """Each datum's weight in the sum of gain x estimate over the targets."""
        _, index, weights = self._solve(targets, weighted=True)
        pooled = np.bincount(index.ravel(), (weights * gains[:, None]).ravel(), len(self.system.points))
        return np.asarray(pooled, dtype=np.float64)

    def leave_one_out(self) -> Estimates:
        points = self.system.points
        sites = Targets(points, self.system.external, np.zeros((1, points.shape[1])), 0.0)
        chunks = [np.sort(chunk) for chunk in nearby_chunks(points, self.chunk // 8)]
        parts = workers.spread(lambda data: self._solve(sites.part(data), data)[0], chunks, "validating")
        return Estimates.gathered(len(points), zip(chunks, parts, strict=True))


def nearby_chunks(points: Floats, size: int) -> list[Ints]:
    """The points' numbers in chunks that are strips across the last axis, so that they form good tiles."""
    order = np.argsort(points[:, -1], kind="stable")
    return [order[part] for part in workers.slices(len(points), size)]
