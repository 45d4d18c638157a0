"""The flow between cells, and an order in which each cell comes after all those that feed it."""

from typing import NamedTuple

import numpy as np

from geointerp.core.arrays import Floats, Ints
from geointerp.core.jit.kernels import helper, kernel


@helper
def _feeder(neighbours: Ints, inflows: Floats, unfed: Ints, cell: int) -> int:
    """Return a side through which a cell is fed by one that is still waiting."""
    for side in range(3):
        if inflows[cell, side] > 0 and unfed[neighbours[cell, side]] > 0:
            return side
    return 3


@helper
def _cancel_loop(neighbours: Ints, inflows: Floats, unfed: Ints, start: int, sides: Ints) -> int:
    """Take the weakest flow of a loop upstream of `start` from all of it; return the cell that this frees.

    No cell's balance changes. `sides` is -1 everywhere, and is left so.
    """
    cell = start
    while sides[cell] < 0:
        sides[cell] = _feeder(neighbours, inflows, unfed, cell)
        cell = neighbours[cell, sides[cell]]
    weakest, other = cell, neighbours[cell, sides[cell]]
    while other != cell:
        if inflows[other, sides[other]] < inflows[weakest, sides[weakest]]:
            weakest = other
        other = neighbours[other, sides[other]]
    circling, other = inflows[weakest, sides[weakest]], cell
    while sides[other] >= 0:
        side, sides[other] = sides[other], -1
        # Another side that is exactly as weak keeps a trace, so that only one is cut.
        left = 0.0 if other == weakest else max(inflows[other, side] - circling, 1e-300)
        inflows[other, side], inflows[neighbours[other, side], side ^ 1] = left, -left
        other = neighbours[other, side]
    while sides[start] >= 0:
        side, sides[start] = sides[start], -1
        start = neighbours[start, side]
    return weakest


@kernel
def put_in_order(neighbours: Ints, inflows: Floats, order: Ints) -> None:
    """Fill `order` by Kahn's topological sort, and take any loop out of `inflows`.

    The flow of one pressure has no loop, but a blend of two may have weak ones.
    """
    count = len(order)
    unfed, sides = np.empty(count, np.int64), np.empty(count, np.int64)
    found = done = stuck = 0
    for cell in range(count):
        unfed[cell], sides[cell] = 0, -1
        for side in range(4):
            unfed[cell] += inflows[cell, side] > 0
        if unfed[cell] == 0:
            order[found] = cell
            found += 1
    while found < count:
        if done == found:
            while unfed[stuck] == 0:
                stuck += 1
            freed = _cancel_loop(neighbours, inflows, unfed, stuck, sides)
            unfed[freed] -= 1
            if unfed[freed] == 0:
                order[found] = freed
                found += 1
            continue
        cell = order[done]
        done += 1
        for side in range(4):
            if inflows[cell, side] < 0:
                fed = neighbours[cell, side]
                unfed[fed] -= 1
                if unfed[fed] == 0:
                    order[found] = fed
                    found += 1


class Flow(NamedTuple):
    """The rates through the cells' sides and wells, in volumes a day, and the cells' order downstream."""

    order: Ints
    neighbours: Ints  # (cells, 4)
    inflows: Floats  # (cells, 4), through each side; below zero it leaves
    sources: Floats  # what wells put in; below zero they take it out

    @classmethod
    def of(cls, neighbours: Ints, inflows: Floats, sources: Floats) -> "Flow":
        """Put the cells of a flow in order.

        Any loop is taken out of `inflows`. What leaves one cell must be just what enters the next.
        """
        put_in_order(neighbours, inflows, order := np.empty(len(sources), np.int64))
        return cls(order, neighbours, inflows, sources)

    @property
    def throughputs(self) -> Floats:
        """All that leaves each cell, through its sides or a well."""
        return np.asarray(np.maximum(-self.inflows, 0) @ np.ones(4) + np.maximum(-self.sources, 0))

    def reversed(self) -> "Flow":
        """Return the same flow running backwards, from the producers."""
        return Flow(self.order[::-1].copy(), self.neighbours, -self.inflows, -self.sources)

    def towards(self, later: "Flow", share: float) -> "Flow":
        """Return the flow that is so far on the way from this one to another of the same wells."""
        return Flow.of(self.neighbours, (1 - share) * self.inflows + share * later.inflows, self.sources)
