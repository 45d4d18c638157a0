"""IRAP classic ASCII: south first, placed by its first node, and turned about it."""

from collections.abc import Sequence
from typing import BinaryIO

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.formats.grids import placing, words
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid, Raster

NULL = 9999900.0


def recognises(source: Source, head: list[str]) -> bool:
    first = "\n".join(head[:5]).split()[:2]
    return first[:1] == ["-996"] and first[-1].isdigit()


def raster_of(source: Source, header: Sequence[float], values: Floats) -> Raster:
    """Build a raster from the header's numbers in the text's order, and values with x running fastest."""
    ny, dx, dy, x, _east, y, _north, nx, rotation, *pivot = header
    nx, ny = words.counts(nx, ny)
    values = words.counted_values(source, values, Grid(0, 0, 1, 1, nx, ny), values >= NULL)
    if rotation % 360 and any(pivot) and np.abs(np.subtract(pivot, (x, y))).max() > abs(dx) / 10:
        notices.warn(
            f"{source.name} names a pivot apart from its first node, about which it is turned here, as in "
            "xtgeo; check its place against a well"
        )
    grid, values = placing.placed((x, y), *placing.steps_of(dx, dy, rotation), values.reshape(ny, nx))
    return Raster(grid, values, at_nodes=True)


def header_of(grid: Grid) -> list[float]:
    """Return the numbers of a grid's header, with the far edges as they lie before the rotation."""
    x, y = placing.first_node(grid)
    east, north = x + (grid.nx - 1) * grid.dx, y + (grid.ny - 1) * grid.dy
    return [grid.ny, grid.dx, grid.dy, x, east, y, north, grid.nx, grid.rotation % 360, x, y]


def read(source: Source, _: Grid | None) -> list[Raster]:
    header, body, line = words.leading_numbers(source, source.text(), 19)
    nx, ny = words.counts(header[8], header[1])
    values = words.numbers_in(source, body, line, nx * ny)
    return [raster_of(source, header[1:12], values)]


def write(stream: BinaryIO, bands: Sequence[Raster]) -> None:
    header, values = header_of(bands[0].grid), words.with_nulls(bands[0].values, NULL)
    words.write_lines(stream, [-996, *header[:3]], header[3:7], header[7:], [0] * 7)
    words.write_wrapped(stream, values, 6)
