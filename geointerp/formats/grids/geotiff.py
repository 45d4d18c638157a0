"""GeoTIFF, through rasterio, which also reads Surfer's binary grids."""

import io
import threading
import warnings
from collections.abc import Sequence
from contextlib import redirect_stderr
from typing import Any, BinaryIO

import numpy as np

from geointerp.core.errors import InputError, import_extra
from geointerp.formats.grids import words
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid, Raster

_ONE_AT_A_TIME = threading.Lock()
_DRIVERS = {
    b"II*\0": "GTiff",
    b"MM\0*": "GTiff",
    b"II+\0": "GTiff",
    b"MM\0+": "GTiff",
    b"DSBB": "GSBG",
    b"DSRB": "GS7BG",
}


def recognises(source: Source, head: list[str]) -> bool:
    return source.content[:4] in _DRIVERS


def coordinate_system(text: str | None) -> Any:
    """rasterio's form of an authority code, or of PROJ or WKT text. None is never replaced by a guess."""
    rasterio = import_extra("rasterio", "gis", "GeoTIFF")
    try:
        with rasterio.Env():
            return rasterio.crs.CRS.from_string(f"EPSG:{text}" if text.isdigit() else text) if text else None
    except ValueError:
        raise InputError(
            f"--crs {text!r} is not a known coordinate system; write it like EPSG:2154"
        ) from None


def read(source: Source, _: Grid | None) -> list[Raster]:
    rasterio = import_extra("rasterio", "gis", f"reading {source.name}")
    try:
        with (
            _ONE_AT_A_TIME,
            redirect_stderr(io.StringIO()),  # rasterio prints a traceback if GDAL's complaint is not UTF-8
            warnings.catch_warnings(action="ignore"),
            rasterio.Env(),
            rasterio.MemoryFile(source.content) as memory,
            memory.open(driver=_DRIVERS[source.content[:4]]) as file,
        ):
            place = file.transform
            if place.b or place.d or place.is_identity:
                raise source.error("the grid is rotated or has no coordinates; resample it with gdalwarp")
            south = min(place.f, place.f + place.e * file.height)
            grid = Grid(place.c, south, place.a, abs(place.e), file.width, file.height)
            bands = []
            for index, name in enumerate(file.descriptions):
                stored = file.read(index + 1, masked=True).astype(np.float64).filled(np.nan)
                values = (stored * file.scales[index] + file.offsets[index])[:: -1 if place.e < 0 else 1]
                checked = grid.fill(words.counted_values(source, values.ravel(), grid))
                bands.append(
                    Raster(grid, checked, name or f"band{index + 1}", file.crs.to_wkt() if file.crs else None)
                )
            return bands
    except (rasterio.errors.RasterioError, rasterio.errors.CRSError, OSError, UnicodeError):
        raise source.error("this grid is damaged or cut short; export it again") from None


def write(stream: BinaryIO, bands: Sequence[Raster]) -> None:
    rasterio = import_extra("rasterio", "gis", "GeoTIFF")
    grid = bands[0].grid
    layout = {
        "width": grid.nx,
        "height": grid.ny,
        "count": len(bands),
        "dtype": "float64",
        "interleave": "band",
    }
    place = rasterio.Affine(grid.dx, 0, grid.x0, 0, -grid.dy, grid.bounds[3])
    with warnings.catch_warnings(action="ignore"), rasterio.MemoryFile() as memory:
        with memory.open(
            driver="GTiff", transform=place, crs=coordinate_system(bands[0].crs), nodata=np.nan, **layout
        ) as file:
            for number, band in enumerate(bands, 1):
                file.write(band.values[::-1], number)
                file.set_band_description(number, band.name)
        stream.write(memory.read())
