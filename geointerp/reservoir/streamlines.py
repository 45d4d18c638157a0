"""The exact flow field of a pattern, and times of flight along its streamlines.

The velocity is u - iv = sum of s / (2 pi (z - z_k)). In a repeated pattern a row of images, 4 apart, sums to
a cotangent, which is one simple pole in exp(i pi z / 2). So both kinds of pattern are a sum over poles.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from geointerp.core.arrays import Floats, Ints
from geointerp.core.jit.kernels import helper, kernel
from geointerp.reservoir.patterns import Pattern

NOWHERE, LOST = -1, -2  # in place of a well: still moving at the time limit; or given up
_MOST_STEPS = 3000  # only a line that creeps into a stagnation point needs more
_OFF_THE_WALL = 1e-7  # radians; the wall is itself a streamline, and may end at a stagnation point
_IMAGE_REACH = 8.0  # strips of images beyond this many half-widths change the field by under 1e-10
# Dormand and Prince's 5(4) pair: the stages, of which the last is the solution, and then the error.
_TABLEAU = np.array([
    [0, 0, 0, 0, 0, 0, 0],
    [1 / 5, 0, 0, 0, 0, 0, 0],
    [3 / 40, 9 / 40, 0, 0, 0, 0, 0],
    [44 / 45, -56 / 15, 32 / 9, 0, 0, 0, 0],
    [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729, 0, 0, 0],
    [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656, 0, 0],
    [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84, 0],
    [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40],
])  # fmt: skip


class _Poles(NamedTuple):
    table: Floats  # (4, poles): real and imaginary parts of each pole, and of its residue
    periodic: bool


class Traced(NamedTuple):
    """Followed streamlines: each one's time of flight, and the well that it reached, NOWHERE or LOST."""

    time: Floats
    well: Ints
    path: Floats  # (lines, points, 3): x, y and time, then NaN; no points unless asked for
    last: Floats  # (lines, 2): where each ended


@helper
def _velocity(poles: _Poles, x: float, y: float) -> tuple[float, float]:
    table, periodic = poles
    if periodic:
        size = np.exp(-np.pi / 2 * y)
        x, y = size * np.cos(np.pi / 2 * x), size * np.sin(np.pi / 2 * x)
    u = v = 0.0
    for k in range(table.shape[1]):
        dx, dy = x - table[0, k], y - table[1, k]
        inverse = 1 / (dx * dx + dy * dy)
        u += (table[2, k] * dx + table[3, k] * dy) * inverse
        v += (table[2, k] * dy - table[3, k] * dx) * inverse
    return u, v


