"""The geometry of the three search regions of Spalvins and Lace, with exact arcs.

L_i is the part of a cell whose data reach exactly i nodes. The rim of one region falls into the segments
l1, l2 and l3 of each eighth, and l0 is the gap to the cell's edge when regions do not meet.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from geointerp.core.errors import InputError

_REGIONS_IN_A_CELL = (1, 1, 2, 4, 1)
_NONE = 1e-12  # an area below it is rounding error
_Parts = tuple[list[float], list[float]]  # L1 to L4 and l1 to l3, before the regions come apart


def _roundness(area: float, perimeter: float) -> float:
    return 4 * math.pi * area / perimeter**2 if area > _NONE else math.nan


@dataclass(frozen=True)
class Regions:
    """The areas and rims into which one shape of search region, at one c, cuts a unit cell."""

    shape: str
    c: float
    areas: tuple[float, ...]  # L0 to L4
    segments: tuple[float, ...]  # l0 to l3

    @property
    def search_area(self) -> float:
        """The area of one node's search region, in cells: the sum of i L_i."""
        return sum(count * area for count, area in enumerate(self.areas))

    @property
    def search_perimeter(self) -> float:
        """The length of one search region's rim: 8 (l1 + l2 + l3)."""
        return 8 * sum(self.segments[1:])

    @property
    def search_roundness(self) -> float:
        """The search region's roundness, q = 4 pi area / perimeter^2, which is 1 for a circle."""
        return _roundness(self.search_area, self.search_perimeter)

    @property
    def perimeters(self) -> tuple[float, ...]:
        """The perimeter of one region of each kind, L0 to L4; 0 for a kind that is absent."""
        l0, l1, l2, l3 = self.segments
        rims = (
            8 * (l1 + l0),
            8 * (l3 + l1) if self.areas[0] > _NONE or self.c >= 0.5 else 8 * l3,
            4 * (l2 + l3),
            2 * (l1 + l2),
            8 * l1,
        )
        return tuple(rim if area > _NONE else 0.0 for rim, area in zip(rims, self.areas, strict=True))

    @property
    def roundness(self) -> tuple[float, ...]:
        """The roundness q of one region of each kind, L0 to L4; NaN for a kind that is absent."""
        return tuple(
            _roundness(a / n, p)
            for a, n, p in zip(self.areas, _REGIONS_IN_A_CELL, self.perimeters, strict=True)
        )

    @property
    def overall(self) -> float:
        """The paper's Q (eq. 9), defined up to c = 1/4."""
        _, one, _, three, four = self.areas
        roots = math.sqrt(one) + math.sqrt(three + four) + math.sqrt(four)
        return math.sqrt(math.pi) * roots / (4 * sum(self.segments[1:])) if self.c <= 0.25 else math.nan

    @property
    def largest_jump(self) -> int:
        """The paper's smoothness: the most by which the number of nodes changes across a boundary."""
        return int(np.diff(np.flatnonzero(np.array(self.areas) > _NONE)).max(initial=0))


def _under_hyperbola(t: float) -> float:
    """Return the part of a unit square where x y > t."""
    return 1 - t + (t * math.log(t) if t else 0.0)


def _arc(c: float, start: float, stop: float) -> float:
    """Return the length of the hyperbola x y = c between two values of x."""
    from scipy.special import hyp2f1

    ends = [u * float(hyp2f1(-0.5, -0.25, 0.75, -((c / u / u) ** 2))) if u else 0.0 for u in (start, stop)]
    return ends[1] - ends[0]


def _square(c: float) -> _Parts:
    if c > 0.5:
        return [4 * (1 - c) ** 2, 0, 0, 0], [1 - c, 0, 0]
    return [4 * c * c, 4 * c * (1 - 2 * c), 0, (1 - 2 * c) ** 2], [0.5 - c, 0.5 - c, c]


def _circle(c: float) -> _Parts:
    r = 1 - c
    disc, eighth = math.pi * r * r, math.pi * r / 4
    if c >= 0.5:
        return [disc, 0, 0, 0], [eighth, 0, 0]
    to_middle = math.asin(0.5 / r)
    lens = math.sqrt(4 * r * r - 1) + 4 * r * r * to_middle
    if 2 * r * r < 1:
        two, l3 = 2 * disc - lens, r * math.acos(0.5 / r)
        return [disc - 2 * two, two, 0, 0], [eighth - l3, 0, l3]
    a = (1 - math.sqrt(2 * r * r - 1)) / 2
    one, four, l3 = 4 * (a - r * r * math.asin(a / r)), 1 + disc - lens, r * math.asin(a / r)
    two = 4 - 2 * one - lens
    return [one, two, 1 - one - two - four, four], [eighth - r * to_middle, r * to_middle - l3, l3]


def _lh(c: float) -> _Parts:
    vertex = math.sqrt(c)
    if c >= 0.5:
        return [4 * _under_hyperbola(c), 0, 0, 0], [_arc(c, vertex, 1), 0, 0]
    if c > 0.25:
        two = 4 * _under_hyperbola(2 * c)
        return [1 - _under_hyperbola(4 * c) - two, two, 0, 0], [_arc(c, vertex, 2 * c), 0, _arc(c, 2 * c, 1)]
    a = (1 - math.sqrt(1 - 4 * c)) / 2
    one, four = 4 * (c - a - 2 * c * math.log1p(-a)), _under_hyperbola(4 * c)
    two = 8 * c * math.log(2) - 2 * one
    return [one, two, 1 - one - two - four, four], [
        _arc(c, vertex, 0.5),
        _arc(c, 0.5, 1 - a),
        _arc(c, 1 - a, 1),
    ]


def regions(shape: str, c: float) -> Regions:
    """Return the geometry of the search region "lh", "square" or "circle", for a c from 0 to 1."""
    if not 0 <= c <= 1:
        raise InputError(f"c is {c:g}; it must lie from 0 to 1")
    areas, segments = {"lh": _lh, "square": _square, "circle": _circle}[shape](c)
    cleaned = (float(area) if area > _NONE / 100 else 0.0 for area in (1 - sum(areas), *areas))
    return Regions(shape, c, tuple(cleaned), tuple(max(float(each), 0.0) for each in (c - 0.5, *segments)))


# Each with the largest c that it is defined for.
CRITERIA: dict[str, tuple[Callable[[Regions], float], float]] = {
    "q_s": (lambda found: found.search_roundness, 0.99),
    "q4": (lambda found: found.roundness[4], 0.24),
    "Q": (lambda found: found.overall, 0.25),
}


def best_c(shape: str, criterion: str) -> tuple[float, float]:
    """Return the c at which a criterion is largest (NaN if it is constant), and its value there."""
    from scipy.optimize import minimize_scalar

    score, highest = CRITERIA[criterion]
    trials = np.linspace(0, highest, 50)
    scores = np.array([score(regions(shape, c)) for c in trials])
    if np.ptp(scores) < 1e-9:
        return math.nan, float(scores[0])
    best = int(scores.argmax())
    bounds = trials[max(best - 1, 0)], trials[min(best + 1, len(trials) - 1)]
    found = minimize_scalar(
        lambda c: -score(regions(shape, c)), bounds=bounds, method="bounded", options={"xatol": 1e-9}
    )
    return (
        (float(found.x), float(-found.fun))
        if -found.fun > scores[best]
        else (float(trials[best]), float(scores[best]))
    )
