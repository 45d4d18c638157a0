"""Reading outlines and fault lines: tables, Surfer BLN, RMS polygons and the map formats."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.formats.source import Source
from geointerp.formats.tables.table import Reading
from geointerp.formats.vectors import layers
from geointerp.formats.vectors.bln import Polyline, is_bln, read_bln
from geointerp.formats.vectors.features import Feature, Layer
from geointerp.formats.vectors.naming import named_shapes
from geointerp.formats.vectors.polylines import Mover, table_paths
from geointerp.geometry.outline import Outline


def _closed_rings(path: Polyline) -> Iterator[Polyline]:
    """Cut a path wherever it comes back to the start of its ring."""
    rest = path.vertices
    rest = rest[np.r_[True, (rest[1:] != rest[:-1]).any(axis=1)]]
    while True:
        returns = np.flatnonzero((rest[3:] == rest[0]).all(axis=1))
        end = returns[0] + 4 if len(returns) and len(rest) - returns[0] - 4 >= 3 else len(rest)
        yield replace(path, vertices=rest[:end])
        if end == len(rest):
            return
        rest = rest[end:]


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


def _from_paths(source: Source, paths: list[Polyline]) -> list[Outline]:
    """Build outlines from closed paths.

    A ring inside another of the same name is a hole, and so is a BLN ring that blanks its inside.
    """
    rings = [ring for path in paths for ring in _closed_rings(path)]
    areas = [(ring, _polygon(source, [ring.vertices], ring.name, ring.line)) for ring in rings]
    keeps_some = not all(ring.blanks_inside for ring in rings)
    if rings and not keeps_some:
        notices.note(
            f"{source.name}: flag 1 would blank the inside in Surfer; as an outline, the inside is kept"
        )
    outlines: dict[int, Outline] = {}
    for index in sorted(range(len(areas)), key=lambda i: (areas[i][0].blanks_inside, -areas[i][1].area)):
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


def _unmoved(points: Floats, stated: str | None, as_degrees: bool) -> Floats:
    return points


def _moved(paths: list[Floats], move: Mover, stated: str | None = None) -> list[Floats]:
    """Bring the paths into the map's system, all at once.

    This is done before they are polygons, since a ring may cross the date line.
    """
    if not paths:
        return []
    points = move(np.vstack([path[:, :2] for path in paths]), stated, False)
    parts = np.split(points, np.cumsum([len(path) for path in paths])[:-1])
    return [np.column_stack([part, path[:, 2:]]) for part, path in zip(parts, paths, strict=True)]


def _shapes(source: Source, layer: Layer, kinds: Sequence[str], move: Mover) -> list[tuple[Feature, str]]:
    shapes = layer.only(source, *kinds)
    paths = [path for shape in shapes for part in shape.parts for path in part]
    moved = iter(_moved(paths, move, layer.crs))
    shapes = [replace(shape, parts=[[next(moved) for _ in part] for part in shape.parts]) for shape in shapes]
    return named_shapes(source, shapes)


def _bln_paths(source: Source, move: Mover) -> list[Polyline]:
    paths = read_bln(source)
    moved = _moved([path.vertices for path in paths], move)
    return [replace(path, vertices=vertices) for path, vertices in zip(paths, moved, strict=True)]


def read_outlines(
    source: Source,
    reading: Reading | None = None,
    names: Sequence[str | None] = (None, None),
    move: Mover = _unmoved,
) -> list[Outline]:
    """Read one outline for each lease: parts with the same name are joined, nameless ones numbered."""
    reading = reading or Reading()
    if (layer := layers.read_layer(source, layers.OUTLINES, reading.layers)) is not None:
        # Beside polygons, lines are roads or faults; alone, they are the boundary.
        kind = "Polygon" if any(feature.kind == "Polygon" for feature in layer.features) else "LineString"
        shapes = _shapes(source, layer, [kind], move)
        if kind == "Polygon":
            parts = [
                Outline.union([_polygon(source, rings, "") for rings in s.parts], name) for s, name in shapes
            ]
        else:
            parts = _from_paths(source, _lines(shapes))
    elif is_bln(source):
        parts = _from_paths(source, _bln_paths(source, move))
    else:
        parts = _from_paths(source, table_paths(source, reading, names, move, rings=True))
    leases: dict[str, list[Outline]] = {}
    for number, part in enumerate((part for part in parts if part.area > 0), 1):
        leases.setdefault(part.name or f"outline {number}", []).append(part)
    if not leases:
        raise source.error("it holds no polygon; give the corners of the outline")
    return [Outline.union(members, name) for name, members in leases.items()]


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
        paths = _lines(_shapes(source, layer, kinds, move))
    elif is_bln(source):
        paths = _bln_paths(source, move)
    else:
        paths = table_paths(source, reading, names, move, rings=False)
    for path in paths or [Polyline(np.empty((0, 2)))]:
        if len(path.vertices) < 2:
            raise source.error("a fault has fewer than 2 vertices; give at least its two ends", path.line)
    return paths
