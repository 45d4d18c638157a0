"""The workflow of `map`."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from geointerp import plots
from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, counted, import_extra, nearest_word
from geointerp.formats import safe_files
from geointerp.formats.source import Source
from geointerp.formats.tables.horizons import kept_where
from geointerp.formats.vectors import contours as contour_files
from geointerp.formats.vectors import writing
from geointerp.geometry.cells import cells_inside
from geointerp.geometry.contours import (
    continued_under,
    contour_columns,
    contour_levels,
    contours_within,
)
from geointerp.geometry.grid import Raster
from geointerp.inputs.lengths import warn_if_overruled
from geointerp.inputs.numbers import Heading
from geointerp.inputs.outlines import warn_if_far
from geointerp.inputs.reader import MapReader
from geointerp.inputs.samples import marked_wells
from geointerp.listings import summaries
from geointerp.outputs.report import Report
from geointerp.plots.map_contents import VALUES, Overlay, Panel
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option, refuse_idle
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options import shared
from geointerp.workflows.options.maps import FaultOptions, SurfaceSign
from geointerp.workflows.reading import on_a_map, sign_of


@job_class
class MapJob(FaultOptions, SurfaceSign):
    value: str | None = option(parsers.text("BAND"), "The band or column to draw (default: the first).")
    wells: Source | None = option(parsers.INPUT, "A table of wells to mark; --where chooses among its rows.")
    label: str | None = option(
        parsers.COLUMN, "The column of the wells' names (default: the first that tells them apart)."
    )
    post: str | None = option(
        parsers.COLUMN, "The column of values to write beside the wells. A zero is drawn as a dry well."
    )
    outline: Source | None = option(parsers.INPUT, "Clip the map and its contours to this boundary.")
    interval: float | None = option(
        parsers.number(above=0, metavar="STEP"),
        "The contour interval (default: a round one that gives 10 to 20 contours).",
    )
    colours: str = option(
        parsers.text("NAME"), "A matplotlib colour map; NAME_r reverses it.", VALUES, aliases=("--colors",)
    )
    log: bool = option(parsers.FLAG, "Put the colours and the contours on a logarithmic scale.")
    limits: tuple[float, ...] | None = option(
        parsers.numbers("MIN,MAX", 2), "Fix the ends of the colour scale, so that maps can be compared."
    )
    contours: bool = option(parsers.FLAG, "Draw the colours alone, with no contours.", True)
    contact: float | None = option(
        parsers.number(metavar="DEPTH"), "Draw the line where the surface meets this fluid contact."
    )
    unit: str | None = option(
        parsers.text("TEXT"), "The unit of the values, for the colour bar and the title block."
    )
    title: str | None = shared.title()


def _wells_on(job: MapJob, reader: MapReader, raster: Raster) -> Overlay:
    if job.wells is None:
        refuse_idle(job, ["label", "post"], "there are no --wells")
        return Overlay()
    table = reader.table(job.wells, main=False)
    overlay = Overlay(
        *marked_wells(kept_where(table, job.where) if job.where else table, reader.names, job.label, job.post)
    )
    warn_if_far(f"the grid {job.data.name if job.data else ''}", raster.grid.bounds, overlay.wells)
    return overlay


def _check_colours(name: str) -> None:
    if name != VALUES:
        known = import_extra("matplotlib", "plot", "--colours").colormaps
        if name not in known:
            raise InputError(
                f"--colours {name!r} is no colour map{nearest_word(name, known)}; try terrain or Blues"
            )


def _panel(job: MapJob, raster: Raster, values: Floats) -> Panel:
    """Return the map's values with their style, and refuse a style that they cannot have."""
    low, high = job.limits or (1.0, 2.0)
    if low >= high or (job.log and low <= 0):
        raise InputError(f"--limits needs MIN below MAX{', and above zero' * job.log}; correct it")
    if job.contact is not None and not np.nanmin(values) < job.contact < np.nanmax(values):
        notices.warn(
            f"--contact {job.contact:g} does not cut the map, which runs from {np.nanmin(values):g} to "
            f"{np.nanmax(values):g}; give it in the map's own unit and sign"
        )
    warn_if_overruled("the map", Heading.of_map(raster), job.unit or "", "--unit")
    unit = job.unit or raster.unit
    label = raster.name if not unit else unit if raster.name == "value" else f"{raster.name} ({unit})"
    return Panel(
        "", values, label, job.colours, job.log, (low, high) if job.limits else None, job.interval,
        contoured=job.contours, unit=unit, has_fixed_colours=job.limits is not None, contact=job.contact,
    )  # fmt: skip


