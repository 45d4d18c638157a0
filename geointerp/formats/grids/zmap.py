"""ZMAP+: column by column from the north, in fixed-width fields, placed by its outer nodes.

GDAL takes the same four numbers as outer edges unless ZMAP_PIXEL_IS_POINT is set.
"""

import re
from collections.abc import Sequence
from itertools import islice
from typing import BinaryIO

import numpy as np

from geointerp.core.ranges import shortest
from geointerp.formats import nulls, numbers
from geointerp.formats.grids import words
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid, Raster

_PER_LINE, _WIDTH, _DECIMALS = 3, 25, 16
_MARK = re.compile(r"^[ \t]*@.*", re.MULTILINE)
_COMMENT = re.compile(r"^(?:[ \t]*!|\+(?![0-9.])).*", re.MULTILINE)
_USUAL_NULL = "1e30"  # of a header that leaves both its fields for a null blank


def recognises(source: Source, head: list[str]) -> bool:
    first = next((line for line in head if line.strip() and not line.lstrip().startswith("!")), "")
    return first.lstrip().startswith("@") and bool(re.search(r",\s*GRID\s*(,|$)", first.upper()))


def read(source: Source, _: Grid | None) -> list[Raster]:
    text = source.text()
    marks = list(islice(_MARK.finditer(text), 2))
    header = _COMMENT.sub("", text[marks[0].end() : marks[1].start()]) if len(marks) == 2 else ""
    fields = [[field.strip() for field in line.split(",")] for line in header.split("\n") if line.strip()]
    if len(fields) < 2 or len(fields[0]) < 4:
        raise source.error("expected the lines of field sizes and of extents between two @; export it again")
    # The count of decimals is passed over: whole numbers are as written, as xtgeo and zmapio read them.
    width, null, null_text = fields[0][:3]
    first, last = (text.count("\n", 0, mark.start()) + 1 for mark in marks)
    found = words.numbers_in(
        source, " ".join([width, null or null_text or _USUAL_NULL, *fields[1]]), first + 1
    )
    (size, null_value, ny, nx, west, east, south, north), _rest = words.header_and_body(source, found, 8)
    grid = words.between_nodes(west, east, south, north, *words.counts(nx, ny))
    body = _COMMENT.sub("", text[marks[1].end() :])
    if words.count_in(body) < grid.size:  # full fields touch
        body = re.sub(f"(.{{{min(words.whole(size, 'field width'), 99)}}})", r"\1 ", body)
    values = words.numbers_in(source, body, last, grid.size)
    is_null = nulls.matching(values, null_value)
    if null and (other := numbers.read(null_text, ".")) is not None:
        is_null |= nulls.matching(values, other)
    values = words.counted_values(source, values, grid, is_null).reshape(grid.nx, grid.ny).T[::-1]
    return [Raster(grid, values, at_nodes=True, **words.commented(text[: marks[1].start()]))]


def write(stream: BinaryIO, bands: Sequence[Raster]) -> None:
    grid, values = bands[0].grid, bands[0].values
    null = words.free_null(values, [-99999.0, 1e30, -1e30])  # xtgeo knows the first only
    extents = ", ".join(map(shortest, (grid.ny, grid.nx, *grid.x[[0, -1]], *grid.y[[0, -1]])))
    stated = {"unit": " ".join(bands[0].unit.split()), "positive": bands[0].positive}
    comments = "".join(f"! Z {key}: {text}\n" for key, text in stated.items() if text)
    stream.write(
        f"! Written by geointerp. The extents are those of the nodes (cell centres).\n{comments}"
        f"@{words.plain_name(bands[0].name)} HEADER, GRID, {_PER_LINE}\n"
        f"{_WIDTH}, {null:.4E}, , {_DECIMALS}, 1\n{extents}\n0.0, 0.0, 0.0\n@\n".encode()
    )
    full, rest = divmod(grid.ny, _PER_LINE)
    field = f"%{_WIDTH}.{_DECIMALS}E"
    layout = (field * _PER_LINE + "\n") * full + (field * rest + "\n" if rest else "")
    for column in np.where(np.isnan(values), null, values)[::-1].T:
        stream.write((layout % tuple(column.tolist())).encode())
