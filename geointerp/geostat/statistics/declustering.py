"""Weights that keep crowded wells from deciding a mean or a histogram."""

import numpy as np

from geointerp.core.arrays import Floats

_ORIGINS = 5  # of the cells, along each axis, so that where their edges fall plays little part
_SPOTS = 4000  # random ones, which fix a percentile of their distances to about 1%
_MOST_TRIANGULATED = 20_000  # wells; so many show the outline of any field


def declustering_weights(points: Floats, cell: float) -> Floats:
    """Return weights that add up to 1 and give each occupied cell an equal say, averaged over 25 origins."""
    weights = np.zeros(len(points))
    origins = [(i / _ORIGINS, j / _ORIGINS) for i in range(_ORIGINS) for j in range(_ORIGINS)]
    for origin in origins:
        column, row = np.floor((points - points.min(axis=0)) / cell + origin).T
        _, member, crowd = np.unique(column * (row.max() + 1) + row, return_inverse=True, return_counts=True)
        weights += 1 / (crowd[member] * len(crowd))
    return weights / len(origins)


def declustering_cell(points: Floats) -> float:
    """Return the spacing of the sparse part of the data: twice the distance from a typical spot to its
    nearest well.

    On a square pattern the 80th percentile of that distance is half the spacing. The values play no part.
    """
    from scipy.spatial import Delaunay, KDTree, QhullError

    low, span = points.min(axis=0), np.ptp(points, axis=0)
    spots = np.random.default_rng(0).random((_SPOTS, 2)) * span
    try:
        spots = spots[
            Delaunay((points - low)[:: len(points) // _MOST_TRIANGULATED + 1]).find_simplex(spots) >= 0
        ]
    except QhullError:
        spots = spots[:0]
    if not len(spots):  # the wells are on a line
        return float(span.max() / len(points)) or 1.0
    return 2 * float(np.percentile(KDTree(points - low).query(spots)[0], 80))
