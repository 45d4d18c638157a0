"""ZMAP+: column by column from the north, in fixed-width fields, placed by its outer nodes.

GDAL takes the same four numbers as outer edges unless ZMAP_PIXEL_IS_POINT is set.
"""

import re
from collections.abc import Sequence
from typing import BinaryIO

import numpy as np

from geointerp.core.ranges import shortest
from geointerp.formats import nulls
from geointerp.formats.grids import words
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid, Raster

_PER_LINE, _WIDTH, _DECIMALS = 3, 25, 16


def recognises(source: Source, head: list[str]) -> bool:
    first = next((line for line in head if line.strip() and not line.startswith("!")), "")
    return first.startswith("@") and bool(re.search(r",\s*GRID\s*(,|$)", first.upper()))


def read(source: Source, _: Grid | None) -> list[Raster]:
    lines = [
        "" if line.startswith(("!", "+")) and not line[1:2].isdigit() else line for line in source.lines()
    ]
    marks = [index for index, line in enumerate(lines) if line.startswith("@")]
    header = [line for line in lines[marks[0] + 1 : marks[1]] if line.strip()] if len(marks) > 1 else []
    fields = [[field.strip() for field in line.split(",")] for line in header]
    if len(fields) < 2 or len(fields[0]) < 4:
        raise source.error("expected the lines of field sizes and of extents between two @; export it again")
    # The count of decimals is passed over: whole numbers are as written, as xtgeo and zmapio read them.
    width, null, null_text = fields[0][:3]
    found = words.numbers_in(source, " ".join([width, null or null_text, *fields[1]]), marks[0] + 2)
    (size, null_value, ny, nx, west, east, south, north), _rest = words.header_and_body(source, found, 8)
    grid = words.between_nodes(west, east, south, north, words.whole(nx, "columns"), words.whole(ny, "rows"))
    body = "\n".join(lines[marks[1] + 1 :])
    if len(body.split()) < grid.size:  # full fields touch
        body = re.sub(f"(.{{{min(words.whole(size, 'field width'), 99)}}})", r"\1 ", body)
    values = words.numbers_in(source, body, marks[1] + 2)
    values = words.counted_values(source, values, grid, nulls.matching(values, null_value))
    unit = words.commented_unit("\n".join(source.head()))
    return [Raster(grid, values.reshape(grid.nx, grid.ny).T[::-1], unit=unit, at_nodes=True)]


def write(stream: BinaryIO, bands: Sequence[Raster]) -> None:
    grid, values = bands[0].grid, bands[0].values
    null = words.free_null(values, [-99999.0, 1e30, -1e30])  # xtgeo knows the first only
    extents = ", ".join(map(shortest, (grid.ny, grid.nx, *grid.x[[0, -1]], *grid.y[[0, -1]])))
    unit = f"! Z unit: {' '.join(bands[0].unit.split())}\n" if bands[0].unit else ""
    stream.write(
        f"! Written by geointerp. The extents are those of the nodes (cell centres).\n{unit}"
        f"@{words.plain_name(bands[0].name)} HEADER, GRID, {_PER_LINE}\n"
        f"{_WIDTH}, {null:.4E}, , {_DECIMALS}, 1\n{extents}\n0.0, 0.0, 0.0\n@\n".encode()
    )
    full, rest = divmod(grid.ny, _PER_LINE)
    field = f"%{_WIDTH}.{_DECIMALS}E"
    layout = (field * _PER_LINE + "\n") * full + (field * rest + "\n" if rest else "")
    for column in np.where(np.isnan(values), null, values)[::-1].T:
        stream.write((layout % tuple(column.tolist())).encode())
