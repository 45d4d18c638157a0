"""The steps that krige2d and simulate share."""

from geointerp.core.errors import InputError
from geointerp.geostat.mapping.checks import note_skew
from geointerp.geostat.mapping.method import Method, SearchRule, as_meant
from geointerp.geostat.mapping.variable import KrigedVariable, kriged_variable
from geointerp.inputs.kriging import KrigingInputs
from geointerp.workflows.jobs.declaration import record_of, refuse_idle, shared_record_of
from geointerp.workflows.options.kriging import KrigedWells


def refuse_idle_kriging(job: KrigedWells, on_cells: bool) -> None:
    """Refuse the options of the model, the blocks and the bounds that cannot act."""
    if job.model is None:
        refuse_idle(job, ["practical_range"], "it says how to read the ranges of --model")
    if not on_cells and job.block > 1:
        refuse_idle(job, ["block"], "only the cells of a grid are blocks")
    if job.floor is not None and job.ceiling is not None and job.floor >= job.ceiling:
        raise InputError(f"--floor {job.floor:g} is not below --ceiling {job.ceiling:g}; change one")


def kriged(job: KrigedWells, inputs: KrigingInputs, is_indicator: bool = False) -> KrigedVariable:
    """The kriging of the wells, by the job's model or a fitted one."""
    if not job.transform and not is_indicator:
        note_skew(inputs.wells)
    method = record_of(
        job, Method, model=job.model and as_meant(job.model, job.practical_range),
        search=shared_record_of(job, SearchRule), faults=inputs.faults, is_indicator=is_indicator,
    )  # fmt: skip
    return kriged_variable(inputs.wells, method)
