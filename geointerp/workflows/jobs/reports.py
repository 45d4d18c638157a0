"""What a command hands back, and how it becomes standard output and files."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from geointerp.core import process
from geointerp.core.errors import InputError, import_extra, nearest_word, printable
from geointerp.formats import grids, results, safe_files
from geointerp.formats.safe_files import Writer
from geointerp.geometry.grid import Grid, Raster
from geointerp.geometry.places import Places
from geointerp.workflows.jobs.declaration import Job, sources_of

TABLE_FORMATS = {
    ".txt": "listing",
    ".lst": "listing",
    ".out": "listing",
    ".csv": "csv",
    ".json": "json",
    ".npz": "npz",
    ".geojson": "geojson",
    ".bln": "bln",
    ".dxf": "dxf",
}
PLOT_FORMATS = (".png", ".pdf", ".svg", ".jpg", ".jpeg", ".eps")
STDOUT = Path("-")


@dataclass(frozen=True)
class Report:
    """The listing, figure and side files are functions, so that only what is asked for is made."""

    columns: Mapping[str, Any]
    listing: Callable[[], Iterable[str]]
    figure: Callable[[], Any]
    summary: Mapping[str, Any] = field(default_factory=dict)  # the JSON's keys, beside `data`
    places: Places | None = None  # where the rows lie, if on a map
    side_files: Callable[[], Mapping[str, Iterable[str]]] = dict
    crs: str | None = None  # that the input stated
    own_writers: Mapping[str, Writer] = field(default_factory=dict)  # by format, in place of the usual
    misties: Mapping[str, Any] = field(default_factory=dict)  # the columns of --misties


def _format_of(job: Job, path: Path) -> str:
    suffix = path.suffix.lower()
    if suffix in TABLE_FORMATS:
        return TABLE_FORMATS[suffix]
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
    return [path for path in (*(source.path for source in sources_of(job)), *more) if path]


def check(job: Job, inputs: list[Path]) -> None:
    """Everything about the outputs that can be known before the work starts."""
    forms = destinations(job).values()
    if not hasattr(job, "band"):
        check_grid_outputs(job, None)
    if ".tif" in forms or ".tiff" in forms:
        import_extra("rasterio", "gis", "GeoTIFF")
    if crs := getattr(job, "crs", None):
        from geointerp.geometry.systems import System

        System.of(crs)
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


def rasters_of(job: Job, report: Report) -> list[Raster]:
    """Each numeric column of a result on a grid."""
    places, crs = report.places, getattr(job, "crs", None) or report.crs
    assert places and places.grid
    return [
        Raster(places.grid, places.filled(column), name, crs)
        for name, column in report.columns.items()
        if name not in ("x", "y") and column.dtype.kind in "fiub"
    ]


def _bands(job: Job, report: Report) -> list[Raster]:
    """What a grid file holds: the --band, or else every result."""
    bands = {band.name: band for band in rasters_of(job, report)}
    wanted = getattr(job, "band", None)
    if not wanted:
        return [band for name, band in bands.items() if name != "points" or len(bands) == 1]
    if "variance" in bands:
        bands["std"] = replace(bands["variance"], values=np.sqrt(bands["variance"].values), name="std")
    spellings = {"deviation": "std", "sd": "std"} | {name.lower(): name for name in bands}
    name = spellings.get(wanted.lower(), wanted)
    if name not in bands:
        raise InputError(
            f"--band {wanted!r} is no result{nearest_word(wanted, bands)}; use {', '.join(bands)}"
        )
    return [bands[name]]


def text_of(lines: Iterable[str]) -> str:
    return printable("".join(line.rstrip(" ") + "\n" for line in lines))


def _write_lines(lines: Iterable[str], stream: BinaryIO) -> None:
    stream.write(text_of(lines).encode(errors="replace"))


def _write(job: Job, report: Report, form: str, stream: BinaryIO) -> None:
    if form in report.own_writers:
        report.own_writers[form](stream)
    elif form == "bln":
        raise InputError("only an outline can be written as .bln; write .csv or a grid file")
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
    elif form == "geojson":
        if not {"x", "y"} <= set(report.columns):
            raise InputError("this result has no x and y for GeoJSON; write .csv or .json")
        results.write_geojson_points(stream, report.columns)
    else:
        check_grid_outputs(job, report.places.grid if report.places else None)
        grids.write_grid(stream, form, _bands(job, report))


def _draw(report: Report, suffix: str, stream: BinaryIO) -> None:
    from geointerp.plots.canvas import save

    save(report.figure, stream, suffix)


def writers(job: Job, report: Report) -> dict[Path, Writer]:
    planned: dict[Path, Writer] = {
        path: partial(_write, job, report, form) for path, form in destinations(job).items()
    }
    if job.plot:
        planned[job.plot] = partial(_draw, report, job.plot.suffix.lower())
    if misties := getattr(job, "misties", None):
        planned[misties] = partial(results.write_csv, columns=report.misties)
    if folder := getattr(job, "thesis_files", None):
        side_files = report.side_files()
        if not side_files:
            raise InputError("this run has no side files; drop --thesis-files")
        for name, lines in side_files.items():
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
