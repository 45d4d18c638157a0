"""The report of a cross-validation, the same for every method."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from geointerp import plots
from geointerp.core.arrays import Floats
from geointerp.geostat.kriging.validation import Calibration, CrossValidation
from geointerp.geostat.variograms.wild_values import MOST_SUSPECTS, usual_size
from geointerp.listings import summaries
from geointerp.listings import validation as listings
from geointerp.workflows.jobs.reports import Report
from geointerp.workflows.steps.misties import well_name
from geointerp.workflows.steps.targets import count_empty
from geointerp.workflows.steps.wells import Samples, beside

_FAR_OUT = 6.0  # usual errors. An isolated well is missed by more anyway, and nothing here says by how much


def scores(checked: CrossValidation) -> dict[str, Any]:
    return {
        "rmse": checked.rmse,
        "mean_error": checked.mean_error,
        "mean_squared_z": checked.mean_squared_z,
        "count": checked.count,
    }


@dataclass(frozen=True)
class Validation:
    """Each well estimated from the others. `chances` are probabilities, by column, with what came true."""

    wells: Samples
    checked: CrossValidation
    suspects: Sequence[int] = ()
    chances: Mapping[str, tuple[Floats, np.ndarray]] = field(default_factory=dict)
    more: Mapping[str, Floats] = field(default_factory=dict)  # columns
    standard: Floats | None = None  # each error in standard deviations, where `checked` has none

    @classmethod
    def of_estimates(cls, wells: Samples, estimates: Floats) -> "Validation":
        """For a method with no variances: each error is measured against the usual one."""
        errors = estimates - wells.values
        standard = errors / (usual_size(errors[~np.isnan(errors)]) or np.inf)
        order = np.argsort(-np.abs(np.nan_to_num(standard)), kind="stable")[:MOST_SUSPECTS]
        suspects = [int(site) for site in order if abs(standard[site]) > _FAR_OUT]
        return cls(wells, CrossValidation(wells.values, estimates), suspects, standard=standard)

    @property
    def _suspects(self) -> list[dict[str, Any]]:
        checked = self.checked
        standard = checked.standard_errors if self.standard is None else self.standard
        return [
            {
                "well": well_name(self.wells, site),
                "observed": checked.observed[site],
                "estimate": checked.estimate[site],
                "z": standard[site],
            }
            for site in self.suspects
        ]

    @property
    def _calibrations(self) -> dict[str, Calibration]:
        return {name: Calibration.of(*pair) for name, pair in self.chances.items()}

    @property
    def summary(self) -> dict[str, Any]:
        found = scores(self.checked) | {"suspects": self._suspects}
        if self.chances:
            found["calibration"] = {name: vars(each) for name, each in self._calibrations.items()}
        return found

    def listing(self) -> list[str]:
        lines = [*summaries.cross_validation(self.checked), *listings.suspects(self._suspects)]
        for name, calibration in self._calibrations.items():
            lines += listings.calibration(name, calibration)
        return lines

    def report(self, heading: list[str], summary: Mapping[str, Any]) -> Report:
        """A row for each site: its estimate from the others, and what was observed."""
        wells, checked = self.wells, self.checked
        count_empty(checked.estimate, "these sites cannot be estimated from the others")
        found: dict[str, np.ndarray] = {
            "x": wells.points[:, 0],
            "y": wells.points[:, 1],
            "estimate": checked.estimate,
        }
        if checked.variance is not None and checked.points is not None:
            found |= {"variance": checked.variance, "points": checked.points}
        found |= {"observed": checked.observed, "error": checked.error, **self.more}
        found |= {name: chance for name, (chance, _) in self.chances.items() if name not in found}
        columns = beside(found, wells.labels)
        shown = {name: column for name, column in columns.items() if name not in ("points", "variance")}
        return Report(
            columns,
            lambda: [*heading, *self.listing(), *summaries.rows(shown)],
            lambda: plots.maps.cross_validation(wells.name, wells.points, checked),
            {**summary, "cross_validation": self.summary},
        )
