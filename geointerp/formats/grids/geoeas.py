"""Geo-EAS (GSLIB, SGeMS) grids: south first, a column for each band.

The format does not say where a grid lies, so we put `grid=X0,Y0,DX,DY,NX,NY` in the title. Later GSLIB
programs put the grid on line 2, and SGeMS puts its counts in the title.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import BinaryIO

import numpy as np

from geointerp.core import limits, notices
from geointerp.core.arrays import Floats
from geointerp.core.ranges import shortest
from geointerp.formats import nulls
from geointerp.formats.grids import words
from geointerp.formats.source import Source
from geointerp.formats.tables import headed_tables
from geointerp.formats.tables.table import Reading
from geointerp.geometry.grid import Grid, Raster

_PLACED = re.compile(r"\bgrid=((?:[^,\s]+,){5}[^,\s]+)(?: rotation=(\S+))?", re.IGNORECASE)
_NULL = re.compile(r"\bnull=(\S+)", re.IGNORECASE)
_SGEMS = re.compile(r"\(\s*(\d+)\s*x\s*(\d+)\s*x\s*(\d+)\s*\)|^\s*(\d+)\s+(\d+)\s+(\d+)\s*$")
_COORDINATE = re.compile(r"\s*(x|east(ing)?)[ _-]?(loc|coord|\b)", re.IGNORECASE)


def _counts(head: list[str]) -> list[str]:
    """Return the counts of columns, rows and layers, as text, if the title or line 2 gives them."""
    if len(second := head[1].split()) in (4, 10, 11):
        return second[1:4]
    found = _SGEMS.search(head[0])
    return [count for count in found.groups() if count] if found else []


def recognises(source: Source, head: list[str]) -> bool:
    if not headed_tables.is_geoeas(head):
        return False
    # Cross-validation repeats the grid's header over a list of points.
    names = head[2 : 2 + int(re.findall("[0-9]+", head[1])[0])]
    return bool(_PLACED.search(head[0]) or (_counts(head) and not any(map(_COORDINATE.match, names))))


def _grid(source: Source, given: Grid | None) -> Grid:
    head = source.head()
    if placed := _PLACED.search(head[0]):
        found = words.numbers_in(source, f"{placed[1].replace(',', ' ')} {placed[2] or 0}")
        (x0, y0, dx, dy, nx, ny, rotation), _rest = words.header_and_body(source, found, 7)
        return Grid(x0, y0, dx, dy, words.whole(nx, "NX"), words.whole(ny, "NY"), rotation)
    if len(head[1].split()) in (10, 11):  # counts, first centres and sizes, and perhaps realisations
        _bands, nx, ny, _nz, x, y, _z, dx, dy = words.numbers_in(source, head[1], 2).tolist()[:9]
        return Grid.from_nodes(x, y, dx, dy, words.whole(nx, "nx"), words.whole(ny, "ny"))
    cure = "`convert` it with --grid X0,Y0,DX,DY,NX,NY"
    if given is None and (counts := _counts(head)):
        nx, ny, _nz = words.numbers_in(source, " ".join(counts)).tolist()
        notices.warn(f"{source.name} gives no place or cell size, so its nodes are at 0, 1, 2...; {cure}")
        return Grid.from_nodes(0, 0, 1, 1, words.whole(nx, "nx"), words.whole(ny, "ny"))
    if given is None:
        raise source.error(f"a Geo-EAS grid does not say where it lies; {cure}")
    return given


def read(source: Source, given: Grid | None) -> list[Raster]:
    head = source.head()
    if not headed_tables.is_geoeas(head):
        source.text()  # which names a foreign format
        raise source.error(
            "this is no grid format that geointerp knows; give .asc, .grd, .tif, .zmap or .irap"
        )
    grid, null = _grid(source, given), _NULL.search(head[0])
    stated = tuple(words.numbers_in(source, null[1]).tolist()) if null else ()
    # Layers and realisations follow one another, if the header has counted them.
    counts = words.numbers_in(source, " ".join([*_counts(head)[2:], *head[1].split()[10:]]), 2)
    maps = words.whole(float(counts.prod()), "count of layers")
    limits.check(maps * grid.size, limits.DATA, "rows of values", "export fewer layers, or another format")
    table = headed_tables.read_geoeas(source, Reading(stated, nulls.CODES, "."))
    if len(table) != maps * grid.size:
        words.counted_values(source, np.empty(len(table)), replace(grid, ny=grid.ny * maps))
    return [
        Raster(grid, grid.fill(values), f"{name}_{number}" if maps > 1 else name)
        for column, name in enumerate(table.names)
        for number, values in enumerate(np.split(table.numbers(column), maps), 1)
    ]


def write_points(stream: BinaryIO, columns: Mapping[str, Floats], title: str = "geointerp") -> None:
    """Write columns of numbers as a Geo-EAS table, with its null code in the title."""
    values = np.column_stack(list(columns.values()))
    null = words.free_null(values, [-999.0, -1e31])
    names = [["v" * name[0].isdigit() + name] for name in map(words.plain_name, columns)]
    words.write_lines(stream, [f"{title} null={null:g}"], [len(columns)], *names)
    words.write_wrapped(stream, np.where(np.isnan(values), null, values), len(columns))


def write(stream: BinaryIO, bands: Sequence[Raster]) -> None:
    grid = bands[0].grid
    title = f"geointerp grid={replace(grid, rotation=0)}"
    if grid.rotation:
        title += f" rotation={shortest(grid.rotation)}"
    write_points(stream, {band.name: band.values.ravel() for band in bands}, title)
