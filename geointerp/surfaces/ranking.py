"""Ranking interpolators by cross-validation."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.geostat.kriging.validation import CrossValidation
from geointerp.surfaces.gridding import Interpolator

_LEAST_ESTIMATED = 0.25  # of the wells; a method that reaches fewer would leave too few to compare on


@dataclass(frozen=True)
class Ranking:
    """The methods, best first. `shared` is at the sites that all can estimate; `own` at each one's own."""

    surfaces: dict[str, Interpolator]
    shared: dict[str, CrossValidation]
    own: dict[str, CrossValidation]

    @property
    def best(self) -> str:
        return next(iter(self.surfaces))

    @property
    def columns(self) -> dict[str, np.ndarray]:
        return {
            "method": np.array(list(self.surfaces)),
            "rmse": np.array([each.rmse for each in self.shared.values()]),
            "mean_error": np.array([each.mean_error for each in self.shared.values()]),
            "own_sites": np.array([each.count for each in self.own.values()]),
            "own_rmse": np.array([each.rmse for each in self.own.values()]),
        }


def rank(methods: Sequence[str], make: Callable[[str], Interpolator], values: Floats) -> Ranking:
    """Cross-validate the interpolator that `make` gives for each method, and put them in order of RMSE."""
    surfaces, estimates = {}, {}
    for method in methods:
        try:
            surface = make(method)
            if np.isfinite(left_out := surface.leave_one_out()).mean() < _LEAST_ESTIMATED:
                raise InputError("it can estimate too few of the wells from the others")
            surfaces[method], estimates[method] = surface, left_out
        except InputError as error:
            notices.note(f"{method} is left out: {error}")
    sites = np.isfinite(list(estimates.values())).all(axis=0)
    if not estimates or not sites.any():
        raise InputError("no well can be estimated by every method; validate one `method` at a time")
    shared = {
        method: CrossValidation(values[sites], estimate[sites]) for method, estimate in estimates.items()
    }
    order = sorted(shared, key=lambda method: shared[method].rmse)
    return Ranking(
        {method: surfaces[method] for method in order},
        {method: shared[method] for method in order},
        {method: CrossValidation(values, estimates[method]) for method in order},
    )
