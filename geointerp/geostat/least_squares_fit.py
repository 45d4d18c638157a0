"""Fitting a model to experimental variograms by weighted least squares, through regularisation if need be."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.optimize import minimize_scalar, nnls

from geointerp.core.errors import InputError
from geointerp.geostat.experimental import Variogram
from geointerp.geostat.likelihood_fit import FAMILIES
from geointerp.geostat.models import UNBOUNDED, Model, Term
from geointerp.geostat.regularisation import regularise

_AUTO = [*FAMILIES["sph"], *FAMILIES["exp"], *FAMILIES["gau"]]


def fit_by_least_squares(variograms: Sequence[Variogram], family: str = "auto", support: float = 0.0) -> Model:
    """A nugget and one isotropic structure, with gstat's weights: pairs / distance^2.

    With a `support`, the data are cores of that length and the result is the point model.
    """
    distance, gamma, pairs = (np.concatenate([getattr(v, name) for v in variograms]) for name in ("distance", "gamma", "pairs"))
    used = distance > 0
    if used.sum() < 3:
        raise InputError("fewer than 3 lag classes hold pairs; raise --cutoff, or shorten --lag")
    distance, gamma, weights = distance[used], gamma[used], np.sqrt(pairs[used]) / distance[used]

    def solved(term: Term) -> tuple[float, Term, float]:
        design = np.column_stack([np.ones(len(distance)), regularise(Model((term,)), distance, support)])
        (nugget, sill), misfit = nnls(design * weights[:, None], gamma * weights)
        return float(misfit), replace(term, sill=float(sill)), float(nugget)

    def best_range(term: Term) -> tuple[float, Term, float]:
        if term.kind in UNBOUNDED:
            return solved(term)

        def misfit(log_range: float) -> float:
            return solved(replace(term, range=math.exp(log_range)))[0]

        trials = np.linspace(math.log(distance.min() / 4), math.log(distance.max() * 10), 30)
        best = int(np.argmin([misfit(trial) for trial in trials]))
        found = minimize_scalar(misfit, bounds=trials[[max(best - 1, 0), min(best + 1, len(trials) - 1)]], method="bounded")
        return solved(replace(term, range=math.exp(found.x)))

    _, term, nugget = min(map(best_range, _AUTO if family == "auto" else FAMILIES[family]), key=lambda fit: fit[0])
    if term.kind == "gau":  # without any nugget its kriging systems are singular
        nugget = max(nugget, 1e-6 * term.sill)
    return Model(tuple(part for part in (Term("nug", nugget), term) if part.sill > 0))
