"""Pan's kriged surface through simulated cases."""

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.core.monomials import exponents
from geointerp.core.polynomials import require_samples
from geointerp.geometry.neighbourhood import Neighbourhood
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.kriging.system import Estimates
from geointerp.geostat.models.model import Model


class KrigedSurface:
    """Universal kriging from all samples. With `scale`, distances are in spans of each variable."""

    def __init__(
        self, points: Floats, values: Floats, degree: int, model: Model | str = "1 pow(1.5)", *,
        most_variables: int | None = None, scale: bool = False,
    ) -> None:  # fmt: skip
        spans = np.ptp(points, axis=0)
        self._units = np.where(scale & (spans > 0), spans, 1.0)
        self.powers = exponents(points.shape[1], degree, most_variables)
        require_samples(len(np.unique(points, axis=0)), len(self.powers), degree, points.shape[1])
        self._kriging = Kriging(
            points / self._units, values, model, drift=self.powers, neighbourhood=Neighbourhood(0)
        )

    def estimate(self, targets: Floats) -> Estimates:
        return self._kriging.estimate(targets / self._units)

    def left_out_error(self) -> float:
        """The RMS error of each sample's estimate from the others."""
        return float(self._kriging.cross_validate().rmse)

    def __call__(self, targets: Floats) -> Floats:
        return self.estimate(targets).estimate
