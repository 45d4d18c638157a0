"""ESRI ASCII: north first, square cells, placed by the outer corner or the first centre."""

import re
from collections.abc import Sequence
from typing import BinaryIO

import numpy as np

from geointerp.formats import nulls
from geointerp.formats.grids import words
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid, Raster

_KEY = re.compile(
    r"\s*(ncols|nrows|[xy]ll(?:corner|center)|cellsize|dx|dy|nodata_value)\s+(\S+)", re.IGNORECASE
)


def recognises(source: Source, head: list[str]) -> bool:
    return re.match(r"\s*(ncols|nrows)\s+[0-9]", "\n".join(head[:5]), re.IGNORECASE) is not None


def read(source: Source, _: Grid | None) -> list[Raster]:
    text, header, end = source.text(), {}, 0
    while entry := _KEY.match(text, end):
        end = entry.end()
        header[entry[1].lower()] = float(words.numbers_in(source, entry[2], text.count("\n", 0, end) + 1)[0])

    def needed(*keys: str) -> float:
        for key in keys:
            if key in header:
                return header[key]
        raise source.error(f"the header lacks {keys[0]}; add it")

    dx, dy = needed("cellsize", "dx"), needed("cellsize", "dy")
    x0 = needed("xllcorner", "xllcenter") - (0 if "xllcorner" in header else dx / 2)
    y0 = needed("yllcorner", "yllcenter") - (0 if "yllcorner" in header else dy / 2)
    grid = Grid(x0, y0, dx, dy, *words.counts(needed("ncols"), needed("nrows")))
    values = words.numbers_in(source, text[end:], text.count("\n", 0, end) + 1, grid.size)
    is_null = nulls.matching(values, header.get("nodata_value", -9999.0))
    if beside := source.auxiliary("NoDataValue"):
        is_null |= nulls.matching(values, words.numbers_in(source, beside)[0])
    return [Raster(grid, grid.fill(words.counted_values(source, values, grid, is_null))[::-1])]


def write(stream: BinaryIO, bands: Sequence[Raster]) -> None:
    grid, values = bands[0].grid, bands[0].values
    null = words.free_null(values, [-9999.0, -99999999.0, -1e30])
    header = {
        "ncols": grid.nx,
        "nrows": grid.ny,
        "xllcorner": grid.x0,
        "yllcorner": grid.y0,
        "cellsize": grid.dx,
    }
    words.write_lines(stream, *header.items(), ("NODATA_value", null))
    words.write_wrapped(stream, np.where(np.isnan(values), null, values)[::-1], grid.nx)
