"""How well each datum is predicted from the others."""

from dataclasses import dataclass

import numpy as np

from geointerp.core.arrays import Floats, Ints

NORMAL_KURTOSIS = 3.0
_CLASS_BOUNDS = (0.1, 0.3, 0.5, 0.7, 0.9)  # of probabilities


def _mean(values: Floats) -> float:
    known = values[np.isfinite(values)]
    return float(known.mean()) if len(known) else np.nan


@dataclass(frozen=True)
class CrossValidation:
    """Each site estimated from the others. The arrays have an entry for each site.

    Attributes:
        observed: Its value.
        estimate: Its value from the others; NaN where it cannot be estimated without itself.
        variance: The variance of the error, the measurement's included; kriging only.
        points: The data that were used; kriging only.
        on_scores: Under a transform, each error in its own standard deviations on the scale of the scores.
    """

    observed: Floats
    estimate: Floats
    variance: Floats | None = None
    points: Ints | None = None
    on_scores: Floats | None = None

    @property
    def error(self) -> Floats:
        """The estimate less the observed value, at each site."""
        return self.estimate - self.observed

    @property
    def count(self) -> int:
        return int(np.isfinite(self.estimate).sum())

    @property
    def rmse(self) -> float:
        return float(np.sqrt(_mean(self.error**2)))

    @property
    def mean_error(self) -> float:
        return _mean(self.error)

    @property
    def standard_errors(self) -> Floats:
        """Each error in its own standard deviations; NaN without variances."""
        if self.on_scores is not None:
            return self.on_scores
        if self.variance is None:
            return np.full(len(self.observed), np.nan)
        return np.asarray(self.error / np.sqrt(np.where(self.variance > 0, self.variance, np.nan)))

    @property
    def mean_squared_z(self) -> float:
        """The mean square of the standardised errors, which is near 1 when the variances are honest."""
        return _mean(self.standard_errors**2)


@dataclass(frozen=True)
class Calibration:
    """Probabilities beside what came true: by class of probability, and as Brier's mean squared error."""

    wells: Ints
    forecast: Floats
    observed: Floats
    brier: float
    brier_without_map: float  # that of always giving the overall share

    @classmethod
    def of(cls, chances: Floats, came_true: np.ndarray) -> "Calibration":
        """Compare forecast probabilities with their outcomes, leaving out the forecasts that are NaN."""
        known = ~np.isnan(chances)
        chances, outcome = chances[known], came_true[known].astype(np.float64)
        member = np.unique(np.digitize(chances, _CLASS_BOUNDS), return_inverse=True)[1]
        wells = np.bincount(member)
        forecast, observed = (np.bincount(member, each) / wells for each in (chances, outcome))
        return cls(
            wells, forecast, observed, _mean((chances - outcome) ** 2), _mean((_mean(outcome) - outcome) ** 2)
        )


def kurtosis(errors: Floats) -> float:
    """Return the kurtosis of errors with mean zero, but at least the normal's 3.

    Unknown errors are left out.
    """
    squares = errors[np.isfinite(errors)] ** 2
    return (
        max(float((squares**2).mean() / squares.mean() ** 2), NORMAL_KURTOSIS)
        if squares.any()
        else NORMAL_KURTOSIS
    )


def variance_efficiency(errors: Floats) -> float:
    """Return the degrees of freedom that each error gives to an estimate of their variance: 1 if they are
    normal.

    It is 2 / (kurtosis - 1), so errors with long tails count for less (Box, 1953).
    """
    return (NORMAL_KURTOSIS - 1) / (kurtosis(errors) - 1)
