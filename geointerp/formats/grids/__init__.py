"""Grid files. Each format is a module with `recognises`, `read` and `write`."""

import importlib
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, BinaryIO

from geointerp.core.errors import InputError
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid, Raster

FORMATS = {
    ".tif": "geotiff",
    ".tiff": "geotiff",
    ".asc": "esri",
    ".grd": "surfer",
    ".irap": "irap",
    ".zmap": "zmap",
    ".grdecl": "grdecl",
    ".gslib": "geoeas",
}


def _module(name: str) -> Any:
    return importlib.import_module(f"{__name__}.{name}")


def _format_of(source: Source) -> Any:
    head = [] if source.is_binary else source.head()
    return next(
        (m for m in map(_module, dict.fromkeys(FORMATS.values())) if m.recognises(source, head)), None
    )


def is_grid(source: Source) -> bool:
    return bool(source.rasters) or _format_of(source) is not None


def read_grid(source: Source, grid: Grid | None = None) -> list[Raster]:
    """The bands of a grid file. `grid` places one that does not say where it lies (Geo-EAS, bare GRDECL)."""
    if source.rasters:
        return [replace(band, values=band.values.astype(float)) for band in source.rasters]
    module = _format_of(source) or _module("grdecl" if source.suffix == ".grdecl" else "geoeas")
    try:
        return list(module.read(source, grid))
    except InputError as error:
        raise (error if str(error).startswith(source.name) else source.error(str(error))) from None


def check_writable(extension: str, grid: Grid) -> None:
    """Refuse a grid that the format cannot hold."""
    if extension == ".asc" and abs(grid.dx - grid.dy) > 1e-12 * grid.dx:
        raise InputError(f"ESRI ASCII needs square cells, not {grid.dx:g} by {grid.dy:g}; write .tif or .grd")
    if extension in (".grd", ".zmap") and min(grid.nx, grid.ny) < 2:
        raise InputError(f"a {extension} grid needs at least 2 rows and 2 columns; write .tif or .asc")


def write_grid(stream: BinaryIO, extension: str, bands: Sequence[Raster]) -> None:
    """Write all bands where the format has room for several (GeoTIFF, Geo-EAS), else the first."""
    check_writable(extension, bands[0].grid)
    _module(FORMATS[extension]).write(stream, bands)
