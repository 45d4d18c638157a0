"""The cells that a volume is summed over, and each lease's share of them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from geointerp.core import limits, notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.geometry.cells import fewest_cells_inside, no_cell_inside, warn_if_uncovered
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Grid, Raster, round_step
from geointerp.geometry.outline import Outline
from geointerp.geometry.places import Places
from geointerp.volumes.factors import EDGE_MIDPOINTS, cover, on_cells

_CELLS_INSIDE, _MOST_AROUND = (
    2500,
    250_000,
)  # by default: at least so many in an outline, at most so many in its box
_MOST_SIMULATED = 60_000  # cells of a grid file that are simulated by default; wells show nothing finer
_WHOLE = 0.999  # of an area


@dataclass(frozen=True)
class VolumeCells:
    """The cells that count, and the part of each that lies in the whole area and in each lease."""

    places: Places
    shares: Floats  # (1 + leases, cells): the whole, then each lease if there are several
    leases: Sequence[Outline] = ()

    @property
    def grid(self) -> Grid:
        assert self.places.grid is not None
        return self.places.grid

    def less_gaps(self, faults: Faults) -> "VolumeCells":
        """Return the cells without their parts inside fault polygons, where the rock is missing."""
        if not faults.gaps:
            return self
        areas = [self.places.outline or Outline.from_rings(self.grid.corners), *self.leases]
        cells = np.arange(self.grid.size) if self.places.cells is None else self.places.cells
        rock = [each.geometry.difference(faults.gap_area) for each in areas]
        shares = np.array(
            [Outline(each).coverage(self.grid)[cells] if each.area else 0.0 * cells for each in rock]
        )
        if not len(kept := np.flatnonzero(shares[0])):
            raise InputError("every cell is inside a fault polygon; check `faults`")
        lost = 1 - shares[0].sum() / self.shares[0].sum()
        notices.note(f"{lost:z.1%} of the area is inside fault polygons, and does not count")
        places = Places.of_cells(self.grid, cells[kept], self.places.outline)
        return replace(self, places=places, shares=shares[:, kept])

    def within(self, files: Sequence[Raster]) -> "VolumeCells":
        """Return the cells cut to the grid files.

        One on a file's edge counts by its part on it, or in the outline if less.
        """
        if all(each.grid == self.grid and each.parts is None for each in files):
            return self
        on_files = np.min([cover(each, self.places) for each in files], axis=0)
        whole = self.shares[0]
        slack = np.where(whole < _WHOLE, 1 / EDGE_MIDPOINTS, 0.0)  # the cover is known no better
        # A cell with no value at all keeps its share, to be counted as left out.
        is_cut = (on_files + slack < whole) & ~np.any(
            [np.isnan(on_cells(each, self.places)) for each in files], axis=0
        )
        return replace(self, shares=self.shares * np.where(is_cut, on_files / whole, 1.0))


def usual_cell(outline: Outline) -> float:
    """Return the default size of a cell. A thin outline needs smaller ones than its length suggests."""
    west, south, east, north = outline.bounds
    return round_step(
        math.sqrt(max(outline.area / _CELLS_INSIDE, (east - west) * (north - south) / _MOST_AROUND)), 1
    )


def coarsened(grid: Grid) -> Grid:
    """Return a grid file's cells, joined into larger ones if they are too many to simulate."""
    step = math.ceil(math.sqrt(grid.size / _MOST_SIMULATED))
    if step == 1:
        return grid
    notices.note(f"using the grid file's cells joined {step} by {step}; `like` FILE keeps them all")
    return replace(
        grid, dx=grid.dx * step, dy=grid.dy * step, nx=math.ceil(grid.nx / step), ny=math.ceil(grid.ny / step)
    )


def cells_within(grid: Grid, outlines: Sequence[Outline], outline_name: str = "") -> VolumeCells:
    """Return the cells that touch the outlines, each counting by its area inside them."""
    if not outlines:
        return VolumeCells(Places.of_cells(grid), np.ones((1, grid.size)))
    whole, leases = Outline.union(outlines), outlines if len(outlines) > 1 else []
    if _WHOLE * sum(each.area for each in leases) > whole.area:
        notices.warn("the outlines overlap; the total counts the shared area once, and each lease in full")
    fewest = fewest_cells_inside(grid, whole) if leases else 0
    limits.check(fewest * len(leases), limits.VALUES, "cells x leases", "use a larger `cell`")
    covered = whole.coverage(grid)
    if not len(cells := np.flatnonzero(covered)):
        raise no_cell_inside(outline_name, grid, whole)
    warn_if_uncovered(covered, grid, whole)
    limits.check(len(cells) * len(leases), limits.VALUES, "cells x leases", "use a larger `cell`")
    shares = np.array([covered[cells], *(each.coverage(grid)[cells] for each in leases)])
    return VolumeCells(Places.of_cells(grid, cells, whole), shares, leases)


def warn_if_coarse(cells: VolumeCells) -> None:
    """Warn if the outline cuts the cells that hold most of the area."""
    shares = cells.shares[0]
    if (cut := shares[shares < _WHOLE].sum() / shares.sum()) > 0.5:
        notices.warn(
            f"{cut:.0%} of the area is in cells that the outline cuts, which are kriged whole; "
            "use a smaller `cell`"
        )
