"""Reading outlines and fault lines: tables, Surfer BLN, RMS polygons and the map formats."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, counted, listed
from geointerp.formats.source import Source
from geointerp.formats.tables.table import Reading
from geointerp.formats.vectors import joining, layers, stubs
from geointerp.formats.vectors.bln import Polyline, is_bln, read_bln
from geointerp.formats.vectors.dxf_groups import is_drawing
from geointerp.formats.vectors.features import Feature, Layer
from geointerp.formats.vectors.naming import named_shapes
from geointerp.formats.vectors.polylines import Paths, table_paths
from geointerp.geometry.outline import Outline

# Brings paths onto the map, given the system that their file states and whether it suggests degrees.
Mover = Callable[[list[Floats], str | None, bool], list[Floats]]
_NO_AREA = "no area"


def _unmoved(paths: list[Floats], stated: str | None, as_degrees: bool) -> list[Floats]:
    return paths


def _closed(ring: Floats) -> Floats:
    """Return a ring's x and y with its last side, which may bend like any other when it is moved."""
    return ring[:, :2] if (ring[0, :2] == ring[-1, :2]).all() else np.vstack([ring, ring[:1]])[:, :2]


def _closed_rings(path: Polyline) -> Iterator[Polyline]:
    """Cut a path wherever it comes back to the start of its ring."""
    is_new = np.r_[True, (path.vertices[1:] != path.vertices[:-1]).any(axis=1)]
    rest, is_doubled = path.vertices[is_new], ~np.r_[is_new[1:], True][is_new]
    while True:
        returns = np.flatnonzero((rest[3:] == rest[0]).all(axis=1))
        end = returns[0] + 4 if len(returns) and len(rest) - returns[0] - 4 >= 3 else len(rest)
        yield replace(path, vertices=rest[:end])
        if end == len(rest):
            return
        # The next ring may start at the same corner, which is then listed twice, and comes once more.
        end -= bool(is_doubled[end - 1] and len(returns) > 1)
        rest, is_doubled = rest[end:], is_doubled[end:]


def _polygon(source: Source, rings: Sequence[Floats], name: str, line: int | None = None) -> Outline:
    import shapely

    try:
        outline = Outline.from_rings(rings[0][:, :2], [ring[:, :2] for ring in rings[1:]], name)
    except InputError as error:
        raise source.error(f"{name!r}: {error}" if name else str(error), line) from None
    drawn = shapely.Polygon(rings[0][:, :2])
    if abs(shapely.make_valid(drawn).area - drawn.area) > 1e-3 * outline.area:
        notices.warn(
            f"{source.place(line)}: the outline crosses itself; put its vertices in order, and give several "
            "outlines a column of names"
        )
    return outline


def _rings(source: Source, paths: list[Polyline], *, are_drawn: bool) -> list[Polyline]:
    """Return the rings that some paths make, without the stubs.

    A table may leave a ring's last side out. Lines that `are_drawn`, as in a GIS, should be closed.
    """
    joined = joining.into_rings(paths, chains=are_drawn)
    if pieces := sum(map(joining.is_closed, joined)) - sum(map(joining.is_closed, paths)):
        notices.read_as(
            source.name, f"{counted(pieces, 'ring')} drawn in pieces", "its lines meet end to end"
        )
    rings = [ring for path in joined for ring in _closed_rings(path)]
    if any(is_whole := [stubs.has_area(ring.vertices) for ring in rings]):
        rings = stubs.without(source, rings, is_whole, _NO_AREA)
    if not (are_drawn or len(joined) < len(paths)) or not any(is_whole):
        return rings
    if are_drawn and any(map(joining.is_closed, rings)):
        if strays := [ring for ring in rings if not joining.nearly_closes(ring)]:
            notices.warn(f"{source.name}: skipped {counted(len(strays), 'open line')}{_of(strays)}")
        rings = list(filter(joining.nearly_closes, rings))
    if unclosed := [ring for ring in rings if not joining.is_closed(ring)]:
        notices.warn(
            f"{source.name}: closed {counted(len(unclosed), 'open line')}{_of(unclosed)} with a straight "
            "side; if the boundary is drawn in pieces, make their ends meet"
        )
    return rings


