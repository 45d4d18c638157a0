"""Grid files. Each format is a module with three functions.

- `recognises(source, head)` says whether a file is in the format. `head` is its first lines, if it is text.
- `read(source, grid)` returns its bands as rasters. `grid` places a file that does not say where it lies.
- `write(stream, bands)` writes rasters that share a grid: all of them, or the first if it has room for one.
"""

import importlib
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, BinaryIO

import numpy as np

from geointerp.core import limits, notices
from geointerp.core.errors import InputError, counted
from geointerp.core.ranges import shortest
from geointerp.formats import nulls
from geointerp.formats.asked import is_among
from geointerp.formats.grids import plane_units
from geointerp.formats.grids.labelled import LabelledSource
from geointerp.formats.grids.unstated import say_what_is_lost
from geointerp.formats.source import Source
from geointerp.geometry.grid import Grid, Raster
from geointerp.geometry.system_texts import vertical_of

FORMATS = {
    ".tif": "geotiff",
    ".tiff": "geotiff",
    ".asc": "esri",
    ".grd": "surfer",
    ".irap": "irap",
    ".gri": "irap_binary",
    ".zmap": "zmap",
    ".cps3": "cps3",
    ".cps": "cps3",
    ".nc": "netcdf",
    ".grdecl": "grdecl",
    ".gslib": "geoeas",
}
_ONLY_READ = ("gxf", "altered")
_LARGE_TEXT = 2**24  # bytes, from which decoding takes memory that matters: three times the file's size
_ROTATABLE = (".tif", ".tiff", ".irap", ".gri", ".grdecl", ".gslib")
_BY_OUTER_NODES = (".grd", ".zmap", ".cps3", ".cps", ".nc")
_WITH_LEGENDS = (".tif", ".tiff", ".nc")
_WITH_UNITS = (".tif", ".tiff", ".nc", ".zmap")


def _module(name: str) -> Any:
    return importlib.import_module(f"{__name__}.{name}")


def _format_of(source: Source) -> Any:
    head = [] if source.is_binary else source.head()
    names = dict.fromkeys([*FORMATS.values(), *_ONLY_READ])
    return next((each for each in map(_module, names) if each.recognises(source, head)), None)


def is_grid(source: Source) -> bool:
    """Return whether the source is a file in one of the grid formats, or a grid that Python handed over."""
    return bool(source.rasters) or isinstance(source, LabelledSource) or _format_of(source) is not None


def _stated(source: Source) -> tuple[str | None, str]:
    """Return a grid's coordinate system, and the unit of its x and y if it has no system but states that."""
    if "stated" not in source.memo:
        with notices.silenced():  # it is read again for its values
            first = _as_written(source, None)[0]
        source.memo["stated"] = first.crs, first.xy_unit
    crs, unit = source.memo["stated"]
    return crs, unit


def stated_system(source: Source) -> str | None:
    """Return the coordinate system that a grid carries, without reading a text grid that can hold none."""
    can_hold = source.rasters or source.is_binary or _format_of(source) is _module("gxf")
    return _stated(source)[0] if can_hold else source.side_system()


def stated_xy_size(source: Source) -> float | None:
    """Return the size in metres of the unit that a grid with no coordinate system states for x and y."""
    can_hold = source.rasters or source.is_binary or _format_of(source) in map(_module, ("gxf", "grdecl"))
    return plane_units.size_of(_stated(source)[1]) if can_hold else None


def has_layer(source: Source, name: str) -> bool:
    """Return whether a grid has a band or a variable that --layer could mean by this name."""
    if isinstance(source, LabelledSource):
        return any(each.is_named([name]) for each in _module("cf").maps_in([source.group]))
    if not is_grid(source):
        return False
    if not source.rasters and _format_of(source) is _module("netcdf"):
        with _module("netcdf").opened(source) as groups:
            return any(each.is_named([name]) for each in _module("cf").maps_in(groups))
    with notices.silenced():
        return any(is_among(band.name, [name]) for band in _as_written(source, None))


def _check_header(source: Source, reader: Any, grid: Grid | None) -> None:
    """Refuse a text grid whose first lines are already over a limit, before the rest is decoded."""
    try:
        with notices.silenced():
            reader.read(Source.of_text(source.name, "\n".join(source.head()), source.first_line), grid)
    except limits.OverLimitError:
        raise
    except InputError:  # as it should be, since those lines are not the whole
        pass


