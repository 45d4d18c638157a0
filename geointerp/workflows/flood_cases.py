"""A job of `waterflood` as the simulator of `optimize`."""

import hashlib
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from geointerp.core.errors import InputError
from geointerp.core.ranges import shortest
from geointerp.formats.source import Source
from geointerp.inputs.numbers import Numbers
from geointerp.inputs.rocks import PROPERTIES
from geointerp.inputs.shares import WHOLE, share_unit
from geointerp.simulators.waterflood import COREY_EXPONENTS, FloodCases, targets_of
from geointerp.surrogate.axes import Space
from geointerp.surrogate.trials import Case
from geointerp.workflows import waterflood
from geointerp.workflows.jobs import declaration
from geointerp.workflows.jobs.declaration import Job, Setting, given_options
from geointerp.workflows.options.flooding import WaterfloodJob
from geointerp.workflows.reading import target_choice

_NOT_OF_A_CASE = {*declaration.options_of(Job), "band", "keyword", "title", "scheduler"} - {"encoding"}


def flood_job(data: Source | None, settings: Iterable[tuple[str, str]]) -> WaterfloodJob:
    """Return the job that --data and --set describe."""
    given = {
        key.replace("-", "_"): Setting(value, f"--set {key} (for waterflood)") for key, value in settings
    }
    for key in given.keys() & _NOT_OF_A_CASE:
        raise InputError(f"--set {key} would do nothing for a case; drop it")
    built: WaterfloodJob = waterflood.workflow.resolve(data, given)  # type: ignore[assignment]
    if built.data is None:
        raise InputError("--simulator waterflood needs wells; give their table, or its YAML job, as INPUT")
    return built


def _checked_constant(option: str, value: float) -> Any:
    """Return a constant's value, held to the range of its option."""
    known = declaration.options_of(WaterfloodJob)
    try:
        if option in COREY_EXPONENTS:
            return declaration.spec(known["corey"]).parser.parse(f"{shortest(value)},1")[0]
        return declaration.spec(known[option]).parser.parse(shortest(value))
    except InputError as error:
        raise InputError(f"{option}: {error}") from None


def _porosity_unit(job: WaterfloodJob, space: Space) -> str | None:
    """Return the unit of porosity. An axis of it has one unit for all of its levels."""
    if "porosity" not in space.names:
        return job.porosity_unit
    levels = np.asarray(space.axes[space.names.index("porosity")].levels, float)
    return share_unit(Numbers("porosity", levels), job.porosity_unit, "--set porosity-unit")


def flood_cases(job: WaterfloodJob, space: Space, middle: Case, objective: str) -> FloodCases:
    """Read the job's files once.

    `middle` is any case; it stands in for a constant that only an axis gives.
    """
    if objective == "misfit" and job.observed is None:
        raise InputError("--objective misfit needs water cuts to match; give --set observed=FILE")
    reader = waterflood.flood_reader(job)
    wells = waterflood.wells_of(job, reader)
    files = {name: hashlib.sha256(each.content).hexdigest()[:16] for name, each in reader.sources}
    targets = targets_of(space.names, files, wells, objective)
    settings = declaration.settings_of(job)
    changed = {name: settings[name] for name in given_options(job, *settings) if name not in files}
    identity = {"name": "waterflood", "objective": objective, "set": changed, "files": files}
    stand_ins = {
        what: _checked_constant(what, value)
        for (_, what), value in zip(targets, middle, strict=True)
        if what in PROPERTIES
    }
    unit = _porosity_unit(job, space)
    sources = waterflood.rock_sources(replace(job, porosity_unit=unit, **stand_ins))
    rocks = sources.read(target_choice(job, reader), wells.points)[0]
    observed = waterflood.measured_by(job, reader, wells) if objective == "misfit" else None
    terms, whole = waterflood.terms_of(job), WHOLE[unit or "fraction"]
    return FloodCases(terms, _checked_constant, wells, observed, rocks, targets, objective, identity, whole)