def _of(paths: Sequence[Polyline]) -> str:
    names = listed(dict.fromkeys(path.name for path in paths if path.name))
    return f" of {names}" if names else ""


def _cutting_order(areas: list[tuple[Polyline, Outline]], keeps_some: bool) -> list[int]:
    """Return the order in which rings are drawn: shells, their holes, and then the islands in those."""
    holes = [area for ring, area in areas if ring.blanks_inside and keeps_some]

    def rank(index: int) -> tuple[int, bool, float]:
        ring, area = areas[index]
        depth = sum(hole.area > area.area and hole.geometry.covers(area.geometry) for hole in holes)
        return depth, ring.blanks_inside, -area.area

    return sorted(range(len(areas)), key=rank)


def _from_paths(source: Source, paths: Paths, move: Mover, *, are_drawn: bool = False) -> list[Outline]:
    """Build outlines from closed paths.

    A ring inside another of the same name is a hole, and so is a BLN ring that blanks its inside.
    """
    rings = _rings(source, paths.members, are_drawn=are_drawn)
    moved = move([_closed(ring.vertices) for ring in rings], paths.crs, paths.as_degrees)
    areas = [
        (ring, _polygon(source, [own], ring.name, ring.line)) for ring, own in zip(rings, moved, strict=True)
    ]
    keeps_some = not all(ring.blanks_inside for ring in rings)
    if rings and not keeps_some:
        notices.read_as(f"flag 1 in {source.name}", "keeping the inside", "no ring has flag 0")
    outlines: dict[int, Outline] = {}
    for index in _cutting_order(areas, keeps_some):
        ring, area = areas[index]
        blanked = ring.blanks_inside and keeps_some
        around = [
            i
            for i, o in outlines.items()
            if blanked or (o.name == area.name and o.geometry.covers(area.geometry))
        ]
        # A hole that bears an outline's name is that outline's alone, since another lease may fill it.
        around = [i for i in around if outlines[i].name == area.name] or around
        for other in around:
            outlines[other] = replace(
                outlines[other], geometry=outlines[other].geometry.difference(area.geometry)
            )
        if not around:
            outlines[index] = area
    return [outlines[index] for index in sorted(outlines) if outlines[index].area > 0]


def _lines(shapes: list[tuple[Feature, str]]) -> list[Polyline]:
    return [
        Polyline(path[:, :2], name, heights=path[:, 2] if path.shape[1] > 2 else None)
        for shape, name in shapes
        for part in shape.parts
        for path in part
    ]


def _moved_shapes(
    shapes: list[tuple[Feature, str]], crs: str | None, move: Mover
) -> list[tuple[Feature, str]]:
    """Bring polygon features onto the map, as bare rings, since one may cross the date line."""
    moved = iter(
        move([_closed(ring) for shape, _ in shapes for part in shape.parts for ring in part], crs, False)
    )
    return [
        (replace(shape, parts=[[next(moved) for _ in part] for part in shape.parts]), name)
        for shape, name in shapes
    ]


def _plain_paths(source: Source, reading: Reading, names: Sequence[str | None], *, rings: bool) -> Paths:
    return Paths(read_bln(source)) if is_bln(source) else table_paths(source, reading, names, rings=rings)


def _from_polygons(source: Source, shapes: list[tuple[Feature, str]]) -> list[Outline]:
    """Build an outline from each polygon feature, without its rings that have no area."""
    if not any(stubs.has_area(rings[0]) for shape, _ in shapes for rings in shape.parts):
        return [_polygon(source, shape.parts[0], name) for shape, name in shapes]  # which says what is wrong
    stubs.report(source, [path for path in _lines(shapes) if not stubs.has_area(path.vertices)], _NO_AREA)
    outlines = []
    for shape, name in shapes:
        parts = [list(filter(stubs.has_area, rings)) for rings in shape.parts if stubs.has_area(rings[0])]
        outlines.append(Outline.union([_polygon(source, rings, "") for rings in parts], name))
    return outlines


