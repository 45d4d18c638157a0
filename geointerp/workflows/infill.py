"""The workflow of `infill`."""

from dataclasses import replace
from typing import Any

import numpy as np

from geointerp import plots
from geointerp.core import notices
from geointerp.core.errors import InputError, counted
from geointerp.formats.source import Source
from geointerp.geometry.places import Places
from geointerp.geometry.samples import well_names
from geointerp.inputs.reader import MapReader
from geointerp.inputs.targets import Targets, points_inside
from geointerp.listings import infill as listings
from geointerp.outputs.report import Report
from geointerp.volumes.drilling import plan_drilling
from geointerp.volumes.study import Reservoir, VolumeStudy
from geointerp.workflows.field import (
    field_overlay,
    lay_out,
    map_field,
    needs_wells,
    read_field,
    with_grid_as_thickness,
)
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option, refuse_idle
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options.volumes import VolumeOptions
from geointerp.workflows.reading import reader_of

_MOST_WELLS = 1000  # each keeps an array over the sites


@job_class
class InfillJob(VolumeOptions):
    count: int | None = option(
        parsers.whole(0, _MOST_WELLS),
        "The number of wells to pick, one after another (default 1, or 0 with --planned).",
    )
    candidates: Source | None = option(
        parsers.INPUT, "A table of the sites to pick from (default: the cells)."
    )
    planned: Source | None = option(parsers.INPUT, "A table of wells to add first, in its order.")


def _sites(reader: MapReader, source: Source | None, reservoir: Reservoir) -> Targets:
    """Return the sites in a table.

    One outside the outline still tells of the rock inside, so none is left out.
    """
    if source is None:
        return Targets(Places(np.empty((0, 2))))
    sites = points_inside(reader.table(source, main=False), reader.names, None, reservoir.cells.places.points)
    if in_gaps := int(reservoir.faults.in_gap(sites.places.points).sum()):
        notices.warn(
            f"{source.name}: {counted(in_gaps, 'site')} inside a fault polygon would find nothing; move them"
        )
    return sites


def infill(job: InfillJob) -> Report:
    """Where to drill next: the sites that cut the standard deviation of a volume most (Hernández, 1982).

    The options are those of volume, and INPUT may be its job. With no wells yet, give a variable's expected
    level as a constant, and a model from a similar field. A grid file gets the map of what one well gains.

    Examples:
      geointerp infill wells.csv --porosity porosity --outline outline.csv --count 3 --plot gain.png
      geointerp infill tops_volume.yaml --realizations 50 --count 3
      geointerp infill --thickness 100 --thickness-model "2500 sph(2400)" --outline outline.csv --count 5
      geointerp infill --thickness-model "2500 sph(2400)" --outline outline.csv --planned wells.csv
    """
    count = int(job.planned is None) if job.count is None else job.count
    if not count:
        refuse_idle(job, ["candidates"], "no well is picked; give --count")
    job = with_grid_as_thickness(job)
    reader = reader_of(job, "measure")
    field = read_field(job, reader, borrows_models=True)
    reservoir = map_field(job, reader, field, *lay_out(job, reader, field))
    if reservoir.is_undrilled and reservoir.realizations:
        raise InputError(
            "a variable with no wells cannot be simulated; drop --top, --realizations and cut-offs, "
            "and give the expected column as --thickness"
        )
    study = VolumeStudy(reservoir)
    planned, candidates = (_sites(reader, source, reservoir) for source in (job.planned, job.candidates))
    plan = plan_drilling(study, planned.places.points, candidates.places.points, count)

    names = [
        name
        for each in (planned, candidates)
        for name in well_names(each.labels) or [""] * len(each.places.points)
    ]
    columns = Places(plan.points).columns(std=plan.std)
    if any(names):
        columns["name"] = np.array(
            [names[site] if site < len(names) else "" for site in plan.chosen], dtype=str
        )
    summary = {
        "std_before": plan.std_before,
        "unit": reservoir.unit,
        "total": study.range.mean,
        "planned": len(planned.places.points),
        "std_beyond_wells": plan.std_beyond_wells,
    }
    title, places = job.title or "Where to drill next", reservoir.cells.places

    def figure() -> Any:
        overlay = replace(field_overlay(reservoir, reader, title), names=())
        return plots.infill.figure_of(places, plan.maps, columns, summary, overlay)

    return Report(
        columns,
        lambda: listings.listing(title, summary, columns),
        figure,
        summary,
        places,
        crs=reader.frame.crs,
        maps=plan.maps,
    )


workflow = Workflow("infill", InfillJob, infill, borrows_from="volume", needs_table=needs_wells)
