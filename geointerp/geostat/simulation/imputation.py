"""Fitting a model to data of which some are known only to lie in a band.

A fit to the values that stand for the bands would see a plateau with a sharp rim, and a sill far too low. So
the open values are filled in from the model and the model is fitted again, in turn. They are first given
their expected values, which removes the rim; and then drawn at random, which gives them back their roughness
(stochastic expectation-maximisation).
"""

from collections.abc import Callable

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.censored import CensoredKriging, truncated_moments
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.models.model import Fit, Model
from geointerp.geostat.simulation.conditional import Simulator
from geointerp.geostat.statistics.transforms import Bands

_DRAWS = 2  # more change the maps little
_MARGINAL_ROUNDS = 200  # of the histogram's own fit, which is slow when most data are open


def _whole_variance(values: Floats, bands: Bands) -> float:
    """Return the variance of the normal law that best explains the known values and the bands.

    This is the censored-normal model of Tobin (1958).
    """
    mean, variance, is_open = float(values.mean()), float(values.var()), bands.open
    filled, spreads = values.copy(), np.zeros(len(values))
    for _ in range(_MARGINAL_ROUNDS):
        std = np.sqrt(variance)
        centre, spread = truncated_moments(*((edge[is_open] - mean) / std for edge in bands))
        filled[is_open], spreads[is_open] = mean + std * centre, variance * spread
        mean, variance = float(filled.mean()), float(filled.var() + spreads.mean())
    return variance


def fit_to_bands(
    values: Floats, bands: Bands, fit: Callable[[Floats], Fit], system: Callable[[Model], Kriging], first: Fit
) -> tuple[Fit, Floats]:
    """Fit a model to censored data, and return the fit and the filled-in values that it was made to.

    `fit(values)` fits a model to such values, and gave `first` for these. `system(model)` kriges them.
    """
    if not bands.open.any() or not first.plausible:
        return first, values
    # With no known value, as for a facies, the scale is arbitrary: the first fit's is kept.
    growth = 1.0 if bands.open.all() else _whole_variance(values, bands) / values.var()
    found = fit(CensoredKriging(system(first.model.scaled(growth)), bands).expected)
    for number in range(_DRAWS):
        found = fit(values := filled_in(system(found.model), bands, number))
    return found, values


def filled_in(kriging: Kriging, bands: Bands, seed: int = 0) -> Floats:
    """Return the data, with each open one drawn within its band."""
    return Simulator(kriging, Places(kriging.points), bands=bands).at_data((seed,))
