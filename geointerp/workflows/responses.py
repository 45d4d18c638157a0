"""The steps that lsq and krig share."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np

from geointerp import plots
from geointerp.core.arrays import Floats
from geointerp.geometry.samples import with_labels
from geointerp.inputs.responses import Responses, ResponseSources
from geointerp.inputs.tables import TableReader
from geointerp.listings import decks, summaries
from geointerp.listings import surfaces as listings
from geointerp.outputs.report import Report
from geointerp.surrogate.axes import best_row
from geointerp.workflows import theses
from geointerp.workflows.jobs.declaration import record_of, shared_record_of
from geointerp.workflows.options.surfaces import SurfaceOptions


def responses_of(job: SurfaceOptions) -> Responses:
    """Return the job's samples and targets."""
    return shared_record_of(job, ResponseSources).read(record_of(job, TableReader))


def most_variables(job: SurfaceOptions) -> int | None:
    """Return the most variables that one monomial may hold; None for any number."""
    return 2 if job.basis == "pairs" else None


def surface_report(
    program: str,
    job: SurfaceOptions,
    problem: Responses,
    surface: Callable[[Floats], Floats],
    results: dict[str, Floats],
    summary: Mapping[str, Any],
    more: Callable[[], list[str]] = list,
) -> Report:
    """Return the report of a surface and its maximum. `summary` holds `terms`, and for lsq `norm_err`."""
    samples = problem.samples
    estimate = results["estimate"]
    top = best_row(estimate)
    sampled = best_row(samples.values)
    maximum = listings.Maximum(len(estimate), float(estimate[top]), problem.targets[top].tolist())
    sample_maximum = listings.Maximum(
        len(samples.values), float(samples.values[sampled]), samples.points[sampled].tolist()
    )
    table = with_labels(dict(zip(problem.names, problem.targets.T, strict=True)) | results, problem.labels)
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
        is_printout=True,
    )
