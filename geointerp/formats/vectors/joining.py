"""Lines that meet end to end, joined into the boundary or the fault that they draw."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from geointerp.formats.vectors.bln import Polyline

_SLIP = 1e-3  # of the pieces' extent: ends this near each other were meant to meet
_SAME = 1e-6  # the share by which two areas may differ through rounding
_OPEN = 0.5  # the gap between a ring's ends is less than this share of its length; a square's is a third
End = tuple[float, float]


def is_closed(path: Polyline) -> bool:
    """Return whether a path ends where it starts."""
    return bool((path.vertices[0] == path.vertices[-1]).all())


def nearly_closes(path: Polyline) -> bool:
    """Return whether a path comes back towards its start, as a ring without its last side does."""
    length = np.hypot(*np.diff(path.vertices, axis=0).T).sum()
    return bool(np.hypot(*(path.vertices[-1] - path.vertices[0])) <= _OPEN * length)


def _ends(path: Polyline) -> tuple[End, End]:
    (x0, y0), (x1, y1) = path.vertices[0].tolist(), path.vertices[-1].tolist()
    return (x0, y0), (x1, y1)


def _bridges(pieces: Sequence[Polyline]) -> list[Polyline]:
    """Return a short line across each gap between the loose ends of two pieces that all but meet."""
    import shapely

    owners = {end: number for number, piece in enumerate(pieces) for end in _ends(piece)}
    loose = [
        end for end, count in Counter(end for each in pieces for end in _ends(each)).items() if count == 1
    ]
    if len(loose) < 2:
        return []
    reach = _SLIP * np.ptp(np.vstack([piece.vertices for piece in pieces]), axis=0).max()
    points = shapely.points(loose)
    pairs = shapely.STRtree(points).query_nearest(points, reach, exclusive=True, all_matches=False)
    nearest = dict(pairs.T.tolist())
    return [
        Polyline(np.array([loose[one], loose[other]]))
        for one, other in nearest.items()
        if one < other and nearest.get(other) == one and owners[loose[one]] != owners[loose[other]]
    ]


def _connected(pieces: Sequence[Polyline]) -> list[list[int]]:
    """Return the numbers of the pieces, in groups that are linked by their ends."""
    at_end = defaultdict(list)
    for number, piece in enumerate(pieces):
        for end in _ends(piece):
            at_end[end].append(number)
    groups, seen = [], set()
    for first in range(len(pieces)):
        if first not in seen:
            seen.add(first)
            group = [first]
            for member in group:  # which grows meanwhile
                for end in _ends(pieces[member]):
                    met = [number for number in at_end.pop(end, ()) if number not in seen]
                    seen.update(met)
                    group += met
            groups.append(sorted(set(group)))
    return groups


def area_within(paths: Sequence[Polyline]) -> Any:
    """Return, as one shapely geometry, what the paths enclose if each is closed by itself."""
    import shapely

    polygons = [
        shapely.Polygon(path.vertices) for path in paths if len(path.vertices) > 3 or _is_triangle(path)
    ]
    parts = shapely.get_parts(shapely.get_parts(shapely.make_valid(np.array(polygons, dtype=object))))
    return shapely.union_all(parts[shapely.area(parts) > 0])


def _is_triangle(path: Polyline) -> bool:
    return len(path.vertices) == 3 and not is_closed(path)


def _like(pieces: Sequence[Polyline], line: Any) -> Polyline:
    """Return a shapely line as a path, with the name of its pieces if they share one."""
    import shapely

    name = pieces[0].name if len({piece.name for piece in pieces}) == 1 else ""
    return replace(pieces[0], vertices=shapely.get_coordinates(line), name=name, heights=None)


def _even_odd(faces: list[Any], lines: list[Any]) -> list[Any]:
    """Return the faces that are inside by the even-odd rule, if the lines are whole rings; else all of them.

    Parcels that touch at their corners may enclose ground that is none of theirs. Where lines part
    neighbours, three meet at some vertex, and every face counts.
    """
    import shapely

    paths = list(map(shapely.get_coordinates, lines))
    meeting = Counter(tuple(end) for path in paths for end in path[[0, -1]].tolist())
    if len(faces) < 2 or any(count % 2 for count in meeting.values()):
        return faces
    (x0, y0), (x1, y1) = (np.vstack([path[part] for path in paths]).T for part in (slice(-1), slice(1, None)))

    def is_inside(face: Any) -> bool:
        x, y = face.representative_point().coords[0]
        is_to_the_right = ((x0 - x) * (y1 - y0) + (y - y0) * (x1 - x0) > 0) == (y1 > y0)
        return bool(np.sum(((y0 > y) != (y1 > y)) & is_to_the_right) % 2)

    return list(filter(is_inside, faces))


def _rings(pieces: Sequence[Polyline], bridges: Sequence[Polyline], *, chains: bool) -> list[Polyline]:
    """Return the rings that some linked pieces make, and what is left over; or else the pieces as they are.

    With `chains`, pieces that close no ring are still made one line.
    """
    import shapely

    # A side that two neighbours share may be drawn twice.
    drawn = {shapely.normalize(shapely.LineString(each.vertices)): None for each in (*pieces, *bridges)}
    enclosed, *rest = shapely.polygonize_full(list(drawn))
    faces = list(enclosed.geoms)
    if len(drawn) == len(pieces) + len(bridges):
        faces = _even_odd(faces, list(drawn))
    distinct = dict.fromkeys(shapely.normalize(shapely.get_rings(np.array(faces, dtype=object))))
    rings = [_like(pieces, ring) for ring in distinct]
    if left := [line for each in rest for line in each.geoms]:
        if not chains and not rings:
            return list(pieces)
        merged = shapely.line_merge(shapely.MultiLineString(left))
        rings += [_like(pieces, line) for line in shapely.get_parts(merged)]
    # Neighbours whose rings are left open also meet at their ends, and then each is an area as it stands.
    if all(len(piece.vertices) > 2 for piece in pieces):
        apart, together = area_within(pieces), area_within(rings)
        are_neighbours = bool(left) or (not chains and _tile(pieces, together.area))
        if are_neighbours and together.difference(apart).area <= _SAME * apart.area:
            return list(pieces)
    return rings


def _tile(pieces: Sequence[Polyline], area: float) -> bool:
    """Return whether the pieces, each closed by itself, have this area between them."""
    return bool(abs(sum(area_within([piece]).area for piece in pieces) - area) <= _SAME * area)


def _joined(paths: dict[int, Polyline], *, chains: bool) -> list[tuple[int, Polyline]]:
    """Join the open paths, which are given by their places in the file. Return each result with its place."""
    places, pieces = list(paths), list(paths.values())
    if len(pieces) < 2:
        return list(paths.items())
    bridges, found = _bridges(pieces), []
    for group in _connected([*pieces, *bridges]):
        own = [pieces[n] for n in group if n < len(pieces)]
        across = [bridges[n - len(pieces)] for n in group if n >= len(pieces)]
        has_sides = any(len(piece.vertices) == 2 for piece in own)
        made = (
            _rings(own, across, chains=chains or (has_sides and len({p.name for p in own}) == 1))
            if own[1:]
            else own
        )
        is_unchanged = made[0] is own[0]
        found += [(places[group[n if is_unchanged else 0]], path) for n, path in enumerate(made)]
    return found


def into_rings(paths: Sequence[Polyline], *, chains: bool) -> list[Polyline]:
    """Return the paths, with those that meet end to end joined into rings, in any order and direction.

    Paths of one name are joined first, and with `chains` even if they close no ring. Then come those of
    different names, such as the numbered sides of a lease.
    """
    done = [(place, path) for place, path in enumerate(paths) if is_closed(path)]
    by_name: dict[str, dict[int, Polyline]] = defaultdict(dict)
    for place, path in enumerate(paths):
        if not is_closed(path):
            by_name[path.name][place] = path
    done += [each for members in by_name.values() for each in _joined(members, chains=chains)]
    ordered = [path for _, path in sorted(done, key=lambda each: each[0])]
    if len(by_name) < 2:
        return ordered
    done = [(place, path) for place, path in enumerate(ordered) if is_closed(path)]
    done += _joined({place: path for place, path in enumerate(ordered) if not is_closed(path)}, chains=False)
    return [path for _, path in sorted(done, key=lambda each: each[0])]


def into_traces(paths: Sequence[Polyline], *, nameless: bool) -> list[Polyline]:
    """Join the paths of one name that meet end to end, and the `nameless` ones too if that is asked."""
    import shapely

    by_name: dict[object, list[Polyline]] = defaultdict(list)
    for place, path in enumerate(paths):
        by_name[path.name if (path.name or nameless) and not is_closed(path) else place].append(path)
    traces = []
    for members in by_name.values():
        for group in _connected(members):
            pieces = [members[number] for number in group]
            if len(pieces) == 1:
                traces += pieces
                continue
            heights = {
                tuple(vertex): height
                for piece in pieces
                if piece.heights is not None
                for vertex, height in zip(piece.vertices.tolist(), piece.heights.tolist(), strict=True)
            }
            merged = shapely.line_merge(shapely.MultiLineString([piece.vertices for piece in pieces]))
            for trace in (_like(pieces, line) for line in shapely.get_parts(merged)):
                own = [heights.get(tuple(vertex), np.nan) for vertex in trace.vertices.tolist()]
                traces.append(replace(trace, heights=np.array(own)))
    return traces
