"""Geo-EAS (GSLIB) grids: south first, a column for each band.

The format does not say where a grid lies, so we put `grid=X0,Y0,DX,DY,NX,NY` in the title.
"""

import re
from collections.abc import Mapping, Sequence
from typing import BinaryIO

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.formats.grids import words
from geointerp.formats.numbers import NULL_CODES
from geointerp.formats.source import Source
from geointerp.formats.tables import headed_tables
from geointerp.formats.tables.table import Reading
from geointerp.geometry.grid import Grid, Raster

_PLACED = re.compile(r"\bgrid=((?:[^,\s]+,){5}[^,\s]+)")
_NULL = re.compile(r"\bnull=(\S+)")


def recognises(source: Source, head: list[str]) -> bool:
    return headed_tables.is_geoeas(head) and (bool(_PLACED.search(head[0])) or len(head[1].split()) == 10)


def _stated_grid(source: Source) -> Grid | None:
    title, counts, *_ = [*source.head(), ""]
    if placed := _PLACED.search(title):
        (x0, y0, dx, dy, nx, ny), _rest = words.header_and_body(
            source, words.numbers_in(source, placed[1].replace(",", " ")), 6
        )
        return Grid(x0, y0, dx, dy, words.whole(nx, "NX"), words.whole(ny, "NY"))
    if len(counts.split()) == 10:  # later GSLIB programs add counts, first centres and sizes
        _bands, nx, ny, _nz, x, y, _z, dx, dy, _dz = words.numbers_in(source, counts, 2).tolist()
        return Grid.from_nodes(x, y, dx, dy, words.whole(nx, "nx"), words.whole(ny, "ny"))
    return None


def read(source: Source, grid: Grid | None) -> list[Raster]:
    if not headed_tables.is_geoeas(source.head()):
        raise source.error(
            "this is no grid format that geointerp knows; give .asc, .grd, .tif, .zmap or .irap"
        )
    grid = _stated_grid(source) or grid
    if grid is None:
        raise source.error(
            "a Geo-EAS grid does not say where it lies; `convert` it with --grid X0,Y0,DX,DY,NX,NY"
        )
    null = _NULL.search(source.head()[0])
    stated = tuple(words.numbers_in(source, null[1]).tolist()) if null else ()
    table = headed_tables.read_geoeas(source, Reading(stated, NULL_CODES if stated else (), "."))
    return [
        Raster(grid, grid.fill(words.counted_values(source, table.numbers(column), grid)), name)
        for column, name in enumerate(table.names)
    ]


def write_points(stream: BinaryIO, columns: Mapping[str, Floats], title: str = "geointerp") -> None:
    values = np.column_stack(list(columns.values()))
    null = words.free_null(values, [-999.0, -1e31])
    names = [["v" * name[0].isdigit() + name] for name in map(words.plain_name, columns)]
    words.write_lines(stream, [f"{title} null={null:g}"], [len(columns)], *names)
    words.write_wrapped(stream, np.where(np.isnan(values), null, values), len(columns))


def write(stream: BinaryIO, bands: Sequence[Raster]) -> None:
    write_points(
        stream, {band.name: band.values.ravel() for band in bands}, f"geointerp grid={bands[0].grid}"
    )
