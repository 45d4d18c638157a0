"""From the kriging of scores to statements in a variable's own units."""

import math
from dataclasses import dataclass

import numpy as np

from geointerp.core import workers
from geointerp.core.arrays import Floats
from geointerp.geostat.statistics.transforms import Transform

_STEP = 0.2  # of the trapezoid rule, in standard deviations: exact for a logarithm, to 0.2% of one at a kink
_REACH = 6.0  # standard deviations, which hold all but 2e-9 of the chance
_MOST_REACH = 16.0  # a log-normal's variance lies two standard deviations of the logarithm further out


@dataclass(frozen=True)
class Prediction:
    """The distribution of each target's value, whose score is normal.

    The score has the mean `centre` and the standard deviation `spread`. NaN stays NaN.
    """

    centre: Floats
    spread: Floats
    transform: Transform

    @property
    def median(self) -> Floats:
        return self.transform.back(self.centre)

    def moments(self) -> tuple[Floats, Floats]:
        """Return the mean and the variance of each target's value."""
        upper = min(_REACH + 2 * float(np.nan_to_num(self.spread).max(initial=0.0)), _MOST_REACH)
        nodes = np.arange(-_REACH, upper + _STEP / 2, _STEP)
        weights = np.exp(-(nodes**2) / 2)
        weights /= weights.sum()
        median = self.median

        def part(rows: slice) -> Floats:
            scores = self.centre[rows, None] + self.spread[rows, None] * nodes
            excess = self.transform.back(scores) - median[rows, None]
            return np.array([excess @ weights, excess**2 @ weights])

        first, second = np.hstack(list(workers.spread(part, workers.slices(len(median), 2**11), "averaging")))
        return median + first, np.maximum(second - first**2, 0.0)

    def above(self, value: float) -> Floats:
        """Return the chance that each target passes a value."""
        from scipy.special import ndtr

        margin = self.centre - self.transform.threshold(value)
        with np.errstate(divide="ignore", invalid="ignore"):
            certain = np.where(self.median > value, math.inf, -math.inf)
            return np.asarray(ndtr(np.where(self.spread == 0, certain, margin / self.spread)))
