"""How well each datum is predicted from the others."""

from dataclasses import dataclass

import numpy as np

from geointerp.core.arrays import Floats, Ints


def _mean(values: Floats) -> float:
    known = values[np.isfinite(values)]
    return float(known.mean()) if len(known) else np.nan


@dataclass(frozen=True)
class CrossValidation:
    """One entry for each site; NaN where a site cannot be estimated without itself."""

    observed: Floats
    estimate: Floats
    variance: Floats | None = None  # of the error, measurement error included; kriging only
    points: Ints | None = None  # the data used; kriging only

    @property
    def error(self) -> Floats:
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
    def mean_squared_z(self) -> float:
        """Near 1 when the variances are honest."""
        if self.variance is None:
            return np.nan
        return _mean(self.error**2 / np.where(self.variance > 0, self.variance, np.nan))
