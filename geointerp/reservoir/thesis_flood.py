"""The flood of a pattern by Pan's (1995) particle tracking, which gives his printed numbers.

Three things bias it. The ring of images is small and unbalanced, so the walls leak. A producer's water is
the span of the stream values that have arrived, which counts n lines as n - 1 tubes. And that water is
multiplied by the producer's rate a second time.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Floats, Ints
from geointerp.core.errors import InputError
from geointerp.core.jit.kernels import helper, kernel
from geointerp.reservoir.patterns import Economics, Flood, History, Pattern
from geointerp.reservoir.streamlines import LOST, NOWHERE


@dataclass(frozen=True)
class Tracking:
    """The numerical settings, with the values of the printed deck."""

    well_radius: float = 0.01
    streamlines: int = 120
    difference_steps: int = 600  # the velocity is a central difference over 1 / this, each way
    time_steps: int = 600  # a step lasts pi / this
    images: int | None = None  # rings of them; by default 1 if repeated, else 0
    max_steps: int = 9999
    tolerance: float = 1e-4  # of the stream value
    max_iterations: int = 80
    step_limit: float = 1.2  # the longest correction, in lengths of the step
    optimum_every: int = 1  # the optimum is sought at every so many steps


class _ImageWells(NamedTuple):
    x: Floats  # (5, images): the injector and the producers, each followed by its images
    y: Floats
    strength: Floats  # (5,): rate / 2 pi, positive for the injector


class _Steps(NamedTuple):
    most: int
    duration: float
    difference: float
    radius: float
    tolerance: float
    iterations: int
    limit: float


@helper
def _velocity(wells: _ImageWells, x: float, y: float, h: float) -> tuple[float, float]:
    """Return the velocity, by central differences of the potential.

    A well's images share its rate, and so one logarithm.
    """
    u = v = 0.0
    for well in range(5):
        east = north = 1.0
        for image in range(wells.x.shape[1]):
            dx, dy = x - wells.x[well, image], y - wells.y[well, image]
            square = dx * dx + dy * dy + h * h
            east *= (square + 2 * h * dx) / (square - 2 * h * dx)
            north *= (square + 2 * h * dy) / (square - 2 * h * dy)
        u += wells.strength[well] * np.log(east) / (4 * h)
        v += wells.strength[well] * np.log(north) / (4 * h)
    return u, v


@helper
def _flux(wells: _ImageWells, x0: float, y0: float, x1: float, y1: float) -> float:
    """Return the change of the stream function along a short step, from the angles that it subtends."""
    flux = 0.0
    for well in range(5):
        real, imaginary = 1.0, 0.0
        for image in range(wells.x.shape[1]):
            ax, ay = x0 - wells.x[well, image], y0 - wells.y[well, image]
            bx, by = x1 - wells.x[well, image], y1 - wells.y[well, image]
            inverse = 1 / (ax * ax + ay * ay)
            dot, cross = (ax * bx + ay * by) * inverse, (ax * by - ay * bx) * inverse
            real, imaginary = real * dot - imaginary * cross, real * cross + imaginary * dot
        flux += wells.strength[well] * np.arctan2(imaginary, real)
    return flux


@helper
def _nearest(wells: _ImageWells, x: float, y: float) -> tuple[int, float]:
    producer, least = 0, np.inf
    for well in range(1, 5):
        square = (x - wells.x[well, 0]) ** 2 + (y - wells.y[well, 0]) ** 2
        if square < least:
            producer, least = well - 1, square
    return producer, np.sqrt(least)


@kernel
def _track(
    wells: _ImageWells, steps: _Steps, starts: Floats, arrival: Ints, producers: Ints, tubes: Floats
) -> None:
    """Track each line, and fill in its last step, its producer, and the flux between it and the next line."""
    for line in range(len(starts)):
        x, y, stray = starts[line, 0], starts[line, 1], 0.0  # stray: the stream value, less the line's own
        following = (line + 1) % len(starts)
        tubes[line] = _flux(wells, x, y, starts[following, 0], starts[following, 1])
        producers[line] = NOWHERE
        for step in range(1, steps.most + 1):
            arrival[line] = step
            producer, distance = _nearest(wells, x, y)
            u, v = _velocity(wells, x, y, steps.difference)
            length = np.sqrt(u * u + v * v) * steps.duration
            x1, y1 = x + u * steps.duration, y + v * steps.duration
            if length >= distance or _nearest(wells, x1, y1)[1] <= steps.radius:
                producers[line] = producer
                break
            # Back onto the streamline by secants, along the axis that lies more across the flow.
            east, north = (0.0, 1.0) if abs(u) > abs(v) else (1.0, 0.0)
            shift, miss = 0.0, stray + _flux(wells, x, y, x1, y1)
            if abs(miss) >= steps.tolerance:
                before = east * (x - x1) + north * (y - y1)
                missed = stray + _flux(wells, x, y, x1 + east * before, y1 + north * before)
                if abs(missed) < steps.tolerance:
                    shift, miss = before, missed
                else:
                    for _ in range(steps.iterations):
                        move = (
                            -miss * (shift - before) / (miss - missed) if miss != missed else steps.tolerance
                        )
                        move = min(max(move, -steps.limit * length), steps.limit * length)
                        before, missed, shift = shift, miss, shift + move
                        miss = stray + _flux(wells, x, y, x1 + east * shift, y1 + north * shift)
                        if max(abs(miss), abs(move)) < steps.tolerance:
                            break
            if not abs(miss) < steps.tolerance:
                producers[line] = LOST
                break
            x, y, stray = x1 + east * shift, y1 + north * shift, miss
            producer, distance = _nearest(wells, x, y)
            if distance <= steps.radius:
                producers[line] = producer
                break


def _wells(pattern: Pattern, rings: int) -> _ImageWells:
    """Return the wells with their rings of images.

    The injector's images are centred on it; each producer's reach out from its own corner.
    """
    centred, outward = np.roll(np.arange(-rings, rings + 1), -rings), np.arange(2 * rings + 1)

    def images(own: Floats, half: float) -> Floats:
        injector = 2 * half * centred + (-1.0) ** centred * own[0]
        return np.vstack([injector, own[1:, None] * (-1.0) ** outward * (1 + 2 * outward)])

    x, y = np.vstack([[pattern.c, pattern.d], pattern.producers]).T
    rates = np.r_[1, -np.array(pattern.rates) / (1 if pattern.repeated else 4)]
    return _ImageWells(
        np.repeat(images(x, 1.0), len(outward), axis=1),
        np.tile(images(y, pattern.b), len(outward)),
        rates / (2 * np.pi),
    )


def _spans(arrival: Ints, producers: Ints, tubes: Floats, count: int) -> Floats:
    """Return the span of the stream values that have reached each producer: shape (steps + 1, 4)."""
    stream, spans = np.r_[0, tubes.cumsum()[:-1]], np.zeros((count + 1, 4))
    for producer in range(4):
        own = producers == producer
        for step in np.unique(arrival[own]):
            values = stream[own & (arrival <= step)]
            spans[step:, producer] = tubes.sum() - np.diff(values, append=values[0] + tubes.sum()).max()
    return np.maximum(spans, 0.0)


def track_pattern(pattern: Pattern, economics: Economics, tracking: Tracking) -> Flood:
    """Flood a pattern by Pan's (1995) particle tracking, with the biases that this module describes."""
    walls = min(1 - abs(pattern.c), pattern.b - abs(pattern.d)) if pattern.repeated else math.inf
    if min(walls, pattern.clearance / 2) <= tracking.well_radius:
        raise InputError(
            f"the thesis's method cannot start from ({pattern.c:g}, {pattern.d:g}), within a well radius of "
            "a wall or a producer; use `method=exact`"
        )
    duration = math.pi / tracking.time_steps
    step = duration / pattern.pore_volume
    count = min(math.ceil(economics.end_time / step), tracking.max_steps)
    rings = int(pattern.repeated) if tracking.images is None else tracking.images
    limits.check(count, limits.RANGE_STEPS, "time steps", "lower `time_steps`")
    angles = 2 * np.pi * np.arange(tracking.streamlines) / tracking.streamlines
    starts = [pattern.c, pattern.d] + tracking.well_radius * np.column_stack([np.cos(angles), np.sin(angles)])
    steps = _Steps(
        count,
        duration,
        1 / tracking.difference_steps,
        float(tracking.well_radius),
        float(tracking.tolerance),
        tracking.max_iterations,
        float(tracking.step_limit),
    )
    arrival = np.zeros(len(starts), np.int64)
    producers = np.zeros(len(starts), np.int64)
    tubes = np.empty(len(starts))
    _track(_wells(pattern, rings), steps, starts, arrival, producers, tubes)

    time, spans = np.arange(count + 1) * step, _spans(arrival, producers, tubes, count)
    water = spans @ pattern.rates / (1 if pattern.repeated else 4)
    npv = np.r_[0, (economics.margin(water) * np.exp(-economics.decay * time) * duration)[1:].cumsum()]

    def history(times: Floats) -> History:
        """Return the history at the nearest steps. The end time is the first step that reaches it."""
        nearest = np.minimum(np.rint(times / step), count).astype(np.int64)
        rows = np.where(times >= economics.end_time, count, nearest)
        return History(time[rows], spans[rows], rows * duration, water.cumsum()[rows] * duration, npv[rows])

    every = min(tracking.optimum_every, count)
    best = every * (1 + int(npv[every::every].argmax()))
    breakthrough = arrival[producers >= 0].min() * step if (producers >= 0).any() else math.nan
    return Flood(
        float(breakthrough), float(time[best]), float(npv[best]), history, int((producers == LOST).sum())
    )