def _from_layer(source: Source, layer: Layer, move: Mover) -> list[Outline]:
    """Build outlines from the features of a map file.

    Beside polygons, lines are roads or faults; alone, they are the boundary. In a drawing, either may be.
    """
    kinds: Sequence[str] = layers.OUTLINES
    if not is_drawing(source) and any(feature.kind == "Polygon" for feature in layer.features):
        kinds = ["Polygon"]
        lines = _lines([(feature, "") for feature in layer.features if feature.kind == "LineString"])
        if any(joining.is_closed(path) and stubs.has_area(path.vertices) for path in lines):
            notices.warn(
                f"{source.name} has closed lines beside its polygons; if they are leases, make them polygons"
            )
    shapes = named_shapes(source, layer.only(source, *kinds))
    polygons, traces = ([each for each in shapes if each[0].kind == kind] for kind in layers.OUTLINES)
    outlines = _from_polygons(source, _moved_shapes(polygons, layer.crs, move))
    return outlines + _from_paths(source, Paths(_lines(traces), layer.crs), move, are_drawn=True)


def _warn_of_frame(source: Source, leases: Sequence[Outline]) -> None:
    """Warn if one outline of a drawing lies around all the others, as the frame of a sheet does."""
    largest = max(leases, key=lambda lease: lease.area)
    if len(leases) > 1 and all(largest.geometry.covers(lease.geometry) for lease in leases):
        notices.warn(
            f"{source.name}: {largest.name} lies around all else; if it is a frame, choose with --layer"
        )


def read_outlines(
    source: Source,
    reading: Reading | None = None,
    names: Sequence[str | None] = (None, None),
    move: Mover = _unmoved,
) -> list[Outline]:
    """Read one outline for each lease: parts with the same name are joined, nameless ones numbered."""
    reading = reading or Reading()
    if (layer := layers.read_layer(source, layers.OUTLINES, reading.layers)) is not None:
        parts = _from_layer(source, layer, move)
    else:
        parts = _from_paths(source, _plain_paths(source, reading, names, rings=True), move)
    leases: dict[str, list[Outline]] = {}
    for number, part in enumerate((part for part in parts if part.area > 0), 1):
        leases.setdefault(part.name or f"outline {number}", []).append(part)
    if not leases:
        raise source.error("it holds no polygon; give the corners of the outline")
    outlines = [Outline.union(members, name) for name, members in leases.items()]
    if is_drawing(source):
        _warn_of_frame(source, outlines)
    return outlines


def read_faults(
    source: Source,
    reading: Reading | None = None,
    names: Sequence[str | None] = (None, None),
    kinds: Sequence[str] = layers.FAULTS,
    move: Mover = _unmoved,
) -> list[Polyline]:
    """Read one polyline for each fault. A fault polygon is a closed one."""
    reading = reading or Reading()
    if (layer := layers.read_layer(source, kinds, reading.layers)) is not None:
        lines = _lines(named_shapes(source, layer.only(source, *kinds)))
        paths, crs, as_degrees = Paths(joining.into_traces(lines, nameless=is_drawing(source)), layer.crs)
    else:
        paths, crs, as_degrees = _plain_paths(source, reading, names, rings=False)
    if not any(is_whole := [len(path.vertices) > 1 for path in paths]):
        line = paths[0].line if paths else None
        raise source.error("a fault has fewer than 2 vertices; give at least its two ends", line)
    paths = stubs.without(source, paths, is_whole, "one vertex")
    moved = move([path.with_heights for path in paths], crs, as_degrees)
    return [
        replace(path, vertices=own[:, :2], heights=own[:, 2]) for path, own in zip(paths, moved, strict=True)
    ]
