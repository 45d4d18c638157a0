"""Data that share a site."""

from dataclasses import dataclass

import numpy as np

from geointerp.core.arrays import Floats, Ints


@dataclass(frozen=True)
class Sites:
    """The distinct sites of some points, in order of first appearance."""

    first: Ints  # for each site, its first point
    site: Ints  # for each point, its site

    @classmethod
    def of(cls, points: Floats) -> "Sites":
        """Group points (count, dimensions) whose coordinates are exactly equal."""
        order = np.lexsort(points.T[::-1])
        ordered = points[order]
        opens = np.r_[True, (ordered[1:] != ordered[:-1]).any(axis=1)]
        leader = np.empty(len(points), dtype=np.int64)
        leader[order] = order[opens][np.cumsum(opens) - 1]
        is_first = leader == np.arange(len(points))
        return cls(np.flatnonzero(is_first), (np.cumsum(is_first) - 1)[leader])

    def mean(self, values: Floats) -> Floats:
        """Return the mean at each site of values (points,) or (points, columns)."""
        totals = np.zeros((len(self.first), *values.shape[1:]))
        np.add.at(totals, self.site, values)
        return (totals.T / np.bincount(self.site)).T

    def repeated(self) -> list[Ints]:
        """Return the points of each site that has several."""
        shared = np.flatnonzero(np.bincount(self.site)[self.site] > 1)
        shared = shared[np.argsort(self.site[shared], kind="stable")]
        return np.split(shared, np.flatnonzero(np.diff(self.site[shared])) + 1) if len(shared) else []


def same_site_within(points: Floats) -> float:
    """Return the distance by which rounding can part two points that are at one site."""
    return float(8 * np.finfo(float).eps * np.abs(points).max())
