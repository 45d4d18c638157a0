"""Experimental variograms as a table, and a model's curves beside them."""

from collections.abc import Mapping, Sequence

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.geostat.models.model import Model
from geointerp.geostat.models.regularisation import regularise
from geointerp.geostat.variograms.experimental import Variogram


def variogram_columns(variograms: Sequence[Variogram]) -> dict[str, np.ndarray]:
    """Return a row for each class that holds a pair: its azimuth, distance, semivariance
    and count of pairs.
    """
    azimuths = [
        np.full(len(each.pairs), np.nan if each.azimuth is None else each.azimuth) for each in variograms
    ]
    table = {
        "azimuth": np.concatenate(azimuths),
        "distance": np.concatenate([each.distance for each in variograms]),
        "gamma": np.concatenate([each.gamma for each in variograms]),
        "pairs": np.concatenate([each.pairs for each in variograms]),
    }
    return {name: column[table["pairs"] > 0] for name, column in table.items()}


def columns_of_several(variograms: Mapping[str, Sequence[Variogram]]) -> dict[str, np.ndarray]:
    """Return the rows of several variables' variograms, with a column that says whose each one is."""
    tables = {name: variogram_columns(each) for name, each in variograms.items()}
    columns = {
        key: np.concatenate([each[key] for each in tables.values()]) for key in next(iter(tables.values()))
    }
    return columns | {"variables": np.repeat(list(tables), [len(each["pairs"]) for each in tables.values()])}


def model_curves(
    model: Model, variograms: Sequence[Variogram], support: float
) -> list[tuple[Floats, Floats]]:
    """Return the lags and the model's semivariances along each variogram, for cores of the
    length `support`.
    """
    lags = np.linspace(0, np.nanmax([each.distance for each in variograms]), 300)[1:]
    return [
        (lags, regularise(model, lags, support) if support else model.gamma(lags, each.azimuth))
        for each in variograms
    ]
