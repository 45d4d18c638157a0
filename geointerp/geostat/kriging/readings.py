"""Several readings at one site as one datum, with the variance of its measurement."""

import numpy as np

from geointerp.core.arrays import ArrayLike, Floats, as_finite
from geointerp.core.errors import InputError
from geointerp.geometry.sites import Sites


def merged_readings(
    sites: Sites, values: Floats, common: float, error: ArrayLike | None, readings: ArrayLike | None
) -> tuple[Floats, Floats]:
    """Return each site's value and its variance. Readings count by their precision, so an exact one wins.

    A datum's variance is `error` squared, plus the `common` variance over its number of `readings`.
    """
    own = np.zeros(len(values)) if error is None else as_finite(error, "errors")
    counts = np.ones(len(values)) if readings is None else np.asarray(readings, dtype=np.float64)
    if own.shape != values.shape or counts.shape != values.shape or (own < 0).any() or not (counts > 0).all():
        raise InputError("give one `error`, of 0 or more, and one count of `readings` for each datum")
    variance = own**2 + common / counts
    if len(sites.first) == len(values):
        return values, variance
    exact = variance == 0
    has_exact = sites.mean(exact.astype(np.float64)) > 0
    precision = np.where(has_exact[sites.site], exact, 1 / np.where(exact, 1.0, variance))
    total = np.bincount(sites.site, precision)
    return np.bincount(sites.site, precision * values) / total, np.where(has_exact, 0.0, 1 / total)
