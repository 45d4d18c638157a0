"""Fitting the model of several variables.

Each is a regression on the better known ones, plus a field of its own. For a primary u and a secondary v that
is u = b v + r, where r is independent of v (the second Markov model of Journel, 1999). Only variograms of one
variable are fitted, those of v and of r, and the whole is always valid.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.core.monomials import Basis, exponents
from geointerp.geometry.neighbourhood import Neighbourhood
from geointerp.geometry.samples import Samples
from geointerp.geostat.kriging.dense_solver import DenseSolver
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.models.coregionalisation import Coregionalisation
from geointerp.geostat.models.model import Fit, Model, Term
from geointerp.geostat.variograms.fitting import fit_model

_SHARED = 0.5  # of a variable's sites, at which another must be known for their nuggets to be linked
_EVIDENCE = 2.0  # fall in deviance that a second choice must bring, as in Akaike's criterion
_NEIGHBOURS = 32  # from which a variable is kriged at the sites of another
_MOST_FOR_SLOPES = 1500  # sites; more fix a slope no better than matters
_REDUNDANT = 1e-4  # of a covariate's variance: with less left by the others, it says nothing new
_LEAST_OWN = 1e-6  # of a variable's variance, which keeps the system solvable if it only repeats another


class JointFit(NamedTuple):
    """The model of all the variables, and the fit of each one's own field."""

    models: Coregionalisation
    fits: Sequence[Fit]
    hindsight: Floats  # to add to the primary's errors of cross-validation, since its slopes saw every site


class _Covariate(NamedTuple):
    """One variable as it is known at the sites of another."""

    values: Floats
    variances: Floats  # of their errors
    shares_nugget: bool


class _Regression(NamedTuple):
    """A variable's slope on each covariate, and the fit of what they leave of it."""

    slopes: Floats
    fit: Fit
    hindsight: Floats
    deviance: float = math.inf  # of its cross-validation, if every slope counts


def _covariate(known: Samples, model: Model, drift: int, points: Floats, *, filtered: bool) -> _Covariate:
    """Return a variable at other points: as measured, or else kriged.

    Its nugget is taken as noise and left out if it is to be `filtered`, or if few of the points are its own
    sites, since then nothing shows that it is more than noise.
    """
    rule = Neighbourhood(_NEIGHBOURS)
    kriging = Kriging(known.points, known.values, model, drift=drift, neighbourhood=rule)
    can_filter = bool(model.nugget and model.structures)
    shares_nugget = np.mean(kriging.datum_under(points) >= 0) >= _SHARED and not (filtered and can_filter)
    if not shares_nugget and can_filter:
        noisy = Model((Term("err", model.nugget), *model.structures))
        kriging = Kriging(known.points, known.values, noisy, drift=drift, neighbourhood=rule)
    kriged = kriging.estimate(points)
    is_empty = np.isnan(kriged.estimate)
    values = np.where(is_empty, known.values.mean(), kriged.estimate)
    return _Covariate(values, np.where(is_empty, known.values.var(), kriged.variance), bool(shares_nugget))


def _informative(drift: Floats, covariates: Floats) -> list[int]:
    """Return the covariates that say something that the drift and the earlier ones do not."""
    chosen: list[int] = []
    for number, column in enumerate(covariates.T):
        basis = np.linalg.qr(np.column_stack([drift, covariates[:, chosen]]))[0]
        left = column - basis @ (basis.T @ column)
        if np.ptp(column) and left.var() > _REDUNDANT * column.var() and len(column) > basis.shape[1] + 3:
            chosen.append(number)
    return chosen


