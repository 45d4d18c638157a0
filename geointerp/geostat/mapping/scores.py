"""From the wells' values and errors to the scores that are kriged."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.geometry.samples import Repeats, Samples
from geointerp.geometry.sites import Sites
from geointerp.geostat.kriging.readings import merged_readings
from geointerp.geostat.mapping.method import Method
from geointerp.geostat.statistics.transforms import Bounded, Logarithm, NormalScores, Transform

_LEAST_SHARE = 0.1  # of a value, which its error may take it down to under a logarithm


class Scores(NamedTuple):
    """A transform, and each site's score with the standard deviation of its own measurement, if it has one.

    The values of the `wells` are those of the scores, so a repeated site's is the mean in that scale.
    """

    wells: Samples
    transform: Transform
    values: Floats
    errors: Floats | None


def _readings(wells: Samples) -> Repeats:
    return wells.repeats or Repeats(np.arange(len(wells.values)), wells.values, wells.errors)


def _check_bounds(wells: Samples, floor: float, ceiling: float) -> None:
    readings = _readings(wells)
    for beyond, flag in ((readings.values < floor, "`floor`"), (readings.values > ceiling, "`ceiling`")):
        if beyond.any():
            notices.warn(
                f"{wells.origin.name}: {wells.name} lies beyond {flag} at "
                f"{wells.describe(np.unique(readings.site[beyond]))}, and is taken as that bound; "
                "if that is a null code, name it with `missing`"
            )


def _curve(wells: Samples, name: str | None, values: Floats) -> Transform:
    """Return the transform of that `name`, for the `values` of all the readings."""
    site = _readings(wells).site
    if name == "normal-score":
        return NormalScores.of(wells.points[site], values)
    if name != "log":
        return Transform()
    if (values <= 0).any():
        raise wells.error(
            f"{wells.name} has no logarithm at {wells.describe(np.unique(site[values <= 0]))}; "
            "use `transform=normal-score`, or give any detection limit as `floor`"
        )
    return Logarithm()


def _score_errors(curve: Transform, values: Floats, errors: Floats) -> Floats:
    """Return half the span of scores that one standard deviation each way covers."""
    lower = values - errors
    if isinstance(curve, Logarithm):
        lower = np.maximum(lower, _LEAST_SHARE * values)
    return (curve.forward(values + errors) - curve.forward(lower)) / 2


def _merged(
    wells: Samples, scores: Floats, errors: Floats | None, common: float
) -> tuple[Floats, Floats | None]:
    """Return each site's mean score, and what its variance has beyond its share of the `common` one."""
    site = _readings(wells).site
    sites = Sites(np.unique(site, return_index=True)[1], site)
    means, variances = merged_readings(sites, scores, common, errors, None)
    is_alike = sites.mean(np.abs(scores - scores[sites.first][site])) == 0  # so a tied score stays one
    means = np.where(is_alike, scores[sites.first], means)
    return means, None if errors is None else np.sqrt(np.maximum(variances - common / wells.readings, 0.0))


def scores_of(wells: Samples, method: Method) -> Scores:
    """Transform each reading, and only then average those at one site, by their precision."""
    floor = -math.inf if method.floor is None else method.floor
    ceiling = math.inf if method.ceiling is None else method.ceiling
    _check_bounds(wells, floor, ceiling)
    readings = _readings(wells)
    values, errors = readings.values.clip(floor, ceiling), readings.errors
    curve = _curve(wells, method.transform, values)
    transform = curve if method.floor is None and method.ceiling is None else Bounded(curve, floor, ceiling)
    scores = curve.forward(values)
    if errors is not None and method.transform:
        errors = _score_errors(curve, values, errors)
    if wells.repeats:
        scores, errors = _merged(wells, scores, errors, method.model.error if method.model else 0.0)
        wells = replace(wells, values=np.where(wells.readings > 1, transform.back(scores), wells.values))
    return Scores(wells, transform, scores, errors)


def scores_name(variable: str, transform: str | None) -> str:
    """Return what the scores of a variable are called, such as "the logarithm of permeability"."""
    return {"log": "the logarithm of ", "normal-score": "the normal scores of ", None: ""}[
        transform
    ] + variable
