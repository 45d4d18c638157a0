"""The nearest data to each of many targets, in any number of dimensions.

A tree query for each target would cost more than its kriging. Instead the targets are halved again and
again, and each half keeps only the data that can be a neighbour of one of its targets. What is left is
tiles of nearby targets with one short list of candidates each.
"""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Floats, Ints
from geointerp.core.compiled import helper, kernel
from geointerp.core.errors import InputError

ALL_DATA_UP_TO = 2000
DEFAULT_POINTS = 48
TILE = 64  # targets in a tile
_UNDECIDED = 128  # candidates of a tile that may be neighbours of only some of its targets
_RANK = (1 << 24) - 1  # low bits of a squared distance that give way to the candidate's rank
_FARTHEST = np.iinfo(np.int64).max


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
            raise InputError("--max-points cannot be negative, and --min-points and --radius must be above 0")
        if self.max_points and self.min_points > self.max_points:
            raise InputError(
                f"--min-points {self.min_points} is above --max-points {self.max_points}; lower it"
            )
        if self.shrink is not None and not (0 < self.shrink < 1 and self.radius < math.inf):
            raise InputError("--shrink takes a factor between 0 and 1, and needs a --radius to start from")

    def most(self, data: int) -> int:
        """How many of so many data a target may use."""
        if self.max_points is None:
            return data if data <= ALL_DATA_UP_TO else max(DEFAULT_POINTS, self.min_points)
        return min(self.max_points or data, data)

    def takes_all(self, data: int) -> bool:
        return self.most(data) == data and self.radius == math.inf


class Neighbours(NamedTuple):
    """Target i has the data `members[i, :counts[i]]`, in no particular order of distance."""

    members: Ints
    counts: Ints
    order: Ints  # the targets, tile by tile
    starts: Ints  # where each tile starts in `order`, and where the last ends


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
        tiles = _search(*axes, self._ranked.copy(), float(radius), left_out, found) if count else 0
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
            cure = "lower --max-points or --radius, or use all data with --max-points 0 and no radius"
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


@helper
def _squared_distances(axes: Floats, count: int, origin: Floats, out: Floats) -> None:
    for i in range(count):
        out[i] = 0.0
    for axis in range(len(axes)):
        centre = origin[axis]
        for i in range(count):
            out[i] += (axes[axis, i] - centre) ** 2


@helper
def _count_up_to(values: Floats, count: int, bound: float) -> int:
    inside = 0
    for i in range(count):
        inside += values[i] <= bound
    return inside


@helper
def _enclosing_square(squares: Floats, count: int, wanted: int, high: float) -> float:
    """A squared radius, at most `high`, that holds `wanted` of the candidates and few more."""
    low = 0.0
    for _ in range(60):
        middle = (low + high) / 2
        if _count_up_to(squares, count, middle) >= wanted:
            high = middle
        else:
            low = middle
        if high - low < 0.04 * high:
            break
    return high


@helper
def _halve(targets: Floats, order: Ints, start: int, stop: int, axis: int, middle: float) -> int:
    """Move the targets below `middle` on an axis to the front, and return where the others start."""
    cut = start
    for i in range(start, stop):
        target = order[i]
        order[i] = order[cut]
        order[cut] = target
        cut += targets[axis, target] < middle
    return cut if start < cut < stop else (start + stop) // 2


