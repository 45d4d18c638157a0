"""Where points and lines of sight lie with regard to faults, compiled. A segment is x0, y0, x1, y1."""

import numpy as np

from geointerp.core.arrays import Bools, Floats, Ints
from geointerp.core.jit.kernels import helper, kernel


@helper
def crosses(x: float, y: float, ax: float, ay: float, bx: float, by: float) -> bool:
    """Return whether the line from the origin to (x, y) crosses the segment from a to b.

    A vertex counts once.
    """
    parts_the_ends = ((bx - ax) * (y - ay) > (by - ay) * (x - ax)) != ((bx - ax) * ay < (by - ay) * ax)
    return parts_the_ends & ((x * ay > y * ax) != (x * by > y * bx))


@kernel
def cross_any(starts: Floats, ends: Floats, segments: Floats, out: Bools) -> None:
    """Set out[i, j] where the line from starts[i] to ends[i, j] crosses any of the segments.

    A point on a line counts as to its right, so nothing slips through a vertex or along a fault.
    """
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


@helper
def _turns(x: float, y: float, segments: Floats, first: int, last: int) -> int:
    """Return how often a path passes due west of a point, anticlockwise.

    There arctan2 jumps, by the same rule.
    """
    turns = 0
    for s in range(first, last):
        ay, by = segments[s, 1] - y, segments[s, 3] - y
        if (ay >= 0) != (by >= 0):
            is_anticlockwise = (segments[s, 0] - x) * by > (segments[s, 2] - x) * ay
            if is_anticlockwise == (ay >= 0):
                turns += 1 if is_anticlockwise else -1
    return turns


@kernel
def count_turns(points: Floats, segments: Floats, starts: Ints, boxes: Floats, out: Ints) -> None:
    """Set out[path, i] to the net passes of each path west of each point: a ring's winding number."""
    for path in range(len(boxes)):
        west, south, north = boxes[path, 0], boxes[path, 1], boxes[path, 3]
        for i in range(len(points)):
            x, y = points[i, 0], points[i, 1]
            near = (x >= west) & (south <= y) & (y <= north)
            out[path, i] = _turns(x, y, segments, starts[path], starts[path + 1]) if near else 0


@kernel
def longest_detours(starts: Floats, ends: Floats, segments: Floats, firsts: Ints, out: Floats) -> None:
    """Raise out[i, j] to the longest way round a tip of any trace that parts starts[i] from ends[i, j].

    Where none parts them it keeps its value, which the caller sets to 0.

    A line of sight that crosses a trace twice ends on its own side, so only an odd count parts the two.
    """
    odd = np.empty(ends.shape[1], np.bool_)
    for i in range(len(starts)):
        x, y = starts[i, 0], starts[i, 1]
        reach = 0.0
        for j in range(ends.shape[1]):
            reach = max(reach, abs(ends[i, j, 0] - x), abs(ends[i, j, 1] - y))
        for trace in range(len(firsts) - 1):
            odd[:] = False
            for s in range(firsts[trace], firsts[trace + 1]):
                ax, ay, bx, by = (
                    segments[s, 0] - x,
                    segments[s, 1] - y,
                    segments[s, 2] - x,
                    segments[s, 3] - y,
                )
                if max(min(ax, bx), min(ay, by), -max(ax, bx), -max(ay, by)) > reach:
                    continue
                for j in range(ends.shape[1]):
                    odd[j] ^= crosses(ends[i, j, 0] - x, ends[i, j, 1] - y, ax, ay, bx, by)
            head, tail = segments[firsts[trace], :2], segments[firsts[trace + 1] - 1, 2:]
            for j in range(ends.shape[1]):
                if odd[j]:
                    way = np.inf
                    for tip in (head, tail):
                        there = np.sqrt((tip[0] - x) ** 2 + (tip[1] - y) ** 2)
                        on = np.sqrt((tip[0] - ends[i, j, 0]) ** 2 + (tip[1] - ends[i, j, 1]) ** 2)
                        way = min(way, there + on)
                    out[i, j] = max(out[i, j], way)
