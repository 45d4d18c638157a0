"""Kriging one tile of nearby targets from their neighbours, compiled.

A kriging system is one symmetric elimination of the matrix with rows (target, values, drift, data), last
row first. When only the first two rows are left they hold the variance and minus the estimate, so no
weights are needed. The targets of a tile share most of their neighbours. That *core* is eliminated once;
what each target has of the *fringe* is then eliminated for all targets together, with the innermost loop
running across targets (*lanes*) so that it vectorises.
"""

from typing import NamedTuple

import numpy as np

from geointerp.core.arrays import Floats, Ints
from geointerp.core.jit.kernels import helper, kernel
from geointerp.geometry.search_kernel import TILE, Neighbours
from geointerp.geostat.kriging.covariances import anchors_of, put_covariances
from geointerp.geostat.kriging.system import SMALLEST_PIVOT, KrigingSystem, Supports
from geointerp.geostat.models.semivariance import mixed_gamma, scratch_for


class Solution(NamedTuple):
    """The arrays that `solve_tiles` fills. A target that cannot be solved keeps what it had."""

    estimate: Floats
    variance: Floats
    weights: Floats  # shaped like `Neighbours.members`, or empty if they are not wanted


@helper
def _sort_data(lanes: Ints, index: Ints, count: Ints, place: Ints) -> tuple[Ints, int, Ints]:
    """Return the tile's data (fringe, then core), the size of the fringe, and each lane's slots in it.

    Slots have shape (most fringe data of one lane, lanes), with -1 where unused. `place` is zero on
    entry and gets each datum's place among the tile's data.
    """
    seen = np.empty(len(lanes) * index.shape[1] + 1, np.int32)
    union, widest = 0, 0
    for target in lanes:
        widest = max(widest, count[target])
        for slot in range(count[target]):
            datum = np.uint32(index[target, slot])
            seen[union] = datum
            union += place[datum] == 0
            place[datum] += 1
    data = np.empty(union, np.int32)
    fringe, core_start = 0, union
    for i in range(union):
        if place[seen[i]] == len(lanes):
            core_start -= 1
            data[core_start] = seen[i]
        else:
            data[fringe] = seen[i]
            fringe += 1
    for i in range(union):
        place[data[i]] = i
    most = widest - (union - fringe)
    slots = np.empty((most + 1, len(lanes)), np.int32)
    for lane in range(len(lanes)):
        used = 0
        for slot in range(count[lanes[lane]]):
            at = place[np.uint32(index[lanes[lane], slot])]
            slots[used, lane] = at
            used += at < fringe
        for slot in range(used, most):
            slots[slot, lane] = -1
    return data, fringe, slots[:most]


@helper
def _local_axes(
    at_data: Floats, data: Ints, at_targets: Floats, lanes: Ints
) -> tuple[Floats, Floats, Floats]:
    """Return the tile's data and targets, measured from the data's middle, and half the data's spans.

    The first two are transposed, with a row for each column of the input.
    """
    columns = at_data.shape[1]
    sites, centres, spans = np.empty((columns, len(data))), np.empty((columns, len(lanes))), np.empty(columns)
    for axis in range(columns):
        low, high = np.inf, -np.inf
        for datum in data:
            low, high = min(low, at_data[datum, axis]), max(high, at_data[datum, axis])
        middle, spans[axis] = (low + high) / 2, (high - low) / 2 if high > low else 1.0
        for i in range(len(data)):
            sites[axis, i] = at_data[data[i], axis] - middle
        for lane in range(len(lanes)):
            centres[axis, lane] = at_targets[lanes[lane], axis] - middle
    return sites, centres, spans


@helper
def _monomials(axes: Floats, spans: Floats, powers: Ints, offsets: Floats, rows: Floats) -> None:
    """Add to rows[term, i] the mean of a monomial over the offsets from point i."""
    for term in range(len(powers)):
        points = len(offsets) if term else 1  # the first term is the constant
        for point in range(points):
            for i in range(axes.shape[1]):
                value = 1.0 / points
                for axis in range(len(axes)):
                    for _ in range(powers[term, axis]):
                        value *= (axes[axis, i] + offsets[point, axis]) / spans[axis]
                rows[term, i] += value


@helper
def _part_drift(drift: Floats, variables: Ints, monomials: int, own_rows: int) -> None:
    """Move the monomials of each datum that is not of the targets' variable to its own variable's rows."""
    for i in range(len(variables)):
        if variables[i]:
            for term in range(monomials):
                drift[own_rows + (variables[i] - 1) * monomials + term, i] = drift[1 + term, i]
            for row in range(1, own_rows):
                drift[row, i] = 0.0


@helper
def _target_pairs(variables: Ints, fringe: int, slots: Ints, kinds: int) -> Ints:
    """Return the variable of the datum at each of the `_target_lags`; nothing if there is only one."""
    most, lanes = slots.shape
    rows = (most + len(variables) - fringe) * (kinds > 1)
    pairs = np.empty(rows * lanes, np.int32)
    for row in range(rows):
        for lane in range(lanes):
            pairs[row * lanes + lane] = variables[slots[row, lane] if row < most else fringe + row - most]
    return pairs


