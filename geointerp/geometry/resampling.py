"""Bringing a grid onto other cells, perhaps in another coordinate system."""

import math
from dataclasses import replace

import numpy as np

from geointerp.core.arrays import Floats, middles
from geointerp.core.errors import InputError
from geointerp.geometry.degrees import around, middle_meridian
from geointerp.geometry.grid import Grid, Raster
from geointerp.geometry.systems import CoordinateSystem

_EDGE_POINTS = 33  # along each side of a grid, whose straight sides bend in another system
_EDGE_MIDPOINTS = 16  # along a side of a cell, at which the part of it on the original grid is counted
_POINTS_AT_ONCE = 2**18


def grid_in(
    grid: Grid, origin: CoordinateSystem, target: CoordinateSystem, meridian: float | None = None
) -> Grid:
    """Return an unrotated grid that covers another system's, with square cells of about the same area."""
    import shapely

    side = np.linspace(0, 1, _EDGE_POINTS)
    shares = np.stack(np.meshgrid(side, side), axis=-1).reshape(-1, 2)
    mesh = origin.moved(grid.at_steps(shares * [grid.nx, grid.ny] - 0.5), target)
    if not np.isfinite(mesh).all():
        raise InputError(f"the grid reaches beyond {target}; cut it to the area of the map")
    if target.is_geographic:
        mesh[:, 0] = around(mesh[:, 0], middle_meridian(mesh[:, 0]) if meridian is None else meridian)
    area = shapely.multipoints(mesh).convex_hull.area
    (west, south), (east, north) = mesh.min(axis=0).tolist(), mesh.max(axis=0).tolist()
    return Grid.covering((west, south, east, north), float(f"{math.sqrt(area / grid.size):.2g}"))


def _values_at(
    raster: Raster, points: Floats, origin: CoordinateSystem | None, target: CoordinateSystem | None
) -> Floats:
    """Return the bilinear values of a raster in the `origin` system at points in the `target` one."""
    if origin and target and not origin.is_same(target):
        points = target.moved(points, origin)
    placed = np.isfinite(points).all(axis=1)
    points, values = points[placed], np.full(len(points), np.nan)
    if origin and origin.is_geographic:
        west, _, east, _ = raster.grid.bounds
        points[:, 0] = around(points[:, 0], (west + east) / 2)
    values[placed] = raster.sample(points)
    return values


def resampled(
    raster: Raster, grid: Grid, origin: CoordinateSystem | None = None, target: CoordinateSystem | None = None
) -> Raster:
    """Return the raster's bilinear values at the centres of another grid, perhaps in a `target` system."""
    values = np.full(grid.size, np.nan)
    for cells in np.array_split(np.arange(grid.size), grid.size // _POINTS_AT_ONCE + 1):
        values[cells] = _values_at(raster, grid.centres(cells), origin, target)
    return replace(
        raster, grid=grid, values=grid.fill(values), crs=target.wkt if target else raster.crs, parts=None
    )


def resampled_with_parts(
    raster: Raster, grid: Grid, origin: CoordinateSystem | None, target: CoordinateSystem | None
) -> Raster:
    """Resample a raster and keep its area: a cell on its edge holds the mean of the part that it covers."""
    moved = resampled(raster, grid, origin, target)
    is_known = ~np.isnan(moved.values)
    around_each = np.lib.stride_tricks.sliding_window_view(np.pad(is_known, 1), (3, 3))
    edge = np.flatnonzero(around_each.any(axis=(2, 3)) & ~around_each.all(axis=(2, 3)))
    side = middles(_EDGE_MIDPOINTS) - 0.5
    offsets = np.stack(np.meshgrid(side, side), axis=-1).reshape(-1, 2)
    values, parts = moved.values.flatten(), is_known.ravel().astype(np.float64)
    for cells in np.array_split(edge, len(edge) * len(offsets) // _POINTS_AT_ONCE + 1):
        steps = np.column_stack([cells % grid.nx, cells // grid.nx])[:, None] + offsets
        inside = _values_at(raster, grid.at_steps(steps.reshape(-1, 2)), origin, target).reshape(
            -1, len(offsets)
        )
        counts = (~np.isnan(inside)).sum(axis=1)
        values[cells] = np.nansum(inside, axis=1) / np.where(counts, counts, np.nan)
        parts[cells] = counts / len(offsets)
    return replace(moved, values=grid.fill(values), parts=grid.fill(parts))
