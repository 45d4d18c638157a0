"""The summary statistics of a table's variables, one at a time and in pairs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.core.ranges import named_numbers
from geointerp.geostat.statistics.declustering import declustering_cell, declustering_weights
from geointerp.geostat.statistics.descriptive import Histogram, Scattergram


class Description(NamedTuple):
    """One variable's summary `figures` by name, its histogram, and the classes of its chi-square test."""

    figures: dict[str, Any]
    histogram: Histogram
    against_normal: Histogram


@dataclass(frozen=True)
class Summarising:
    """The choices of a summary. The classes span the data, unless `lower` and `width` say otherwise."""

    classes: int
    lower: float | None
    width: float | None
    percentiles: Sequence[float]
    decluster_cell: float | None

    def describe(self, points: Floats, values: Floats) -> Description:
        """Describe the values that are not NaN.

        `points` is (values, 2), or (values, 0) if there is no map.
        """
        known = ~np.isnan(values)
        points, values = points[known], values[known]
        lower = float(values.min()) if self.lower is None else self.lower
        width = self.width or max(float(values.max()) - lower, 0.0) / (self.classes - 1)
        histogram, test = Histogram.of(values, self.classes, lower, width), Histogram.against_normal(values)
        figures = {
            **vars(histogram.moments),
            "std": histogram.moments.std,
            **{
                name: float(np.percentile(values, percent))
                for name, percent in named_numbers("p", self.percentiles).items()
            },
            **self._declustered(points, values),
            "chi_square": test.chi_square if histogram.moments.std else np.nan,
            "chi_square_limit": test.chi_square_limit,
        }
        return Description(figures, histogram, test)

    def _declustered(self, points: Floats, values: Floats) -> dict[str, float]:
        placed = ~np.isnan(points).any(axis=1)
        if not points.size or not placed.any():
            return {"declustered_mean": np.nan, "decluster_cell": np.nan}
        cell = self.decluster_cell or declustering_cell(points[placed])
        mean = float(declustering_weights(points[placed], cell) @ values[placed])
        return {"declustered_mean": mean, "decluster_cell": cell}


def scattergrams(data: Mapping[str, Floats]) -> dict[tuple[str, str], Scattergram]:
    """Return the scattergram of each pair of variables that are both known in at least three rows."""
    found = {}
    for one, other in combinations(data, 2):
        if (both := ~np.isnan(data[one] + data[other])).sum() > 2:
            found[one, other] = Scattergram.of(data[one][both], data[other][both])
    return found
