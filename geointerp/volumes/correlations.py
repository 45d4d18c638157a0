"""Which variables go together, at the wells that they share."""

import math
from collections.abc import Sequence

import numpy as np

from geointerp.core.arrays import Floats, Ints
from geointerp.geometry.sites import Sites
from geointerp.geostat.kriging.estimator import Kriging

_FEWEST_SHARED = 8  # wells, from which a correlation is believed


def correlation(one: Floats, other: Floats, evidence: float, least: float = 0.0) -> float:
    """Return the correlation of the pairs that are both known, if it is credible; else 0.

    It must exceed `least` in size, and lie `evidence` standard errors from 0 by Fisher's z.
    """
    shared = ~np.isnan(one + other)
    if shared.sum() < _FEWEST_SHARED or not np.ptp(one[shared]) or not np.ptp(other[shared]):
        return 0.0
    found = float(np.corrcoef(one[shared], other[shared])[0, 1])
    return found if abs(found) > max(least, math.tanh(evidence / math.sqrt(shared.sum() - 3))) else 0.0


def at_all_sites(variables: Sequence[Kriging]) -> tuple[Floats, list[Ints], Floats]:
    """Return all the variables' sites, each variable's indices among them, and their values.

    The values have shape (variables, sites), with NaN where one is unknown.
    """
    points = np.vstack([kriging.points for kriging in variables])
    sites = Sites.of(points)
    own = np.split(sites.site, np.cumsum([len(kriging.points) for kriging in variables])[:-1])
    values = np.full((len(variables), len(sites.first)), np.nan)
    for row, wells, kriging in zip(values, own, variables, strict=True):
        row[wells] = kriging.values
    return points[sites.first], own, values
