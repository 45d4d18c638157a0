"""GeoTIFF, through rasterio, which also reads Surfer's binary grids."""

import html
import math
import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from geointerp.core import limits, notices
from geointerp.core.arrays import Bools, Floats
from geointerp.core.errors import import_extra
from geointerp.formats import nulls, side_files
from geointerp.formats.grids import placing
from geointerp.formats.source import TIFF_STARTS, Source
from geointerp.geometry.grid import Grid, Raster
from geointerp.geometry.system_texts import names_a_file

_DRIVERS = dict.fromkeys(TIFF_STARTS, "GTiff") | {b"DSBB": "GSBG", b"DSRB": "GS7BG"}
_OURS = (side_files.MASK, ".prj")  # side files that GDAL is not shown, since they may name others
# The world file that GDAL tries last. It marks a TIFF that has no place, of which rasterio would only warn.
_NOWHERE = 1e-99
_LAST_RESORT = f"{_NOWHERE}\n0\n0\n{-_NOWHERE}\n0\n0\n".encode()


def recognises(source: Source, head: list[str]) -> bool:
    return source.content[:4] in _DRIVERS


@contextmanager
def _opened(source: Source, rasterio: Any) -> Iterator[Any]:
    """Open the file with its side files, in a folder of GDAL's memory."""
    path, folder = Path("grid.tif"), os.urandom(8).hex()
    beside = {ending: source.companion(ending) for ending in side_files.READ[".tif"] if ending not in _OURS}
    if names_a_file(html.unescape((beside[side_files.AUXILIARY] or b"").decode(errors="replace"))):
        raise source.error(
            "the coordinate system in its .aux.xml names another file, which is not opened; remove it"
        )
    beside[".wld"] = beside[".wld"] or _LAST_RESORT
    beside[".tifw"] = beside[".tifw"] or beside[".tiffw"]
    with rasterio.Env(), ExitStack() as stack:
        for ending, content in beside.items():
            if content:
                name = side_files.named(path, ending).name
                stack.enter_context(rasterio.MemoryFile(content, dirname=folder, filename=name))
        memory = stack.enter_context(rasterio.MemoryFile(source.content, dirname=folder, filename=path.name))
        file = stack.enter_context(memory.open(driver=_DRIVERS[source.content[:4]]))
        _check(source, file)
        yield file


def _check(source: Source, file: Any) -> None:
    """Refuse from its header a file that is too large, or that would have GDAL open another."""
    limits.check(file.width * file.height, limits.CELLS, "cells", "cut out a part with gdalwarp")
    limits.check(file.width * file.height * file.count, limits.VALUES, "values", "keep fewer bands")
    limits.check(math.prod(file.block_shapes[0]), limits.CELLS, "cells in one tile", "write smaller tiles")
    if any(key.upper() == "OVERVIEW_FILE" for key in file.tags(ns="OVERVIEWS")):
        raise source.error("it names another file for its overviews, which is not opened; export it again")


def _masked(source: Source, rasterio: Any, shape: tuple[int, ...]) -> Bools | bool:
    """Return the cells that a .msk hides, in values of this shape. GDAL would open one of any format."""
    if not (content := source.companion(side_files.MASK)):
        return False
    if content.startswith(TIFF_STARTS):
        with _opened(Source.of_bytes(f"{source.name}.msk", content), rasterio) as mask:
            if mask.shape == shape[1:] and mask.count in (1, shape[0]):
                return np.broadcast_to(mask.read() == 0, shape)
    notices.warn(f"{source.name}.msk is no TIFF of the grid's size, and is not read; check the grid's nulls")
    return False


def read(source: Source, given: Grid | None) -> list[Raster]:
    rasterio = import_extra("rasterio", "gis", f"reading {source.name}")
    try:
        with _opened(source, rasterio) as file, np.errstate(invalid="ignore", over="ignore"):
            stored, described, place = _values(file), _descriptions(file), file.transform
            crs = file.crs.to_wkt() if file.crs else None
        stored[_masked(source, rasterio, stored.shape)] = np.nan
    except (rasterio.errors.RasterioError, rasterio.errors.CRSError, OSError, UnicodeError):
        raise source.error("this grid is damaged or cut short; export it again") from None
    if place.a != _NOWHERE and not place.is_identity:
        first = place.c + (place.a + place.b) / 2, place.f + (place.d + place.e) / 2
        grid, stored = placing.placed(first, (place.a, place.d), (place.b, place.e), stored)
    elif given and stored.shape[1:] == (given.ny, given.nx):
        grid, stored = given, stored[:, ::-1]
    else:
        raise source.error(
            "it does not say where it lies; put its world file (.tfw) beside it, or `convert` it with "
            f"--grid X0,Y0,DX,DY,{stored.shape[2]},{stored.shape[1]}"
        )
    crs = crs or source.side_system()
    return [Raster(grid, values, crs=crs, **each) for values, each in zip(stored, described, strict=True)]


def _descriptions(file: Any) -> list[dict[str, Any]]:
    """Return what the file states of each band, by the names of a raster's fields."""
    found, of_file = [], file.tags()
    for number, (name, unit) in enumerate(zip(file.descriptions, file.units, strict=True), 1):
        tags = {key.lower(): text.strip() for key, text in (of_file | file.tags(number)).items()}
        positive = tags.get("positive", "").lower()
        found.append(
            {
                "name": name or f"band{number}",
                "unit": unit or tags.get("units") or tags.get("unit") or "",
                "positive": positive if positive in ("up", "down") else None,
                "at_nodes": file.driver != "GTiff",
            }
        )
    return found


def _values(file: Any) -> Floats:
    """Return the values (bands, rows, columns), unpacked by their scales and offsets, with NaN for nulls."""
    stored = file.read(masked=True)
    values = stored.data.real.astype(np.float64, copy=False)
    values[np.ma.getmaskarray(stored)] = np.nan
    for band, scale, offset, null in zip(values, file.scales, file.offsets, file.nodatavals, strict=True):
        if null is not None:
            band[nulls.matching(band, null)] = np.nan
        band *= scale
        band += offset
    return np.asarray(values)


def write(stream: BinaryIO, bands: Sequence[Raster]) -> None:
    rasterio = import_extra("rasterio", "gis", "GeoTIFF")
    grid, crs = bands[0].grid, bands[0].crs
    if crs:
        from geointerp.geometry.systems import CoordinateSystem

        crs = CoordinateSystem.of(crs).wkt
    layout = {"width": grid.nx, "height": grid.ny, "count": len(bands), "interleave": "band"}
    along, up = placing.steps_of(grid.dx, grid.dy, grid.rotation)
    x, y = np.array([grid.x0, grid.y0]) + grid.ny * up
    place = rasterio.Affine(along[0], 0.0 - up[0], x, along[1], -up[1], y)
    with rasterio.Env(), rasterio.MemoryFile() as memory:
        with memory.open(
            driver="GTiff", transform=place, crs=crs, nodata=np.nan, dtype="float64", **layout
        ) as file:
            for number, band in enumerate(bands, 1):
                file.write(band.values[::-1], number)
                file.set_band_description(number, band.name)
                if band.unit:
                    file.set_band_unit(number, band.unit)
                if band.positive:
                    file.update_tags(number, positive=band.positive)
                if band.legend:
                    file.update_tags(number, **{f"class_{code}": name for code, name in band.legend.items()})
        stream.write(memory.read())
