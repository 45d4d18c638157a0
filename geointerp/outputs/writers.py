"""How a report becomes standard output and files."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import BinaryIO

import numpy as np

from geointerp.core import notices, process, units
from geointerp.core.errors import InputError, nearest_word, printable
from geointerp.formats import grids, results, safe_files, side_files
from geointerp.formats.grids.unstated import is_in_name, say_what_is_lost
from geointerp.formats.safe_files import Writer
from geointerp.formats.vectors import writing
from geointerp.geometry.classes import ClassColumn
from geointerp.geometry.grid import Raster
from geointerp.outputs.destinations import ONE_VALUE, STDOUT, Destinations
from geointerp.outputs.prj import prj_writer
from geointerp.outputs.report import Report

_OF_THE_VARIABLE = r"estimate|value|mean|median|p[0-9.]+|reali[sz]ation.*"  # the columns that are in its unit


def rasters_of(report: Report) -> list[Raster]:
    """Return each numeric column of a result on a grid."""
    places = report.places
    assert places and places.grid
    on_map = partial(Raster, places.grid, crs=report.crs or None, xy_unit=report.xy_unit)
    bands = []
    for name, column in (report.maps or report.columns).items():
        if isinstance(column, ClassColumn):
            bands.append(on_map(places.filled(column.codes), name, legend=column.legend.by_code))
        elif name not in ("x", "y") and column.dtype.kind in "fiub":
            unit, positive = report.units.get(name, ("", None))
            bands.append(on_map(places.filled(column), name, unit=unit, positive=positive))
    return bands


def _band(to: Destinations, layers: Mapping[str, np.ndarray]) -> tuple[str, np.ndarray] | None:
    """Return the name and the values of the layer that --band names, or None if it names none."""
    if not (wanted := to.band):
        return None
    if "variance" in layers:
        layers = {**layers, "std": np.sqrt(layers["variance"])}
    spellings = {"deviation": "std", "sd": "std"} | {name.lower(): name for name in layers}
    name = spellings.get(wanted.lower(), wanted)
    if name not in layers:
        raise InputError(
            f"--band {wanted!r} is no result{nearest_word(wanted, layers)}; use {', '.join(layers)}"
        )
    return name, layers[name]


def _bands(to: Destinations, report: Report) -> list[Raster]:
    """Return what a grid file holds: the --band, or else every result."""
    bands = rasters_of(report)
    if chosen := _band(to, {band.name: band.values for band in bands}):
        name, values = chosen
        deviation = replace(bands[0], name=name, values=values, positive=None)  # the one that is no band yet
        return [next((band for band in bands if band.name == name), deviation)]
    return [band for band in bands if band.name != "points" or len(bands) == 1]


def text_of(lines: Iterable[str]) -> str:
    """Return the lines of a listing as one text, without trailing blanks or control characters."""
    return printable("".join(line.rstrip(" ") + "\n" for line in lines))


def _write_lines(lines: Iterable[str], stream: BinaryIO) -> None:
    stream.write(text_of(lines).encode(errors="replace"))


def _write(to: Destinations, report: Report, form: str, stream: BinaryIO) -> None:
    if form in report.own_writers:
        report.own_writers[form](stream)
    elif form == "dxf":
        raise InputError(
            "only contours can be written as .dxf; write a grid file, and give it to `geointerp map`"
        )
    elif form == "listing":
        _write_lines(report.lines(), stream)
    elif form == "csv":
        results.write_csv(stream, report.columns)
    elif form == "json":
        results.write_json(stream, {**report.keys, "data": dict(report.columns)})
    elif form == "npz":
        results.write_npz(stream, report.columns)
    else:
        to.check_grid(report.places.grid if report.places else None)
        bands = _bands(to, report)
        grids.write_grid(stream, form, [_with_keyword(to, report, bands[0])] if form == ".grdecl" else bands)


def _with_keyword(to: Destinations, report: Report, band: Raster) -> Raster:
    from geointerp.formats.grids.grdecl import keyword_of

    is_variable = report.variable and re.fullmatch(_OF_THE_VARIABLE, band.name)
    variable = str(report.variable) if is_variable else band.name
    keyword = to.keyword or keyword_of(variable)
    if keyword is None:
        notices.warn(f"Eclipse has no keyword for {variable}, and will reject the .grdecl; give --keyword")
    return replace(band, name=keyword or band.name)


def _shapes(to: Destinations, report: Report, form: str) -> writing.Shapes:
    if report.shapes:
        return report.shapes()
    if not {"x", "y"} <= set(report.columns):
        raise InputError(f"this result has no x and y for .{form}; write .csv or .json")
    if form in ONE_VALUE:
        layers = {name: each for name, each in report.columns.items() if name not in ("x", "y")}
        layers = {
            name: each.codes if isinstance(each, ClassColumn) else each for name, each in layers.items()
        }
        layers = {name: each for name, each in layers.items() if each.dtype.kind in "fiub"}
        name, values = _band(to, layers) or next(iter(layers.items()), ("z", 0 * report.columns["x"]))
        return writing.points({"x": report.columns["x"], "y": report.columns["y"], name: values}, name)
    return writing.points(report.columns)


def _shape_writers(to: Destinations, report: Report, path: Path, form: str) -> dict[Path, Writer]:
    """Return the writers of a file of shapes. A shapefile is several files."""
    made = cache(lambda: writing.contents(_shapes(to, report, form), form, report.crs or None, path.stem))

    def write(ending: str, stream: BinaryIO) -> None:
        stream.write(made()[ending])

    beside = (".shx", ".dbf", ".cpg") if form == "shp" else ()
    return {path: partial(write, f".{form}")} | {
        side_files.find(path, ending) or side_files.named(path, ending): partial(write, ending)
        for ending in beside
    }


def _draw(report: Report, suffix: str, stream: BinaryIO) -> None:
    from geointerp.plots.canvas import save

    save(report.figure, stream, suffix)


def _say_what_rows_lose(report: Report, form: str) -> None:
    """Say what a table or a file of points cannot state of the columns whose names do not state it."""
    if form in ("listing", "deck") or (form in grids.FORMATS and form not in report.own_writers):
        return
    if form == "json" and "units" in report.summary:
        return
    signs: dict[str, str | None] = {}  # by unit
    for name, (unit, positive) in report.units.items():
        if name in report.columns and unit not in units.VOLUMES:  # which the job itself chose
            lost = "" if is_in_name(unit, name) else unit
            signs[lost] = signs.get(lost) or positive
    for unit, positive in signs.items():
        say_what_is_lost(f"a .{form.lstrip('.')} file", unit, positive, report.xy_unit)


def writers_of(to: Destinations, report: Report) -> dict[Path, Writer]:
    """Return the function that writes each output, by its path."""
    planned: dict[Path, Writer] = {}
    for path, form in to.formats.items():
        _say_what_rows_lose(report, form)
        if form in writing.FORMATS and form not in report.own_writers:
            planned |= _shape_writers(to, report, path, form)
        else:
            planned[path] = partial(_write, to, report, form)
        if form in ("shp", ".asc", *side_files.TIFFS):
            planned |= prj_writer(to, report.crs or None, path)
    if to.plot:
        planned[to.plot] = partial(_draw, report, to.plot.suffix.lower())
    if misties := to.misties:
        planned[misties] = partial(results.write_csv, columns=report.misties)
    if folder := to.thesis_files:
        texts = report.side_files()
        if not texts:
            raise InputError("this run has no side files; drop --thesis-files")
        for name, lines in texts.items():
            if folder / name in planned:
                raise InputError(f"{folder / name} is also a side file; give the output another name")
            planned[folder / name] = partial(_write_lines, lines)
    return planned


def write_files(planned: Mapping[Path, Writer], inputs: list[Path], folder: Path | None = None) -> None:
    """Write all the outputs but standard output, making the `folder` of the side files first."""
    files = {path: write for path, write in planned.items() if path != STDOUT}
    if folder:
        safe_files.make_folder(folder)
    safe_files.check_outputs(files, inputs)
    with process.tidying_up():
        safe_files.write_files(files)
        side_files.drop_stale(files)
