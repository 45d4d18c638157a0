"""The search for neighbours, compiled.

A tree query for each target would cost more than its kriging. Instead the targets are halved again and
again, and each half keeps only the data that can be a neighbour of one of its targets. What is left is
tiles of nearby targets with one short list of candidates each.
"""

from typing import Any, NamedTuple

import numpy as np

from geointerp.core.arrays import Floats, Ints
from geointerp.core.jit.kernels import helper, kernel

TILE = 64  # targets in a tile
_UNDECIDED = 128  # candidates of a tile that may be neighbours of only some of its targets
_RANK = (1 << 24) - 1  # low bits of a squared distance that give way to the candidate's rank
_FARTHEST = np.iinfo(np.int64).max


class Neighbours(NamedTuple):
    """The result of a search: target i has the data `members[i, :counts[i]]`, in no order of distance."""

    members: Ints
    counts: Ints
    order: Ints  # the targets, tile by tile
    starts: Ints  # where each tile starts in `order`, and where the last ends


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
    """Return a squared radius, at most `high`, that holds `wanted` of the candidates and few more."""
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
def halve(targets: Floats, order: Ints, start: int, stop: int, axis: int, middle: float) -> int:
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
def search_tiles(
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
            cut = halve(targets, found.order, start, stop, widest, centre[widest])
            pending.append((cut, stop, axes, inner_names))
            pending.append((start, cut, axes, inner_names))
    return tiles
