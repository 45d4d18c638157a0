"""IRAP classic binary (.gri), through surfio: the text format's numbers, all in single precision."""

import struct
from collections.abc import Sequence
from typing import BinaryIO

import numpy as np

from geointerp.core import limits, notices
from geointerp.core.errors import import_extra
from geointerp.formats.grids import irap, words
from geointerp.formats.source import IRAP_START, Source
from geointerp.geometry.grid import Grid, Raster

_FIELDS = ("nrow", "xinc", "yinc", "xori", "xmax", "yori", "ymax", "ncol", "rot", "xrot", "yrot")
_COUNTS = struct.Struct(">8xi32xi")  # of rows and columns, in the first two records
_SHIFT = 0.02  # of a cell: a move that would show on a map


def recognises(source: Source, head: list[str]) -> bool:
    return source.content.startswith(IRAP_START)


def read(source: Source, _: Grid | None) -> list[Raster]:
    surfio = import_extra("surfio", "gis", f"reading {source.name}")
    ny, nx = _COUNTS.unpack_from(source.content.ljust(_COUNTS.size, b"\0"))
    limits.check(max(nx, 0) * ny, limits.CELLS, "cells", "cut out a part, or export larger cells")
    try:
        if min(nx, ny) < 1 or 4 * nx * ny > len(source.content):  # before surfio sets memory aside
            raise ValueError
        surface = surfio.IrapSurface.from_binary_buffer(source.content)
    except (ValueError, RuntimeError, IndexError):
        raise source.error("this IRAP binary grid is damaged or cut short; export it again") from None
    header = [getattr(surface.header, field) for field in _FIELDS]
    header, _rest = words.header_and_body(source, np.array(header), len(header))
    with np.errstate(invalid="ignore"):  # damage may leave a signalling NaN
        return [irap.raster_of(source, header, surface.values.T.astype(np.float64).ravel())]


def write(stream: BinaryIO, bands: Sequence[Raster]) -> None:
    surfio = import_extra("surfio", "gis", "writing IRAP binary")
    grid, values = bands[0].grid, bands[0].values
    words.with_nulls(np.abs(values), irap.NULL)
    header = dict(zip(_FIELDS, irap.header_of(grid), strict=True))
    shift = max(abs(float(np.float32(header[field])) - header[field]) for field in ("xori", "yori"))
    if shift > _SHIFT * min(grid.dx, grid.dy):
        notices.warn(f"the single precision of .gri moves this grid by {shift:.2g}; .irap keeps its place")
    surface = surfio.IrapSurface(surfio.IrapHeader(**header), np.ascontiguousarray(values.T, np.float32))
    stream.write(surface.to_binary_buffer())
