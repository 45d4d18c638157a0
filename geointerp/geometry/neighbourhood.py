"""The rule that says which data a target uses, and the search that follows it."""

import math
from dataclasses import dataclass

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Bools, Floats, Ints
from geointerp.core.errors import InputError
from geointerp.geometry.neighbours import Search, widest_gap
from geointerp.geometry.search_kernel import Neighbours

ALL_DATA_UP_TO = 2000  # beyond which one system of all the data is slow to use on a large grid
DEFAULT_POINTS = 48  # more change the estimates little, since the nearer data screen them
_DEFAULT_SECTORS = 8  # with four, a target between two lines can still miss the further one
MOST_SECTORS = 36


@dataclass(frozen=True)
class Neighbourhood:
    """Which data a target uses.

    By default all of them, up to `all_up_to`. Beyond that it is the nearest 48, measured in the model's
    anisotropy; and where lines, clusters or pads would put those all to one side, 6 in each of 8 sectors.

    Args:
        max_points: Use the nearest so many, by plain distance as gstat does; 0 for all.
        min_points: A target with fewer data in reach is left empty.
        radius: Use no datum further than this, by plain distance.
        shrink: Multiply `radius` by this until at most `max_points` data are inside, and use those
            (Hernández, 1982).
        sectors: Share the points among so many equal sectors around the target, in the model's anisotropy.
            A sector's unused places stay empty.
        all_up_to: The most data that are all used when neither `max_points` nor `sectors` is given.

    >>> Neighbourhood(32, sectors=4).most(1000)
    32
    """

    max_points: int | None = None
    min_points: int = 1
    radius: float = math.inf
    shrink: float | None = None
    sectors: int | None = None
    all_up_to: int = ALL_DATA_UP_TO

    def __post_init__(self) -> None:
        counts = (self.max_points or 0, self.min_points, self.sectors or 0)
        if not all(isinstance(count, int | np.integer) for count in counts):
            raise InputError("`max_points`, `min_points` and `sectors` are whole numbers; give them so")
        if (self.max_points or 0) < 0 or self.min_points < 1 or not self.radius > 0:
            raise InputError("`max_points` cannot be negative, and `min_points` and `radius` must be above 0")
        if self.max_points and self.min_points > self.max_points:
            raise InputError(
                f"`min_points={self.min_points}` is above `max_points={self.max_points}`; lower it"
            )
        if self.shrink is not None and not (0 < self.shrink < 1 and self.radius < math.inf):
            raise InputError("`shrink` takes a factor between 0 and 1, and needs a `radius` to start from")
        if self.sectors is None:
            return
        if not 1 <= self.sectors <= MOST_SECTORS or self.shrink is not None:
            raise InputError(f"`sectors` is from 1 to {MOST_SECTORS}, and does not go with `shrink`")
        if self.max_points is not None and self.max_points < self.sectors:
            raise InputError(
                f"`sectors={self.sectors}` cannot share `max_points={self.max_points}`; give a multiple of "
                f"the sectors, such as `max_points={4 * self.sectors}`"
            )

    def most(self, data: int) -> int:
        """Return the most data that one target may use, when there are `data` in all."""
        if self.sectors:
            if self.max_points:
                return self.max_points // self.sectors * self.sectors
            return math.ceil(max(DEFAULT_POINTS, self.min_points) / self.sectors) * self.sectors
        if self.max_points is None:
            return data if data <= self.all_up_to else min(max(DEFAULT_POINTS, self.min_points), data)
        return min(self.max_points or data, data)

    def takes_all(self, data: int) -> bool:
        """Return whether every target uses all of so many `data`."""
        return self.most(data) == data and self.radius == math.inf and not self.sectors


class NeighbourSearch:
    """Data and a rule, ready to give any target its neighbours.

    `space` is the matrix that takes a lag into the model's own space. It never shortens one.
    """

    def __init__(self, points: Floats, rule: Neighbourhood, space: Floats | None = None) -> None:
        count, dimensions = points.shape
        if (rule.sectors or 1) > 1 and dimensions != 2:
            raise InputError("`sectors` lie on a plane; drop it, or give points with two coordinates")
        self.rule, self._points, self._most = rule, points, rule.most(count)
        is_our_choice = rule.max_points is None and rule.shrink is None and self._most < count
        self._space = space if is_our_choice or rule.sectors else None
        self._origin = points.min(axis=0)
        self._search = Search(self._in_space(points))
        self.sectors = rule.sectors or 1
        # One sector's share must be enough for a target beyond the data, which may see no other.
        may_part = is_our_choice and dimensions == 2 and rule.min_points <= self._most // _DEFAULT_SECTORS
        if rule.sectors is None and may_part and widest_gap(self._search, self._most):
            self.sectors = _DEFAULT_SECTORS

    @property
    def is_anisotropic(self) -> bool:
        return self._space is not None

    @property
    def most(self) -> int:
        """The most data that one target may use."""
        return self._most

    def _in_space(self, points: Floats) -> Floats:
        return points if self._space is None else (points - self._origin) @ self._space.T

    def _distances(self, targets: Floats, found: Neighbours) -> Floats:
        distance = np.linalg.norm(self._points[found.members] - targets[:, None, :], axis=2)
        return np.where(np.arange(found.members.shape[1]) < found.counts[:, None], distance, np.inf)

    def around(self, targets: Floats, skip: Ints | None = None) -> tuple[Neighbours, Floats]:
        """Return each target's neighbours, without datum `skip[i]` for target i; and its final radius."""
        rule = self.rule
        if rule.shrink is not None and self._most <= limits.NEIGHBOURS:
            return self._shrunk(targets, rule.shrink, skip)
        reach = rule.radius if self._space is None else rule.radius * float(np.linalg.norm(self._space, 2))
        most = min(self._most, limits.NEIGHBOURS + 1)
        if self.sectors > 1:
            each = math.ceil(most / self.sectors)
            found = self._search.by_sector(self._in_space(targets), self.sectors, each, reach, skip)
        else:
            found = self._search.nearest(self._in_space(targets), most, reach, skip)
        cure = "lower `max_points` or `radius`, or use all data with `max_points=0` and no radius"
        limits.check(found.counts.max(), limits.NEIGHBOURS, "or more data around one target", cure)
        if reach > rule.radius:
            found = _only(found, self._distances(targets, found) <= rule.radius)
        return found, np.full(len(targets), float(rule.radius))

    def _shrunk(self, targets: Floats, shrink: float, skip: Ints | None) -> tuple[Neighbours, Floats]:
        start = float(self.rule.radius)
        found = self._search.nearest(targets, self._most + 1, start, skip)
        distance = self._distances(targets, found)
        one_too_many = distance.max(axis=1)
        crowded = np.isfinite(one_too_many)
        radius = np.full(len(targets), start)
        radius[crowded] *= shrink ** (np.floor(np.log(one_too_many[crowded] / start) / np.log(shrink)) + 1)
        inside = (distance <= radius[:, None]) & (distance < one_too_many[:, None])
        inside[~crowded] = np.isfinite(distance[~crowded])
        return _only(found, inside), radius


def _only(found: Neighbours, kept: Bools) -> Neighbours:
    members = np.take_along_axis(found.members, np.argsort(~kept, axis=1, kind="stable"), axis=1)
    return found._replace(members=members, counts=kept.sum(axis=1, dtype=np.int32))
