"""Values at the crossings of a rectangular grid, from a grid file or from a table of x, y and value."""

from dataclasses import dataclass

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Floats
from geointerp.formats.tables.table import Table
from geointerp.geometry.grid import Grid, Raster


@dataclass(frozen=True)
class Crossings:
    x: Floats
    y: Floats
    values: Floats  # (len(y), len(x)); NaN at a crossing with no value


def crossings_of(table: Table, x: int, y: int, value: int) -> Crossings:
    """The table on the crossings of its own x and y values. Scattered points are refused."""
    coordinates = [table.numbers(x), table.numbers(y)]
    for column, along in zip((x, y), coordinates, strict=True):
        for row in np.flatnonzero(np.isnan(along))[:1]:
            raise table.error(row, column, "this coordinate is missing; fill it in")
    (xs, across), (ys, up) = (np.unique(along, return_inverse=True) for along in coordinates)
    if 2 * len(table) < len(xs) * len(ys) and not (
        _is_even(xs) and _is_even(ys) and len(table) > 4 * max(len(xs), len(ys))
    ):
        raise table.source.error(
            f"these {len(table):,} points are scattered, not on a grid ({len(xs)} x values by "
            f"{len(ys)} y values); grid them first with `geointerp grid` or `geointerp krige2d`"
        )
    limits.check(len(xs) * len(ys), limits.CELLS, "crossings", "grid the points with `geointerp grid`")
    cells = up * len(xs) + across
    order = np.argsort(cells, kind="stable")
    for row in order[1:][np.diff(cells[order]) == 0][:1]:
        raise table.error(
            row, x, f"the point ({xs[across[row]]:g}, {ys[up[row]]:g}) is given twice; keep one"
        )
    values = np.full(len(xs) * len(ys), np.nan)
    values[cells] = table.numbers(value)
    return Crossings(xs, ys, values.reshape(len(ys), len(xs)))


def _steps(axis: Floats) -> Floats:
    """Each value's distance from the first, in the smallest step."""
    rough = np.rint(np.diff(axis) / np.diff(axis).min()).sum()
    return np.asarray((axis - axis[0]) / (axis[-1] - axis[0]) * rough)


def _is_even(axis: Floats) -> bool:
    return (
        len(axis) > 1
        and np.abs(_steps(axis) - np.rint(_steps(axis))).max() < 1e-3
        and _steps(axis)[-1] < 100 * len(axis)
    )


def raster_of(table: Table, x: int, y: int, value: int) -> Raster:
    """The table as cells centred on its points, which must be evenly spaced. Cells may be absent."""
    found = crossings_of(table, x, y, value)
    if not (_is_even(found.x) and _is_even(found.y)):
        raise table.source.error(
            "the points are not evenly spaced in x and y; resample them with `geointerp splint --step`"
        )
    across, up = (np.rint(_steps(axis)).astype(np.int64) for axis in (found.x, found.y))
    dx, dy = (float(f"{np.ptp(axis) / steps[-1]:.13g}") for axis, steps in ((found.x, across), (found.y, up)))
    grid = Grid.from_nodes(float(found.x[0]), float(found.y[0]), dx, dy, int(across[-1]) + 1, int(up[-1]) + 1)
    values = np.full((grid.ny, grid.nx), np.nan)
    values[np.ix_(up, across)] = found.values
    return Raster(grid, values, table.name(value))
