"""The workflow of `map`."""

from dataclasses import replace

import numpy as np

from geointerp import plots
from geointerp.core import notices
from geointerp.core.errors import InputError, counted, import_extra, nearest_word
from geointerp.formats import safe_files
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.horizons import kept_where
from geointerp.formats.vectors import contours as contour_files
from geointerp.formats.vectors import writing
from geointerp.geometry.contours import Contour, continued_under, contour_levels, contours_within
from geointerp.geometry.grid import Raster
from geointerp.geometry.outline import Outline
from geointerp.listings import summaries
from geointerp.plots.map_contents import VALUES, Overlay, Panel
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option, refuse_idle
from geointerp.workflows.jobs.reports import Report
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options.maps import FaultOptions, Titled
from geointerp.workflows.steps.misties import well_names
from geointerp.workflows.steps.targets import cells_inside, warn_if_far
from geointerp.workflows.steps.wells import complete_rows, labels_of


@job_class
class MapJob(FaultOptions, Titled):
    value: str | None = option(parsers.text("BAND"), "The band or column to draw (default: the first).")
    wells: Source | None = option(parsers.INPUT, "A table of wells to mark; --where chooses among its rows.")
    label: str | None = option(parsers.COLUMN, "Their names (default: the column that tells them apart).")
    post: str | None = option(parsers.COLUMN, "A value to write beside each. Zero marks a dry well.")
    outline: Source | None = option(parsers.INPUT, "Clip the map and its contours to this.")
    interval: float | None = option(
        parsers.number(above=0, metavar="STEP"),
        "Between contours (default: a round one that gives 10 to 20).",
    )
    colours: str = option(
        parsers.text("NAME"), "A matplotlib colour map; NAME_r reverses it.", VALUES, aliases=("--colors",)
    )
    log: bool = option(parsers.FLAG, "Colours and contours on a logarithmic scale.")
    unit: str | None = option(parsers.text("TEXT"), "Of the values, for the colour bar.")


def _raster(job: MapJob) -> Raster:
    if job.data is None:
        raise InputError("there is no input; name a grid file")
    return job.gridded(job.data, job.value)


def _marked_wells(job: MapJob, raster: Raster) -> Overlay:
    if job.wells is None:
        refuse_idle(job, ["label", "post"], "there are no --wells")
        return Overlay()
    table = job.read(job.wells, main=False)
    if job.where:
        table = kept_where(table, job.where)
    axes = columns.coordinates_like(table, (job.x, job.y))
    points, rows = complete_rows(table, axes, axes)
    warn_if_far(f"the grid {job.data.name if job.data else ''}", raster.grid.bounds, points)
    if job.label:
        names = np.array(table.texts(columns.find(table, job.label, "--label")))[rows].tolist()
    else:
        names = well_names(labels_of(table, axes, rows))
    values = table.numbers(columns.find(table, job.post, "--post"))[rows] if job.post else None
    return Overlay(points, names, values)


def _check_colours(name: str) -> None:
    if name != VALUES:
        known = import_extra("matplotlib", "plot", "--colours").colormaps
        if name not in known:
            raise InputError(
                f"--colours {name!r} is no colour map{nearest_word(name, known)}; try terrain or Blues"
            )


def _columns(lines: list[Contour]) -> dict[str, np.ndarray]:
    counts = [len(each.vertices) for each in lines]
    x, y = np.vstack([np.empty((0, 2)), *(each.vertices for each in lines)]).T
    return {
        "contour": np.repeat(np.arange(1, len(lines) + 1), counts),
        "level": np.repeat(np.array([each.level.value for each in lines]), counts),
        "x": x,
        "y": y,
    }


def contour_map(job: MapJob) -> Report:
    """Draw any grid file as a contour map, and write its contours as lines.

    The contours go to .geojson, .shp, .gpkg or .dxf; as a table, they have a row for each vertex.

    Examples:
      geointerp krige2d wells.csv --value thickness --faults faults.csv -o thickness.grd
      geointerp map thickness.grd --wells wells.csv --post thickness --faults faults.csv --plot map.pdf
      geointerp map thickness.grd --outline outline.csv --interval 2 -o contours.dxf
    """
    _check_colours(job.colours)
    raster = _raster(replace(job, where=()) if job.wells else job)
    grid, overlay = raster.grid, _marked_wells(job, raster)
    outlines = job.outlines_in(job.outline) if job.outline else []
    outline = Outline.union(outlines) if outlines else None
    places = cells_inside(grid, outline, job.outline).places
    faults = job.faults_over(grid.corners)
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
    is_nameless = raster.name == "value"
    label = raster.name if not job.unit else job.unit if is_nameless else f"{raster.name} ({job.unit})"
    layer = Panel("", values, label, job.colours, job.log, interval=job.interval)
    overlay = job.framed(replace(overlay, faults=faults))
    heading = [
        job.title or f"Map of {raster.name}",
        *summaries.facts(("Contours", f"{counted(len(lines), 'line')} at {counted(len(levels), 'level')}")),
    ]
    return Report(
        _columns(lines),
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
            "dxf": lambda stream: safe_files.text_writer(contour_files.dxf_text(lines))(stream),
        },
    )


workflow = Workflow("map", MapJob, contour_map)
