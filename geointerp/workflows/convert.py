"""The workflow of `convert`."""

from dataclasses import replace
from functools import partial
from typing import BinaryIO

import numpy as np

from geointerp import plots
from geointerp.core import notices
from geointerp.core.errors import InputError, counted, listed
from geointerp.formats import grids
from geointerp.formats.grids.crossings import raster_of
from geointerp.formats.grids.geoeas import write_points
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.headed_tables import is_geoeas
from geointerp.formats.tables.table import Table
from geointerp.formats.vectors import bln, layers, outlines, writing
from geointerp.geometry.grid import Grid, Raster
from geointerp.geometry.places import Places
from geointerp.listings import summaries
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import READING, changed, job_class, option, refuse_idle
from geointerp.workflows.jobs.reports import Report, destinations
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options.tables import SYSTEM, Values
from geointerp.workflows.options.targets import Layout
from geointerp.workflows.steps.frames import Frame
from geointerp.workflows.steps.gridded import bands_of
from geointerp.workflows.steps.targets import covering

_ONE_VALUE = {"xyz", "poi", "dxf"}  # the formats that hold one value for each point


@job_class
class ConvertJob(Values, Layout):
    converts = True
    kind: str | None = option(
        parsers.choice("grid", "table", "outline", "faults"),
        "What INPUT is (default: by its content and the output).",
    )
    grid: Grid | None = option(
        parsers.GRID,
        "Where a grid lies whose file does not say (Geo-EAS, bare GRDECL); or else, cells to resample to.",
        group="targets",
    )
    cell: float | None = option(
        parsers.number(above=0, metavar="SIZE"), "Resample a grid to square cells.", group="targets"
    )
    data_crs: str | None = option(
        SYSTEM, "The coordinate system of INPUT, in place of any that it states.", topic=READING
    )

    @property
    def inputs(self) -> list[tuple[str, Source]]:
        return [((self.kind or "any") if name == "data" else name, each) for name, each in super().inputs]


def _resampled(job: ConvertJob, source: Source, bands: list[Raster], frame: Frame) -> list[Raster]:
    """In the system and on the cells that the job asks for. A --grid that has placed them asks for none."""
    onto = job.given_grid()
    if job.cell:
        with notices.listening(lambda level, text: None):
            onto = covering(frame.grid(source, bands[0]).corners, job.cell, job.rotation)
    elif onto is None:
        refuse_idle(job, ["rotation"], "only the cells of --grid or --cell are turned")
    elif job.grid and onto == bands[0].grid:
        onto = None
    moved = frame.rasters(source, bands, onto)
    if np.isnan(moved[0].values).all() and not np.isnan(bands[0].values).all():
        raise source.error("none of the new cells has a value; check their place and coordinate system")
    return moved


def _grid(bands: list[Raster]) -> Report:
    places = Places.of_cells(bands[0].grid)
    maps = {
        name + "_band" * (name in ("x", "y")): band.values.ravel()
        for band, name in zip(bands, _distinct([b.name for b in bands]), strict=True)
    }
    found = places.columns(**maps)
    return Report(
        found,
        lambda: summaries.mapped(["Grid"], places, found),
        lambda: plots.maps.side_by_side(places, dict(list(maps.items())[:6])),
        {"grid": vars(bands[0].grid)},
        places,
        crs=bands[0].crs,
    )


def _distinct(names: list[str]) -> list[str]:
    return [name + f"_{number + 1}" * (name in names[:number]) for number, name in enumerate(names)]


def _outline(job: ConvertJob, source: Source) -> Report:
    leases = outlines.read_outlines(source, job.reading, (job.x, job.y), partial(job.frame.points, source))
    rings = [ring for lease in leases for ring in lease.rings]
    names = np.array([lease.name for lease in leases for ring in lease.rings for _ in ring])
    rows = [[lease.name, len(lease.rings), lease.area] for lease in leases]
    return Report(
        Places(np.vstack(rings)).columns(name=names),
        lambda: summaries.table(["outline", "rings", "area"], rows),
        lambda: plots.maps.outlines(rings),
        {"areas": {lease.name: lease.area for lease in leases}},
        shapes=lambda: writing.polygons(leases),
    )


def _faults(job: ConvertJob, source: Source) -> Report:
    lines = outlines.read_faults(source, job.reading, (job.x, job.y), move=partial(job.frame.points, source))
    names = _distinct([line.name or f"fault {number}" for number, line in enumerate(lines, 1)])
    lines = [replace(line, name=name) for line, name in zip(lines, names, strict=True)]
    paths = [line.vertices for line in lines]
    return Report(
        Places(np.vstack(paths)).columns(fault=np.repeat(names, list(map(len, paths)))),
        lambda: summaries.table(["fault", "vertices"], [[line.name, len(line.vertices)] for line in lines]),
        lambda: plots.maps.outlines(paths),
        shapes=lambda: writing.lines(
            [each.vertices if each.heights is None else np.c_[each.vertices, each.heights] for each in lines],
            {"name": names},
        ),
    )


def _kind_of_shapes(job: ConvertJob, source: Source, forms: set[str]) -> str | None:
    """Outline or faults, if the input or the output shows that it holds either."""
    with notices.listening(lambda level, text: None):  # it is read again as what it is
        layer = layers.read_layer(source, layers.ANY, job.layer)
    if layer is not None:
        paths = [path for f in layer.features if f.kind == "LineString" for part in f.parts for path in part]
        if any((path[0, :2] != path[-1, :2]).any() for path in paths):
            return "faults"
        return "outline" if any(feature.kind in layers.OUTLINES for feature in layer.features) else None
    if bln.is_bln(source) or source.suffix == ".pol" or forms & {"bln", "pol"}:
        notices.note(f"{source.name} is taken as outlines; for lines or fault polygons, give --kind faults")
        return "outline"
    return None


