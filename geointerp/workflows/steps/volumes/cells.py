"""The cells that a volume is summed over, and each lease's share of them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from geointerp.core import limits, notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.formats.source import Source
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Grid, round_step
from geointerp.geometry.outline import Outline
from geointerp.geometry.places import Places
from geointerp.workflows.steps.targets import no_cell_inside

_CELLS_INSIDE, _MOST_AROUND = (
    2500,
    250_000,
)  # by default: at least so many in an outline, at most so many in its box
_MOST_SIMULATED = 60_000  # cells of a grid file that are simulated by default; wells show nothing finer
_WHOLE = 0.999  # of an area


@dataclass(frozen=True)
class VolumeCells:
    places: Places
    shares: Floats  # (1 + leases, cells): the whole, then each lease if there are several
    leases: Sequence[Outline] = ()

    @property
    def grid(self) -> Grid:
        assert self.places.grid is not None
        return self.places.grid

    def less_gaps(self, faults: Faults) -> "VolumeCells":
        """Without the cells inside fault polygons, where the rock is missing."""
        kept = np.flatnonzero(~faults.in_gap(self.places.points))
        if len(kept) == len(self.places.points):
            return self
        if not len(kept):
            raise InputError("every cell is inside a fault polygon; check --faults")
        notices.note(
            f"{1 - self.shares[0, kept].sum() / self.shares[0].sum():.1%} of the area is inside fault "
            "polygons, and does not count"
        )
        cells = kept if self.places.cells is None else self.places.cells[kept]
        return replace(
            self, places=Places.of_cells(self.grid, cells, self.places.outline), shares=self.shares[:, kept]
        )


def usual_cell(outline: Outline) -> float:
    """A thin outline needs smaller cells than its length suggests, within reason."""
    west, south, east, north = outline.bounds
    return round_step(
        math.sqrt(max(outline.area / _CELLS_INSIDE, (east - west) * (north - south) / _MOST_AROUND)), 1
    )


def coarsened(grid: Grid) -> Grid:
    """A grid file's cells, joined into larger ones if they are too many to simulate."""
    step = math.ceil(math.sqrt(grid.size / _MOST_SIMULATED))
    if step == 1:
        return grid
    notices.note(f"using the grid file's cells joined {step} by {step}; --like FILE keeps them all")
    return replace(
        grid, dx=grid.dx * step, dy=grid.dy * step, nx=math.ceil(grid.nx / step), ny=math.ceil(grid.ny / step)
    )


def cells_within(grid: Grid, outlines: Sequence[Outline], source: Source | None = None) -> VolumeCells:
    """A cell that an outline cuts counts by its area inside."""
    if not outlines:
        return VolumeCells(Places.of_cells(grid), np.ones((1, grid.size)))
    whole, leases = Outline.union(outlines), outlines if len(outlines) > 1 else []
    if _WHOLE * sum(each.area for each in leases) > whole.area:
        notices.warn("the outlines overlap; the total counts the shared area once, and each lease in full")
    covered = whole.coverage(grid)
    if not len(cells := np.flatnonzero(covered)):
        raise no_cell_inside(source, grid, whole)
    if (inside := covered.sum() * grid.dx * grid.dy / whole.area) < _WHOLE:
        notices.warn(f"the grid covers only {inside:.1%} of the outline; use --cell to cover it all")
    limits.check(len(cells) * len(leases), limits.VALUES, "cells x leases", "use a larger --cell")
    shares = np.array([covered[cells], *(each.coverage(grid)[cells] for each in leases)])
    return VolumeCells(Places.of_cells(grid, cells, whole), shares, leases)


def warn_if_coarse(cells: VolumeCells) -> None:
    shares = cells.shares[0]
    if (cut := shares[shares < _WHOLE].sum() / shares.sum()) > 0.5:
        notices.warn(
            f"{cut:.0%} of the area is in cells that the outline cuts, which are kriged whole; "
            "use a smaller --cell"
        )
