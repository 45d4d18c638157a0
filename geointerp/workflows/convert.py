"""The workflow of `convert`."""

from dataclasses import replace
from functools import partial

import numpy as np

from geointerp.core import notices
from geointerp.core.errors import InputError
from geointerp.formats import grids
from geointerp.formats.grids.crossings import raster_of
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.headed_tables import is_geoeas
from geointerp.formats.vectors import outlines
from geointerp.geometry.cells import covering
from geointerp.geometry.grid import Grid, Raster
from geointerp.inputs.conversion import height_column, kind_of_shapes, typed_columns
from geointerp.inputs.frames import Frame
from geointerp.inputs.maps import bands_of
from geointerp.inputs.reader import MapReader
from geointerp.outputs.conversion import fault_report, grid_report, outline_report, table_report
from geointerp.outputs.destinations import ONE_VALUE
from geointerp.outputs.report import Report
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import READING, given_options, job_class, option, refuse_idle
from geointerp.workflows.jobs.files import destinations_of
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options import shared
from geointerp.workflows.options.tables import SYSTEM
from geointerp.workflows.options.targets import Layout
from geointerp.workflows.reading import reader_of, target_choice

_CELLS = ("grid", "cell", "like", "rotation")


@job_class
class ConvertJob(Layout):
    value: str | None = shared.value()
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


def _resampled(
    job: ConvertJob, reader: MapReader, source: Source, bands: list[Raster], frame: Frame
) -> list[Raster]:
    """Return the bands in the system and on the cells that are asked for.

    A --grid that placed them asks for none.
    """
    onto = target_choice(job, reader).given_grid()
    if job.cell:
        with notices.silenced():
            onto = covering(frame.grid(source, bands[0]).corners, job.cell, job.rotation)
    elif onto is None:
        refuse_idle(job, ["rotation"], "only the cells of --grid or --cell are turned")
    elif job.grid and onto == bands[0].grid:
        onto = None
    moved = frame.rasters(source, bands, onto)
    if np.isnan(moved[0].values).all() and not np.isnan(bands[0].values).all():
        raise source.error("none of the new cells has a value; check their place and coordinate system")
    return moved


def _grid(job: ConvertJob, reader: MapReader, source: Source) -> Report:
    reader.refuse_table_options(source)
    placing = target_choice(job, reader).given_grid() if job.grid else None
    bands = bands_of(source, job.value, reader.reading, placing)
    return grid_report(_resampled(job, reader, source, bands, reader.frame))


def _shapes(job: ConvertJob, reader: MapReader, source: Source, kind: str | None) -> Report:
    if grids.is_grid(source):
        raise source.error("this is a grid, which has no lines; draw its contours with `geointerp map`")
    refuse_idle(job, [*_CELLS, "value", "band", "where"], f"the input is read as {kind}")
    move = partial(reader.frame.paths, source)
    if kind == "outline":
        return outline_report(outlines.read_outlines(source, reader.reading, reader.names, move))
    return fault_report(outlines.read_faults(source, reader.reading, reader.names, move=move))


def _table_as_grid(job: ConvertJob, reader: MapReader, source: Source) -> Report:
    table = reader.as_written(source)  # its nodes are even only in its own system
    axes = columns.coordinates(table, job.x, job.y)
    wanted = columns.measured(table, axes) if job.band else [columns.value(table, job.value, axes)]
    frame = reader.frame.for_table(table, axes)
    bands = [raster_of(table, *axes, column) for column in wanted]
    return grid_report(_resampled(job, reader, source, bands, frame))


def _table(job: ConvertJob, reader: MapReader, source: Source, forms: set[str]) -> Report:
    refuse_idle(job, _CELLS, "the input is read as a table")
    has_height = not forms.isdisjoint(ONE_VALUE)
    if not has_height:
        refuse_idle(job, ["value", "band"], "every column of a table is kept")
    table = reader.table(source)
    if job.kind is None and forms & {"geojson", "shp", "gpkg"} and len(columns.measured(table)) <= 2:
        notices.warn("the rows are written as points; for shapes, give --kind outline or --kind faults")
    found = typed_columns(table)
    report = table_report(
        found,
        lambda: columns.coordinates(table, job.x, job.y),
        lambda: height_column(table, reader.names, job.value or job.band) if has_height else None,
    )
    stated = {
        name: (table.unit(c), table.positive.get(c)) for c, name in enumerate(found) if c not in table.placed
    }
    return replace(report, units=stated)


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
    source, forms = job.data, set(destinations_of(job).formats.values())
    if source is None:
        raise InputError("there is no input; write `geointerp convert INPUT OUTPUT`")
    reader = reader_of(job, "convert", job.kind or "any")
    is_unplaced = job.grid and not source.is_binary and is_geoeas(source.head())
    if job.kind in (None, "grid") and (grids.is_grid(source) or is_unplaced):
        report = _grid(job, reader, source)
    elif (kind := job.kind or kind_of_shapes(source, job.layer, forms)) in ("outline", "faults"):
        report = _shapes(job, reader, source, kind)
    elif (
        kind == "grid"
        or (forms - {".gslib"}) & grids.FORMATS.keys()
        or (not kind and given_options(job, *_CELLS))
    ):
        report = _table_as_grid(job, reader, source)
    else:
        report = _table(job, reader, source, forms)
    return report.placed_in(reader.frame.crs)


workflow = Workflow("convert", ConvertJob, convert, output_argument=True)