@kernel
def _trace(
    poles: _Poles,
    starts: Floats,
    rate: float,
    ends: Floats,
    limit: float,
    tolerance: float,
    longest_step: float,
    out: Traced,
) -> None:
    """Follow lines from a well of `rate` (upstream if negative) until they near one of `ends` (x, y, rate).

    A start is the well's x and y and a small offset. Arc length is the variable, since it stays smooth at
    wells, where the speed is infinite.
    """
    slopes, sense = np.empty((7, 3)), 1.0 if rate > 0 else -1.0
    for line in range(len(starts)):
        x, y, dx, dy = starts[line, 0], starts[line, 1], starts[line, 2], starts[line, 3]
        # The other wells' flow bends a line before it has left: undo that, so equal angles carry equal flux.
        u, v = _velocity(poles, x + dx, y + dy)
        along, across = 2 - 2 * np.pi / rate * (u * dx + v * dy), -2 * np.pi / rate * (u * dy - v * dx)
        x, y = x + dx * along - dy * across, y + dx * across + dy * along
        time, step = np.pi * (dx * dx + dy * dy) / abs(rate), 4 * np.sqrt(dx * dx + dy * dy)
        well, taken, fresh = LOST, 0, 0
        for _ in range(_MOST_STEPS):
            for stage in range(fresh, 7):
                px, py, elapsed = x, y, time
                for earlier in range(stage):
                    weight = step * _TABLEAU[stage, earlier]
                    px += weight * slopes[earlier, 0]
                    py += weight * slopes[earlier, 1]
                    elapsed += weight * slopes[earlier, 2]
                u, v = _velocity(poles, px, py)
                slowness = 1 / np.sqrt(u * u + v * v)
                slopes[stage, 0] = sense * u * slowness
                slopes[stage, 1] = sense * v * slowness
                slopes[stage, 2] = slowness
            fresh, ex, ey, et = 1, 0.0, 0.0, 0.0
            for stage in range(7):
                weight = step * _TABLEAU[7, stage]
                ex += weight * slopes[stage, 0]
                ey += weight * slopes[stage, 1]
                et += weight * slopes[stage, 2]
            # A slip across the flow matters by the flux that it crosses.
            error = max(np.sqrt(ex * ex + ey * ey) / slowness, abs(et) / max(elapsed, 1.0) / 10) / tolerance
            # The usual control of a fifth-order step: aim a little low, and change at most fivefold.
            step *= 0.2 if np.isnan(error) else min(max(0.85 * error**-0.2, 0.2), 5.0)
            if not error <= 1:
                continue
            x, y, time = px, py, elapsed
            for part in range(3):
                slopes[0, part] = slopes[6, part]
            if taken < out.path.shape[1]:
                out.path[line, taken, 0], out.path[line, taken, 1], out.path[line, taken, 2] = x, y, time
                taken += 1
            step = min(step, longest_step * (1 + abs(x) + abs(y)))
            for end in range(len(ends)):
                dx, dy = ends[end, 0] - x, ends[end, 1] - y
                square, pull = dx * dx + dy * dy, ends[end, 2] / (2 * np.pi)
                if pull > 0:
                    step = min(step, 0.7 * np.sqrt(square))  # never past the well
                    # How far the flow is from this well's own, in which the rest takes r^2 / (2 pull).
                    bent = abs(sense * u * square / pull - dx) + abs(sense * v * square / pull - dy)
                    if (
                        bent < (0.1 if sense > 0 else 1e-6) * np.sqrt(square)
                        and bent * np.sqrt(square) < 10 * tolerance * pull
                    ):
                        well, time = end, time + square / (2 * pull)
            if well == LOST and time > limit:
                well = NOWHERE
            if well != LOST:
                break
        out.time[line], out.well[line], out.last[line, 0], out.last[line, 1] = time, well, x, y


def _poles(pattern: Pattern) -> _Poles:
    b, shares = pattern.b, np.array(pattern.rates) / 4
    producers = np.array([complex(x, y) for x, y in pattern.producers])
    if not pattern.repeated:
        places = np.r_[complex(pattern.c, pattern.d), producers]
        residues = np.r_[1, -shares].astype(complex) / (2 * np.pi)
    else:
        # Each strip of images gets half of the producers on both of its edges, so no net flow is left over.
        strips, strengths = math.ceil(_IMAGE_REACH / b), dict[tuple[float, float], float]()
        for strip in range(-strips, strips + 1):
            flip = (-1.0) ** strip
            wells = [(x, 2 * b * strip + flip * pattern.d, 1.0) for x in (pattern.c, 2 - pattern.c)]
            wells += [
                (z.real, b * (2 * strip + flip * np.sign(z.imag)), -2 * s)
                for z, s in zip(producers, shares, strict=True)
            ]
            for x, y, strength in wells:
                strengths[x, y] = strengths.get((x, y), 0.0) + strength
        places = np.exp(0.5j * np.pi * np.array([complex(x, y) for x, y in strengths]))
        residues = 0.25j * np.array(list(strengths.values())) * places
    used = residues != 0
    return _Poles(
        np.array([part[used] for z in (places, residues) for part in (z.real, z.imag)]), pattern.repeated
    )


