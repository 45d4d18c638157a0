"""Which side of a fault is the downthrown one, as a map of depth shows it."""

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.geometry.fault_polygons import is_gap
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Raster

_NEAR, _FAR = 1.5, 3.0  # cells from the fault; a nearer reading would mix in the other side
_LEAST_THROW = 0.01  # of the map's relief, below which a fault has died out
_LEAST_SHARE = 0.25  # of a fault's greatest throw; a smaller one is within the error of reading it


def _stations(line: Floats, spacing: float) -> tuple[Floats, Floats]:
    """Return evenly spaced points along a line, and the unit normal to the left of each."""
    steps = np.diff(line, axis=0)
    lengths = np.hypot(*steps.T)
    ends = np.cumsum(lengths)
    count = max(round(ends[-1] / spacing), 1)
    along = (np.arange(count) + 0.5) / count * ends[-1]
    segment = np.searchsorted(ends, along)
    direction = steps[segment] / lengths[segment, None]
    return line[segment + 1] - direction * (ends[segment] - along)[:, None], direction[:, ::-1] * [-1, 1]


def _rims(line: Floats, stations: Floats, normals: Floats) -> Floats:
    """Return where each normal leaves a fault polygon. A trace has no width, so that is the station."""
    if not is_gap(line):
        return stations
    import shapely

    reach = float(np.hypot(*np.ptp(line, axis=0)))
    rays = shapely.linestrings(np.stack([stations, stations + reach * normals], axis=1))
    widths = shapely.length(shapely.intersection(rays, shapely.make_valid(shapely.Polygon(line))))
    return np.asarray(stations + widths[:, None] * normals)


def _depth_at(depth: Raster, faults: Faults, rims: Floats, normals: Floats) -> Floats:
    """Return the depth that the surface on one side reaches at the fault, by carrying its dip on."""
    cell = max(depth.grid.dx, depth.grid.dy)
    start, near, far = (rims + cells * cell * normals for cells in (0.05, _NEAR, _FAR))
    at_near, at_far = depth.sample(near), depth.sample(far)
    found = at_near + (at_near - at_far) * _NEAR / (_FAR - _NEAR)
    return np.where(faults.between(start, far[:, None])[:, 0], np.nan, found)


def downthrown_marks(depth: Raster, faults: Faults, spacing: float) -> tuple[Floats, Floats]:
    """Return points (marks, 2) about `spacing` apart on the faults, and unit vectors to the deeper side.

    There is no mark where the throw is too small to tell, or where the map is empty on either side.
    """
    known = depth.values[np.isfinite(depth.values)]
    least = _LEAST_THROW * float(np.ptp(known)) if known.size else np.inf
    points: list[Floats] = [np.empty((0, 2))]
    directions: list[Floats] = [np.empty((0, 2))]
    for line in faults.lines:
        stations, left = _stations(line, spacing)
        rims = _rims(line, stations, left), _rims(line, stations, -left)
        throw = np.nan_to_num(
            _depth_at(depth, faults, rims[0], left) - _depth_at(depth, faults, rims[1], -left)
        )
        marks, towards = np.where(throw[:, None] > 0, *rims), np.sign(throw)[:, None] * left
        is_clear = np.abs(throw) > max(least, _LEAST_SHARE * np.abs(throw).max())
        # Both rims of a polygon are walked, and each marks only itself.
        kept = is_clear & np.isclose(marks - stations, 0, atol=1e-6 * spacing).all(axis=1)
        points.append(stations[kept])
        directions.append(towards[kept])
    return np.vstack(points), np.vstack(directions)
