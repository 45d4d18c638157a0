"""Longitudes and latitudes: telling them from lengths, and keeping a map whole across the date line."""

from dataclasses import replace

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.geometry.grid import Raster

_PATCH = 2.0  # degrees: the size of a large field


def middle_meridian(longitudes: Floats) -> float:
    """Return the middle of the shortest arc that holds all the longitudes, such that the greatest is
    unchanged.
    """
    ordered = np.unique(longitudes % 360)
    gaps = np.diff(ordered, append=ordered[0] + 360)
    middle = float(ordered[gaps.argmax()] + gaps.max() / 2 + 180)
    return middle - 360 * round((middle - float(longitudes.max())) / 360)


def around(longitudes: Floats, meridian: float | Floats) -> Floats:
    """Return the longitudes within half a turn of a meridian, so that 179 and -179 become 179 and 181."""
    return np.asarray(longitudes - 360 * np.rint((longitudes - meridian) / 360))


def regional_meridian(longitudes: Floats) -> float | None:
    """Return the middle meridian, unless the places go more than half round the world."""
    middle = middle_meridian(longitudes)
    return middle if np.ptp(around(longitudes, middle)) < 180 else None


def in_range(points: Floats) -> bool:
    """Return whether all the points (count, 2) lie within ±360 in x and ±90 in y."""
    return bool((np.abs(points) <= [360, 90]).all())


def _size_and_distance(points: Floats) -> tuple[float, float]:
    """Return the longer side of the points' box, and how far it is from 0, 0."""
    box = np.column_stack([around(points[:, 0], middle_meridian(points[:, 0])), points[:, 1]])
    low, high = box.min(axis=0), box.max(axis=0)
    return float((high - low).max()), float(np.hypot(*np.clip(0, low, high)))


def are_possible(points: Floats) -> bool:
    """Return whether the points could be degrees: in range, and not starting near 0, 0 as local coordinates
    do.
    """
    if not len(points) or not in_range(points):
        return False
    size, distance = _size_and_distance(points)
    return distance > size / 3


def are_likely(points: Floats) -> bool:
    """Return whether the points look like degrees.

    They do if they make a small patch of the globe away from 0, 0, or one that lies on both sides of the date
    line.
    """
    if len(points) < 2 or not in_range(points):
        return False
    size, distance = _size_and_distance(points)
    is_split = np.ptp(points[:, 0]) > 340 and np.abs(points[:, 0]).max() <= 180 and size < 10 * _PATCH
    return bool(is_split or (0 < size < min(_PATCH, distance / 19) and np.abs(points[:, 0]).max() <= 180))


def recentred(raster: Raster, meridian: float) -> Raster:
    """Return a grid in degrees with its longitudes counted about a meridian.

    One of the whole world is rolled.
    """
    grid = raster.grid
    offset = meridian - float(grid.corners[:, 0].mean())
    if not grid.rotation and abs(grid.nx * grid.dx - 360) < 1e-3 * grid.dx:
        columns = round(offset / grid.dx)
        moved = replace(grid, x0=grid.x0 + columns * grid.dx)
        return replace(raster, grid=moved, values=np.roll(raster.values, -columns, axis=1))
    return replace(raster, grid=replace(grid, x0=grid.x0 + 360 * round(offset / 360)))