class VelocityField:
    """A pattern's flow field, whose streamlines are named by their share of the injection.

    From 0 to 1, the share goes around the injector, or from wall to wall.
    """

    def __init__(self, pattern: Pattern, tolerance: float = 1e-8) -> None:
        # A wide pattern is a tall one reflected in the diagonal and magnified, which needs fewer images.
        self._turned = pattern.b < 1
        self._size = pattern.b if self._turned else 1.0
        self._order = np.array([0, 3, 2, 1] if self._turned else [0, 1, 2, 3])
        if self._turned:
            b, rates = 1 / pattern.b, tuple(pattern.rates[i] for i in self._order)
            pattern = Pattern(b, pattern.d * b, pattern.c * b, rates, pattern.repeated)
        self._rate, self._span, room = 1.0, 2 * np.pi, pattern.clearance
        self._first = 0.1  # radians: a line along an axis of symmetry would stall at a stagnation point
        gaps = 1 - abs(pattern.c), pattern.b - abs(pattern.d)
        if pattern.repeated and min(gaps) < 1e-5 * min(room, 1):  # on a wall it merges with its image
            on_side = gaps[0] < gaps[1]
            pattern = (
                replace(pattern, c=np.sign(pattern.c))
                if on_side
                else replace(pattern, d=np.sign(pattern.d) * pattern.b)
            )
            first = np.pi / 2 * pattern.c if on_side else np.pi if pattern.d > 0 else 0.0
            self._first, self._span = first + _OFF_THE_WALL, np.pi - 2 * _OFF_THE_WALL
            self._rate, room = 2.0, min(room, 1)
        elif pattern.repeated:
            room = min(gaps)
        self._pattern, self._poles, self._tolerance = pattern, _poles(pattern), tolerance
        # Lines start where the flow is radial, yet far enough out for their offsets to survive rounding.
        self._radius = max(1e-5 * room, min(1e-10, 1e-2 * room))
        self._injector = np.array([pattern.c, pattern.d])
        self._producers = np.column_stack(
            [pattern.producers, np.array(pattern.rates) * (1 if pattern.repeated else 0.25)]
        )

    def _follow(
        self,
        well: Floats,
        angles: Floats,
        radius: float,
        rate: float,
        ends: Floats,
        limit: float,
        points: int = 0,
    ) -> Traced:
        count = len(angles)
        starts = np.column_stack(
            [np.tile(well, (count, 1)), radius * np.cos(angles), radius * np.sin(angles)]
        )
        out = Traced(
            np.empty(count),
            np.empty(count, np.int64),
            np.full((count, points, 3), np.nan),
            np.empty((count, 2)),
        )
        _trace(
            self._poles,
            starts,
            float(rate),
            ends,
            float(limit * self._pattern.pore_volume),
            self._tolerance,
            0.01 if points else 1.0,
            out,
        )
        return out

    def trace(self, shares: Floats, limit: float, points: int = 0) -> Traced:
        """Follow the streamlines at these shares, until they reach a producer or the time `limit`.

        Times are in pore volumes, and producers are counted from 0. Up to `points` points of each path are
        kept.
        """
        angles = self._first + self._span * shares
        time, well, path, last = self._follow(
            self._injector, angles, self._radius, self._rate, self._producers, limit, points
        )
        path = path[..., [1, 0, 2] if self._turned else [0, 1, 2]] * [
            self._size,
            self._size,
            1 / self._pattern.pore_volume,
        ]
        return Traced(
            time / self._pattern.pore_volume, np.where(well < 0, well, self._order[well]), path, last
        )

    def one_line_to_each_producer(self) -> Floats:
        """Return the share of one streamline to each producer.

        They are found by going upstream, so that no bundle is missed, however thin.
        """
        shares, source = [], np.array([[*self._injector, self._rate]])
        for x, y, rate in self._producers[self._producers[:, 2] > 0]:
            inward = np.array([math.atan2(self._pattern.d - y - 0.1 * y, self._pattern.c - x - 0.1 * x)])
            found = self._follow(np.array([x, y]), inward, self._radius * min(rate, 1), -rate, source, 1e6)
            if found.well[0] == 0:
                dx, dy = found.last[0] - self._injector
                shares.append((math.atan2(dy, dx) - self._first) % (2 * np.pi) / self._span)
        return np.array([share for share in shares if share < 1])
