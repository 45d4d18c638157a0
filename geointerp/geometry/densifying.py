"""Adding vertices to a path, so that its sides keep their course in another coordinate system."""

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Floats
from geointerp.geometry import degrees
from geointerp.geometry.systems import CoordinateSystem

TOLERANCE = 0.01  # metres between a side and its chord: no boundary is surveyed better
_HALVINGS = 14  # each quarters the gap, so these bring even 1,000 km within the tolerance
_DEGREE = 111_320.0  # metres, at the most
_PROBES = (0.25, 0.5, 0.75)  # a side that bends both ways crosses its chord in the middle


def _near(ends: Floats, starts: Floats, system: CoordinateSystem) -> Floats:
    """Return the ends of some sides, with longitudes counted so that each side goes the short way round."""
    if not system.is_geographic:
        return ends
    return np.column_stack([degrees.around(ends[:, 0], starts[:, 0]), ends[:, 1:]])


def _gaps(starts: Floats, ends: Floats, origin: CoordinateSystem, target: CoordinateSystem) -> Floats:
    """Return the metres by which each side leaves its chord in the target; NaN if it has no place there."""
    first = origin.moved(starts, target)
    with np.errstate(invalid="ignore", divide="ignore"):
        chord, *probes = (
            _near(origin.moved(starts + share * (ends - starts), target), first, target) - first
            for share in (1, *_PROBES)
        )
        crossed = [np.abs(chord[:, 0] * each[:, 1] - chord[:, 1] * each[:, 0]) for each in probes]
        gaps = np.max(crossed, axis=0) / np.hypot(*chord.T)
    return np.where(np.isfinite(gaps), gaps, np.nan) * (_DEGREE if target.is_geographic else target.unit[1])


def densified(
    paths: list[Floats], origin: CoordinateSystem, target: CoordinateSystem, allowed: float = TOLERANCE
) -> list[Floats]:
    """Return paths (vertices, 2 or 3), still in `origin`, with the vertices that they need in `target`.

    A side that would leave its chord by over `allowed` metres is halved until each piece is within
    `TOLERANCE`. Halving gives the same vertices from either end, so neighbours still share their sides.
    """
    vertices = np.vstack([np.column_stack([path, np.full(len(path), np.nan)])[:, :3] for path in paths])
    owners = np.repeat(np.arange(len(paths)), list(map(len, paths)))
    sides = np.flatnonzero(np.diff(owners) == 0)  # each by its first vertex
    for tolerance in (allowed, *[TOLERANCE] * _HALVINGS):
        starts = vertices[sides]
        ends = _near(vertices[sides + 1], starts, origin)
        if not (is_bent := _gaps(starts[:, :2], ends[:, :2], origin, target) > tolerance).any():
            break
        sides = sides[is_bent]
        limits.check(
            len(vertices) + len(sides), limits.DATA, "vertices after reprojection", "check the system"
        )
        vertices = np.insert(vertices, sides + 1, (starts + ends)[is_bent] / 2, axis=0)
        owners = np.insert(owners, sides + 1, owners[sides])
        middles = sides + 1 + np.arange(len(sides))
        sides = np.column_stack([middles - 1, middles]).ravel()
    parts = np.split(vertices, np.flatnonzero(np.diff(owners)) + 1)
    return [part[:, : path.shape[1]] for part, path in zip(parts, paths, strict=True)]
