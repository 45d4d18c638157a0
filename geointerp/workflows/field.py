"""The steps that volume and infill share, from a job to a reservoir that is ready to be summed."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar

from geointerp.core import notices, units
from geointerp.core.errors import InputError
from geointerp.formats import grids
from geointerp.geometry.faults import Faults
from geointerp.geostat.mapping.method import Method, SearchRule
from geointerp.inputs.field import FieldSources, VariableOptions, field_cells
from geointerp.inputs.reader import MapReader
from geointerp.inputs.variables import may_be_column
from geointerp.plots.map_contents import Overlay, well_overlay
from geointerp.volumes.cells import VolumeCells
from geointerp.volumes.field import FieldData
from geointerp.volumes.study import Reservoir
from geointerp.volumes.variables import VARIABLES
from geointerp.workflows.jobs.declaration import record_of, refuse_idle, shared_record_of
from geointerp.workflows.options.volumes import MANY_CELLS, VolumeOptions
from geointerp.workflows.reading import target_choice

FieldJob = TypeVar("FieldJob", bound=VolumeOptions)


def needs_wells(flags: Mapping[str, Any]) -> bool:
    """Return whether the flags may name a column, so that a pipe should be read.

    A loop's pipe is not ours.
    """
    texts = {name: flags[name] for name in VARIABLES if flags.get(name)}
    if (
        flags.get("zone")
        or not texts.keys() & {"top", "thickness"}
        or any(map(may_be_column, texts.values()))
    ):
        return True
    for name in texts.keys() & {"top", "base", "thickness"}:
        if re.fullmatch("[3-9]", texts[name]):
            notices.warn(
                f"--{name} {texts[name]} is a constant, and the pipe is not read; "
                f"write {texts[name]}.0 if it is "
                f"one, or col{texts[name]} for a column"
            )
    return False


def with_grid_as_thickness(job: FieldJob) -> FieldJob:
    """Return the job, with a grid file that was given as INPUT moved to --thickness."""
    if job.data is None or not grids.is_grid(job.data):
        return job
    if job.top or job.thickness or job.base:
        raise InputError(
            f"INPUT is for wells, and {job.data.name} is a grid; give it to --top, --thickness or "
            "another option"
        )
    return replace(job, data=None, thickness=job.data)


def _note_realisations_used(field: FieldData, asked: int | None) -> None:
    """Say how the files' realisations are used, if --realizations asks for another number."""
    if not (given := field.given_realizations) or asked is None:
        return
    if asked < given:
        notices.note(f"of the {given:,} realisations in the files, the first {asked:,} are used")
    elif (drawn := field.realizations(asked)) != asked:
        notices.note(f"{drawn:,} realisations are drawn, so that each of the files' {given:,} counts alike")


def read_field(job: VolumeOptions, reader: MapReader, *, borrows_models: bool = False) -> FieldData:
    """Read the wells, the maps and the constants of each zone, and refuse the options that none can use."""
    if job.top is None:
        refuse_idle(job, ["base", "contact", "gas_contact", "elevation", "depths"], "it needs --top")
    else:
        refuse_idle(
            job, ["net"], "beside --top the thickness must be the gross one; --ntg gives the net part"
        )
    variables = {
        name: shared_record_of(
            job, VariableOptions, f"{name}_", given=None if name == "interval" else getattr(job, name)
        )
        for name in VARIABLES
    }
    field = record_of(job, FieldSources, variables=variables, borrows_models=borrows_models).read(reader)
    _note_realisations_used(field, job.realizations)
    if not field.has_models:
        refuse_idle(job, ["practical_range"], "it says how to read the ranges of a given model")
    if not field.wells:
        of_kriging = ["drift", "max_points", "sectors", "min_points", "radius", "duplicates"]
        refuse_idle(job, of_kriging, "no variable comes from wells")
    if not field.wells and not field.has_models:
        refuse_idle(job, ["block"], "no variable is kriged")
    if all(isinstance(each, float) for each in field.zones[0][1].values()):
        refuse_idle(job, ["seed"], "every variable is a constant")
    return field


def lay_out(job: VolumeOptions, reader: MapReader, field: FieldData) -> tuple[VolumeCells, Faults]:
    """Return the cells within the outline, the grid files and the faults' gaps; and the faults."""
    cells = field_cells(target_choice(job, reader), field, bool(field.realizations(job.realizations)))
    centres = cells.places.points
    faults = reader.faults(job.faults, centres if field.sites is None else field.sites, centres)
    if not (field.wells or faults.gaps or field.has_models):
        refuse_idle(job, ["faults"], "no variable comes from wells, and no fault is a polygon")
    return cells.less_gaps(faults).within(field.maps), faults


def map_field(
    job: VolumeOptions, reader: MapReader, field: FieldData, cells: VolumeCells, faults: Faults
) -> Reservoir:
    """Fit a model to each variable that comes from wells, and set up its kriging on the cells."""
    plane = reader.plane_unit(cells.places.points.mean(axis=0))
    if "ft" in (plane.name, field.length_unit) and plane.name != field.length_unit:
        notices.note(
            f"x and y are in {plane.name}, but thicknesses and depths in {field.length_unit}; "
            "--xy-unit and --thickness-unit set them"
        )
    method = Method(drift=job.drift, search=shared_record_of(job, SearchRule), faults=faults)
    return Reservoir(
        field.kriged(method, cells.places),
        cells,
        field.wells,
        faults,
        scale=plane.metres**2 * field.metres / units.VOLUMES[job.unit],
        unit=job.unit,
        units={"xy": plane.name} | field.units,
        divisions=job.block or (2 if len(cells.places.points) > MANY_CELLS else 4),
        realizations=field.realizations(job.realizations),
        seed=job.seed,
    )


def field_overlay(reservoir: Reservoir, reader: MapReader, title: str) -> Overlay:
    """Return the faults, and the wells of the variable that has most, for the picture."""
    wells = max(reservoir.wells.values(), key=lambda each: len(each.values), default=None)
    overlay = (
        well_overlay(wells, reservoir.faults, posted=False) if wells else Overlay(faults=reservoir.faults)
    )
    return replace(overlay, length_unit=reservoir.units["xy"]).captioned(title, reader.frame.caption)
