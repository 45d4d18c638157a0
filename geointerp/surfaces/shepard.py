"""Shepard's weighted average with the direction, slope and barrier terms of Ofoh (1981), chapter III."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from geointerp.core import limits, workers
from geointerp.core.arrays import ArrayLike, Floats, Ints, as_points, as_samples
from geointerp.core.errors import InputError
from geointerp.geometry.faults import Faults
from geointerp.geometry.neighbours import Search, nearby_chunks
from geointerp.geometry.outline import Outline

_ENTRIES = 2**16  # targets x neighbours in a chunk
_OUTLINE_POINTS = 50_000


class _Near(NamedTuple):
    """Arrays (targets, neighbours). A place that is not used has an infinite distance."""

    members: Ints
    dx: Floats  # from the target to the datum
    dy: Floats
    distance: Floats  # with the detour


def standard_radius(points: Floats, count: float) -> float:
    """The radius that holds `count` data on average, if they fill the smallest circle around them."""
    import shapely

    enclosing = shapely.minimum_bounding_radius(
        shapely.convex_hull(shapely.linestrings(points[[*range(len(points)), 0]]))
    )
    return float(enclosing) * math.sqrt(count / len(points))


class Shepard:
    """An interpolator: call it with targets (count, 2). It needs distinct `points`.

    A target uses the data within `radius` (by default the standard one), but at least `min_points` and at
    most `max_points`. Across a fault the distance d becomes sqrt(d^2 + barrier^2). Without `direction` and
    `slope` this is plain inverse distance. The value falls to zero on `zero_on`.
    """

    def __init__(
        self, points: ArrayLike, values: ArrayLike, *, min_points: int = 4, max_points: int = 10,
        radius: float | None = None, power: float = 2.0, direction: bool = True, slope: bool = True,
        faults: Sequence[ArrayLike] = (), barrier: float = math.inf, zero_on: Outline | None = None,
    ) -> None:  # fmt: skip
        self._points, self._values = as_samples(points, values)
        if not 1 <= min_points <= max_points or self._points.shape[1] != 2:
            raise InputError(f"`min_points={min_points}` is above `max_points={max_points}`; lower it")
        self._most, self._fewest = min(max_points, len(self._points)), min(min_points, len(self._points))
        limits.check(self._most, limits.NEIGHBOURS, "data around one target", "lower `max_points`")
        self.radius = radius or standard_radius(self._points, (min_points + max_points) / 2)
        self._power, self._direction, self._faults, self._barrier = power, direction, Faults(faults), barrier
        self._search, self._edge = Search(self._points), None
        if zero_on is not None:
            boundary = zero_on.geometry.boundary
            dense = Outline(zero_on.geometry.segmentize(boundary.length / _OUTLINE_POINTS))
            self._edge = Search(np.vstack(dense.rings))
        self._slopes, self._reach = np.zeros_like(self._points), 0.0
        if slope:
            for chunk, slopes in self._in_chunks(self._points, lambda rows: self._slopes_at(rows[:, None])):
                self._slopes[chunk] = slopes
            steepest = float(np.hypot(*self._slopes.T).max())
            self._reach = 0.1 * float(np.ptp(self._values)) / steepest if steepest else 0.0

    def _in_chunks(
        self, targets: Floats, task: Callable[[Ints], Floats], share: int = 1
    ) -> Iterator[tuple[Ints, Floats]]:
        chunks = nearby_chunks(targets, max(_ENTRIES // self._most // share, 16))
        return zip(chunks, workers.spread(task, chunks, "interpolating"), strict=True)

    def _candidates(self, targets: Floats, without: Ints, count: int) -> _Near:
        """The best of the `count` nearest. Targets that faults leave short of data look further."""
        index = self._search.nearest(targets, min(count, len(self._points))).members
        dx, dy = (self._points[:, axis][index] - targets[:, axis, None] for axis in (0, 1))
        distance = np.sqrt(dx * dx + dy * dy)
        searched = distance.max(axis=1)
        if self._faults:
            distance = np.where(
                self._faults.between(targets, self._points[index]),
                np.hypot(distance, self._barrier),
                distance,
            )
        for column in without.T:
            distance[index == column[:, None]] = np.inf
        order = np.argsort(distance, axis=1, kind="stable")[:, : self._most]
        near = _Near._make(np.take_along_axis(each, order, axis=1) for each in (index, dx, dy, distance))
        needed = np.maximum(near.distance[:, self._fewest - 1], np.minimum(near.distance[:, -1], self.radius))
        short = np.flatnonzero(needed > searched)
        if self._faults and len(short) and count < min(len(self._points), limits.NEIGHBOURS):
            for rows in np.array_split(short, -(-len(short) * count // _ENTRIES)):
                for mine, further in zip(
                    near, self._candidates(targets[rows], without[rows], 4 * count), strict=True
                ):
                    mine[rows] = further
        return near

    def _near(self, targets: Floats, without: Ints) -> _Near:
        near = self._candidates(targets, without, self._most + without.shape[1])
        optional = near.distance[:, self._fewest :]
        optional[optional > self.radius] = np.inf
        return near

    def _weights(self, dx: Floats, dy: Floats, distance: Floats) -> Floats:
        """They add up to 1, or are NaN where no datum is in reach."""
        with np.errstate(invalid="ignore", divide="ignore"):
            closest = distance.min(axis=1, keepdims=True)
            s = np.where(closest > 0, closest / distance, distance == 0)
            weights = s**self._power
            if self._direction:  # sum over j of s_j (1 - cos theta_ij), through the sum of s_j x unit vector
                length = np.maximum(np.sqrt(dx * dx + dy * dy), 1e-300)
                aligned = sum(d / length * (s * d / length).sum(axis=1, keepdims=True) for d in (dx, dy))
                weights *= 2 - aligned / s.sum(axis=1, keepdims=True)
            return np.asarray(weights / weights.sum(axis=1, keepdims=True))

    def _slopes_at(self, without: Ints) -> Floats:
        """The slope (count, 2) at the datum in the first column, from the data in no column."""
        own = without[:, 0]
        index, dx, dy, distance = self._near(self._points[own], without)
        rise = (self._values[index] - self._values[own, None]) / np.maximum(dx * dx + dy * dy, 1e-200)
        weighted = np.nan_to_num(self._weights(dx, dy, distance)) * rise
        return np.column_stack([(weighted * d).sum(axis=1) for d in (dx, dy)])

    def _estimate(self, targets: Floats, without: Ints) -> Floats:
        index, dx, dy, distance = self._near(targets, without)
        values = self._values[index]
        if self._reach:
            slopes = self._slopes[index]
            if without.size:  # a datum that is left out must not live on in its neighbours' slopes
                pairs = np.column_stack([index.ravel(), np.repeat(without[:, 0], index.shape[1])])
                slopes = self._slopes_at(pairs).reshape(slopes.shape)
            values -= (slopes[..., 0] * dx + slopes[..., 1] * dy) * self._reach / (self._reach + distance)
        if self._edge is not None:  # the nearest point of the outline is one more datum
            to_edge = self._edge.points[self._edge.nearest(targets, 1).members[:, 0]] - targets
            extra = *to_edge.T, np.hypot(*to_edge.T), np.zeros(len(targets))
            dx, dy, distance, values = (
                np.column_stack(pair) for pair in zip((dx, dy, distance, values), extra, strict=True)
            )
        return np.asarray((self._weights(dx, dy, distance) * values).sum(axis=1))

    def __call__(self, targets: ArrayLike) -> Floats:
        places = as_points(targets, "targets")
        result = np.empty(len(places))
        for chunk, part in self._in_chunks(
            places, lambda rows: self._estimate(places[rows], np.empty((len(rows), 0), int))
        ):
            result[chunk] = part
        return result

    def leave_one_out(self) -> Floats:
        result = np.empty(len(self._points))
        for chunk, part in self._in_chunks(
            self._points, lambda rows: self._estimate(self._points[rows], rows[:, None]), self._most
        ):
            result[chunk] = part
        return result
