"""What lsq and krig share: samples and targets in any number of variables, and the report of a surface."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from geointerp import plots
from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, listed
from geointerp.formats.decks.counts import refuse_counted_deck
from geointerp.formats.source import Source
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.listings import decks, summaries
from geointerp.listings import surfaces as listings
from geointerp.surrogate.axes import Axis, Space, best_row
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import FIRST, job_class, option
from geointerp.workflows.jobs.reports import Report
from geointerp.workflows.options import axes, theses
from geointerp.workflows.options.running import SideFiles
from geointerp.workflows.options.tables import Data
from geointerp.workflows.steps.targets import known_numbers
from geointerp.workflows.steps.wells import Samples, beside, labels_of, wells_of

_RESULTS = ("breakthrough", "t_opt", "npv_opt", "estimate", "variance")  # of other commands; never variables
_DEFAULT_TARGETS = 10_000  # about 100 x 100: a fine picture, and no wait


@job_class
class SurfaceOptions(Data, SideFiles):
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

    samples: Samples
    names: list[str]
    targets: Floats
    labels: dict[str, np.ndarray]
    varies: np.ndarray

    @property
    def points(self) -> Floats:
        return self.samples.points[:, self.varies]

    @property
    def varying_names(self) -> list[str]:
        return [name for name, varies in zip(self.names, self.varies, strict=True) if varies]


def _columns(job: SurfaceOptions, table: Table, taken: Sequence[int]) -> tuple[list[int], int]:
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


def _default_targets(low: Floats, high: Floats) -> Floats:
    levels = int(np.clip(_DEFAULT_TARGETS ** (1 / (low < high).sum()), 2, axes.DEFAULT_LEVELS))
    spans = (np.unique(np.linspace(least, most, levels)) for least, most in zip(low, high, strict=True))
    space = Space([Axis(str(number), span) for number, span in enumerate(spans)])
    notices.note(f"using {levels} levels across the samples of each variable; choose others with --axis")
    return space.cases(space.indices())


def load(job: SurfaceOptions, duplicates: str | None, weights: str | None = None) -> Problem:
    refuse_counted_deck(job.data)
    refuse_counted_deck(job.at)
    table = job.read(job.data)
    extra = [columns.find(table, weights, "--weights")] if weights else []
    chosen, value = _columns(job, table, extra)
    samples = wells_of(table, chosen, value, duplicates, extra)
    names = [table.names[c] or f"x{n}" for n, c in enumerate(chosen, 1)]
    labels = {}
    low, high = samples.points.min(axis=0), samples.points.max(axis=0)
    if not (low < high).any():
        raise table.source.error("every sample is at the same place; a surface needs several")
    if job.at is not None:
        at = job.read(job.at, main=False)
        found = [next(iter(columns.named(at, name)), None) for name in names]
        wanted = _matched(names, found, columns.measured(at), f"{job.at.name} a column")
        targets = known_numbers(at, wanted)
        labels = labels_of(at, wanted)
    elif job.axis:
        space = axes.space_of(job.axis)
        axis_of = {c: n for n, name in enumerate(space.names) for c in columns.named(table, name)[:1]}
        order = _matched(names, [axis_of.get(c) for c in chosen], range(len(job.axis)), "one --axis")
        if len(order) < len(job.axis):
            raise InputError(f"the samples' variables are {listed(names)}; give an --axis for those only")
        targets = space.cases(space.indices())[:, order]
        names = [space.names[n] for n in order]
    else:
        targets = _default_targets(low, high)
    if len({*names, "estimate", "variance"}) < len(names) + 2:
        raise table.source.error(
            "two variables have one name, or one is called estimate or variance; rename it"
        )
    if (unknown := (low == high) & (targets != low).any(axis=0)).any():
        variable = int(unknown.argmax())
        raise table.source.error(
            f"{names[variable]} is {low[variable]:g} in every sample, so other values cannot be "
            "estimated; fix it at that"
        )
    return Problem(samples, names, targets, labels, low < high)


def report(
    program: str,
    job: SurfaceOptions,
    problem: Problem,
    surface: Callable[[Floats], Floats],
    results: dict[str, Floats],
    summary: Mapping[str, Any],
    more: Callable[[], list[str]] = list,
) -> Report:
    """`summary` holds `terms`, and for lsq `norm_err`."""
    samples = problem.samples
    estimate = results["estimate"]
    top = best_row(estimate)
    sampled = best_row(samples.values)
    maximum = listings.Maximum(len(estimate), float(estimate[top]), problem.targets[top].tolist())
    sample_maximum = listings.Maximum(
        len(samples.values), float(samples.values[sampled]), samples.points[sampled].tolist()
    )
    table = beside(dict(zip(problem.names, problem.targets.T, strict=True)) | results, problem.labels)
    check = listings.check_file(
        program, job.degree, summary["terms"], sample_maximum, maximum, summary.get("norm_err")
    )

    def side_files() -> dict[str, Iterable[str]]:
        files = {
            "in": decks.samples(samples.points, samples.values, problem.targets),
            f"chk.{program}": check,
            f"out.{program}": listings.out_file(np.column_stack([problem.targets, estimate])),
        }
        return theses.without_own_deck(files, job.thesis_files, job.data)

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
            problem.varying_names,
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
        side_files=side_files,
    )
