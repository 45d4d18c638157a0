"""Telling apart the outlines or faults in a table of vertices."""

import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, groupby
from typing import NamedTuple

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats, Ints
from geointerp.core.errors import InputError
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.reader import read_rows, rms_ends
from geointerp.formats.tables.table import Reading, Table
from geointerp.formats.vectors.bln import Polyline
from geointerp.formats.vectors.naming import USUAL, is_placeholder, one_spelling
from geointerp.geometry import degrees

_HEIGHTS = ("z", "depth", "elevation", "throw")
_PARTS = ("part", "ring")  # columns that part the paths of one name


class Paths(NamedTuple):
    """The paths of a file, in its own coordinates."""

    members: list[Polyline]
    crs: str | None = None  # the system that it states
    as_degrees: bool = False  # whether its names mean degrees


def _or_above(above: str, name: str) -> str:
    """Return the name, or else the one above: a spreadsheet may have it on a path's first row only."""
    return name or above


def _height_columns(table: Table, axes: tuple[int, int]) -> list[int]:
    """Return the columns of heights: those named so, or the third of RMS's `x y z` and `x y z number`."""
    is_bare = not any(table.names) and axes == (0, 1) and len(table.names) > 2 and table.is_numeric(2)
    if is_bare and (len(table.names) > 3 or rms_ends(table)):
        return [2]
    return columns.with_word(table, _HEIGHTS, axes)


def _labels(table: Table, axes: tuple[int, int], rows: Ints, fewest: int) -> list[str]:
    """Return the path of each row, by a column with a usual name, or any other that has one value for each
    path.
    """
    usual = [column for name in USUAL for column in columns.named(table, name)]
    usual += columns.with_word(table, USUAL, axes)
    heights = _height_columns(table, axes)
    single = [""] * len(rows)
    for column in [*usual, *(c for c in range(len(table.names)) if c not in (*axes, *heights))]:
        cells = table.texts(column)
        texts = [unicodedata.normalize("NFC", cells[row]) for row in rows]
        if len(set(texts)) == 1 and is_placeholder(texts[0]):
            continue
        filled = list(accumulate(texts, _or_above))
        filled = one_spelling(table.source, filled) if column in usual else filled
        runs = [len(list(members)) for _, members in groupby(filled)]
        if column in usual and 2 * len(runs) <= len(rows) and any(filled):
            return filled
        if len(runs) > 1 and min(runs) >= fewest and all(filled):
            notices.note(f"{table.source.name} is parted into {len(runs)} by its {table.name(column)}")
            return filled
        if len(runs) == 1 and not any(single) and columns.is_label(table, column):
            single = filled
    return single


def _new_parts(table: Table, rows: Ints) -> np.ndarray:
    """Return where a column such as `part` changes, if it stays the same for two rows or more."""
    for column in (column for name in _PARTS for column in columns.named(table, name)):
        cells = np.array(list(accumulate(np.array(table.texts(column))[rows].tolist(), _or_above)))
        changes = cells != np.r_[cells[:1], cells[:-1]]
        if 2 * (changes.sum() + 1) <= len(rows):
            return np.asarray(changes)
    return np.zeros(len(rows), dtype=bool)


def _gaps_part_rings(source: Source, points: Floats, gaps: np.ndarray) -> bool:
    """Return whether empty lines part the points into several rings.

    An empty line may be a slip in one ring, so it counts only if the whole is no ring.
    """
    import shapely

    if not gaps.any() or np.bincount(np.cumsum(gaps)).min() < 3:
        return False
    if degrees.are_likely(points):  # which may lie on both sides of the date line
        points = np.unwrap(points, period=360, axis=0)
    if is_one := shapely.Polygon(points).is_valid:
        notices.note(f"{source.name} is one outline despite its empty lines; a column of names would part it")
    return not is_one


def table_paths(source: Source, reading: Reading, names: Sequence[str | None], *, rings: bool) -> Paths:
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
    points, lines = points[rows], table.lines[rows]
    ends = np.diff(rows, prepend=rows[:1]) > 1
    gaps = np.diff(lines, prepend=lines[:1]) > 1
    if table.segments:
        segment = np.searchsorted(list(table.segments), lines, side="right")
        labels = one_spelling(source, np.array(["", *table.segments.values()])[segment].tolist())
        ends |= np.diff(segment, prepend=segment[:1]) > 0
    else:
        labels = _labels(table, (x, y), rows, 3 if rings else 2)
        ends |= _new_parts(table, rows)
    if not (any(labels) or closing or table.segments) and (
        not rings or (not ends.any() and _gaps_part_rings(source, points, gaps))
    ):
        ends |= gaps
    keys = list(zip(labels, np.cumsum(ends).tolist(), strict=True))
    members = ((label, list(each)) for (label, _), each in groupby(range(len(rows)), keys.__getitem__))
    heights = np.full(len(table), np.nan)
    if not rings and len(kept):
        heights[kept] = _heights(vertices, _height_columns(table, (x, y)))
    heights = heights[rows]
    paths = [
        Polyline(points[each], name, int(lines[each[0]]), heights=heights[each]) for name, each in members
    ]
    return Paths(paths, table.crs, columns.is_geographic(table, x, y))


def _heights(table: Table, found: Sequence[int]) -> Floats:
    """Return each row's z, from the first column `found`. It is only carried along, so a slip drops it."""
    try:
        if found:
            return table.numbers(found[0])
    except InputError as error:
        notices.note(f"z is left out: {error}")
    return np.full(len(table), np.nan)
