"""The workflow of `optimize`."""

import math
from collections.abc import Mapping
from contextlib import AbstractContextManager, closing, nullcontext
from pathlib import Path
from typing import Any, Protocol

import numpy as np

from geointerp import plots
from geointerp.core import limits, notices, workers
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, counted, flag_of
from geointerp.core.ranges import Range
from geointerp.formats import safe_files
from geointerp.formats.runs.batch_records import file_digest
from geointerp.formats.runs.journal import Journal
from geointerp.formats.source import Source
from geointerp.listings import optimisation as listings
from geointerp.outputs.report import Report
from geointerp.simulators.accounts import best_of_all, resumed_outcomes, warn_of_trials
from geointerp.simulators.commands import Program, files_mentioned, files_named
from geointerp.simulators.simulations import Simulations
from geointerp.surrogate.axes import Space
from geointerp.surrogate.refinement import Finding, design_indices, refine
from geointerp.surrogate.trials import Case, Outcome, Trials
from geointerp.surrogate.typed_axes import DEFAULT_LEVELS, TypedAxis, space_of
from geointerp.workflows.built_in import BuiltIn
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import (
    FIRST,
    RUNNING,
    Job,
    given_options,
    job_class,
    option,
    refuse_idle,
)
from geointerp.workflows.jobs.files import input_paths
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options import axes, shared

_RUNS_PER_AXIS = 30  # the default budget
_FLOOD = "Waterflood"
_SIMULATED = {"mod": "development schedule", "cut": "five-well pattern", "waterflood": "field's flood"}
_THESIS = "Pan's steps (--method thesis)"


class _Simulator(Protocol):
    @property
    def identity(self) -> Mapping[str, Any]:
        """A journal is resumed only if it was begun with this."""

    def __call__(self, case: Case) -> Outcome: ...


