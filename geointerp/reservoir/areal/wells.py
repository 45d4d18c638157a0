"""Injectors and producers: the cells that they lie in, and whether their rates balance."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from geointerp.core.arrays import Bools, Floats, Ints
from geointerp.core.errors import InputError, listed
from geointerp.reservoir.areal.rock import Rock

_ROUNDING = 1e-6  # of a block's injection: a smaller imbalance is taken for that of the rates' last digits
_ON_EDGE = 1e-6  # of a cell
_AROUND = np.array([(column, row) for row in (0, -1, 1) for column in (0, -1, 1)])


@dataclass(frozen=True)
class Wells:
    """Named wells at `points` (count, 2). `rates` are reservoir volumes a day, and above zero they inject."""

    names: Sequence[str]
    points: Floats
    rates: Floats

    def part(self, kept: Bools) -> "Wells":
        """Return only the wells that are `kept`."""
        return Wells(np.array(self.names)[kept].tolist(), self.points[kept], self.rates[kept])


def _cell_of(rock: Rock, name: str, point: Floats) -> int:
    """Return the grid's cell that holds a well, or the nearest beside it if that one is across a fault."""
    grid, well = rock.grid, f"the well {name} at ({point[0]:.10g}, {point[1]:.10g})"
    steps = np.clip(grid.steps_to(point[None])[0], -9, [grid.nx + 9, grid.ny + 9])
    near = np.floor(steps + 0.5 + _ON_EDGE).astype(np.int64) + _AROUND
    near = near[((near >= 0) & (near < [grid.nx, grid.ny])).all(axis=1)]
    cells, holds = near @ [1, grid.nx], (np.abs(near - steps) <= 0.5 + _ON_EDGE).all(axis=1)
    if not holds.any():
        raise InputError(f"{well} is off the grid {grid}; move it, or widen the grid")
    if rock.faults.in_gap(point[None])[0]:
        raise InputError(f"{well} is inside a fault polygon; move it")
    parted = rock.faults.between(point[None], grid.centres(cells)[None])[0]
    usable = rock.is_active[cells] & ~parted
    if (usable & holds).any():
        return int(cells[usable & holds][0])
    by_fault = parted | rock.faults.in_gap(grid.centres(cells))
    if (by_fault & holds).any() and usable.any():
        distances = np.hypot(*(grid.centres(cells[usable]) - point).T)
        return int(cells[usable][distances.argmin()])
    raise InputError(
        f"{well} is outside the active cells: its cell's centre is beyond the outline, or a map is empty "
        "or zero there; move it, or use a smaller `cell`"
    )


def cells_of(rock: Rock, wells: Wells) -> Ints:
    """Return the active cell of each well. An injector and a producer cannot share one."""
    found = [_cell_of(rock, name, point) for name, point in zip(wells.names, wells.points, strict=True)]
    cells = np.searchsorted(rock.cells, np.array(found, np.int64))
    for cell in np.intersect1d(cells[wells.rates > 0], cells[wells.rates < 0]):
        names = listed(wells.part(cells == cell).names)
        raise InputError(f"{names} inject and produce in one cell; move one, or use a smaller `cell`")
    return cells


def _groups(blocks: Ints) -> Iterator[Bools]:
    return (blocks == block for block in np.unique(blocks))


def balanced(wells: Wells, blocks: Ints) -> Floats:
    """Return the rates, adding up to zero in each block.

    `blocks` has each well's. Any real imbalance is refused.
    """
    rates = wells.rates.copy()
    if not (rates > 0).any():
        raise InputError("no well injects; give injectors a rate above zero, and producers one below")
    for members in [np.ones(len(rates), bool), *_groups(blocks)]:
        injected, produced = rates[members & (rates > 0)].sum(), abs(rates[members & (rates < 0)].sum())
        if abs(injected - produced) > _ROUNDING * injected:
            place = "" if members.all() else f" in the closed block of {listed(wells.part(members).names)}"
            cure = "make the sums equal" if produced else "give producers a rate below zero"
            raise InputError(
                f"the rates do not balance{place}: {injected:.10g} is injected and {produced:.10g} produced "
                f"a day, and nothing can be compressed; {cure if members.all() else 'make the sums equal'}"
            )
        rates[members & (rates < 0)] *= injected / produced
    return rates


def rebalanced(wells: Wells, blocks: Ints, fixed: Collection[str], producers_give_way: bool) -> Wells:
    """Return the wells, with the producers' rates or else the injectors' scaled to balance each block.

    The `fixed` wells keep theirs. If that is all of the one kind, the other kind gives way.
    """
    rates, is_free = wells.rates.copy(), ~np.isin(wells.names, list(fixed))
    for members in _groups(blocks):
        sides = [members & is_free & (rates < 0), members & is_free & (rates > 0)]
        free = next((side for side in (sides if producers_give_way else sides[::-1]) if side.any()), None)
        if free is not None:
            rates[free] *= max(-rates[members & ~free].sum() / rates[free].sum(), 0.0)
    return replace(wells, rates=rates)
