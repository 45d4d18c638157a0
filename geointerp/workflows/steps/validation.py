"""The report of a cross-validation, the same for every method."""

from collections.abc import Mapping
from typing import Any

from geointerp import plots
from geointerp.geostat.kriging.validation import CrossValidation
from geointerp.listings import summaries
from geointerp.workflows.jobs.reports import Report
from geointerp.workflows.steps.targets import count_empty
from geointerp.workflows.steps.wells import Wells, beside


def scores(checked: CrossValidation) -> dict[str, float]:
    return {
        "rmse": checked.rmse,
        "mean_error": checked.mean_error,
        "mean_squared_z": checked.mean_squared_z,
        "count": checked.count,
    }


def report(wells: Wells, checked: CrossValidation, heading: list[str], summary: Mapping[str, Any]) -> Report:
    """A row for each site: its estimate from the others, and what was observed."""
    count_empty(checked.estimate, "these sites cannot be estimated from the others")
    results: dict[str, Any] = {"x": wells.points[:, 0], "y": wells.points[:, 1], "estimate": checked.estimate}
    if checked.variance is not None and checked.points is not None:
        results |= {"variance": checked.variance, "points": checked.points}
    columns = beside(results | {"observed": checked.observed, "error": checked.error}, wells.labels)

    return Report(
        columns,
        lambda: [*heading, *summaries.cross_validation(checked), *summaries.rows(columns)],
        lambda: plots.maps.cross_validation(wells.name, wells.points, checked),
        {**summary, "cross_validation": scores(checked)},
    )