@helper
def _pick(
    axes: Floats, names: Ints, count: int, targets: Floats, start: int, stop: int,
    radius: float, first_guess: float, skip: Ints, found: Neighbours,
) -> None:  # fmt: skip
    """Choose the neighbours of one tile's targets from its candidates.

    A key is a squared distance with the candidate's rank in its low bits, so no two are equal. The
    largest key taken moves little from one target to the next: start there and step one key at a time.
    """
    most = found.members.shape[1]
    squares, origin, taken = np.empty(count), np.empty(len(axes)), np.empty(count + 1, np.int32)
    keys = squares.view(np.int64)
    limit: Any = min(np.float64(radius * radius).view(np.int64) | _RANK, _FARTHEST - 1)
    bound: Any = min(np.float64(first_guess).view(np.int64), limit)
    for place in range(start, stop):
        target = found.order[place]
        for axis in range(len(axes)):
            origin[axis] = targets[axis, target]
        _squared_distances(axes, count, origin, squares)
        skipped, inside = skip[target] if len(skip) else -1, 0
        for i in range(count):
            keys[i] = _FARTHEST if names[i] == skipped else (keys[i] & ~_RANK) | i
            inside += keys[i] <= bound
        while inside > most:
            largest = -1
            for i in range(count):
                largest = max(largest, keys[i] if keys[i] <= bound else -1)
            bound, inside = largest - 1, inside - 1
        while inside < most:
            smallest = _FARTHEST
            for i in range(count):
                smallest = min(smallest, keys[i] if keys[i] > bound else _FARTHEST)
            if smallest > limit:
                break
            bound, inside = smallest, inside + 1
        slot = np.uint64(0)
        for i in range(count):
            taken[slot] = names[i]
            slot += np.uint64(keys[i] <= bound)
        for i in range(inside):
            found.members[target, i] = taken[i]
        found.counts[target] = inside


@kernel
def _search(
    points: Floats, targets: Floats, names: Ints, radius: float, skip: Ints, found: Neighbours
) -> int:
    """Fill `found` and return the number of tiles. Coordinates come as (dimensions, count)."""
    dimensions = len(points)
    wanted = found.members.shape[1] + (len(skip) > 0)
    centre, squares, kept = np.empty(dimensions), np.empty(len(names)), np.empty(len(names) + 1, np.int64)
    pending = [(0, targets.shape[1], points, names)]
    tiles = 0
    while pending:
        start, stop, outer_axes, outer_names = pending.pop()
        widest, width, diagonal = 0, -1.0, 0.0
        for axis in range(dimensions):
            low, high = np.inf, -np.inf
            for place in range(start, stop):
                low = min(low, targets[axis, found.order[place]])
                high = max(high, targets[axis, found.order[place]])
            centre[axis] = (low + high) / 2
            diagonal += (high - low) ** 2
            if high - low > width:
                widest, width = axis, high - low
        spread = np.sqrt(diagonal) / 2 + 1e-15 * abs(centre[widest])

        # No target is over `spread` from the centre, which bounds how far its neighbours can be.
        outer = len(outer_names)
        _squared_distances(outer_axes, outer, centre, squares)
        farthest = 0.0
        for i in range(outer):
            farthest = max(farthest, squares[i])
        enclosing = _enclosing_square(squares, outer, wanted, farthest) if outer > wanted else np.inf
        reach = (min(np.sqrt(enclosing) + 2 * spread, radius + spread) * (1 + 1e-7)) ** 2
        count = 0
        for i in range(outer):
            kept[count] = i
            count += squares[i] <= reach
        axes, inner_names = np.empty((dimensions, count)), np.empty(count, np.int32)
        for i in range(count):
            inner_names[i] = outer_names[kept[i]]
            for axis in range(dimensions):
                axes[axis, i] = outer_axes[axis, kept[i]]

        sure = max(min(np.sqrt(enclosing) - 2 * spread, radius - spread), 0.0) ** 2
        undecided = count - _count_up_to(squares, outer, sure)
        if count == 0 or stop - start == 1 or (stop - start <= TILE and undecided <= _UNDECIDED):
            if count:
                _pick(axes, inner_names, count, targets, start, stop, radius, enclosing, skip, found)
            tiles += 1
            found.starts[tiles] = stop
        else:
            cut = _halve(targets, found.order, start, stop, widest, centre[widest])
            pending.append((cut, stop, axes, inner_names))
            pending.append((start, cut, axes, inner_names))
    return tiles