@helper
def _target_lags(sites: Floats, centres: Floats, fringe: int, slots: Ints) -> Floats:
    """Return lags from each target to its fringe slots and then to the core, lanes fastest."""
    most, lanes = slots.shape
    rows = most + sites.shape[1] - fringe
    lags = np.empty((len(sites), rows * lanes))
    for axis in range(len(sites)):
        for row in range(rows):
            start = np.uint64(row * lanes)
            if row < most:
                for lane in range(lanes):
                    lags[axis, start + np.uint64(lane)] = centres[axis, lane] - sites[axis, slots[row, lane]]
            else:
                site = sites[axis, fringe + row - most]
                for lane in range(lanes):
                    lags[axis, start + np.uint64(lane)] = centres[axis, lane] - site
    return lags


@helper
def _shared_matrix(
    system: KrigingSystem, data: Ints, sites: Floats, variables: Ints, drift: Floats, scratch: Floats
) -> tuple[Floats, Floats, Floats, float]:
    """Return the lower triangle over (values, drift, data), and the terms a(x) of `covariances.py`.

    Those are each datum's beside the targets' variable, each datum's beside its own, and the targets'.
    """
    (first, count), errors = drift.shape, np.empty(len(data))
    for i in range(count):
        errors[i] = system.errors[data[i]]
    anchors, level = anchors_of(sites, variables, errors, system.model, np.zeros(len(sites)), scratch)
    shared, beside_own = np.zeros((first + count, first + count)), np.empty(count)
    for i in range(count):
        if first == 1:  # simple kriging
            anchors[0, i] = level = system.sill / 2
        beside_own[i] = anchors[variables[i], i]
        for j in range(first):
            shared[first + i, j] = drift[j, i]
    put_covariances(sites, variables, errors, system.model, anchors, 0, count, shared, first, scratch)
    return shared, anchors[0], beside_own, level


@helper
def _eliminate_core(shared: Floats, sides: Floats, variance: Floats, core: int, anchor: Floats) -> bool:
    """Eliminate the last `core` rows from the shared matrix and from every target's row."""
    size, lanes = sides.shape
    for pivot in range(size - 1, size - 1 - core, -1):
        if not shared[pivot, pivot] > SMALLEST_PIVOT * 2 * anchor[pivot - size]:
            return False
        inverse = 1 / shared[pivot, pivot]
        for row in range(pivot):
            factor = shared[pivot, row] * inverse
            for column in range(row + 1):
                shared[row, column] -= factor * shared[pivot, column]
            for lane in range(lanes):
                sides[row, lane] -= factor * sides[pivot, lane]
        for lane in range(lanes):
            variance[lane] -= inverse * sides[pivot, lane] ** 2
    return True


@helper
def _gather_lanes(
    slots: Ints, shared: Floats, sides: Floats, variance: Floats, gamma: Floats, anchor: Floats, level: float
) -> Floats:
    """Return each target's own small matrix (row, column, lane). An unused slot is a row of the identity."""
    most, lanes = slots.shape
    first = len(shared) - len(anchor)
    own = np.empty((1 + first + most, 1 + first + most, lanes))
    for lane in range(lanes):
        own[0, 0, lane] = variance[lane]
    for row in range(first):
        for lane in range(lanes):
            own[1 + row, 0, lane] = sides[row, lane]
        for column in range(row + 1):
            for lane in range(lanes):
                own[1 + row, 1 + column, lane] = shared[row, column]
    for lane in range(lanes):
        for slot in range(most):
            line, at = np.uint64(1 + first + slot), slots[slot, lane]
            if at < 0:
                for column in range(1 + first + slot):
                    own[line, column, lane] = 0.0
                own[line, line, lane] = 1.0
                continue
            source = np.uint64(first + at)
            own[line, 0, lane] = sides[source, lane] + anchor[at] + level - gamma[slot * lanes + lane]
            for column in range(first):
                own[line, 1 + column, lane] = shared[source, column]
            for earlier in range(slot + 1):
                other = np.uint64(first + slots[earlier, lane])
                own[line, np.uint64(1 + first + earlier), lane] = shared[
                    max(source, other), min(source, other)
                ]
    return own


@helper
def _eliminate_lanes(own: Floats, start: int, stop: int) -> None:
    """Eliminate rows stop - 1 down to start in every lane."""
    lanes = own.shape[2]
    inverse, factor = np.empty(lanes), np.empty(lanes)
    for pivot in range(stop - 1, start - 1, -1):
        for lane in range(lanes):
            inverse[lane] = 1 / own[pivot, pivot, lane]
        for row in range(pivot):
            for lane in range(lanes):
                factor[lane] = own[pivot, row, lane] * inverse[lane]
            for column in range(row + 1):
                for lane in range(lanes):
                    own[row, column, lane] -= factor[lane] * own[pivot, column, lane]


