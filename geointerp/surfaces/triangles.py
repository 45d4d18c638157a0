"""Planes on the Delaunay triangles of the data. There is no value outside their hull."""

import numpy as np
from scipy.interpolate import LinearNDInterpolator
from scipy.spatial import Delaunay, QhullError

from geointerp.core import workers
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError


class Triangles:
    """Linear interpolation on the Delaunay triangles of the data. Call it with targets (count, 2)."""

    def __init__(self, points: Floats, values: Floats) -> None:
        self._values = values
        self._origin = points.mean(axis=0)  # UTM coordinates would cost Qhull its digits
        try:
            self._mesh = Delaunay(points - self._origin)
        except QhullError:
            raise InputError(
                "triangles need 3 or more wells that are not on one line; use `method=shepard`"
            ) from None

    def __call__(self, targets: Floats) -> Floats:
        # SciPy walks from one target's triangle to the next, so nearby targets must follow each other.
        rows = np.floor(
            (targets[:, 1] - targets[:, 1].min()) / (np.ptp(targets[:, 1]) or 1) * len(targets) ** 0.5
        )
        order, result = np.lexsort((targets[:, 0], rows)), np.empty(len(targets))
        result[order] = LinearNDInterpolator(self._mesh, self._values)(targets[order] - self._origin)
        return result

    def leave_one_out(self) -> Floats:
        """Estimate each datum from the others; NaN for one that lies outside their hull.

        Without a datum, only the hole between its neighbours is triangulated anew.
        """
        starts, neighbours = self._mesh.vertex_neighbor_vertices
        points, result = self._mesh.points, np.full(len(self._values), np.nan)
        for site in range(len(points)):
            ring = neighbours[starts[site] : starts[site + 1]]
            try:
                if len(ring) >= 3:
                    result[site] = LinearNDInterpolator(points[ring] - points[site], self._values[ring])(
                        0.0, 0.0
                    )
            except QhullError:  # its neighbours are on a line
                pass
            workers.report("validating", site + 1, len(points))
        return result
