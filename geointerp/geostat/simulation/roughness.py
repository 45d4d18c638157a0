"""Where a field is rougher than its model, and where smoother.

Real surfaces are calm over most of a map and broken in places, which gives cross-validation errors long
tails. So the errors' local size is taken as a log-normal field of its own, as large as those tails imply,
and is simulated from the wells' own errors (as volatility is by Harvey, Ruiz and Shephard, 1994).
"""

import math
from collections.abc import Sequence

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.kriging.validation import NORMAL_KURTOSIS, kurtosis
from geointerp.geostat.models.model import Model, Term
from geointerp.geostat.simulation.conditional import Simulator

_LOG_SQUARE_VARIANCE = math.pi**2 / 2  # of the logarithm of a squared normal number
_LEAST_SQUARE = 0.02  # of the mean: added, since an error near zero by chance has a wild logarithm
_PATCH = 0.1  # of the wells' diagonal: the range of the roughness, which they are too few to fit


class Roughness:
    """The local size of the errors, from the standardised cross-validation `errors` at some `points`."""

    def __init__(self, points: Floats, errors: Floats) -> None:
        known, variance = np.isfinite(errors), math.log(kurtosis(errors) / NORMAL_KURTOSIS)
        self._kriging = None
        if variance > 0:
            self._squares = errors[known] ** 2 / np.mean(errors[known] ** 2)
            patch = _PATCH * float(np.linalg.norm(np.ptp(points, axis=0)))
            model = Model((Term("err", _LOG_SQUARE_VARIANCE), Term("gau", variance, patch)))
            self._kriging = Kriging(points[known], np.log(self._squares + _LEAST_SQUARE), model)

    def draw(self, seed: Sequence[int], places: Places, extra: Floats) -> Floats | None:
        """Return a factor for the errors at the places and then the extra points; None if
        they are all alike.
        """
        if self._kriging is None:
            return None
        wells = self._kriging.points
        variances = np.exp(
            Simulator(self._kriging, places, extra=np.vstack([extra, wells])).draw([seed])[:, 0]
        )
        level = np.mean(self._squares / variances[-len(wells) :])  # at which the wells' errors are likeliest
        return np.asarray(np.sqrt(level * variances[: -len(wells)]))