def _bands(source: Source, grid: Grid | None) -> list[Raster]:
    if source.rasters:
        return [replace(band, values=band.values.astype(float)) for band in source.rasters]
    if isinstance(source, LabelledSource):
        return _module("cf").bands_of(source, [source.group])
    reader = _format_of(source) or _module("geoeas")
    if not source.is_binary and len(source.content) > _LARGE_TEXT:
        _check_header(source, reader, grid)
    return list(reader.read(source, grid))


def _as_written(source: Source, grid: Grid | None) -> list[Raster]:
    try:
        bands = _bands(source, grid)
        bands = [band for band in bands if is_among(band.name, source.asked.layers)] or bands
        return [_described(source, band) for band in bands]
    except InputError as error:
        raise (error if str(error).startswith(source.name) else source.error(str(error))) from None


def _described(source: Source, band: Raster) -> Raster:
    """Return the band with what its side files and its system state, where it states nothing itself."""
    crs = band.crs or source.side_system()
    vertical, positive = vertical_of(crs) if crs else ("", None)
    unit = band.unit or source.auxiliary("UnitType") or vertical
    band = replace(band, crs=crs, unit=unit, positive=band.positive or positive)
    return plane_units.in_unit_of(band, crs or source.asked.crs, source.name)


def read_grid(
    source: Source,
    grid: Grid | None = None,
    missing: Sequence[float | str] = (),
    not_missing: Sequence[float] = (),
) -> list[Raster]:
    """Return the bands of a grid file.

    `grid` places one that does not say where it lies (Geo-EAS, bare GRDECL).

    Nulls are the file's own code, those `missing`, and the usual ones other than those `not_missing`.
    """
    bands = _as_written(source, grid)
    for band in bands:
        values = band.values
        values[nulls.given_codes(values, missing)] = np.nan
        for code, places in nulls.usual_codes(values, not_missing, of_grid=True):
            values[places] = np.nan
            notices.note(
                f"{source.name}: {shortest(code)} in {counted(int(places.sum()), 'cell')} is taken as a "
                f"null; if it is a value, give --not-missing {shortest(code)}"
            )
        if np.isinf(values).any():
            raise source.error("a value is infinite; if that means no data, give --missing inf")
        if (np.abs(values) > limits.MAGNITUDE).any():
            raise source.error(f"a value is over {limits.MAGNITUDE:g}; correct it or make it a null")
    return bands


def check_writable(extension: str, grid: Grid) -> None:
    """Refuse a grid that the format cannot hold."""
    if grid.rotation and extension not in _ROTATABLE:
        raise InputError(
            f"a {extension} grid cannot be rotated, and this one is, by {grid.rotation:g} degrees; take "
            "unrotated cells with --cell SIZE or --like FILE, or write .tif, .irap or .gri"
        )
    if extension == ".asc" and abs(grid.dx - grid.dy) > 1e-9 * grid.dx:
        raise InputError(
            f"ESRI ASCII needs square cells, not {grid.dx:g} by {grid.dy:g}; give --cell, or write .tif"
        )
    if extension in _BY_OUTER_NODES and min(grid.nx, grid.ny) < 2:
        raise InputError(f"a {extension} grid needs at least 2 rows and 2 columns; write .tif or .asc")


def _note_legend(extension: str, bands: Sequence[Raster]) -> None:
    """Give the legend of a grid whose format cannot hold it, unless the classes are named by their codes."""
    written = bands if extension == ".gslib" else bands[:1]
    legend = next((band.legend for band in written if band.legend), {})
    if extension not in _WITH_LEGENDS and any(name != str(code) for code, name in legend.items()):
        meanings = ", ".join(f"{code} is {name}" for code, name in legend.items())
        notices.note(f"a {extension} grid cannot name its classes: {meanings}")


def write_grid(stream: BinaryIO, extension: str, bands: Sequence[Raster]) -> None:
    """Write all bands where the format has room for several (GeoTIFF, NetCDF, Geo-EAS), else the first."""
    check_writable(extension, bands[0].grid)
    first = bands[0]
    unit, positive = ("", None) if extension in _WITH_UNITS else (first.unit, first.positive)
    xy_unit = "" if extension == ".nc" or first.crs else first.xy_unit
    say_what_is_lost(f"a {extension} grid", unit, positive, xy_unit)
    _note_legend(extension, bands)
    _module(FORMATS[extension]).write(stream, bands)