def _shrunk_slopes(
    samples: Samples, model: Model, drift: int, covariates: Floats, errors: Floats
) -> tuple[Floats, Floats, float]:
    """Return the slopes by generalised least squares, each shrunk by the factor 1 - 1 / t^2.

    Also return the hindsight at each site: what its error of cross-validation gains if the slopes, too, are
    found without it. And return the deviance of that cross-validation.
    """
    some = np.lexsort(samples.points.T)[:: len(errors) // _MOST_FOR_SLOPES + 1]
    points, values, columns = samples.points[some], samples.values[some], covariates[some]
    kriging = partial(
        Kriging, points, model=model, drift=drift, error=errors[some], neighbourhood=Neighbourhood(0)
    )
    free, hindsight = kriging(values, external=columns), np.zeros(len(errors))
    slopes, variances = DenseSolver(free.system).external_slopes()
    checked = free.cross_validate()
    deviance = float(np.nansum(np.log(np.asarray(checked.variance)) + checked.standard_errors**2))
    hindsight[some] = checked.error - kriging(values - columns @ slopes).cross_validate().error
    shrunk = slopes * np.maximum(1 - variances / np.maximum(slopes**2, 1e-300), 0.0)
    return shrunk, np.nan_to_num(hindsight) * shrunk.any(), deviance


def _with_doubt(fit: Fit, slopes: int, sites: int) -> Fit:
    """Return a fit whose sills allow for the error of so many `slopes`, as that of a
    regression's forecast does.
    """
    return replace(fit, model=fit.model.scaled(1 + slopes / (sites - slopes - 2)))


def _regressed(
    samples: Samples, known: Sequence[_Covariate], drift: int, fit_one: Callable[..., Fit]
) -> _Regression:
    """Return the regression of a variable on the covariates."""
    points, values = samples.points, samples.values
    own = np.zeros(len(values)) if samples.errors is None else samples.errors**2
    covariates = np.column_stack([np.empty((len(values), 0)), *(each.values for each in known)])
    variances = np.column_stack([np.empty((len(values), 0)), *(each.variances for each in known)])
    polynomial = Basis.over(points, exponents(points.shape[1], drift))(points)
    slopes, chosen = np.zeros(len(known)), _informative(polynomial, covariates)
    hindsight: Floats = np.zeros(len(values))

    def errors() -> Floats:
        return np.sqrt(own + variances @ slopes**2)

    if chosen:
        columns = covariates[:, chosen]
        design = np.column_stack([polynomial, (columns - columns.mean(axis=0)) / columns.std(axis=0)])
        slopes[chosen] = np.linalg.lstsq(design, values, rcond=None)[0][-len(chosen) :] / columns.std(axis=0)
        if (values - covariates @ slopes).var() > _LEAST_OWN * values.var():
            fit = fit_one(points, values, external=columns, error=errors())
            slopes[chosen], hindsight, deviance = _shrunk_slopes(samples, fit.model, drift, columns, errors())
            if slopes[chosen].all():
                return _Regression(slopes, _with_doubt(fit, len(chosen), len(values)), hindsight, deviance)
        else:
            least = Model((Term("nug", _LEAST_OWN * float(values.var())),)).rounded()
            return _Regression(slopes, Fit(least), hindsight)
    left = values - covariates @ slopes
    return _Regression(slopes, fit_one(points, left, error=errors()), hindsight)


def _best_regression(
    samples: Samples, earlier: Sequence[tuple[Samples, Model]], drift: int, options: dict[str, Any]
) -> tuple[list[_Covariate], _Regression]:
    """Regress a variable on the earlier ones, as measured or without their nuggets, whichever
    predicts better.
    """
    fit_one = partial(fit_model, drift=drift, **options)
    measured, smoothed = (
        [_covariate(*each, drift, samples.points, filtered=filtered) for each in earlier]
        for filtered in (False, True)
    )
    found = _regressed(samples, measured, drift, fit_one)
    differ = any(
        one.shares_nugget != other.shares_nugget for one, other in zip(measured, smoothed, strict=True)
    )
    if differ and found.deviance < math.inf:
        other = _regressed(samples, smoothed, drift, fit_one)
        if other.deviance < found.deviance - _EVIDENCE:
            return smoothed, other
    return measured, found


def _joined(
    names: Sequence[str], fits: Sequence[Fit], weights: Floats, of_nuggets: Floats
) -> Coregionalisation:
    """Return the model of variables that hold each fitted field with the `weights` (variables, fields)."""
    fields = []
    for fit, smooth, white in zip(fits, weights.T, of_nuggets.T, strict=True):
        fields += [
            (Model((term,)), white if term.kind == "nug" else smooth) for term in fit.model.terms if term.sill
        ]
    return Coregionalisation.of_fields(names, fields)


def fit_jointly(variables: Sequence[Samples], drift: int = 0, **options: Any) -> JointFit:
    """Fit a valid model to several variables, of which the first is the primary.

    The secondaries come first in the chain of regressions, from the one that has the most sites to the one
    that has the fewest. The `options` are those of `fit_model`.
    """
    count, names = len(variables), [each.name for each in variables]
    order = [*sorted(range(1, count), key=lambda number: -len(variables[number].values)), 0]
    weights, of_nuggets, fits = np.eye(count), np.eye(count), list[Fit]()
    for place, number in enumerate(order):
        samples, before = variables[number], order[:place]
        if place and not np.ptp(variables[before[-1]].values):
            raise InputError(f"{names[before[-1]]} is constant, and tells nothing; drop it from `secondary`")
        so_far = _joined(names, fits, weights[:, before], of_nuggets[:, before])
        earlier = [(variables[n], so_far.direct(n)) for n in before]
        known, (slopes, fit, hindsight, _) = _best_regression(samples, earlier, drift, options)
        weights[number] += slopes @ weights[before]
        of_nuggets[number] += (slopes * [each.shares_nugget for each in known]) @ of_nuggets[before]
        fits.append(fit)
    models = _joined(names, fits, weights[:, order], of_nuggets[:, order]).rounded()
    return JointFit(models, [fits[order.index(number)] for number in range(count)], hindsight)
