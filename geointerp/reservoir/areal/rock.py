"""The rock as a network: the active cells' pore volumes, and the faces that join them."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from geointerp.core.arrays import Bools, Floats, Ints
from geointerp.core.jit.kernels import kernel
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Grid

WEST, EAST, SOUTH, NORTH = range(4)  # a cell's sides, before any rotation


@kernel
def fill_blocks(neighbours: Ints, blocks: Ints) -> None:
    """Give each cell the lowest that it is joined to. SciPy's graphs are slow to import."""
    waiting = np.empty(len(blocks), np.int64)
    for first in range(len(blocks)):
        if blocks[first] < 0:
            blocks[first], waiting[0], count = first, first, 1
            while count:
                count -= 1
                cell = waiting[count]
                for side in range(4):
                    other = neighbours[cell, side]
                    if blocks[other] < 0:
                        blocks[other], waiting[count] = first, other
                        count += 1


@dataclass(frozen=True)
class Rock:
    """Maps with a value for each cell of the grid, flat. A cell is active if all three are above zero.

    Args:
        grid: The cells.
        permeability: The permeability, in mD.
        thickness: The net thickness.
        porosity: The porosity, as a fraction.
        faults: Nothing flows between two cells whose centres they part.
        unit_volume: A square map unit times a unit of thickness, in the volume that rates are given in.
    """

    grid: Grid
    permeability: Floats
    thickness: Floats
    porosity: Floats
    faults: Faults = field(default_factory=Faults)
    unit_volume: float = 1.0

    @cached_property
    def is_active(self) -> Bools:
        return (self.permeability > 0) & (self.thickness > 0) & (self.porosity > 0)

    @cached_property
    def cells(self) -> Ints:
        """The grid's index of each active cell. All other arrays follow this order."""
        return np.flatnonzero(self.is_active)

    @cached_property
    def pore_volumes(self) -> Floats:
        """The pore volume of each active cell, in the volume that rates are given in."""
        area = self.grid.dx * self.grid.dy
        return (self.thickness * self.porosity)[self.cells] * area * self.unit_volume

    @cached_property
    def sealed(self) -> Bools:
        """Whether a fault closes the east, and the north, side of each of the grid's cells: (size, 2)."""
        grid = self.grid
        if not self.faults:
            return np.zeros((grid.size, 2), bool)
        # Each centre is worked out once, so that one on a fault is on the same side for all its neighbours.
        centres = grid.centres().reshape(grid.ny, grid.nx, 2)
        east = np.concatenate([centres[:, 1:], centres[:, -1:]], axis=1)
        north = np.concatenate([centres[1:], centres[-1:]])
        # The traces add the last step of a fault that all but meets another, or the map's edge.
        walls = Faults([*self.faults.lines, *(trace.vertices for trace in self.faults.traces)])
        return walls.between(centres.reshape(-1, 2), np.stack([east, north], axis=2).reshape(-1, 2, 2))

    @cached_property
    def neighbours(self) -> Ints:
        """The cell across each of the four sides (cells, 4); the cell itself where the side is closed."""
        grid, own = self.grid, np.arange(len(self.cells))
        number = np.full(grid.size + grid.nx, -1)
        number[self.cells] = own
        across = np.repeat(own[:, None], 4, axis=1)
        east = np.where(self.cells % grid.nx < grid.nx - 1, number[self.cells + 1], -1)
        pairs = ((east, EAST, WEST), (number[self.cells + grid.nx], NORTH, SOUTH))
        for (other, side, opposite), is_sealed in zip(pairs, self.sealed[self.cells].T, strict=True):
            is_open = (other >= 0) & ~is_sealed
            across[is_open, side], across[other[is_open], opposite] = other[is_open], own[is_open]
        return across

    @cached_property
    def transmissibilities(self) -> Floats:
        """The transmissibility of each side (cells, 4).

        It is the harmonic mean of kh, times the side's length over the spacing.
        """
        resistance = 1 / (self.permeability * self.thickness)[self.cells]
        shape = np.repeat([self.grid.dy / self.grid.dx, self.grid.dx / self.grid.dy], 2)
        is_open = self.neighbours != np.arange(len(self.cells))[:, None]
        return np.where(is_open, 2 * shape / (resistance[:, None] + resistance[self.neighbours]), 0.0)

    @cached_property
    def blocks(self) -> Ints:
        """A number for each cell, shared by all the cells that fluid can reach from it."""
        blocks = np.full(len(self.cells), -1)
        fill_blocks(self.neighbours, blocks)
        return blocks

    def on_grid(self, values: Floats) -> Floats:
        """Return the active cells' values as a flat map, with NaN in the others."""
        return self.grid.fill(values, self.cells).ravel()
