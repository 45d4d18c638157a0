"""Pan's kriged surface through simulated cases."""

from collections.abc import Callable, Sequence

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.core.monomials import exponents
from geointerp.core.polynomials import require_samples
from geointerp.geometry.neighbourhood import Neighbourhood
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.kriging.system import Estimates
from geointerp.geostat.models.model import Model

_UNLIKE_SPANS = 10  # from this ratio on, the narrower variable hardly counts in a distance
_WORTH_SCALING = 0.9  # of the error without: a smaller gain may be chance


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
        """Return the estimates and their variances at targets (count, variables)."""
        return self._kriging.estimate(targets / self._units)

    def left_out_error(self) -> float:
        """Return the RMS error of each sample's estimate from the others."""
        return float(self._kriging.cross_validate().rmse)

    def __call__(self, targets: Floats) -> Floats:
        return self.estimate(targets).estimate


def warn_of_units(
    names: Sequence[str],
    points: Floats,
    values: Floats,
    surface: KrigedSurface,
    scaled: Callable[[], KrigedSurface],
) -> None:
    """Warn of variables in unlike units, which share no distance, if the `scaled` surface does better."""
    spans = np.ptp(points, axis=0)
    if spans.max() < _UNLIKE_SPANS * spans.min():
        return
    try:
        error, scaled_error = surface.left_out_error(), scaled().left_out_error()
    except InputError:  # too few samples to leave one out
        return
    is_rounding = error < 1e-9 * np.abs(values).max()  # the drift alone fits the samples
    if scaled_error < _WORTH_SCALING * error and not is_rounding:
        notices.warn(
            f"{names[spans.argmin()]} spans {spans.min():.4g} and {names[spans.argmax()]} {spans.max():.4g}, "
            f"so distances all but ignore the first; give `scale`, which cuts the cross-validation RMSE from "
            f"{error:.3g} to {scaled_error:.3g}"
        )