def _holds_codes(table: Table, column: int) -> bool:
    """Whole numbers that arithmetic would change: with a leading zero, or of ten digits or more."""
    cells = [cell for cell in table.texts(column) if cell]
    is_whole = all(map(str.isdecimal, cells)) and column not in {
        columns.usual_coordinate(table, a) for a in "xy"
    }
    return is_whole and any(len(cell) >= 10 or (len(cell) > 1 and cell[0] == "0") for cell in cells)


def _table(job: ConvertJob, table: Table) -> Report:
    # Once they are reprojected, names such as `longitude` would mislead.
    renamed = dict(zip(table.placed, "xy", strict=False))
    others = [name + "_" * (bool(renamed) and name.lower() in ("x", "y")) for name in table.names]
    names = _distinct([renamed.get(c) or name or f"column{c + 1}" for c, name in enumerate(others)])
    numeric = {
        name: table.numbers(c)
        for c, name in enumerate(names)
        if c in renamed or not (columns.is_label(table, c) or _holds_codes(table, c))
    }
    found = {
        name: numeric[name] if name in numeric else np.array(table.texts(c)) for c, name in enumerate(names)
    }

    def placed() -> dict[str, np.ndarray]:
        x, y = (names[axis] for axis in columns.coordinates(table, job.x, job.y))
        return {"x": found[x], "y": found[y]} | {
            name + "_" * (name in ("x", "y")): found[name] for name in names if name not in (x, y)
        }

    def geoeas(stream: BinaryIO) -> None:
        if len(numeric) < len(found):
            notices.warn(
                f"Geo-EAS holds numbers only, so {listed(name for name in found if name not in numeric)} "
                "is left out"
            )
        write_points(stream, numeric)

    def points() -> writing.Shapes:
        if not set(destinations(job).values()) & _ONE_VALUE:
            return writing.points(placed())
        axes = columns.coordinates(table, job.x, job.y)
        has_value = job.value or job.band or columns.measured(table, axes)
        height = names[columns.value(table, job.value or job.band, axes)] if has_value else None
        return writing.points(placed(), height)

    def figure() -> object:
        located = placed()
        places = Places(np.column_stack([located.pop("x"), located.pop("y")]))
        shown = {name: column for name, column in located.items() if name in numeric} or {
            "row": np.arange(len(table)) + 1.0
        }
        return plots.maps.side_by_side(places, dict(list(shown.items())[:6]))

    return Report(
        found,
        lambda: [f"Table of {counted(len(table), 'row')}", *summaries.spread(numeric)],
        figure,
        own_writers={".gslib": geoeas},
        shapes=points,
    )


def convert(job: ConvertJob) -> Report:
    """Write a grid, a table, outlines or faults in another format, chosen by the extension.

    Grids: .tif .asc .grd .gri .irap .zmap .cps3 .nc .grdecl .gslib .xyz. Tables: .csv .json .npz .gslib, or
    as points .geojson .shp .gpkg .dxf .poi .xyz. Outlines and faults: .geojson .shp .gpkg .dxf .bln .pol
    .csv. A table of x, y and a value on even nodes can become a grid, and any grid a table.

    Examples:
      geointerp convert waveform.csv waveform.zmap
      geointerp convert waveform.zmap waveform.tif --crs EPSG:32615
      geointerp convert leases.csv leases.geojson --kind outline
      geointerp convert faults.csv faults.bln --kind faults
    """
    source, forms = job.data, set(destinations(job).values())
    if source is None:
        raise InputError("there is no input; write `geointerp convert INPUT OUTPUT`")
    is_unplaced = job.grid and not source.is_binary and is_geoeas(source.head())
    if job.kind in (None, "grid") and (grids.is_grid(source) or is_unplaced):
        refuse_idle(job, ["where", "x", "y", "sheet", "delimiter"], f"{source.name} is a grid")
        bands = bands_of(source, job.value, job.reading, job.given_grid() if job.grid else None)
        return _grid(_resampled(job, source, bands, job.frame))
    kind = job.kind or _kind_of_shapes(job, source, forms)
    cells = ["grid", "cell", "like", "rotation"]
    if kind in ("outline", "faults"):
        if grids.is_grid(source):
            raise source.error("this is a grid, which has no lines; draw its contours with `geointerp map`")
        refuse_idle(job, [*cells, "value", "band", "where"], f"the input is read as {kind}")
        return _outline(job, source) if kind == "outline" else _faults(job, source)
    if kind == "grid" or (forms - {".gslib"}) & grids.FORMATS.keys() or (not kind and changed(job, *cells)):
        table = job.as_written(source)  # its nodes are even only in its own system
        axes = columns.coordinates(table, job.x, job.y)
        wanted = columns.measured(table, axes) if job.band else [columns.value(table, job.value, axes)]
        frame = job.frame.for_table(table, axes)
        return _grid(_resampled(job, source, [raster_of(table, *axes, column) for column in wanted], frame))
    refuse_idle(job, cells, "the input is read as a table")
    if not forms & _ONE_VALUE:
        refuse_idle(job, ["value", "band"], "every column of a table is kept")
    table = job.read(source)
    if kind is None and forms & {"geojson", "shp", "gpkg"} and len(columns.measured(table)) <= 2:
        notices.warn("the rows are written as points; for shapes, give --kind outline or --kind faults")
    return _table(job, table)


workflow = Workflow("convert", ConvertJob, convert, output_argument=True)
