"""What lsq and krig share: samples and targets in any number of variables, and the report of a surface."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from geointerp import plots
from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, listed
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.listings import summaries
from geointerp.listings import surfaces as listings
from geointerp.surrogate.axes import Axis, Space, best_row
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import FIRST, job_class, option
from geointerp.workflows.jobs.reports import Report
from geointerp.workflows.options import axes
from geointerp.workflows.options.running import SideFiles
from geointerp.workflows.options.tables import Data
from geointerp.workflows.steps.targets import known_numbers
from geointerp.workflows.steps.wells import Wells, beside, labels_of, wells_of

_RESULTS = ("breakthrough", "t_opt", "npv_opt", "estimate", "variance")  # of other commands; never variables
_DEFAULT_TARGETS = 10_000


@job_class
class Samples(Data, SideFiles):
    degree: int = option(parsers.whole(0, 30, "K"), "The degree of the polynomial.", 2)
    basis: str = option(
        parsers.choice("full", "pairs"), "All monomials, or those in at most two variables.", FIRST
    )
    axis: tuple[axes.TypedAxis, ...] = option(axes.AXIS, axes.AXIS_HELP, many=True, group="targets")
    at: Source | None = option(parsers.INPUT, "A table of targets, in place of --axis.", group="targets")
    value: str | None = option(parsers.COLUMN, "The column of values (default: the last).")
    variables: str | None = option(
        parsers.text("A,B,..."), "The columns of the variables (default: the others)."
    )

    @property
    def most_variables(self) -> int | None:
        return 2 if self.basis == "pairs" else None


@dataclass(frozen=True)
class Problem:
    """Variables that are the same in every sample are carried along, and take no part in the fit."""

    samples: Wells
    names: list[str]
    targets: Floats
    labels: dict[str, np.ndarray]
    varies: np.ndarray

    @property
    def points(self) -> Floats:
        return self.samples.points[:, self.varies]


def _columns(job: Samples, table: Table, taken: Sequence[int]) -> tuple[list[int], int]:
    numeric = columns.measured(table, taken)
    results = [c for c in numeric if table.names[c] != "variance"]
    if len(results) < 2 and not (job.value and job.variables):
        raise table.source.error(
            f"expected a column for each variable, then one of values. The columns are: {table.choices()}"
        )
    value = columns.find(table, job.value, "--value") if job.value else results[-1]
    if job.variables:
        chosen = [columns.find(table, name, "--variables") for name in job.variables.split(",")]
    else:
        chosen = [c for c in numeric if c != value and table.names[c] not in _RESULTS]
        by_axis = [c for axis in job.axis for c in columns.named(table, axis.name)[:1]]
        if by_axis and len(by_axis) == len(job.axis):
            if spare := [
                table.name(c)
                for c in chosen
                if c not in by_axis and np.nanmax(v := table.numbers(c)) > np.nanmin(v)
            ]:
                raise table.source.error(
                    f"{listed(spare)} has no --axis; give one, or leave it out with --variables"
                )
            chosen = [c for c in chosen if c in by_axis] if set(by_axis) <= set(chosen) else by_axis
    if not chosen or len({*chosen, value}) <= len(chosen):
        raise table.source.error(
            f"the variables and the value must be different columns. They are: {table.choices()}"
        )
    return chosen, value


def _matched(
    names: Sequence[str], found: Sequence[int | None], available: Sequence[int], what: str
) -> list[int]:
    """Targets go to variables by name, or in order if no name matches."""
    known = [each for each in found if each is not None]
    if len(set(known)) == len(names):
        return known
    if len(available) == len(names) and known == [
        a for a, f in zip(available, found, strict=True) if f is not None
    ]:
        return list(available)
    raise InputError(f"the samples' variables are {listed(names)}; give {what} for each")


def load(job: Samples, duplicates: str | None, weights: str | None = None) -> Problem:
    table = job.read(job.data)
    extra = [columns.find(table, weights, "--weights")] if weights else []
    chosen, value = _columns(job, table, extra)
    samples = wells_of(table, chosen, value, duplicates, extra)
    names, labels = [table.names[c] or f"x{n}" for n, c in enumerate(chosen, 1)], {}
    low, high = samples.points.min(axis=0), samples.points.max(axis=0)
    if not (low < high).any():
        raise table.source.error("every sample is at the same place; a surface needs several")
    if job.at is not None:
        at = job.read(job.at, main=False)
        found = [next(iter(columns.named(at, name)), None) for name in names]
        wanted = _matched(names, found, columns.measured(at), f"{job.at.name} a column")
        targets, labels = known_numbers(at, wanted), labels_of(at, wanted)
    elif job.axis:
        space = axes.space_of(job.axis)
        axis_of = {c: n for n, name in enumerate(space.names) for c in columns.named(table, name)[:1]}
        order = _matched(names, [axis_of.get(c) for c in chosen], range(len(job.axis)), "one --axis")
        if len(order) < len(job.axis):
            raise InputError(f"the samples' variables are {listed(names)}; give an --axis for those only")
        targets, names = space.cases(space.indices())[:, order], [space.names[n] for n in order]
    else:
        levels = int(np.clip(_DEFAULT_TARGETS ** (1 / (low < high).sum()), 2, 101))
        space = Space(
            [
                Axis(str(n), np.unique(np.linspace(a, b, levels)))
                for n, (a, b) in enumerate(zip(low, high, strict=True))
            ]
        )
        targets = space.cases(space.indices())
        notices.note(f"using {levels} levels across the samples of each variable; choose others with --axis")
    if len({*names, "estimate", "variance"}) < len(names) + 2:
        raise table.source.error(
            "two variables have one name, or one is called estimate or variance; rename it"
        )
    for variable in np.flatnonzero((low == high) & (targets != low).any(axis=0))[:1]:
        raise table.source.error(
            f"{names[variable]} is {low[variable]:g} in every sample, so other values cannot be "
            "estimated; fix it at that"
        )
    return Problem(samples, names, targets, labels, low < high)


def report(
    program: str,
    job: Samples,
    problem: Problem,
    surface: Callable[[Floats], Floats],
    results: dict[str, Floats],
    summary: Mapping[str, Any],
    more: Callable[[], list[str]] = list,
) -> Report:
    """`summary` holds `terms`, and for lsq `norm_err`."""
    samples, estimate = problem.samples, results["estimate"]
    top, sampled = best_row(estimate), best_row(samples.values)
    maximum = listings.Maximum(len(estimate), float(estimate[top]), problem.targets[top].tolist())
    sample_maximum = listings.Maximum(
        len(samples.values), float(samples.values[sampled]), samples.points[sampled].tolist()
    )
    table = beside(dict(zip(problem.names, problem.targets.T, strict=True)) | results, problem.labels)
    check = listings.check_file(
        program, job.degree, summary["terms"], sample_maximum, maximum, summary.get("norm_err")
    )
    varying = [name for name, varies in zip(problem.names, problem.varies, strict=True) if varies]
    return Report(
        table,
        lambda: [
            *check,
            *listings.in_full(problem.names, sample_maximum, maximum),
            *more(),
            *summaries.rows(table),
        ],
        lambda: plots.surrogates.surface(
            samples.name,
            varying,
            surface,
            problem.targets[:, problem.varies],
            top,
            problem.points,
            samples.values,
        ),
        {
            "variables": problem.names,
            "maximum": maximum.tree(),
            "sample_maximum": sample_maximum.tree(),
            **summary,
        },
        side_files=lambda: {
            f"chk.{program}": check,
            f"out.{program}": listings.out_file(np.column_stack([problem.targets, estimate])),
        },
    )
