"""The workflow of `waterflood`."""

from collections.abc import Sequence
from dataclasses import replace
from typing import BinaryIO

import numpy as np

from geointerp import plots
from geointerp.core.errors import InputError
from geointerp.geometry.places import Places
from geointerp.inputs.floods import flood_wells, note_shut, observed_of
from geointerp.inputs.reader import MapReader
from geointerp.inputs.rocks import PROPERTIES, RockSources
from geointerp.listings import waterfloods as listings
from geointerp.outputs.report import Report
from geointerp.outputs.writers import text_of
from geointerp.plots.map_contents import Overlay
from geointerp.reservoir.areal.fluids import Fluids
from geointerp.reservoir.areal.forecast import Observed, mean_of
from geointerp.reservoir.areal.results import check_flood, flood_summary, forecasts_of, production_columns
from geointerp.reservoir.areal.rock import Rock
from geointerp.reservoir.areal.terms import FloodTerms
from geointerp.reservoir.areal.unit_systems import SYSTEMS
from geointerp.reservoir.areal.wells import Wells
from geointerp.workflows.jobs.declaration import given_options, record_of
from geointerp.workflows.jobs.files import destinations_of
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options.flooding import WaterfloodJob
from geointerp.workflows.reading import reader_of, target_choice


def _check_deck(rocks: Sequence[Rock]) -> None:
    if len(rocks) > 1:
        raise InputError(
            f"a deck holds one of the {len(rocks):,} realisations; choose it with --realization 1"
        )


def wells_of(job: WaterfloodJob, reader: MapReader) -> Wells:
    """Return all the wells of a job, the shut ones too."""
    table = reader.table(job.data)
    return flood_wells(table, reader.axes(table), job.rate, SYSTEMS[job.units].volume)


def measured_by(job: WaterfloodJob, reader: MapReader, wells: Wells) -> Observed | None:
    """Return the water cuts of --observed, if it is given."""
    return observed_of(reader.table(job.observed, main=False), wells, job.days) if job.observed else None


def terms_of(job: WaterfloodJob) -> FloodTerms:
    """Return a job's duration, fluids and prices."""
    return record_of(job, FloodTerms, fluids=record_of(job, Fluids))


def rock_sources(job: WaterfloodJob) -> RockSources:
    """Return the options of a job that give its rock."""
    return record_of(job, RockSources, properties={name: getattr(job, name) for name in PROPERTIES})


def flood_reader(job: WaterfloodJob) -> MapReader:
    """Return the reader of a job's inputs, whose x and y are by default in the length of --units."""
    return replace(reader_of(job, "measure"), usual_unit=SYSTEMS[job.units].length)


def waterflood(job: WaterfloodJob) -> Report:
    """Flood a map with your own wells: oil and water in time, NPV, who supports whom, and the channels.

    INPUT has name, x, y and rate, in reservoir volumes a day; above zero injects. A grid file gets the
    saturation, or the --band time_of_flight, transit or channel. -o CASE.DATA writes an Eclipse deck.

    Examples:
      geointerp waterflood sitio_flood.csv --thickness 10 --porosity 0.15 --cell 200 -o CASE.DATA
      geointerp krige2d sitio_flood.csv --value permeability --transform log --cell 200 -o k.asc
      geointerp waterflood sitio_flood.csv --permeability k.asc --thickness 10 --porosity 0.15 --plot f.png
    """
    reader = flood_reader(job)
    wells, system, sources = wells_of(job, reader), SYSTEMS[job.units], rock_sources(job)
    note_shut(wells)
    plan = terms_of(job).plan(wells, measured_by(job, reader, wells))
    rocks, outline = sources.read(target_choice(job, reader), wells.points)
    if "deck" in destinations_of(job).formats.values():
        _check_deck(rocks)
    forecasts = forecasts_of(plan, rocks)
    mean = mean_of(forecasts)
    check_flood(
        plan, rocks[0], mean.pressure_span, system, has_permeability=bool(given_options(job, "permeability"))
    )
    cells = np.flatnonzero(~np.isnan(mean.maps["saturation"]))
    places = Places.of_cells(rocks[0].grid, cells, outline)
    maps = {name: values[cells] for name, values in mean.maps.items()}
    summary = flood_summary(system, plan, rocks, forecasts, mean)
    xy_unit, metres = reader.plane_unit(wells.points.mean(axis=0))
    overlay = Overlay(
        plan.wells.points, plan.wells.names, None, rocks[0].faults,
        length_unit=xy_unit, crs=str(reader.frame.system or ""), title=job.title or "",
    )  # fmt: skip

    def write_deck(stream: BinaryIO) -> None:
        from geointerp.formats.decks.eclipse import deck

        _check_deck(rocks)
        lines = deck(plan, rocks[0], system, metres, mean.pressure_span)
        stream.write(text_of(lines).encode("ascii", errors="replace"))

    return Report(
        production_columns(plan, mean),
        lambda: listings.listing(job.title, plan, places, system, summary),
        lambda: plots.waterfloods.figure(plan, places, maps, overlay, mean, forecasts, system.volume),
        summary,
        places,
        own_writers={"deck": write_deck},
        maps=maps,
        crs=reader.frame.crs,
    )


workflow = Workflow("waterflood", WaterfloodJob, waterflood)