@helper
def _weights(slots: Ints, fringe: int, shared: Floats, sides: Floats, own: Floats) -> Floats:
    """Substitute back: the solution (row of the shared matrix, lane)."""
    size, lanes = sides.shape
    first = len(own) - 1 - len(slots)
    solved = np.zeros((size, lanes))
    for row in range(2, len(own)):
        for column in range(2, row):
            for lane in range(lanes):
                own[row, 0, lane] -= own[row, column, lane] * own[column, 0, lane]
        for lane in range(lanes):
            own[row, 0, lane] /= own[row, row, lane]
            if row <= first:
                solved[row - 1, lane] = own[row, 0, lane]
            elif slots[row - 1 - first, lane] >= 0:
                solved[first + slots[row - 1 - first, lane], lane] = own[row, 0, lane]
    for row in range(first + fringe, size):
        for column in range(1, row):
            for lane in range(lanes):
                sides[row, lane] -= shared[row, column] * solved[column, lane]
        for lane in range(lanes):
            solved[row, lane] = sides[row, lane] / shared[row, row]
    return solved


@kernel
def solve_tiles(
    system: KrigingSystem, targets: Supports, found: Neighbours, fewest: int, out: Solution
) -> int:
    """Krige every target that has at least `fewest` neighbours. Returns 1 if a system is ill-conditioned."""
    points, values, external, powers, model, _, _, of_data = system
    index, neighbours, order, starts = found
    estimate, variance, weights = out
    own_rows, kinds = 1 + len(powers) + external.shape[1], model.mixing.shape[1]
    first = own_rows + len(powers) * (kinds - 1)  # the data's first row in the shared matrix
    place, tile = np.zeros(len(points), np.int32), np.empty(TILE, np.int32)
    scratch, no_offset = scratch_for(points.shape[1]), np.zeros((1, points.shape[1]))
    for number in range(len(starts) - 1):
        lanes = 0
        for position in range(starts[number], starts[number + 1]):
            if neighbours[order[position]] >= fewest:
                tile[lanes] = order[position]
                lanes += 1
        if lanes == 0:
            continue
        data, fringe, slots = _sort_data(tile[:lanes], index, neighbours, place)
        count = len(data)

        # Values and drift terms: a row each, at the data and at the targets.
        drift, sides = np.zeros((first, count)), np.zeros((first + count, lanes))
        variables = np.empty(count, np.int32)
        for i in range(count):
            drift[0, i], variables[i] = values[data[i]], of_data[data[i]]
        sites, centres, spans = _local_axes(external, data, targets.external, tile[:lanes])
        for column in range(len(spans)):
            for i in range(count):
                drift[1 + len(powers) + column, i] = sites[column, i] / spans[column]
            for lane in range(lanes):
                sides[1 + len(powers) + column, lane] = centres[column, lane] / spans[column]
        sites, centres, spans = _local_axes(points, data, targets.centres, tile[:lanes])
        _monomials(sites, spans, powers, no_offset, drift[1:])
        _monomials(centres, spans, powers, targets.offsets, sides[1:])
        _part_drift(drift, variables, len(powers), own_rows)

        shared, anchor, beside_own, level = _shared_matrix(system, data, sites, variables, drift, scratch)
        lags, pairs = (
            _target_lags(sites, centres, fringe, slots),
            _target_pairs(variables, fringe, slots, kinds),
        )
        gamma, left = mixed_gamma(lags, targets.offsets, model, pairs, scratch), np.empty(lanes)
        for i in range(fringe, count):
            start = np.uint64((len(slots) + i - fringe) * lanes)
            for lane in range(lanes):
                sides[first + i, lane] = anchor[i] + level - gamma[start + np.uint64(lane)]
        for lane in range(lanes):
            left[lane] = 2 * level - targets.inner_gamma

        if not _eliminate_core(shared, sides, left, count - fringe, beside_own):
            return 1
        own = _gather_lanes(slots, shared, sides, left, gamma, anchor, level)
        _eliminate_lanes(own, 1 + first, len(own))
        for slot in range(len(slots)):
            for lane in range(lanes):
                at, row = slots[slot, lane], 1 + first + slot
                if at >= 0 and not own[row, row, lane] > SMALLEST_PIVOT * 2 * beside_own[at]:
                    return 1

        # The drift's pivots are negative, and vanish where the neighbours cannot fix it.
        floor = np.empty((1 + first, lanes))
        for row in range(2, 1 + first):
            for lane in range(lanes):
                if row > own_rows and own[row, row, lane] == 0:  # another variable has no datum in reach
                    own[row, row, lane] = -1.0
                floor[row, lane] = SMALLEST_PIVOT * own[row, row, lane]
        _eliminate_lanes(own, 2, 1 + first)
        solved = _weights(slots, fringe, shared, sides, own) if len(weights) else sides
        for lane in range(lanes):
            target, drift_is_fixed = tile[lane], True
            for row in range(2, 1 + first):
                drift_is_fixed &= own[row, row, lane] < floor[row, lane]
            if drift_is_fixed:
                estimate[target], variance[target] = -own[1, 0, lane], own[0, 0, lane]
                for slot in range(neighbours[target] if len(weights) else 0):
                    weights[target, slot] = solved[first + place[index[target, slot]], lane]
        for datum in data:
            place[datum] = 0
    return 0
