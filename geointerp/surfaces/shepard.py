"""Shepard's weighted average with the direction, slope and barrier terms of Ofoh (1981), chapter III."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from geointerp.core import limits, workers
from geointerp.core.arrays import ArrayLike, Floats, Ints, as_points, as_samples
from geointerp.core.errors import InputError
from geointerp.geometry.faults import Faults
from geointerp.geometry.neighbours import Search, nearby_chunks, widest_gap
from geointerp.geometry.outline import Outline
from geointerp.geometry.sites import Sites
from geointerp.surfaces.shepard_scale import ENTRIES, Barriers, Near, Scale

_OUTLINE_POINTS = 50_000  # that stand for an outline on which the value is zero
_SLOPE_SHARE = 0.1  # of the data's span: the most that a slope may add to a value (Shepard, 1968)
_GAP_POINTS = 24  # neighbours that are enough to tell a gap from chance
_THINNING = 4.0  # from one scale to the next finer, so that each fades out where the next takes over
_THINNED_POINTS = 32  # at each such scale: enough that the far side of a gap has not begun to fade
_MOST_SCALES = 3  # of thinned data


def standard_radius(points: Floats, count: float) -> float:
    """Return the radius that holds `count` data on average, if they fill the smallest circle around them."""
    import shapely

    hull = shapely.convex_hull(shapely.linestrings(np.vstack([points, points[:1]])))
    return float(shapely.minimum_bounding_radius(hull)) * math.sqrt(count / len(points))


class _Squares(NamedTuple):
    side: float
    sites: Ints  # one in each square
    crowd: Ints  # for every datum: how many are in its square


def _thinned(points: Floats) -> list[_Squares]:
    """Thin data that leave gaps: keep one for each square as wide as a gap, then for narrower squares."""
    size, subsets = widest_gap(Search(points), _GAP_POINTS), list[_Squares]()
    while size and len(subsets) < _MOST_SCALES:
        steps = (points - points.min(axis=0)) / size
        order = np.lexsort((*points.T, np.hypot(*(steps % 1 - 0.5).T)))  # the most central first
        squares = Sites.of(np.floor(steps[order]))
        chosen, crowd = order[squares.first], np.empty(len(points), np.int64)
        crowd[order] = np.bincount(squares.site)[squares.site]
        if 2 * len(chosen) > len(points):
            break
        subsets.append(_Squares(size, np.sort(chosen), crowd))
        size /= _THINNING
    return subsets


class Shepard:
    """An interpolator: call it with targets, shape (count, 2), to have a value for each.

    Args:
        points: The data's coordinates, shape (data, 2). Repeated sites are averaged.
        values: The data's values, shape (data,).
        min_points: A target uses at least so many data,
        max_points: and at most so many.
        radius: Between those, it uses the data within this. By default, what holds their mean on average.
        power: The exponent of the inverse distance.
        direction: Give less weight to a datum that others shadow.
        slope: Carry each datum's slope a little way towards the target.
        faults: A `Faults`, or each fault's vertices (count, 2). Across one, a distance d becomes
            sqrt(d^2 + b^2), where the detour b falls to zero at the fault's tip.
        barrier: The longest detour, and that into a block that faults close off.
        zero_on: The value falls to zero on this outline.
        taper: Fade a datum out before it leaves the neighbourhood, so that the surface is continuous.
        all_sides: Between survey lines or clusters, also use thinned data from across the gap.

    >>> Shepard([[4, 0], [-2, 0]], [500, 300], direction=False, slope=False)([[0, 0]]).round(9)
    array([340.])
    """

    def __init__(
        self, points: ArrayLike, values: ArrayLike, *, min_points: int = 4, max_points: int = 10,
        radius: float | None = None, power: float = 2.0, direction: bool = True, slope: bool = True,
        faults: Faults | Sequence[ArrayLike] = (), barrier: float = math.inf, zero_on: Outline | None = None,
        taper: bool = True, all_sides: bool = True,
    ) -> None:  # fmt: skip
        points, values = as_samples(points, values)
        if points.shape[1] != 2:
            raise InputError(f"Shepard's surface lies on a plane; give 2 coordinates, not {points.shape[1]}")
        if not 1 <= min_points <= max_points:
            raise InputError(
                f"`min_points={min_points}` must be from 1 to `max_points={max_points}`; change one"
            )
        if not (power > 0 and barrier >= 0 and (radius is None or radius > 0)):
            raise InputError("`power` and `radius` must be above zero, and `barrier` not below; correct them")
        self._sites = Sites.of(points)
        self._points, self._values = points[self._sites.first], self._sites.mean(values)
        count = len(self._points)
        limits.check(
            min(max_points, count), limits.NEIGHBOURS, "data around one target", "lower `max_points`"
        )
        self.radius = radius or standard_radius(self._points, (min_points + max_points) / 2)
        self._power, self._direction, self._faults, self._barrier = power, direction, faults, barrier
        self._scales = [Scale(self._points, np.arange(count), min_points, max_points, self.radius, taper)]
        self._squares = _thinned(self._points) if all_sides and max_points < count else []
        self._scales += [
            Scale(self._points, squares.sites, _THINNED_POINTS, _THINNED_POINTS, math.inf, taper)
            for squares in self._squares
        ]
        self._edge = None
        if zero_on is not None:
            dense = Outline(zero_on.geometry.segmentize(zero_on.geometry.boundary.length / _OUTLINE_POINTS))
            self._edge = Search(np.vstack(dense.rings))
        self._among_data = self._barriers(self._points)
        self._slopes = [self._slopes_of(scale) for scale in self._scales] if slope else []
        steepest = [float(np.hypot(*slopes.T).max()) for slopes in self._slopes]
        self._reaches = [_SLOPE_SHARE * float(np.ptp(self._values)) / (each or math.inf) for each in steepest]

    def _barriers(self, targets: Floats) -> Barriers | None:
        faults = self._faults
        if not isinstance(faults, Faults):
            faults = Faults(faults).over(np.vstack([self._points, targets]))
        return Barriers(faults, self._barrier) if faults else None

    def _in_chunks(
        self, targets: Floats, task: Callable[[Ints], Floats], out: Floats, share: int = 1
    ) -> Floats:
        """Fill `out` with `task(rows)`, which may need `share` times the usual room."""
        chunks = nearby_chunks(targets, max(ENTRIES // self._scales[-1].most // share, 16))
        for rows, part in zip(chunks, workers.spread(task, chunks, "interpolating"), strict=True):
            out[rows] = part
        return out

    def _weights(self, near: Near) -> Floats:
        """Return the weights (targets, neighbours), which add up to 1, or are NaN with no datum in reach."""
        _, dx, dy, distance, fade = near
        with np.errstate(invalid="ignore", divide="ignore"):
            closest = distance.min(axis=1, keepdims=True)
            s = np.where(closest > 0, fade * closest / distance, distance == 0)
            weights = s**self._power
            if self._direction:  # sum over j of s_j (1 - cos theta_ij), through the sum of s_j x unit vector
                length = np.maximum(np.sqrt(dx * dx + dy * dy), 1e-300)
                aligned = sum(d / length * (s * d / length).sum(axis=1, keepdims=True) for d in (dx, dy))
                weights *= 2 - aligned / s.sum(axis=1, keepdims=True)
            return np.asarray(weights / weights.sum(axis=1, keepdims=True))

    def _slopes_at(self, scale: Scale, without: Ints) -> Floats:
        """Return the slope (count, 2) at the datum in the first column, from the scale's
        data in no column.
        """
        own = without[:, 0]
        near = scale.near(self._points[own], without, self._among_data)
        rise = self._values[near.members] - self._values[own, None]
        weighted = np.nan_to_num(self._weights(near)) * rise / np.maximum(near.dx**2 + near.dy**2, 1e-200)
        return np.column_stack([(weighted * d).sum(axis=1) for d in (near.dx, near.dy)])

    def _slopes_of(self, scale: Scale) -> Floats:
        """Return the slope (data, 2) at every datum; zero for those that are not of this scale."""
        slopes, sites = np.zeros_like(self._points), scale.sites
        slopes[sites] = self._in_chunks(
            self._points[sites], lambda rows: self._slopes_at(scale, sites[rows, None]), slopes[sites]
        )
        return slopes

    def _carried(self, number: int, near: Near, without: Ints) -> Floats:
        """Return the neighbours' values at one scale, each carried along its slope towards the target."""
        if not self._slopes or not (reach := self._reaches[number]):
            return self._values[near.members]
        slopes = self._slopes[number][near.members]
        if without.size:  # a datum that is left out must not live on in its neighbours' slopes
            pairs = np.column_stack([near.members.ravel(), np.repeat(without[:, 0], near.members.shape[1])])
            slopes = self._slopes_at(self._scales[number], pairs).reshape(slopes.shape)
        fall = slopes[..., 0] * near.dx + slopes[..., 1] * near.dy
        return np.asarray(self._values[near.members] - fall * reach / (reach + near.distance))

    def _for_its_square(self, near: Near, squares: _Squares) -> Near:
        """Weight thinned data by their squares.

        From afar, a thinned datum weighs as the area of its square. Near by, it has its share.
        """
        area = (_THINNING * squares.side / self._squares[-1].side) ** 2
        share = np.minimum((2 * near.distance / squares.side) ** 2 + 1 / squares.crowd[near.members], 1)
        weight = np.maximum(area * share, 1)
        return near._replace(fade=near.fade * weight ** (1 / self._power))

    def _estimate(self, targets: Floats, without: Ints, barriers: Barriers | None) -> Floats:
        found = [scale.near(targets, without, barriers) for scale in self._scales]
        found[1:] = map(self._for_its_square, found[1:], self._squares)
        values = [self._carried(number, near, without) for number, near in enumerate(found)]
        if self._edge is not None:
            # The outline is one more datum. It has no direction, which would jump halfway across the field.
            distance = self._edge.distances(targets, self._edge.nearest(targets, 1))
            zeros = np.zeros_like(distance)
            found.append(Near(zeros.astype(np.int64), zeros, zeros, distance, zeros + 1))
            values.append(zeros)
        near = Near._make(map(np.hstack, zip(*found, strict=True)))
        return np.asarray((self._weights(near) * np.hstack(values)).sum(axis=1))

    def __call__(self, targets: ArrayLike) -> Floats:
        """Return the values at `targets`; NaN inside a fault polygon, or in a closed block
        that has no datum.
        """
        places = as_points(targets, "targets")
        if places.shape[1] != 2:
            raise InputError(f"the targets have {places.shape[1]} coordinates; give x and y of each")
        barriers = self._barriers(places)
        estimate = partial(self._estimate, barriers=barriers)
        result = self._in_chunks(
            places, lambda rows: estimate(places[rows], np.empty((len(rows), 0), int)), np.empty(len(places))
        )
        if barriers:
            result[barriers.faults.in_gap(places)] = np.nan
        return result

    def leave_one_out(self) -> Floats:
        """Return each datum's site estimated from the other sites: shape (data,)."""
        result = self._in_chunks(
            self._points,
            lambda rows: self._estimate(self._points[rows], rows[:, None], self._among_data),
            np.empty(len(self._points)),
            self._scales[-1].most,
        )
        return result[self._sites.site]