def _setting(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise InputError(f"{text[:60]!r} has no value; write NAME=VALUE")
    return name.strip().removeprefix("--"), value.strip()


@job_class
class OptimizeJob(Job):
    simulator: str | None = option(
        parsers.choice("mod", "cut", "waterflood"),
        "Optimise this built-in simulator, whose NPV is maximised.",
        group="what",
    )
    data: Source | None = option(
        parsers.INPUT, "The wells or the YAML job of the waterflood simulator.", topic=_FLOOD
    )
    objective: str = option(
        parsers.choice("npv", "misfit"),
        "Raise the NPV, or lower the misfit of water cuts.",
        FIRST,
        topic=_FLOOD,
    )
    command: str | None = option(
        parsers.text("'PROG {A} {B}'"),
        "Optimise your own program. It is run without a shell, and the last number that it prints is the "
        "value.",
        group="what",
    )
    template: tuple[Source, ...] = option(
        parsers.INPUT,
        "An input file of --command in which {NAME} is filled in. Each case then runs in its own folder.",
        many=True,
    )
    keep_cases: Path | None = option(parsers.FOLDER, "Keep the cases' folders in this folder.", topic=RUNNING)
    axis: tuple[TypedAxis, ...] = option(axes.AXIS, axes.AXIS_HELP, many=True)
    levels: int = option(
        parsers.whole(2, limits.DESIGN_LEVELS, "Q"),
        "The number of levels on an axis that is given as MIN:MAX.",
        DEFAULT_LEVELS,
    )
    set: tuple[tuple[str, str], ...] = option(
        parsers.Parser("NAME=VALUE", _setting, "=".join), "Fix an option of the --simulator.", many=True
    )
    method: str = option(
        parsers.choice("ei", "thesis"),
        "Search by expected improvement (ei), or by the steps of Pan's thesis.",
        FIRST,
    )
    budget: int | None = option(
        parsers.whole(), "The most simulations to run (default for ei: 30 for each axis)."
    )
    minimize: bool = option(parsers.FLAG, "Seek the lowest value.", aliases=("--minimise",))
    noisy: bool = option(
        parsers.FLAG,
        "The simulator's values are noisy, so report the best case of a smoothed surface, not the luckiest "
        "run.",
    )
    journal: Path | None = option(parsers.OUTPUT, "Record each simulation here, and resume from it.")
    retry_failed: bool = option(
        parsers.FLAG, "Run again the cases that the journal has as failed.", topic=RUNNING
    )
    jobs: int | None = option(
        parsers.whole(1, 1024),
        "The number of simulations to run at once (default 1 for --command, or else one for each core).",
        of_run=True,
        topic=RUNNING,
    )
    timeout: float | None = option(
        parsers.number(most=1e9, above=0, metavar="SECONDS"),
        "Give up a run of --command after this many seconds.",
        topic=RUNNING,
    )
    batch: int = option(
        parsers.whole(1, 256),
        "The number of cases that ei chooses at a time, to keep all the --jobs busy.",
        1,
        topic=RUNNING,
    )
    samples: int | None = option(
        parsers.whole(2),
        "The number of runs in the uniform design (default: the most levels on any axis, up to 35).",
        topic=_THESIS,
        group="design",
    )
    design: tuple[TypedAxis, ...] = option(
        axes.AXIS,
        "The levels of a factorial design, in place of the uniform one.",
        topic=_THESIS,
        many=True,
        group="design",
    )
    degree: int = option(parsers.whole(0, 10, "K"), "The degree of the kriging's drift.", 2, topic=_THESIS)
    lsq_degree: int = option(
        parsers.whole(0, 10, "K"), "The degree of the least-squares surface.", 2, topic=_THESIS
    )
    window: tuple[TypedAxis, ...] = option(
        axes.AXIS,
        "The levels of an axis on which to refine. Other axes keep their own levels.",
        topic=_THESIS,
        many=True,
    )
    reach: int = option(
        parsers.whole(0, 1000),
        "With no --window, refine N steps around the surface's best.",
        2,
        topic=_THESIS,
    )
    rounds: int = option(
        parsers.whole(1, 1000), "The number of times to fit the surfaces and refine.", 1, topic=_THESIS
    )
    exhaustive: bool = option(parsers.FLAG, "Also run every case, uncounted, for comparison.")
    seed: int = shared.seed()
    scheduler: str | None = shared.scheduler()


def _simulator_files(job: OptimizeJob) -> list[Path]:
    """Return the files that the simulator is made of, beyond those that this job's own options name."""
    if job.simulator != "waterflood":
        return files_mentioned(job.command or "")
    from geointerp.workflows.flood_cases import flood_job

    try:
        return input_paths(flood_job(job.data, job.set))
    except InputError:  # a job that is only being written out may be incomplete; a run refuses it itself
        return []


def _flood_cases(job: OptimizeJob, space: Space, middle: Case) -> _Simulator:
    from geointerp.workflows.flood_cases import flood_cases, flood_job

    if both := {key.replace("-", "_") for key, _ in job.set} & {
        name.replace("-", "_") for name in space.names
    }:
        raise InputError(f"{min(both)} has both an --axis and a --set; keep one")
    flood = flood_job(job.data, job.set)
    cases = flood_cases(flood, space, middle, job.objective)
    if cases.as_given and not (outcome := cases(cases.as_given)).error:
        notices.note(f"with the wells as they are, the {job.objective} is {outcome.value:.7g}")
    return cases


def _simulator(job: OptimizeJob, space: Space) -> _Simulator:
    if job.command is not None:
        if job.keep_cases and not job.scheduler:
            safe_files.check_folder(job.keep_cases)
        if job.set:
            raise InputError("--set is for a --simulator; write the value into --command")
        return Program.of(
            job.command,
            space.names,
            job.timeout,
            runs_here=not job.scheduler,
            templates=job.template,
            keep_in=job.keep_cases,
        )
    if job.simulator is None:
        raise InputError("give --simulator mod, cut or waterflood, or --command 'prog {a} {b}'")
    middle = tuple(space.cases(np.array([space.shape]) // 2)[0].tolist())
    if job.simulator == "waterflood":
        return _flood_cases(job, space, middle)
    simulator = BuiltIn(job.simulator, space.names, dict(job.set))
    simulator.job(middle)
    return simulator


def _refuse_idle(job: OptimizeJob) -> None:
    if job.method == "ei":
        for name in given_options(
            job, "samples", "design", "window", "degree", "lsq_degree", "reach", "rounds"
        ):
            raise InputError(f"{flag_of(name)} is one of Pan's steps; add --method thesis")
    else:
        refuse_idle(job, ["batch", "seed"], "only --method ei uses it")
    if job.window and job.rounds == 1:
        refuse_idle(job, ["reach"], "the one round refines on --window")
    if job.command is None:
        refuse_idle(job, ["timeout", "template"], "only --command uses it")
    if job.simulator != "waterflood":
        refuse_idle(job, ["objective"], "only --simulator waterflood has another")
        if job.data:
            raise job.data.error("only --simulator waterflood takes a table; give a YAML job of optimize")
    if not job.template:
        refuse_idle(job, ["keep_cases"], "only with --template has each case a folder")
    if not job.journal:
        refuse_idle(job, ["retry_failed"], "there is no --journal")
    if all(isinstance(axis.values, Range) for axis in (*job.axis, *job.design, *job.window)):
        refuse_idle(job, ["levels"], "no axis is given as MIN:MAX")


def _cases_on(job: OptimizeJob, option_name: str) -> Floats:
    """Return every case on the levels of --design or --window, and on --axis where they name none."""
    own = {axis.name: axis for axis in getattr(job, option_name)}
    for name in own.keys() - {axis.name for axis in job.axis}:
        raise InputError(f"{flag_of(option_name)} {name} is no --axis; use the same names")
    space = space_of([own.get(axis.name, axis) for axis in job.axis], job.levels)
    return space.cases(space.indices())


def _search(job: OptimizeJob, space: Space, trials: Trials) -> list[Finding]:
    if job.method == "ei":
        from geointerp.surrogate.improvement import improve

        limits.check(trials.budget, limits.SIMULATIONS, "simulations", "lower --budget")
        if (job.jobs or 1) > job.batch:
            notices.note(
                f"after the design, ei runs {counted(job.batch, 'case')} at a time; "
                f"--batch {job.jobs} uses every job"
            )
        improve(space, trials, seed=job.seed, batch=job.batch, noisy=job.noisy)
        return []
    runs = job.samples or int(min(max(space.shape), 35, max(trials.budget // 2, 2)))
    design = _cases_on(job, "design") if job.design else space.cases(design_indices(space, runs))
    window = _cases_on(job, "window") if job.window else None
    return refine(
        space,
        trials,
        design,
        lsq_degree=job.lsq_degree,
        degree=job.degree,
        window=window,
        reach=job.reach,
        rounds=job.rounds,
    )


def _journal(job: OptimizeJob, simulator: _Simulator, space: Space) -> AbstractContextManager[Journal | None]:
    if not job.journal:
        return nullcontext()
    files = {path.name: file_digest(path) for path in files_named(job.command or "")}
    return closing(Journal(job.journal, simulator.identity, space.names, files))


def _goal(job: OptimizeJob) -> str:
    """Return what is optimised, in words."""
    if job.simulator is None:
        return f"the last number printed by '{job.command}'"
    measure = "water-cut misfit" if job.objective == "misfit" else "NPV"
    return f"the {measure} of the {_SIMULATED[job.simulator]} ({job.simulator})"


def optimize(job: OptimizeJob) -> Report:
    """Find the best case of a simulator in few simulations. The optimum is always a simulated case.

    Each --axis is an option of the simulator, or a {NAME} in --command or --template. For waterflood it
    may be WELL.x, WELL.y or WELL.rate. INPUT is a YAML job, or the wells or the job of waterflood.

    Examples:
      geointerp optimize --simulator mod --axis ti2=0:204:6 --axis deve=5:175:5 --journal runs.jsonl
      geointerp optimize --simulator cut --set rates=0.5,0.5,1.5,1.5 --axis c=-1:1:0.1 --axis d=-1:1:0.1
      geointerp optimize --command 'geointerp mod --ti2 {t} --deve 60 --format csv' --axis t=132:156:6
      geointerp optimize pan_schedule.yaml
    """
    space = space_of(job.axis, job.levels)
    if "value" in space.names:
        raise InputError("an --axis cannot be called value, which is the result's column; rename it")
    _refuse_idle(job)
    simulator, minimize = _simulator(job, space), job.minimize or job.objective == "misfit"
    threads = job.jobs or (1 if job.command else workers.current().threads)
    with _journal(job, simulator, space) as journal:
        known = resumed_outcomes(journal, job.retry_failed)
        simulations = Simulations(
            simulator, threads, space.names, minimize=minimize, journal=journal, known=known
        )
        budget = job.budget or (_RUNS_PER_AXIS * len(job.axis) if job.method == "ei" else math.inf)
        trials = Trials(simulations, budget=budget, minimize=minimize, known=known)
        with simulations.watched():
            findings = _search(job, space, trials)
    trials.adopt_known(space.holds)
    best, reference, smoothed = trials.best, None, None
    if job.exhaustive:
        reference = best_of_all(
            space, Simulations(simulator, threads, space.names, minimize=minimize), minimize
        )
    warn_of_trials(space, trials, is_program=bool(job.command))
    if job.noisy:
        from geointerp.surrogate.improvement import smoothed_best

        smoothed = smoothed_best(space, trials)
        best = smoothed.case
    cases = np.array(list(trials.outcomes))
    optimum = {"value": trials.outcomes[best].value, "position": best}
    if smoothed:
        optimum |= {"value": smoothed.value, "std": smoothed.std, "noise": smoothed.noise}
    if profile := trials.outcomes[best].profile:
        optimum["t_opt"] = profile[-1][0]
    summary = {
        "variables": space.names,
        "maximum": optimum,
        **({"minimum": optimum} if minimize else {}),
        "simulations": len(cases),
        "failed": int(np.isnan(trials.values).sum()),
        "surfaces": [vars(finding) for finding in findings],
        "exhaustive": reference
        and {"value": reference[1].value, "position": reference[0], "simulations": space.size},
    }
    return Report(
        dict(zip(space.names, cases.T, strict=True)) | {"value": trials.values},
        lambda: listings.listing(_goal(job), job.method, space, trials, findings, reference, smoothed),
        lambda: plots.surrogates.search(space, trials, best),
        summary,
    )


workflow = Workflow(
    "optimize", OptimizeJob, optimize, pipe_unless=(), carries="waterflood", more_inputs=_simulator_files
)
