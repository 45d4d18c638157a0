"""Fitting a variogram model to data, and saying when the fit is not to be trusted."""

from collections.abc import Sequence

import numpy as np

from geointerp.core import workers
from geointerp.core.arrays import ArrayLike, Floats, as_points, as_samples
from geointerp.core.errors import InputError, counted
from geointerp.core.monomials import Basis, exponents
from geointerp.core.polynomials import fit_polynomial
from geointerp.geometry.sites import Sites
from geointerp.geostat.models.model import Fit, Model, Term
from geointerp.geostat.variograms.experimental import Variogram
from geointerp.geostat.variograms.families import FAMILIES
from geointerp.geostat.variograms.least_squares_fit import fit_by_least_squares
from geointerp.geostat.variograms.likelihood_fit import fit_by_likelihood

FEW_SITES = 15
_LONGEST_RANGE = 6.0  # practical range over the data's diagonal
_LONGEST_STATIONARY_RANGE = 0.7
_STRUCTURE_EVIDENCE = 4.0  # fall in deviance from a pure nugget
_STRONG_TREND = 0.6  # of the variance, explained by a plane


def _cautions(points: Floats, values: Floats, model: Model, drift: int, structured: bool) -> list[str]:
    found = []
    if len(points) < FEW_SITES:
        found.append(
            f"{counted(len(points), 'site')} are too few to fit a model well; give one from a similar field"
        )
    if not structured:
        found.append(
            "the data show little or no spatial structure (pure nugget), so a map will be nearly flat"
        )
    explained = fit_polynomial(points, values, 1, unique=False).r_squared if len(points) >= 10 else 0.0
    if drift == 0 and explained > _STRONG_TREND:
        found.append(
            f"there is a strong trend (a plane explains {explained:.0%} of the variance); consider `drift=1`"
        )
    elif (
        structured
        and model.bounded
        and model.practical_range > 0.9 * _LONGEST_RANGE * np.linalg.norm(np.ptp(points, axis=0))
    ):
        found.append(
            "the range is at its bound, far beyond the data: only the slope near the origin is known"
        )
    return found


def fit_model(
    points: ArrayLike,
    values: ArrayLike,
    *,
    family: str = "auto",
    drift: int = 0,
    external: ArrayLike | None = None,
    isotropic: bool = False,
    variograms: Sequence[Variogram] = (),
    support: float = 0.0,
    stationary: bool = False,
) -> Fit:
    """A nugget and one structure of a family (`auto` tries several), by restricted maximum likelihood.

    If experimental `variograms` are given, it is fitted to them by weighted least squares, and `support`
    may be the length of the cores that they were measured on. A `stationary` model reaches its sill
    within the data, as one of normal scores must.
    """
    if family not in FAMILIES or (support and not variograms):
        raise InputError(f"fit one of {', '.join(FAMILIES)}; a support also needs experimental variograms")
    points, values = as_samples(points, values)
    sites = Sites.of(points)
    covariates = sites.mean(np.empty((len(points), 0)) if external is None else as_points(external))
    points, values = points[sites.first], sites.mean(values)
    mean_terms = Basis.over(points, exponents(points.shape[1], drift))(points)
    terms = np.hstack(
        [mean_terms, Basis.over(covariates, np.eye(covariates.shape[1], dtype=np.int64))(covariates)]
    )
    if len(points) < terms.shape[1] + 2:
        raise InputError(
            f"fitting a model needs at least {terms.shape[1] + 2} sites, not {len(points)}; give `model`"
        )
    with workers.single_blas:
        left = values - values.mean()
        left -= terms @ np.linalg.lstsq(terms, left, rcond=None)[0]
        size = float(np.abs(values).max()) or 1.0
        if left.std() <= 1e-12 * size:
            cause = "are constant" if np.ptp(values) <= 1e-12 * size else "follow the drift exactly"
            return Fit(
                Model((Term("nug", (1e-12 * size) ** 2),)).rounded(1),
                [f"the data {cause}, so there is no variogram to fit"],
            )
        plausible: list[Model] = []
        if variograms:
            model = fit_by_least_squares(variograms, family, support)
            nearest, farthest = (
                f(np.concatenate([v.distance[v.distance > 0] for v in variograms])) for f in (np.min, np.max)
            )
            structured = bool(model.gamma(nearest) < 0.9 * model.gamma(farthest))
        else:
            model, plausible, evidence = fit_by_likelihood(
                points,
                left / left.std(),
                terms,
                family,
                isotropic,
                _LONGEST_STATIONARY_RANGE if stationary else _LONGEST_RANGE,
            )
            model, plausible = model.scaled(left.var()), [each.scaled(left.var()) for each in plausible]
            structured = evidence > _STRUCTURE_EVIDENCE
        return Fit(model.rounded(), _cautions(points, values, model, drift, structured), plausible)
