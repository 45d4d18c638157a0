"""Where the wells lie among the places that are simulated."""

import contextlib

import numpy as np

from geointerp.core.arrays import Floats, Ints, middles
from geointerp.geometry.places import Places
from geointerp.geometry.sites import Sites

_SPOTS_ALONG = 50  # a side of the area: so many fix a class's share of it to a few tenths of a point


def _cells_holding(points: Floats, places: Places) -> Ints:
    """Return the place whose cell holds each point, or -1. One on an edge is in the cell above it."""
    grid = places.grid
    assert grid is not None
    steps = np.floor(grid.steps_to(points).round(9) + 0.5).clip(0, [grid.nx - 1, grid.ny - 1])
    cells = np.where(grid.holds(points), steps[:, 0] + grid.nx * steps[:, 1], -1).astype(np.int64)
    if places.cells is None:
        return cells
    held = np.searchsorted(places.cells, cells).clip(max=len(places.cells) - 1)
    return np.where(places.cells[held] == cells, held, -1)


def places_of_wells(wells: Floats, places: Places) -> tuple[Ints, Ints]:
    """Return the places that hold a well, and that well. The nearest to a cell's centre comes first."""
    if places.grid is None:
        site = Sites.of(np.vstack([wells, places.points])).site[len(wells) :]
        held = np.flatnonzero(site < len(wells))  # the wells are distinct, and are numbered first
        return held, site[held]
    cells = _cells_holding(wells, places)
    order = np.argsort(np.hypot(*(wells - places.points[cells]).T), kind="stable")
    order = order[cells[order] >= 0]
    return cells[order], order


def spots_over(wells: Floats, places: Places) -> Floats:
    """Return evenly spread points that stand for the field: the cells, and all that the wells enclose."""
    from scipy.spatial import Delaunay, QhullError

    areas = [wells, places.points] if places.grid else [wells]
    low = np.min([[axis.min() for axis in each.T] for each in areas], axis=0)
    high = np.max([[axis.max() for axis in each.T] for each in areas], axis=0)
    offsets = np.stack(np.meshgrid(*[middles(_SPOTS_ALONG)] * 2), axis=-1).reshape(-1, 2) * (high - low)
    is_kept = _cells_holding(low + offsets, places) >= 0 if places.grid else np.zeros(len(offsets), bool)
    with contextlib.suppress(QhullError):  # wells on a line enclose nothing
        is_kept |= Delaunay(wells - low).find_simplex(offsets) >= 0
    return np.asarray(low + offsets[is_kept])
