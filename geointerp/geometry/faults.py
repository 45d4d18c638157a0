"""Which lines of sight cross a fault."""

from collections.abc import Sequence

import numpy as np

from geointerp.core.arrays import ArrayLike, Bools, Floats, as_points
from geointerp.core.jit.kernels import kernel


@kernel
def _cross(starts: Floats, ends: Floats, segments: Floats, out: Bools) -> None:
    """A point on a line counts as to its right, so nothing slips through a vertex or along a fault."""
    for i in range(len(starts)):
        x, y, reach = starts[i, 0], starts[i, 1], 0.0
        for j in range(ends.shape[1]):
            reach = max(reach, abs(ends[i, j, 0] - x), abs(ends[i, j, 1] - y))
        for s in range(len(segments)):
            ax, ay, bx, by = segments[s, 0] - x, segments[s, 1] - y, segments[s, 2] - x, segments[s, 3] - y
            if max(min(ax, bx), min(ay, by), -max(ax, bx), -max(ay, by)) > reach:
                continue
            x0, y0 = segments[s, 0], segments[s, 1]
            dx, dy = segments[s, 2] - x0, segments[s, 3] - y0
            side = dx * (y - y0) > dy * (x - x0)
            for j in range(ends.shape[1]):
                ex, ey = ends[i, j, 0] - x, ends[i, j, 1] - y
                if (dx * (ends[i, j, 1] - y0) > dy * (ends[i, j, 0] - x0)) != side:
                    out[i, j] |= (ex * ay - ey * ax) * (ex * by - ey * bx) <= 0


class Faults:
    """Lines, each given by its vertices (count, 2)."""

    def __init__(self, lines: Sequence[ArrayLike] = ()) -> None:
        self.lines = paths = [as_points(line, "fault's vertices") for line in lines]
        self._segments = np.vstack([np.empty((0, 4)), *(np.hstack([path[:-1], path[1:]]) for path in paths)])

    def __bool__(self) -> bool:
        return bool(len(self._segments))

    def between(self, starts: Floats, ends: Floats) -> Bools:
        """Whether a fault parts each start (count, 2) from each of its ends (count, several, 2)."""
        crossed = np.zeros(ends.shape[:2], dtype=bool)
        if self:
            _cross(np.array(starts, order="C"), np.array(ends, order="C"), self._segments.copy(), crossed)
        return crossed
