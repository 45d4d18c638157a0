"""What a cross-validation shows, in the same form for every method."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.geometry.places import Places
from geointerp.geometry.samples import Samples, with_labels
from geointerp.geostat.kriging.validation import Calibration, CrossValidation
from geointerp.geostat.variograms.wild_values import MOST_SUSPECTS, usual_size

_FAR_OUT = 6.0  # usual errors. An isolated well is missed by more anyway, and nothing here says by how much


def validation_scores(checked: CrossValidation) -> dict[str, Any]:
    """Return the figures that sum a cross-validation up, by their keys in the JSON."""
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
        """Return the validation of a method with no variances.

        Each error is measured against the usual one.
        """
        errors = estimates - wells.values
        standard = errors / (usual_size(errors[~np.isnan(errors)]) or np.inf)
        order = np.argsort(-np.abs(np.nan_to_num(standard)), kind="stable")[:MOST_SUSPECTS]
        suspects = [int(site) for site in order if abs(standard[site]) > _FAR_OUT]
        return cls(wells, CrossValidation(wells.values, estimates), suspects, standard=standard)

    @property
    def suspect_rows(self) -> list[dict[str, Any]]:
        checked = self.checked
        standard = checked.standard_errors if self.standard is None else self.standard
        return [
            {
                "well": self.wells.well_name(site),
                "observed": checked.observed[site],
                "estimate": checked.estimate[site],
                "z": standard[site],
            }
            for site in self.suspects
        ]

    @property
    def calibrations(self) -> dict[str, Calibration]:
        return {name: Calibration.of(*pair) for name, pair in self.chances.items()}

    @property
    def summary(self) -> dict[str, Any]:
        found = validation_scores(self.checked) | {"suspects": self.suspect_rows}
        if self.chances:
            found["calibration"] = {name: vars(each) for name, each in self.calibrations.items()}
        return found

    @property
    def columns(self) -> dict[str, np.ndarray]:
        """A row for each site: its estimate from the others, and what was observed."""
        wells, checked = self.wells, self.checked
        found = Places(wells.points).columns(estimate=checked.estimate)
        if checked.variance is not None and checked.points is not None:
            found |= {"variance": checked.variance, "points": checked.points}
        found |= {"observed": checked.observed, "error": checked.error, **self.more}
        found |= {name: chance for name, (chance, _) in self.chances.items() if name not in found}
        return with_labels(found, wells.labels)
