"""Fitting a model to experimental variograms by weighted least squares, through regularisation if need be."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.optimize import minimize_scalar, nnls

from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.geostat.models.model import Model, Term
from geointerp.geostat.models.regularisation import regularise
from geointerp.geostat.models.shapes import SHAPES
from geointerp.geostat.variograms.experimental import Variogram
from geointerp.geostat.variograms.families import FAMILIES

_AUTO = [*FAMILIES["sph"], *FAMILIES["exp"], *FAMILIES["gau"]]


def fit_by_least_squares(
    variograms: Sequence[Variogram], family: str = "auto", support: float = 0.0
) -> Model:
    """Fit a nugget and one isotropic structure, with gstat's weights: pairs / distance^2.

    With a `support`, the data are cores of that length and the result is the point model.
    """
    distance, gamma, pairs = (
        np.concatenate([getattr(v, name) for v in variograms]) for name in ("distance", "gamma", "pairs")
    )
    used = distance > 0
    if used.sum() < 3:
        raise InputError("fewer than 3 lag classes hold pairs; raise `cutoff`, or shorten `lag`")
    weights = np.sqrt(pairs[used]) / distance[used]
    return fit_curve(
        distance[used], gamma[used], weights, _AUTO if family == "auto" else FAMILIES[family], support
    )


def fit_curve(
    distance: Floats,
    gamma: Floats,
    weights: Floats,
    families: Sequence[Term],
    support: float = 0.0,
    longest: float | None = None,
) -> Model:
    """Fit a nugget and one of the `families` by minimising the sum of (weight x misfit)^2.

    `longest` bounds the practical range.
    """

    def solved(term: Term) -> tuple[float, Term, float]:
        design = np.column_stack([np.ones(len(distance)), regularise(Model((term,)), distance, support)])
        (nugget, sill), misfit = nnls(design * weights[:, None], gamma * weights)
        return float(misfit), replace(term, sill=float(sill)), float(nugget)

    def best_range(term: Term) -> tuple[float, Term, float]:
        if not SHAPES[term.kind].has_sill:
            return solved(term)

        def misfit(log_range: float) -> float:
            return solved(replace(term, range=math.exp(log_range)))[0]

        trials = np.linspace(
            math.log(distance.min() / 4),
            math.log(longest / term.reach if longest else distance.max() * 10),
            20,
        )
        best = int(np.argmin([misfit(trial) for trial in trials]))
        found = minimize_scalar(
            misfit, bounds=trials[[max(best - 1, 0), min(best + 1, len(trials) - 1)]], method="bounded"
        )
        return solved(replace(term, range=math.exp(found.x)))

    _, term, nugget = min(map(best_range, families), key=lambda fit: fit[0])
    negligible = 1e-3 * float(Model((term,)).gamma(distance.min())) if term.sill else 0.0
    nugget = nugget if nugget > negligible else negligible * term.is_smooth
    return Model(tuple(part for part in (Term("nug", nugget), term) if part.sill > 0))
