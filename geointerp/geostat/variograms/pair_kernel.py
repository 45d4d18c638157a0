"""Tallying the pairs of a variogram, compiled.

The points come sorted into horizontal strips and by x within each, so those within the cutoff of a point
are one run in each nearby strip. Each run is classified in a loop that vectorises and then tallied in a
scalar one, into several copies of the sums so that successive pairs do not wait for each other.
"""

from typing import NamedTuple

import numpy as np

from geointerp.core.arrays import Floats, Ints
from geointerp.core.jit.kernels import helper, kernel
from geointerp.geometry.fault_kernels import crosses

COPIES = 4  # of the sums: an addition takes about four cycles to finish
_BATCH = 1024  # pairs at once, which stay in the first-level cache


class Strips(NamedTuple):
    """The data sorted into horizontal strips, and by x within each strip."""

    x: Floats
    y: Floats
    values: Floats
    starts: Ints  # of each strip, and the end of the last
    floors: Floats  # the least y of each strip


class Classes(NamedTuple):
    """The rule that puts a pair in a lag class.

    Class k holds distances in (origin + k step, origin + k step + width], and none beyond the cutoff.
    """

    origin: float
    step: float
    width: float
    number: int
    cutoff: float
    east: float = 0.0  # the direction's unit vector
    north: float = 0.0
    cosine: float = -1.0  # of the angular tolerance; negative for all directions
    bandwidth: float = np.inf
    map_side: int = 0  # above zero: a square of so many cells of `step` across, by lag vector
    robust: bool = False


@helper
def _first_beyond(x: Floats, low: int, high: int, bound: float) -> int:
    while low < high:
        middle = (low + high) // 2
        if x[middle] > bound:
            high = middle
        else:
            low = middle + 1
    return low


@kernel
def tally_pairs(
    strips: Strips, first: int, last: int, classes: Classes, faults: Floats, sums: Floats
) -> None:
    """Sum the pairs, distances and squared (or root) differences by class, for points `first` to `last`.

    `sums` is (count + 1, COPIES, 4), flat. The last class takes the pairs that belong to none, and those
    that cross one of the segments (x0, y0, x1, y1) in `faults`.
    """
    x, y, values, starts, floors = strips
    origin, step, width, count, cutoff, east, north, cosine, bandwidth, map_side, robust = classes
    distance, term, slot = np.empty(_BATCH), np.empty(_BATCH), np.empty(_BATCH, np.int32)
    own, reach, gaps = 0, cutoff * (1 + 1e-9), width < step
    for i in range(first, last):
        while starts[own + 1] <= i:
            own += 1
        xi, yi, value = x[i], y[i], values[i]
        for strip in range(own, len(floors)):
            rise = max(floors[strip] - yi, 0.0)
            if rise > reach:
                break
            half = np.sqrt(reach * reach - rise * rise) + 1e-15 * abs(xi)
            low = i + 1 if strip == own else _first_beyond(x, starts[strip], starts[strip + 1], xi - half)
            high = _first_beyond(x, low, starts[strip + 1], xi + half)
            for start in range(low, high, _BATCH):
                size, base = min(_BATCH, high - start), np.uint64(start)
                for j in range(size):
                    at = base + np.uint64(j)
                    lag = distance[j] = np.sqrt((x[at] - xi) ** 2 + (y[at] - yi) ** 2)
                    term[j] = (values[at] - value) ** 2
                    k = max(np.ceil((lag - origin) / step) - 1, 0.0)
                    slot[j] = np.int32(min(k, count) if (lag <= cutoff) & (lag >= origin) else count)
                if robust:
                    for j in range(size):
                        term[j] = np.sqrt(np.sqrt(term[j]))
                if gaps:
                    for j in range(size):
                        slot[j] = slot[j] if distance[j] <= origin + slot[j] * step + width else count
                if cosine >= 0:
                    for j in range(size):
                        dx, dy = x[base + np.uint64(j)] - xi, y[base + np.uint64(j)] - yi
                        along, across = abs(dx * east + dy * north), abs(dx * north - dy * east)
                        slot[j] = (
                            slot[j] if (along >= cosine * distance[j]) & (across <= bandwidth) else count
                        )
                if map_side:
                    for j in range(size):
                        column = np.rint((x[base + np.uint64(j)] - xi) / step) + map_side // 2
                        row = np.rint((y[base + np.uint64(j)] - yi) / step) + map_side // 2
                        inside = (
                            (distance[j] <= cutoff) & (min(row, column) >= 0) & (max(row, column) < map_side)
                        )
                        slot[j] = np.int32(row * map_side + column if inside else count)
                for s in range(len(faults)):
                    ax, ay, bx, by = (
                        faults[s, 0] - xi,
                        faults[s, 1] - yi,
                        faults[s, 2] - xi,
                        faults[s, 3] - yi,
                    )
                    if max(min(ax, bx), min(ay, by), -max(ax, bx), -max(ay, by)) <= reach:
                        for j in range(size):
                            dx, dy = x[base + np.uint64(j)] - xi, y[base + np.uint64(j)] - yi
                            slot[j] = count if crosses(dx, dy, ax, ay, bx, by) else slot[j]
                for j in range(size):
                    at = np.uint64((slot[j] * COPIES + (j & (COPIES - 1))) * 4)
                    sums[at] += 1.0
                    sums[at + np.uint64(1)] += distance[j]
                    sums[at + np.uint64(2)] += term[j]
