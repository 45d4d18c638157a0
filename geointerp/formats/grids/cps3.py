"""CPS-3 text, as Petrel writes it: column by column from the north, placed by its outer nodes."""

import re
from collections.abc import Sequence
from typing import BinaryIO

import numpy as np

from geointerp.formats import nulls, numbers
from geointerp.formats.grids import words
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid, Raster

_HEADER_LINE = re.compile(r"\s*(?:(FS[A-Z]{4})|->|!)(.*)")
_NULL = 1e30


def recognises(source: Source, head: list[str]) -> bool:
    first = next((line for line in head if line.strip() and not line.lstrip().startswith("!")), "")
    return first.lstrip().startswith("FSASCI")


def _null(source: Source, record: str, line: int) -> float:
    """Return the fifth field of FSASCI. The third is a name, which may have blanks in it."""
    fields = re.sub(r"\"[^\"]*\"|'[^']*'", " name ", record).split()
    after_name = next((n for n in range(3, len(fields)) if numbers.is_number(fields[n])), len(fields))
    stated = fields[after_name + 1 : after_name + 2]
    return float(words.numbers_in(source, stated[0], line)[0]) if stated else _NULL


def read(source: Source, _: Grid | None) -> list[Raster]:
    text, records, end = source.text(), {}, 0
    while entry := _HEADER_LINE.match(text, end):
        end = entry.end()
        records[entry[1]] = entry[2], text.count("\n", 0, end) + 1

    def stated(key: str, count: int) -> list[float]:
        if key not in records:
            raise source.error(f"the header lacks {key}; export it again")
        return words.header_and_body(source, words.numbers_in(source, *records[key]), count)[0]

    ny, nx = stated("FSNROW", 2)
    west, east, south, north = stated("FSLIMI", 4)
    grid = words.between_nodes(west, east, south, north, *words.counts(nx, ny))
    if "FSXINC" in records and not np.allclose(stated("FSXINC", 2), [grid.dx, grid.dy], rtol=0.01, atol=0):
        raise source.error("FSXINC disagrees with FSLIMI and FSNROW; export it again", records["FSXINC"][1])
    null = _null(source, *records.get("FSASCI", ("", 1)))
    values = words.numbers_in(source, text[end:], text.count("\n", 0, end) + 1, grid.size)
    values = words.counted_values(source, values, grid, nulls.matching(values, null))
    described = words.commented(text[:end])
    return [Raster(grid, values.reshape(grid.nx, grid.ny).T[::-1], at_nodes=True, **described)]


def write(stream: BinaryIO, bands: Sequence[Raster]) -> None:
    grid, values = bands[0].grid, bands[0].values
    columns = words.with_nulls(values, _NULL)[::-1].T
    words.write_lines(
        stream,
        ["FSASCI 0 1 COMPUTED 0 0.1E+31"],
        ["FSATTR 0 0"],
        ["FSLIMI", *grid.x[[0, -1]], *grid.y[[0, -1]], *words.span(values)],
        ["FSNROW", grid.ny, grid.nx],
        ["FSXINC", grid.dx, grid.dy],
        [f"->MSMODL: {words.plain_name(bands[0].name)}"],
    )
    for column in columns:
        words.write_wrapped(stream, column, 5)
