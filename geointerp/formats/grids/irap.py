"""IRAP classic ASCII: south first, placed by its first node."""

from collections.abc import Sequence
from typing import BinaryIO

from geointerp.formats.grids import words
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid, Raster

_NULL = 9999900.0


def recognises(source: Source, head: list[str]) -> bool:
    return "\n".join(head[:5]).split()[:1] == ["-996"]


def read(source: Source, _: Grid | None) -> list[Raster]:
    header, values = words.header_and_body(source, words.numbers_in(source, source.text()), 19)
    ny, dx, dy, west, _east, south, _north, nx, rotation = header[1:10]
    if rotation % 360:
        raise source.error(f"the grid is rotated by {rotation:g} degrees; resample it to an unrotated one", 3)
    nx, ny = words.whole(nx, "nx"), words.whole(ny, "ny")
    grid = Grid.from_nodes(west, min(south, south + (ny - 1) * dy), dx, abs(dy), nx, ny)
    rows = grid.fill(words.counted_values(source, values, grid, values >= _NULL))
    return [Raster(grid, rows if dy > 0 else rows[::-1])]


def write(stream: BinaryIO, bands: Sequence[Raster]) -> None:
    grid, values = bands[0].grid, words.with_nulls(bands[0].values, _NULL)
    x, y = grid.x, grid.y
    words.write_lines(
        stream,
        (-996, grid.ny, grid.dx, grid.dy),
        (x[0], x[-1], y[0], y[-1]),
        (grid.nx, 0, x[0], y[0]),
        [0] * 7,
    )
    words.write_wrapped(stream, values, 6)
