"""Reading outlines and fault lines: tables, Surfer BLN, GeoJSON and shapefiles."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.core.outline import Outline
from geointerp.formats import columns
from geointerp.formats.bln import Polyline, is_bln, read_bln
from geointerp.formats.geojson import Feature
from geointerp.formats.source import Source
from geointerp.formats.table import Reading
from geointerp.formats.tables import read_features, read_table

_GROUP_NAMES = ("name", "lease", "fault", "polygon", "poly", "part", "id", "label", "nombre", "block")


def _table_paths(
    source: Source, reading: Reading, names: Sequence[str | None], part_at_gaps: bool
) -> list[Polyline]:
    """Paths end where a name column changes, at a row of nulls, and for nameless faults at an empty line."""
    table = read_table(source, replace(reading, sheet=None, delimiter=None))
    x, y = columns.coordinates_like(table, names)
    points = np.column_stack([table.numbers(x), table.numbers(y)])
    absent = np.isnan(points)
    for row in np.flatnonzero(absent[:, 0] != absent[:, 1])[:1]:
        raise table.error(row, x if absent[row, 0] else y, "a vertex lacks this coordinate; fill it in")
    named = [column for name in _GROUP_NAMES for column in columns.named(table, name)]
    labels = [""] * len(table)
    for column in [*named, *columns.with_word(table, _GROUP_NAMES, (x, y)), *columns.labels(table, (x, y))]:
        texts = [unicodedata.normalize("NFC", text) for text in table.texts(column)]
        if 2 * len(list(groupby(texts))) <= len(texts):  # it names paths, not single corners
            labels = texts
            break
    part_at_gaps &= not any(labels)
    breaks = np.cumsum(absent[:, 0] | (part_at_gaps & (np.diff(table.lines, prepend=0) > 1)))
    paths = []
    for (label, _), members in groupby(np.flatnonzero(~absent[:, 0]), lambda row: (labels[row], breaks[row])):
        rows = list(members)
        paths.append(Polyline(points[rows], label, int(table.lines[rows[0]])))
    return paths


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
            f"{source.place(line)}: the outline crosses itself; check that its vertices are in order"
        )
    return outline


def _named_shapes(source: Source, features: list[Feature]) -> list[tuple[Feature, str]]:
    """By a property with a usual name, or else by one of text that tells all the shapes apart."""
    shapes = [feature for feature in features if feature.kind != "Point"]
    keys = dict.fromkeys(
        key for shape in shapes for key, cell in shape.properties.items() if cell not in (None, "")
    )
    texts = {
        key: [str(cell) if (cell := shape.properties.get(key)) is not None else "" for shape in shapes]
        for key in keys
    }
    distinct = [key for key in keys if len(set(texts[key])) == len(shapes)]
    candidates = [
        *(key for name in _GROUP_NAMES[:3] for key in keys if key.lower() == name),
        *(key for name in _GROUP_NAMES for key in distinct if columns.has_word(key, [name])),
        *(key for name in _GROUP_NAMES for key in keys if key.lower() == name),
        *(key for key in distinct if isinstance(shapes[0].properties.get(key), str)),
    ]
    if candidates and len(shapes) > 1 and candidates[0].lower() != "name":
        notices.note(f"{source.name}: the shapes are named by their {candidates[0]}")
    return list(zip(shapes, texts[candidates[0]] if candidates else [""] * len(shapes), strict=True))


def _from_paths(source: Source, paths: list[Polyline]) -> list[Outline]:
    """A ring inside another of the same name is a hole, and so is a BLN ring that blanks its inside."""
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
        for other in around:
            outlines[other] = replace(
                outlines[other], geometry=outlines[other].geometry.difference(area.geometry)
            )
        if not around:
            outlines[index] = area
    return [outlines[index] for index in sorted(outlines) if outlines[index].area > 0]


def read_outlines(
    source: Source, reading: Reading | None = None, names: Sequence[str | None] = (None, None)
) -> list[Outline]:
    """One outline for each lease: parts with the same name are joined, and nameless ones are numbered."""
    if (features := read_features(source)) is not None:
        parts = [
            Outline.union([_polygon(source, rings, "") for rings in shape.parts if rings], name)
            for shape, name in _named_shapes(source, features)
        ]
    elif is_bln(source):
        parts = _from_paths(source, read_bln(source))
    else:
        parts = _from_paths(source, _table_paths(source, reading or Reading(), names, part_at_gaps=False))
    leases: dict[str, list[Outline]] = {}
    for number, part in enumerate((part for part in parts if part.area > 0), 1):
        leases.setdefault(part.name or f"outline {number}", []).append(part)
    if not leases:
        raise source.error("it holds no polygon; give the corners of the outline")
    return [Outline.union(members, name) for name, members in leases.items()]


def read_faults(
    source: Source, reading: Reading | None = None, names: Sequence[str | None] = (None, None)
) -> list[Polyline]:
    if (features := read_features(source)) is not None:
        paths = [
            Polyline(path[:, :2], name)
            for shape, name in _named_shapes(source, features)
            for part in shape.parts
            for path in part
        ]
    else:
        paths = (
            read_bln(source) if is_bln(source) else _table_paths(source, reading or Reading(), names, True)
        )
    for path in paths or [Polyline(np.empty((0, 2)))]:
        if len(path.vertices) < 2:
            raise source.error("a fault has fewer than 2 vertices; give at least its two ends", path.line)
    return paths