@on_a_map("interpolate")
def contour_map(job: MapJob, reader: MapReader) -> Report:
    """Draw any grid file as a contour map, and write its contours as lines.

    The contours go to .geojson, .shp, .gpkg or .dxf; as a table, they have a row for each vertex.

    Examples:
      geointerp krige2d wells.csv --value thickness --faults faults.csv -o thickness.grd
      geointerp map thickness.grd --wells wells.csv --post thickness --faults faults.csv --plot map.pdf
      geointerp map thickness.grd --outline outline.csv --interval 2 -o contours.dxf
    """
    _check_colours(job.colours)
    if job.data is None:
        raise InputError("there is no input; name a grid file")
    # Beside --wells, --where chooses among the wells and not among the rows of the map.
    raster = (replace(reader, where=()) if job.wells else reader).main_raster(job.value)
    grid, overlay = raster.grid, _wells_on(job, reader, raster)
    outline = reader.outline(job.outline)
    places = cells_inside(grid, outline, job.outline.name if job.outline else "")
    faults = reader.faults(job.faults, grid.corners)
    values = raster.values.ravel()[slice(None) if places.cells is None else places.cells]
    if np.isnan(values).all():
        raise InputError("no cell has a value here; check the grid, --missing and --outline")
    if job.log and (unlogged := int((values <= 0).sum())):
        if not (values > 0).any():
            raise InputError("--log needs values above zero; drop it")
        notices.note(f"{counted(unlogged, 'cell')} at or below zero take the lowest colour of --log")

    levels = contour_levels(values, job.interval, job.log)
    cells = continued_under(grid, places.filled(values), outline, faults)
    lines = contours_within(grid, cells, levels, outline, faults)
    name = job.post if job.post and raster.name in ("value", "estimate") else raster.name
    layer = _panel(job, replace(raster, name=name), values)
    if not faults:
        refuse_idle(
            job, ["elevation", "depths"], "it marks the downthrown side of --faults, and there are none"
        )
    positive = sign_of(job, name, values, faults, raster.positive)
    overlay = replace(overlay, faults=faults, method=f"drawn from {Path(job.data.name).name}")
    overlay = overlay.of_surface(values, positive).captioned(job.title, reader.frame.caption)
    heading = [
        job.title or f"Map of {raster.name}",
        *summaries.facts(("Contours", f"{counted(len(lines), 'line')} at {counted(len(levels), 'level')}")),
    ]
    return Report(
        contour_columns(lines),
        lambda: [*heading, *summaries.place_facts(places), *summaries.spread({raster.name: values})],
        lambda: plots.maps.figure_of(places, [layer], overlay),
        {"levels": [level.value for level in levels]},
        shapes=lambda: writing.lines(
            [each.vertices for each in lines],
            {
                "contour": np.arange(1, len(lines) + 1),
                "level": np.array([each.level.value for each in lines]),
                "index": np.array([each.level.is_index for each in lines], dtype=bool),
            },
            height="level",
        ),
        own_writers={
            "dxf": lambda stream: safe_files.text_writer(contour_files.dxf_text(lines, reader.frame.crs))(
                stream
            ),
        },
    )


workflow = Workflow("map", MapJob, contour_map)
