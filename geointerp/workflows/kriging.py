"""The steps that krige2d and simulate share."""

from typing import Any

from geointerp.core.errors import InputError, flag_of
from geointerp.geometry.cells import Work
from geointerp.geostat.mapping.checks import note_skew
from geointerp.geostat.mapping.method import Method, SearchRule
from geointerp.geostat.mapping.variable import KrigedVariable, kriged_variable
from geointerp.geostat.models.model import as_meant
from geointerp.inputs.kriging import KrigingInputs, KrigingSources
from geointerp.inputs.reader import MapReader
from geointerp.inputs.secondaries import SecondarySources
from geointerp.inputs.targets import TargetChoice
from geointerp.workflows.jobs.declaration import given_options, record_of, refuse_idle, shared_record_of
from geointerp.workflows.options.kriging import KrigedWells, Secondaries


def refuse_beside_secondaries(job: Secondaries, *unable: str) -> None:
    """Refuse the options that need --secondary if there is none, and those that are `unable`
    to go with it.
    """
    if not job.secondary:
        refuse_idle(job, ["secondary_data", "secondary_model", "cross_model"], "there is no --secondary")
    elif others := given_options(job, *unable):
        raise InputError(f"{flag_of(others[0])} cannot go with --secondary; drop one")


def refuse_idle_kriging(job: KrigedWells, on_cells: bool) -> None:
    """Refuse the options of the model, the blocks and the bounds that cannot act."""
    refuse_beside_secondaries(job, "faults", "mean", "external", "floor", "ceiling")
    if job.model is None:
        refuse_idle(job, ["practical_range"], "it says how to read the ranges of --model")
    if not on_cells and job.block > 1:
        refuse_idle(job, ["block"], "only the cells of a grid are blocks")
    if job.floor is not None and job.ceiling is not None and job.floor >= job.ceiling:
        raise InputError(f"--floor {job.floor:g} is not below --ceiling {job.ceiling:g}; change one")


def check_kriging(job: KrigedWells, work: Work) -> None:
    """Refuse a neighbourhood that is over a limit, before any cell is made or any model fitted."""
    shared_record_of(job, SearchRule).check_work(work)


def read_inputs(
    job: KrigedWells, reader: MapReader, choice: TargetChoice | None, category: str | None = None
) -> KrigingInputs:
    """Read the wells, the faults, any external drift and, if there is a `choice` of them, the targets."""
    value = record_of(job, SecondarySources).primary_column(reader)
    return record_of(job, KrigingSources, value=value, category=category).read(reader, choice)


def kriged(
    job: KrigedWells, reader: MapReader, inputs: KrigingInputs, is_indicator: bool = False
) -> tuple[KrigedVariable, list[str], dict[str, Any]]:
    """Set up the kriging of the wells, by the job's model or a fitted one.

    Also return what any secondary variables add to the listing and to the JSON.
    """
    if not job.transform and not is_indicator:
        note_skew(inputs.wells)
    method = record_of(
        job, Method, model=job.model and as_meant(job.model, job.practical_range),
        search=shared_record_of(job, SearchRule), faults=inputs.faults, is_indicator=is_indicator,
    )  # fmt: skip
    if job.secondary:
        from geointerp.workflows.cokriging import cokriged  # loads SciPy

        return cokriged(job, reader, inputs, method)
    return kriged_variable(inputs.wells, method), [], {}
