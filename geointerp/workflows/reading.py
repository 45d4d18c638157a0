"""Handing a job's options to the readers in `inputs`."""

from collections.abc import Callable
from dataclasses import replace
from functools import wraps
from typing import TypeVar

from geointerp.core.arrays import Floats
from geointerp.geometry.cells import Work
from geointerp.geometry.faults import Faults
from geointerp.geometry.samples import Samples
from geointerp.inputs.choosing_frames import Purpose
from geointerp.inputs.reader import MapReader
from geointerp.inputs.result_units import stated_by
from geointerp.inputs.surfaces import surface_sign
from geointerp.inputs.targets import TargetChoice
from geointerp.outputs.report import Report, Stated
from geointerp.workflows.jobs.declaration import named_sources, shared_record_of
from geointerp.workflows.jobs.files import destinations_of
from geointerp.workflows.options.maps import SurfaceSign
from geointerp.workflows.options.tables import Coordinates
from geointerp.workflows.options.targets import Layout

JobOnAMap = TypeVar("JobOnAMap", bound=Coordinates)


def reader_of(job: Coordinates, purpose: Purpose, kind: str = "data") -> MapReader:
    """Return the reader of a job's inputs. `kind` is the option that its main input is read like."""
    sources = sorted(named_sources(job), key=lambda each: each[0] != "data")
    sources = [(kind if name == "data" else name, source) for name, source in sources]
    return shared_record_of(job, MapReader, sources=sources, purpose=purpose)


def on_a_map(
    purpose: Purpose,
) -> Callable[[Callable[[JobOnAMap, MapReader], Report]], Callable[[JobOnAMap], Report]]:
    """Give a workflow the reader of its inputs, and give its report their coordinate system or unit."""

    def decorate(work: Callable[[JobOnAMap, MapReader], Report]) -> Callable[[JobOnAMap], Report]:
        @wraps(work)
        def run(job: JobOnAMap) -> Report:
            reader = reader_of(job, purpose)
            report = work(job, reader).placed_in(reader.frame.crs)
            is_bare_grid = report.crs is None and report.places and report.places.grid
            return replace(report, xy_unit=reader.stated_xy_unit()) if is_bare_grid else report

        return run

    return decorate


def target_choice(
    job: Layout, reader: MapReader, check_work: Callable[[Work], None] = lambda work: None
) -> TargetChoice:
    """Return the job's choice of cells or points to estimate at."""
    return shared_record_of(
        job, TargetChoice, reader=reader, check_grid=destinations_of(job).check_grid, check_work=check_work
    )


def sign_of(
    job: SurfaceSign, name: str, values: Floats, faults: Faults, stated: str | None = None
) -> str | None:
    """Return which way a faulted surface is measured, "down" or "up"; None if there is no fault to mark."""
    if not faults:
        return None
    return surface_sign(name, values, stated, elevation=job.elevation, depths=job.depths)


def stated_with_sign(job: SurfaceSign, wells: Samples) -> Stated:
    """Return the unit and the sign that a job's maps state. One that a name only suggests is left out."""
    unit, positive = stated_by(wells)
    if job.elevation or job.depths:
        positive = surface_sign(
            wells.name, wells.values, positive, elevation=job.elevation, depths=job.depths
        )
    return unit, positive
