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
from geointerp.geostat.kriging.banded import Banded, truncated_moments
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.models.model import Fit, Model
from geointerp.geostat.simulation.conditional import Simulator
from geointerp.geostat.statistics.transforms import Bands

_DRAWS = 2  # more change the maps little
_MARGINAL_ROUNDS = 200  # of the histogram's own fit, which is slow when most data are open


def _whole_variance(values: Floats, bands: Bands) -> float:
    """That of the one normal law which best explains the known values and the bands (Tobin, 1958)."""
    mean, variance, is_open = float(values.mean()), float(values.var()), bands.open
    filled, spreads = values.copy(), np.zeros(len(values))
    for _ in range(_MARGINAL_ROUNDS):
        std = np.sqrt(variance)
        centre, spread = truncated_moments(*((edge[is_open] - mean) / std for edge in bands))
        filled[is_open], spreads[is_open] = mean + std * centre, variance * spread
        mean, variance = float(filled.mean()), float(filled.var() + spreads.mean())
    return variance


def fit_to_bands(
    values: Floats, bands: Bands, fit: Callable[[Floats], Fit], system: Callable[[Model], Kriging]
) -> Fit:
    """`fit(values)` fits a model to values at the sites, and `system(model)` kriges the given `values`."""
    first = fit(values)
    if not bands.open.any() or not first.plausible:
        return first
    # With no known value, as for a facies, the scale is arbitrary: the first fit's is kept.
    growth = 1.0 if bands.open.all() else _whole_variance(values, bands) / values.var()
    found = fit(Banded(system(first.model.scaled(growth)), bands).expected)
    for number in range(_DRAWS):
        kriging = system(found.model)
        simulator = Simulator(kriging, Places(kriging.points), bands=bands)
        found = fit(simulator.at_data((number,)))
    return found
