"""The nearest data to each of many targets, in any number of dimensions."""

import math
from dataclasses import dataclass

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Floats, Ints
from geointerp.core.errors import InputError
from geointerp.geometry.search_kernel import Neighbours, search_tiles

ALL_DATA_UP_TO = 2000
DEFAULT_POINTS = 48


@dataclass(frozen=True)
class Neighbourhood:
    """Which data a target uses: the nearest `max_points` (0 for all) within `radius`.

    By default, all data up to 2,000, and else the nearest 48. A target with fewer than `min_points` is
    left empty. With `shrink`, the radius is multiplied by it until at most `max_points` data are inside,
    and those are used (Hernández, 1982).
    """

    max_points: int | None = None
    min_points: int = 1
    radius: float = math.inf
    shrink: float | None = None

    def __post_init__(self) -> None:
        if (self.max_points or 0) < 0 or self.min_points < 1 or not self.radius > 0:
            raise InputError("`max_points` cannot be negative, and `min_points` and `radius` must be above 0")
        if self.max_points and self.min_points > self.max_points:
            raise InputError(
                f"`min_points={self.min_points}` is above `max_points={self.max_points}`; lower it"
            )
        if self.shrink is not None and not (0 < self.shrink < 1 and self.radius < math.inf):
            raise InputError("`shrink` takes a factor between 0 and 1, and needs a `radius` to start from")

    def most(self, data: int) -> int:
        """How many of so many data a target may use."""
        if self.max_points is None:
            return data if data <= ALL_DATA_UP_TO else max(DEFAULT_POINTS, self.min_points)
        return min(self.max_points or data, data)

    def takes_all(self, data: int) -> bool:
        return self.most(data) == data and self.radius == math.inf


class Search:
    """The data, ready to be searched. Ties go to the datum that sorts first by coordinates."""

    def __init__(self, points: Floats) -> None:
        limits.check(len(points), limits.DATA, "data", "thin them out")
        self.points = points
        self._ranked = np.lexsort(points.T[::-1]).astype(np.int32)
        self._axes = np.array(points[self._ranked].T, order="C")

    def nearest(
        self, targets: Floats, most: int, radius: float = math.inf, skip: Ints | None = None
    ) -> Neighbours:
        """Up to `most` data within the radius of each target, leaving out datum `skip[i]` for target i."""
        count = len(targets)
        found = Neighbours(
            np.zeros((count, most), np.int32),
            np.zeros(count, np.int32),
            np.arange(count),
            np.zeros(count + 1, np.int64),
        )
        left_out = np.empty(0, np.int64) if skip is None else skip.astype(np.int64)
        axes = np.require(self._axes, requirements="W"), np.array(targets.T, order="C")
        tiles = search_tiles(*axes, self._ranked.copy(), float(radius), left_out, found) if count else 0
        return found._replace(starts=found.starts[: tiles + 1])

    def distances(self, targets: Floats, found: Neighbours) -> Floats:
        """The distance to each neighbour, and infinity in the unused places."""
        distance = np.linalg.norm(self.points[found.members] - targets[:, None, :], axis=2)
        return np.where(np.arange(found.members.shape[1]) < found.counts[:, None], distance, np.inf)

    def within(
        self, targets: Floats, rule: Neighbourhood, skip: Ints | None = None
    ) -> tuple[Neighbours, Floats]:
        """Each target's neighbours under the rule, and the radius that it ended with."""
        most = rule.most(len(self.points))
        radius = np.full(len(targets), float(rule.radius))
        if rule.shrink is None and most <= limits.NEIGHBOURS:
            return self.nearest(targets, most, rule.radius, skip), radius
        found = self.nearest(targets, min(most, limits.NEIGHBOURS) + 1, rule.radius, skip)
        if most > limits.NEIGHBOURS:
            cure = "lower `max_points` or `radius`, or use all data with `max_points=0` and no radius"
            limits.check(found.counts.max(), limits.NEIGHBOURS, "or more data around one target", cure)
            return found, radius
        assert rule.shrink is not None
        distance = self.distances(targets, found)
        one_too_many = distance.max(axis=1)
        crowded = np.isfinite(one_too_many)
        radius[crowded] *= rule.shrink ** (
            np.floor(np.log(one_too_many[crowded] / rule.radius) / np.log(rule.shrink)) + 1
        )
        inside = (distance <= radius[:, None]) & (distance < one_too_many[:, None])
        inside[~crowded] = np.isfinite(distance[~crowded])
        index = np.take_along_axis(found.members, np.argsort(~inside, axis=1, kind="stable"), axis=1)
        return found._replace(members=index, counts=inside.sum(axis=1, dtype=np.int32)), radius
