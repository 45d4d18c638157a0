"""Surfer's text grid (DSAA): south first, placed by its outer nodes."""

from collections.abc import Sequence
from typing import BinaryIO

from geointerp.formats.grids import words
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid, Raster

_NULL = 1.70141e38


def recognises(source: Source, head: list[str]) -> bool:
    return "\n".join(head[:5]).split()[:1] == ["DSAA"]


def read(source: Source, _: Grid | None) -> list[Raster]:
    header, body, line = words.leading_numbers(source, source.text().replace("DSAA", "", 1), 8)
    nx, ny, west, east, south, north, *_span = header
    grid = words.between_nodes(west, east, south, north, *words.counts(nx, ny))
    values = words.numbers_in(source, body, line, grid.size)
    values = words.counted_values(source, values, grid, values >= _NULL * (1 - 1e-6))
    return [Raster(grid, grid.fill(values), at_nodes=True)]


def write(stream: BinaryIO, bands: Sequence[Raster]) -> None:
    grid, values = bands[0].grid, bands[0].values
    words.write_lines(
        stream,
        ["DSAA"],
        (grid.nx, grid.ny),
        grid.x[[0, -1]].tolist(),
        grid.y[[0, -1]].tolist(),
        words.span(values),
    )
    for row in words.with_nulls(values, _NULL):
        words.write_wrapped(stream, row, 10)
        stream.write(b"\n")
