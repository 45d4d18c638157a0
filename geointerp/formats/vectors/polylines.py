"""Telling apart, and naming, the outlines or faults that one file holds."""

import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import accumulate, groupby

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats, Ints
from geointerp.core.errors import listed
from geointerp.formats import numbers
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.reader import read_rows, rms_ends
from geointerp.formats.tables.table import Reading, Table
from geointerp.formats.vectors.bln import Polyline
from geointerp.formats.vectors.features import Feature

# Brings vertices onto the map, given the system that their file states and whether it suggests degrees.
Mover = Callable[[Floats, str | None, bool], Floats]
_USUAL = ("name", "lease", "fault", "polygon", "poly", "part", "id", "label", "nombre", "block", "layer")
_HEIGHTS = ("z", "depth", "elevation", "throw")


def _or_above(above: str, name: str) -> str:
    """Return the name, or else the one above: a spreadsheet may have it on a path's first row only."""
    return name or above


def _height_columns(table: Table, axes: tuple[int, int]) -> list[int]:
    """Return the columns of heights: those named so, or the third of RMS's `x y z` and `x y z number`."""
    is_bare = not any(table.names) and axes == (0, 1) and len(table.names) > 2 and table.is_numeric(2)
    if is_bare and (len(table.names) > 3 or rms_ends(table)):
        return [2]
    return columns.with_word(table, _HEIGHTS, axes)


def _one_spelling(source: Source, names: list[str]) -> list[str]:
    """Return the names, with those that differ only in letter case or blanks spelled as the first was."""
    first: dict[str, str] = {}
    own = {name: first.setdefault(" ".join(name.casefold().split()), name) for name in dict.fromkeys(names)}
    if merged := [f"{name!r} as {kept!r}" for name, kept in own.items() if name != kept]:
        notices.note(f"{source.name}: taking {listed(merged)}")
    return [own[name] for name in names]


def _labels(table: Table, axes: tuple[int, int], rows: Ints, fewest: int) -> list[str]:
    """The path of each row, by a column with a usual name, or any other that has one value for each path."""
    usual = [column for name in _USUAL for column in columns.named(table, name)]
    usual += columns.with_word(table, _USUAL, axes)
    heights = _height_columns(table, axes)
    single = [""] * len(rows)
    for column in [*usual, *(c for c in range(len(table.names)) if c not in (*axes, *heights))]:
        cells = table.texts(column)
        texts = [unicodedata.normalize("NFC", cells[row]) for row in rows]
        filled = list(accumulate(texts, _or_above))
        filled = _one_spelling(table.source, filled) if column in usual else filled
        runs = [len(list(members)) for _, members in groupby(filled)]
        if column in usual and 2 * len(runs) <= len(rows) and any(filled):
            return filled
        if len(runs) > 1 and min(runs) >= fewest and all(filled):
            notices.note(f"{table.source.name} is parted into {len(runs)} by its {table.name(column)}")
            return filled
        if len(runs) == 1 and not any(single) and columns.is_label(table, column):
            single = filled
    return single


def _gaps_part_rings(source: Source, points: Floats, gaps: np.ndarray) -> bool:
    """Whether empty lines part the points into several rings.

    An empty line may be a slip in one ring, so it counts only if the whole is no ring.
    """
    import shapely

    if not gaps.any() or np.bincount(np.cumsum(gaps)).min() < 3:
        return False
    if is_one := shapely.Polygon(points).is_valid:
        notices.note(f"{source.name} is one outline despite its empty lines; a column of names would part it")
    return not is_one


def table_paths(
    source: Source, reading: Reading, names: Sequence[str | None], move: Mover, *, rings: bool
) -> list[Polyline]:
    """Read the paths of a table of vertices.

    Paths end where their name changes, at a row of nulls, and without names at an empty line.
    """
    table = read_rows(source, replace(reading, sheet=None, delimiter=None))
    x, y = columns.coordinates_like(table, names)
    closing = rms_ends(table)
    kept = np.delete(np.arange(len(table)), closing)
    vertices, points = table.at_rows(kept) if closing else table, np.full((len(table), 2), np.nan)
    if len(kept):
        points[kept] = np.column_stack([vertices.numbers(x), vertices.numbers(y)])
    absent = np.isnan(points)
    for row in np.flatnonzero(absent[:, 0] != absent[:, 1])[:1]:
        raise table.error(row, x if absent[row, 0] else y, "a vertex lacks this coordinate; fill it in")
    rows = np.flatnonzero(~absent[:, 0])
    points = move(points[rows], table.crs, columns.is_geographic(table, x, y))
    lines = table.lines[rows]
    labels = _labels(table, (x, y), rows, 3 if rings else 2)
    ends = np.diff(rows, prepend=rows[:1]) > 1
    gaps = np.diff(lines, prepend=lines[:1]) > 1
    if not (any(labels) or closing) and (
        not rings or (not ends.any() and _gaps_part_rings(source, points, gaps))
    ):
        ends |= gaps
    keys = list(zip(labels, np.cumsum(ends).tolist(), strict=True))
    members = ((label, list(each)) for (label, _), each in groupby(range(len(rows)), keys.__getitem__))
    heights = _heights(table, (x, y))[rows]
    return [
        Polyline(points[each], label, int(lines[each[0]]), heights=heights[each]) for label, each in members
    ]


def _heights(table: Table, axes: tuple[int, int]) -> Floats:
    """The z of each row, which is only carried along: NaN if there is none to read."""
    found = _height_columns(table, axes)
    cells = table.cells[found[0]] if found else [""] * len(table)
    return np.array([numbers.read(cell, ".") for cell in cells], dtype=np.float64)


def _naming_property(texts: dict[str, list[str]], shapes: list[Feature]) -> str | None:
    """Return the property that best names the shapes, or None. `texts` has each property's values."""
    distinct = [key for key, cells in texts.items() if len(set(cells)) == len(shapes)]
    candidates = [  # best first
        *(key for name in _USUAL[:3] for key in texts if key.lower() == name),
        *(key for name in _USUAL for key in distinct if columns.has_word(key, [name])),
        *(key for name in _USUAL for key in texts if key.lower() == name),
        *(key for key in distinct if isinstance(shapes[0].properties.get(key), str)),
    ]
    return candidates[0] if candidates else None


def named_shapes(source: Source, shapes: list[Feature]) -> list[tuple[Feature, str]]:
    """Return each shape with its name.

    The name is a property with a usual name, or else one of text that tells all the shapes apart.
    """
    keys = dict.fromkeys(
        key for shape in shapes for key, cell in shape.properties.items() if cell not in (None, "")
    )
    texts = {
        key: [str(cell) if (cell := shape.properties.get(key)) is not None else "" for shape in shapes]
        for key in keys
    }
    naming = _naming_property(texts, shapes)
    if naming is None:
        return [(shape, "") for shape in shapes]
    if len(shapes) > 1 and naming.lower() != "name":
        notices.note(f"{source.name}: the shapes are named by their {naming}")
    return list(zip(shapes, _one_spelling(source, texts[naming]), strict=True))
