"""What a command hands back, and how it becomes standard output and files."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, partial
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from geointerp.core import notices, process
from geointerp.core.errors import InputError, import_extra, nearest_word, printable
from geointerp.formats import grids, results, safe_files, side_files
from geointerp.formats.safe_files import Writer
from geointerp.formats.vectors import writing
from geointerp.geometry.grid import Grid, Raster
from geointerp.geometry.places import Places
from geointerp.workflows.jobs.declaration import Job, refuse_idle, sources_of

TABLE_FORMATS = {
    ".txt": "listing",
    ".lst": "listing",
    ".out": "listing",
    ".csv": "csv",
    ".json": "json",
    ".npz": "npz",
    **{f".{form}": form for form in writing.FORMATS},
    ".dxf": "dxf",
}
PLOT_FORMATS = (".png", ".pdf", ".svg", ".jpg", ".jpeg", ".eps")
STDOUT = Path("-")
_ONE_VALUE = ("xyz", "poi", "dxf")  # formats of points that hold one value, as z
_OF_THE_VARIABLE = r"estimate|value|mean|median|p[0-9.]+|reali[sz]ation.*"  # the columns that are in its unit


@dataclass(frozen=True)
class Report:
    """The listing, figure and side files are functions, so that only what is asked for is made."""

    columns: Mapping[str, Any]
    listing: Callable[[], Iterable[str]]
    figure: Callable[[], Any]
    summary: Mapping[str, Any] = field(default_factory=dict)  # the JSON's keys, beside `data`
    places: Places | None = None  # where the rows lie, if on a map
    side_files: Callable[[], Mapping[str, Iterable[str]]] = dict
    crs: str | None = None  # if not that of the job
    own_writers: Mapping[str, Writer] = field(default_factory=dict)  # by format, in place of the usual
    shapes: Callable[[], writing.Shapes] | None = None  # for map formats, in place of the rows as points
    variable: str | None = None  # what was mapped, if its column is named otherwise
    misties: Mapping[str, Any] = field(default_factory=dict)  # the columns of --misties
    maps: Mapping[str, Any] | None = None  # the values at the `places`, if the rows are something else


def _format_of(job: Job, path: Path) -> str:
    suffix = path.suffix.lower()
    if suffix in TABLE_FORMATS:
        return TABLE_FORMATS[suffix]
    if suffix == ".data" and hasattr(job, "permeability"):
        return "deck"
    if suffix in grids.FORMATS:
        return suffix
    if job.format or not suffix:
        return job.format or "listing"
    known = [*TABLE_FORMATS, *grids.FORMATS]
    cure = (
        "draw pictures with --plot" if suffix in PLOT_FORMATS else f"use {' '.join(known)}, or give --format"
    )
    raise InputError(f"{path}: cannot write {suffix}; {cure}")


def destinations(job: Job) -> dict[Path, str]:
    """The format of each output. Standard output is one, unless a file takes what it would show."""
    planned = {
        STDOUT if safe_files.is_standard_output(path) else path: _format_of(job, path) for path in job.output
    }
    shown = job.format or "listing"
    if shown not in planned.values() and not (job.quiet and not job.format and (planned or job.plot)):
        planned.setdefault(STDOUT, shown)
    return planned


def check_grid_outputs(job: Job, grid: Grid | None) -> None:
    """Refuse a grid file that these targets cannot fill."""
    for path, form in destinations(job).items():
        if form in grids.FORMATS:
            if grid is None:
                raise InputError(f"{path}: this result is not on a regular grid; write .csv, .json or .npz")
            grids.check_writable(form, grid)


def input_paths(job: Job, *more: Path | None) -> list[Path]:
    own = [path for source in sources_of(job) for path in (source.path, *source.side_paths().values())]
    return [path for path in (*own, *more) if path]


def check(job: Job, inputs: list[Path]) -> None:
    """Everything about the outputs that can be known before the work starts."""
    forms = destinations(job).values()
    if not hasattr(job, "band"):
        check_grid_outputs(job, None)
    if ".tif" in forms or ".tiff" in forms:
        import_extra("rasterio", "gis", "GeoTIFF")
    for form in writing.DRIVERS.keys() & forms:
        import_extra("pyogrio", "gis", f"writing .{form}")
    if hasattr(job, "band") and not any(form in grids.FORMATS or form in _ONE_VALUE for form in forms):
        refuse_idle(job, ["band"], "it chooses what a grid file holds, and -o names none")
    if ".grdecl" not in forms and hasattr(job, "keyword"):
        refuse_idle(job, ["keyword"], "only a .grdecl has one")
    if wanted := getattr(job, "layer", ()):
        from geointerp.formats.vectors.layers import check_names

        check_names(sources_of(job), wanted)
    if hasattr(job, "where") and not any(sources_of(job)):
        refuse_idle(job, ["where"], "no table is read")
    if job.plot:
        if job.plot.suffix.lower() not in PLOT_FORMATS:
            raise InputError(
                f"{job.plot}: cannot draw {job.plot.suffix or 'without an extension'}; use .png, .pdf or .svg"
            )
        import_extra("matplotlib", "plot", "--plot")
    folder = getattr(job, "thesis_files", None)
    if folder and folder.exists() and not folder.is_dir():
        raise InputError(f"--thesis-files {folder} is a file; name a folder")
    journal, misties = getattr(job, "journal", None), getattr(job, "misties", None)
    if misties and misties.suffix.lower() != ".csv":
        raise InputError(f"--misties {misties} is written as CSV; end its name in .csv")
    safe_files.check_outputs([path for path in (*job.output, job.plot, journal, misties) if path], inputs)


def crs_of(job: Job, report: Report) -> str | None:
    """That of the map, unless the report gives its own, or "" for a grid that is no map."""
    return (report.crs if report.crs is not None or not hasattr(job, "frame") else job.frame.crs) or None


def rasters_of(job: Job, report: Report) -> list[Raster]:
    """Each numeric column of a result on a grid."""
    places, crs = report.places, crs_of(job, report)
    assert places and places.grid
    return [
        Raster(places.grid, places.filled(column), name, crs)
        for name, column in (report.maps or report.columns).items()
        if name not in ("x", "y") and column.dtype.kind in "fiub"
    ]


def _band(job: Job, layers: Mapping[str, np.ndarray]) -> tuple[str, np.ndarray] | None:
    """The one that --band names."""
    if not (wanted := getattr(job, "band", None)):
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


def _bands(job: Job, report: Report) -> list[Raster]:
    """What a grid file holds: the --band, or else every result."""
    bands = rasters_of(job, report)
    if chosen := _band(job, {band.name: band.values for band in bands}):
        return [replace(bands[0], name=chosen[0], values=chosen[1])]
    return [band for band in bands if band.name != "points" or len(bands) == 1]


def text_of(lines: Iterable[str]) -> str:
    return printable("".join(line.rstrip(" ") + "\n" for line in lines))


def _write_lines(lines: Iterable[str], stream: BinaryIO) -> None:
    stream.write(text_of(lines).encode(errors="replace"))


def _write(job: Job, report: Report, form: str, stream: BinaryIO) -> None:
    if form in report.own_writers:
        report.own_writers[form](stream)
    elif form == "dxf":
        raise InputError(
            "only contours can be written as .dxf; write a grid file, and give it to `geointerp map`"
        )
    elif form == "listing":
        _write_lines(report.listing(), stream)
    elif form == "csv":
        results.write_csv(stream, report.columns)
    elif form == "json":
        results.write_json(stream, {**report.summary, "data": dict(report.columns)})
    elif form == "npz":
        results.write_npz(stream, report.columns)
    else:
        check_grid_outputs(job, report.places.grid if report.places else None)
        bands = _bands(job, report)
        grids.write_grid(stream, form, [_with_keyword(job, report, bands[0])] if form == ".grdecl" else bands)


def _with_keyword(job: Job, report: Report, band: Raster) -> Raster:
    from geointerp.formats.grids.grdecl import keyword_of

    is_variable = report.variable and re.fullmatch(_OF_THE_VARIABLE, band.name)
    variable = str(report.variable) if is_variable else band.name
    keyword = getattr(job, "keyword", None) or keyword_of(variable)
    if keyword is None:
        notices.warn(f"Eclipse has no keyword for {variable}, and will reject the .grdecl; give --keyword")
    return replace(band, name=keyword or band.name)


def _shapes(job: Job, report: Report, form: str) -> writing.Shapes:
    if report.shapes:
        return report.shapes()
    if not {"x", "y"} <= set(report.columns):
        raise InputError(f"this result has no x and y for .{form}; write .csv or .json")
    if form in _ONE_VALUE:
        layers = {name: each for name, each in report.columns.items() if name not in ("x", "y")}
        layers = {name: each for name, each in layers.items() if each.dtype.kind in "fiub"}
        name, values = _band(job, layers) or next(iter(layers.items()), ("z", 0 * report.columns["x"]))
        return writing.points({"x": report.columns["x"], "y": report.columns["y"], name: values}, name)
    return writing.points(report.columns)


def _shape_writers(job: Job, report: Report, path: Path, form: str) -> dict[Path, Writer]:
    """A shapefile is several files."""
    made = cache(lambda: writing.contents(_shapes(job, report, form), form, crs_of(job, report), path.stem))

    def write(ending: str, stream: BinaryIO) -> None:
        stream.write(made()[ending])

    beside = (".shx", ".dbf", ".cpg") if form == "shp" else ()
    return {path: partial(write, f".{form}")} | {
        side_files.find(path, ending) or side_files.named(path, ending): partial(write, ending)
        for ending in beside
    }


def _prj_writer(job: Job, report: Report, path: Path) -> dict[Path, Writer]:
    """The .prj of a shapefile or an ESRI grid. That of another file of the same name is never changed."""
    crs, old = crs_of(job, report), side_files.find(path, ".prj")
    others = [other for other in side_files.sharers(path) if old and other not in job.output]
    if not crs:
        if others:
            notices.warn(
                f"{path} will seem to be in the system of {others[0]}, whose .prj it shares; rename it"
            )
        return {}
    from geointerp.geometry.systems import CoordinateSystem

    if old and others:
        if not CoordinateSystem.of(crs).is_same(CoordinateSystem.of(old.read_text("utf-8-sig", "replace"))):
            raise InputError(f"{old} holds another system, for {others[0]}; give {path} another name")
        return {}
    return {old or side_files.named(path, ".prj"): safe_files.text_writer(CoordinateSystem.of(crs).prj)}


def _draw(report: Report, suffix: str, stream: BinaryIO) -> None:
    from geointerp.plots.canvas import save

    save(report.figure, stream, suffix)


def writers(job: Job, report: Report) -> dict[Path, Writer]:
    planned: dict[Path, Writer] = {}
    for path, form in destinations(job).items():
        if form in writing.FORMATS and form not in report.own_writers:
            planned |= _shape_writers(job, report, path, form)
        else:
            planned[path] = partial(_write, job, report, form)
        if form in ("shp", ".asc"):
            planned |= _prj_writer(job, report, path)
    if job.plot:
        planned[job.plot] = partial(_draw, report, job.plot.suffix.lower())
    if misties := getattr(job, "misties", None):
        planned[misties] = partial(results.write_csv, columns=report.misties)
    if folder := getattr(job, "thesis_files", None):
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
