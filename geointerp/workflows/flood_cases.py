"""A job of `waterflood` as the simulator of `optimize`."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from geointerp.core.errors import InputError
from geointerp.core.ranges import shortest
from geointerp.formats.source import Source
from geointerp.inputs.rocks import PROPERTIES
from geointerp.simulators.waterflood import COREY_EXPONENTS, FloodCases, targets_of
from geointerp.surrogate.trials import Case
from geointerp.workflows import waterflood
from geointerp.workflows.jobs import declaration
from geointerp.workflows.jobs.declaration import Job, Setting, given_options
from geointerp.workflows.options.flooding import WaterfloodJob
from geointerp.workflows.reading import target_choice

_NOT_OF_A_CASE = {*declaration.options_of(Job), "band", "keyword", "title", "scheduler"} - {"encoding"}


def flood_job(data: Source | None, settings: Iterable[tuple[str, str]]) -> WaterfloodJob:
    """The job that --data and --set describe."""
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
    """A constant's value, held to the range of its option."""
    known = declaration.options_of(WaterfloodJob)
    try:
        if option in COREY_EXPONENTS:
            return declaration.spec(known["corey"]).parser.parse(f"{shortest(value)},1")[0]
        return declaration.spec(known[option]).parser.parse(shortest(value))
    except InputError as error:
        raise InputError(f"{option}: {error}") from None


def flood_cases(job: WaterfloodJob, axes: Sequence[str], middle: Case, objective: str) -> FloodCases:
    """Read the job's files once.

    `middle` is any case; it stands in for a constant that only an axis gives.
    """
    if objective == "misfit" and job.observed is None:
        raise InputError("--objective misfit needs water cuts to match; give --set observed=FILE")
    reader = waterflood.flood_reader(job)
    wells = waterflood.wells_of(job, reader)
    files = {name: hashlib.sha256(each.content).hexdigest()[:16] for name, each in reader.sources}
    targets = targets_of(axes, files, wells, objective)
    settings = declaration.settings_of(job)
    changed = {name: settings[name] for name in given_options(job, *settings) if name not in files}
    identity = {"name": "waterflood", "objective": objective, "set": changed, "files": files}
    stand_ins = {
        what: _checked_constant(what, value)
        for (_, what), value in zip(targets, middle, strict=True)
        if what in PROPERTIES
    }
    rocks = waterflood.rock_sources(replace(job, **stand_ins)).read(target_choice(job, reader), wells.points)[
        0
    ]
    observed = waterflood.measured_by(job, reader, wells) if objective == "misfit" else None
    return FloodCases(
        waterflood.terms_of(job), _checked_constant, wells, observed, rocks, targets, objective, identity
    )
