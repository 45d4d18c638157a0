"""The report of a cross-validation that comes with no map."""

from collections.abc import Mapping
from typing import Any

from geointerp import plots
from geointerp.geostat.mapping.checks import count_empty
from geointerp.geostat.mapping.validation import Validation
from geointerp.listings import summaries
from geointerp.listings.validation import validation_lines
from geointerp.outputs.report import Report


def validation_report(validation: Validation, heading: list[str], summary: Mapping[str, Any]) -> Report:
    """Return a row for each site: its estimate from the others, and what was observed."""
    wells, checked, columns = validation.wells, validation.checked, validation.columns
    count_empty(checked.estimate, "these sites cannot be estimated from the others")
    shown = {name: column for name, column in columns.items() if name not in ("points", "variance")}
    return Report(
        columns,
        lambda: [*heading, *validation_lines(validation), *summaries.rows(shown)],
        lambda: plots.maps.cross_validation(wells.name, wells.points, checked),
        {**summary, "cross_validation": validation.summary},
    )
