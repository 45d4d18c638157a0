"""Faults on a map: their traces, the gaps that they leave and the blocks that they close off."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from geointerp.core import workers
from geointerp.core.arrays import ArrayLike, Bools, Floats, Ints, as_points
from geointerp.core.errors import InputError
from geointerp.geometry.fault_kernels import count_turns, cross_any, longest_detours
from geointerp.geometry.fault_polygons import is_closed, is_gap, middle_lines

Bounds = tuple[float, float, float, float]
SNAP = 0.01  # of the map's diagonal: a digitised trace that stops so near an edge or a fault reaches it
_TOUCH = 1e-7  # of that diagonal: a millimetre in ten kilometres
_NUDGE = np.array([1e-9, 0.618e-9])  # of that diagonal, which puts a point on a fault to one definite side
_TURNS_AT_ONCE = 2**22  # rings x points, so that many blocks on a fine map need little memory


class _Paths(NamedTuple):
    """Lines as the kernels take them."""

    segments: Floats
    starts: Ints
    boxes: Floats

    @classmethod
    def of(cls, lines: Sequence[Floats]) -> "_Paths":
        segments = [np.hstack([line[:-1], line[1:]]) for line in lines]
        boxes = [(*line.min(axis=0), *line.max(axis=0)) for line in lines]
        starts = np.cumsum([0, *map(len, segments)])
        return cls(np.vstack([np.empty((0, 4)), *segments]), starts, np.reshape(boxes, (-1, 4)))

    def turns(self, points: Floats) -> Ints:
        turns = np.zeros((len(self.boxes), len(points)), np.int32)
        if turns.size:
            count_turns(
                np.array(points, order="C"),
                self.segments.copy(),
                self.starts.copy(),
                self.boxes.copy(),
                turns,
            )
        return turns


class Trace(NamedTuple):
    """A fault's line, and whether it dies out at each end. An end on a fault or off the map does not.

    Attributes:
        vertices: The points along it, shape (count, 2).
        is_tip: Whether the first is a tip, and whether the last is.
    """

    vertices: Floats
    is_tip: tuple[bool, bool]


class Faults:
    """The faults of a map.

    Args:
        lines: Each fault's vertices, shape (count, 2). A thin closed ring is a fault polygon, inside which
            the surface is missing. Any other line is a trace.
        region: The west, south, east and north of the map. Faults that reach across it close off blocks.
            Without it, only loops do.

    >>> faults = Faults([[(5, -1), (5, 11)]], region=(0, 0, 10, 10))
    >>> west, also_west, east = faults.block_of(np.array([[1.0, 1.0], [4.0, 9.0], [6.0, 1.0]]))
    >>> bool(west == also_west != east)
    True
    """

    def __init__(self, lines: Sequence[ArrayLike] = (), region: Bounds | None = None) -> None:
        self.lines = [as_points(line, "fault's vertices") for line in lines]
        if any(line.shape[1] != 2 or not np.ptp(line, axis=0).any() for line in self.lines):
            raise InputError("a fault needs two or more different vertices, each with x and y; check them")
        self.gaps = [line for line in self.lines if is_gap(line)]
        self._region, self._given = region, _Paths.of(self.lines)

    def __bool__(self) -> bool:
        return bool(self.lines)

    def over(self, points: Floats) -> "Faults":
        """Return the same faults, on a map that just holds these `points` (count, 2)."""
        (west, south), (east, north) = points.min(axis=0), points.max(axis=0)
        # The margin keeps the points off the map's edge, and gives points on one line an area.
        margin = 1e-3 * max(east - west, north - south) or 1e-6 * max(abs(east), abs(north), 1.0)
        return Faults(self.lines, (west - margin, south - margin, east + margin, north + margin))

    @cached_property
    def _map(self) -> Any:
        import shapely

        if self._region is not None:
            return shapely.box(*self._region)
        vertices = np.vstack(self.lines)
        size = np.ptp(vertices, axis=0).max()
        return shapely.box(*(vertices.min(axis=0) - size), *(vertices.max(axis=0) + size))

    @cached_property
    def _diagonal(self) -> float:
        west, south, east, north = self._map.bounds
        return float(np.hypot(east - west, north - south))

    @cached_property
    def traces(self) -> list[Trace]:
        """The traces and the middles of the polygons, each end carried on to whatever it nearly meets."""
        import shapely

        lines = [each for line in self.lines for each in (middle_lines(line) if is_gap(line) else [line])]
        shapes = np.array([self._map.exterior, *map(shapely.linestrings, lines)])
        tree = shapely.STRtree(shapes)
        traces = []
        for number, line in enumerate(lines, 1):
            if is_closed(line):
                traces.append(Trace(line, (False, False)))
                continue
            reach = min(SNAP * self._diagonal, shapes[number].length / 10)
            head, tail = (self._meeting(end, tree, number, reach) for end in (line[0], line[-1]))
            if head is None and tail is None and np.hypot(*(line[0] - line[-1])) < reach:
                traces.append(Trace(np.vstack([line, line[0]]), (False, False)))
            else:
                vertices = np.vstack([each for each in (head, line, tail) if each is not None])
                traces.append(Trace(vertices, (head is None, tail is None)))
        return traces

    def _meeting(self, end: Floats, tree: Any, own: int, reach: float) -> Floats | None:
        """Return the vertices that take an end just across a line within reach; None if it dies out.

        The `tree` holds the map's edge and all the lines, of which number `own` is the one with this end.
        """
        import shapely

        if not shapely.contains_xy(self._map, *end):
            return np.empty((0, 2))
        near = np.setdiff1d(tree.query(shapely.box(*(end - reach), *(end + reach))), own)
        if not len(near):
            return None
        others = shapely.geometrycollections(tree.geometries[near])
        step = shapely.get_coordinates(shapely.shortest_line(shapely.points(end), others))[1] - end
        if np.hypot(*step) > reach:
            return None
        return np.asarray(end + step * (1 + 1e-6))[None] if step.any() else np.empty((0, 2))

    @cached_property
    def _trace_paths(self) -> _Paths:
        return _Paths.of([trace.vertices for trace in self.traces])

    @cached_property
    def _trace_tree(self) -> Any:
        import shapely

        return shapely.STRtree([shapely.linestrings(trace.vertices) for trace in self.traces])

    @cached_property
    def ends(self) -> tuple[Floats, Bools]:
        """The two ends of every trace, shape (2, traces, 2), and whether each is a tip, shape (2, traces)."""
        places = np.array([[trace.vertices[end] for trace in self.traces] for end in (0, -1)])
        return places, np.array([trace.is_tip for trace in self.traces]).T

    @cached_property
    def blocks(self) -> list[Any]:
        """The parts, as shapely polygons, into which the faults cut the map; empty if it stays whole."""
        import shapely

        if not self:
            return []
        lines = [self._map.exterior, *(shapely.linestrings(trace.vertices) for trace in self.traces)]
        # On a fine lattice, a trace that ends on another within rounding does end on it.
        noded = shapely.union_all(lines, grid_size=2.0 ** np.floor(np.log2(1e-11 * self._diagonal + 1e-300)))
        parts = shapely.get_parts(shapely.polygonize(shapely.get_parts(noded)))
        parts = [part for part in parts if self._map.contains(part.representative_point())]
        return parts if len(parts) > 1 else []

    @cached_property
    def _rings(self) -> tuple[_Paths, Ints]:
        """The blocks' rings, turned so that a hole cancels its shell; and each one's block, from 1."""
        from shapely import get_coordinates, get_rings
        from shapely.geometry.polygon import orient

        rings = [
            (get_coordinates(r), n)
            for n, block in enumerate(self.blocks, 1)
            for r in get_rings(orient(block))
        ]
        return _Paths.of([ring for ring, _ in rings]), np.array([n for _, n in rings], dtype=np.int64)

    def _nudged(self, points: Floats) -> Floats:
        return np.asarray(points + _NUDGE * self._diagonal)

    def block_of(self, points: Floats) -> Ints:
        """Return the place in `blocks` of each of the `points` (count, 2); -1 off the map, or
        with no blocks.
        """
        if not self.blocks:
            return np.full(len(points), -1)
        paths, numbers = self._rings
        block = np.empty(len(points), np.int64)
        for part in workers.slices(len(points), max(_TURNS_AT_ONCE // len(numbers), 1)):
            block[part] = numbers @ paths.turns(self._nudged(points[part])) - 1
        return block

    def within(self, block: int) -> Bools:
        """Return which traces run into the `block` of that number, and do not merely bound it."""
        inside, runs_in = self.blocks[block].buffer(-1e-6 * self._diagonal), np.zeros(len(self.traces), bool)
        runs_in[self._trace_tree.query(inside, predicate="intersects")] = True
        return runs_in

    @cached_property
    def gap_area(self) -> Any:
        """The insides of the fault polygons, as one shapely geometry."""
        import shapely

        return shapely.union_all([shapely.make_valid(shapely.Polygon(gap)) for gap in self.gaps])

    def in_gap(self, points: Floats) -> Bools:
        """Return whether each of the `points` (count, 2) lies inside a fault polygon."""
        inside = np.zeros(len(points), dtype=bool)
        for gap in self.gaps:
            inside |= _Paths.of([gap]).turns(points)[0] % 2 == 1
        return inside

    def touches(self, points: Floats) -> Bools:
        """Return whether each of the `points` (count, 2) lies on a fault's line, to within rounding."""
        found = np.zeros(len(points), dtype=bool)
        if self:
            import shapely

            lines = shapely.STRtree([shapely.linestrings(line) for line in self.lines])
            near = lines.query(shapely.points(points), "dwithin", _TOUCH * self._diagonal)
            found[near[0]] = True
        return found

    def angles(self, points: Floats) -> Floats:
        """Return the angle that each trace subtends at the `points`, in turns: shape (traces, points).

        It jumps by one across the trace, and is continuous everywhere else but at its ends.
        """
        x, y = (nudged := self._nudged(points)).T
        to_head, to_tail = (np.arctan2(ends[:, 1:] - y, ends[:, :1] - x) for ends in self.ends[0])
        return np.asarray((to_tail - to_head) / (2 * np.pi) + self._trace_paths.turns(nudged))

    def between(self, starts: Floats, ends: Floats) -> Bools:
        """Return whether a fault parts each of the `starts` (count, 2) from its `ends`
        (count, several, 2).
        """
        crossed = np.zeros(ends.shape[:2], dtype=bool)
        if self:
            cross_any(np.array(starts, order="C"), np.array(ends, order="C"), self.segments, crossed)
        return crossed

    @property
    def segments(self) -> Floats:
        """The segments (count, 4) of all the lines as they were given: x0, y0, x1 and y1 of each."""
        return self._given.segments.copy()

    def ways_round(self, starts: Floats, ends: Floats) -> Floats:
        """Return the way by a fault's end from `starts` to `ends`, shaped as in `between`; 0 if none parts
        them.
        """
        ways, paths = np.zeros(ends.shape[:2]), self._trace_paths
        starts, ends = (np.array(self._nudged(each), order="C") for each in (starts, ends))
        longest_detours(starts, ends, paths.segments.copy(), paths.starts.copy(), ways)
        return ways
