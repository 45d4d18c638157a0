"""Bayesian trans-Gaussian simulation: the model, the histogram and the regressions are all uncertain.

Each small set of realisations has its own draw from their posterior: one of the models that the wells allow,
an anamorphosis that they allow under it, and slopes on the variables that were simulated before.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.geometry.neighbourhood import Neighbourhood
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.kriging.validation import variance_efficiency
from geointerp.geostat.models.model import Fit, Model
from geointerp.geostat.simulation.anamorphosis import Anamorphosis, AnamorphosisPosterior, HistogramClasses
from geointerp.geostat.simulation.conditional import Simulator
from geointerp.geostat.simulation.imputation import filled_in, fit_to_bands
from geointerp.geostat.simulation.roughness import Roughness
from geointerp.geostat.statistics.transforms import Bands, Bounded, Transform
from geointerp.geostat.variograms.fitting import refitted

_ANAMORPHOSIS_DATA = 500  # the most that an anamorphosis is judged on; they fix it to a few percent
_LEAST_TIE = 0.08  # of the data, on the lowest or the highest value: a detection limit, and no rounding
_FEWEST_TIED = 3
_STRIDE = 5  # through the 12 plausible models, which are in order of range: so a few draws span them too
_FEWEST_LEVELS = 3  # distinct values, which an anamorphosis needs to have any shape
_ALL_DRIFT = 1e-3  # of the wells' variance: if a drift leaves less, their histogram is only that of the drift
_LEAST_FREEDOM = 1e-6  # which keeps the prior regular


def _with_ties(values: Floats, bounds: tuple[float, float]) -> tuple[float, float]:
    """Return the bounds, drawn in to an extreme that many data share."""
    fewest = max(_FEWEST_TIED, _LEAST_TIE * len(values))
    ends = float(values.min()), float(values.max())
    low, high = (
        end if (values == end).sum() >= fewest and ends[0] < ends[1] else bound
        for end, bound in zip(ends, bounds, strict=True)
    )
    return max(low, bounds[0]), min(high, bounds[1])


def _freedom_beyond(kriging: Kriging) -> float:
    """Return how freely an anamorphosis may bend beyond the data, from 0 to 1.

    A drift that fits the wells almost exactly runs on beyond them, and a bend there would only distort it.
    """
    system, values = kriging.system, kriging.values
    spare = len(values) - system.terms
    if system.terms < 2 or spare < system.terms:  # so few wells may fit it by chance
        return 1.0
    monomials = ((system.points - system.points.mean(axis=0))[:, None] ** system.powers).prod(axis=2)
    terms = np.hstack([monomials, system.external])
    terms /= np.abs(terms).max(axis=0)
    left = values - terms @ np.linalg.lstsq(terms, values, rcond=None)[0]
    return float(np.clip(left @ left / spare / values.var() / _ALL_DRIFT, _LEAST_FREEDOM, 1.0))


@dataclass(frozen=True)
class _Posterior:
    """The posterior of the anamorphosis and of the regression, given the wells and one model."""

    model: Model
    anamorphoses: AnamorphosisPosterior | None
    regression: Floats  # takes an anamorphosis's slopes to the likeliest slopes on the covariates
    regression_root: Floats  # of their covariance


class TransGaussianField:
    """A variable at wells, ready to be simulated.

    Args:
        kriging: Its wells, drift and faults, with a model of its own values.
        plausible: The models that a fit allowed. With none, the kriging's was given, and only the histogram
            is uncertain.
        bounds: Its least and greatest value. A well on one lies somewhere beyond it.
        covariates: Other variables at its wells, shape (wells, covariates), on which it may depend.
    """

    def __init__(
        self, kriging: Kriging, plausible: Sequence[Model], bounds: tuple[float, float], covariates: Floats
    ) -> None:
        self._kriging, self._covariates, self._is_fitted = kriging, covariates, bool(plausible)
        self._bounds = _with_ties(kriging.values, bounds)
        self._bands = Bounded(Transform(), *self._bounds).bands(kriging.values)
        self._judged = np.random.default_rng(0).permutation(len(kriging.values))[:_ANAMORPHOSIS_DATA]
        if self._is_fitted:
            fit, self._filled = fit_to_bands(
                kriging.values,
                self._bands,
                partial(refitted, kriging),
                lambda model: kriging.replace(model=model, throw=None),
                Fit(kriging.model, plausible=plausible),
            )
        else:
            fit, self._filled = Fit(kriging.model), filled_in(kriging, self._bands)
        some = self._filled[self._judged]
        self._classes = (
            HistogramClasses(some, _freedom_beyond(kriging))
            if len(np.unique(some)) >= _FEWEST_LEVELS
            else None
        )
        self._efficiency = 1.0
        first = self._posterior(fit.model)
        self.anamorphosis = (
            self._as_wide(first.anamorphoses.likeliest) if first.anamorphoses else self._straight
        )
        scores = self.anamorphosis.forward(self._filled)
        if self._is_fitted:
            fit = refitted(kriging, scores, covariates)
        elif covariates.size and np.ptp(scores):  # the given model's size carries over to what they leave
            left = scores - covariates @ first.regression @ self.anamorphosis.slopes
            fit = Fit(fit.model.scaled(max(left.var() / scores.var(), 1e-12)))
        judged = kriging.replace(
            self._judged,
            model=fit.model,
            values=scores[self._judged],
            external=np.hstack([kriging.system.external, covariates])[self._judged],
        )
        errors = judged.cross_validate().standard_errors if self._is_fitted else np.zeros(len(self._judged))
        self._efficiency, self._roughness = variance_efficiency(errors), Roughness(judged.points, errors)
        self._posteriors = [self._posterior(model) for model in fit.plausible or [fit.model]]

    @property
    def _straight(self) -> Anamorphosis:
        return Anamorphosis(self._filled[:1], np.ones(2))

    def _as_wide(self, anamorphosis: Anamorphosis) -> Anamorphosis:
        """Return the anamorphosis whose scores vary as much as the values, so that a model of those fits
        them.
        """
        return anamorphosis.scaled(float(self._filled.std() / anamorphosis.forward(self._filled).std()))

    def _posterior(self, model: Model) -> _Posterior:
        covariates = self._covariates[self._judged]
        if self._classes is None:
            return _Posterior(
                model, None, np.zeros((covariates.shape[1], 2)), np.zeros((covariates.shape[1],) * 2)
            )
        kriging = self._kriging.replace(self._judged, model=model, neighbourhood=Neighbourhood(0))
        columns = np.hstack([covariates, self._classes.basis])
        # A datum's error when left out, over its variance, is its row of the inverse covariance matrix.
        variance = np.asarray(kriging.cross_validate().variance)[:, None]
        duals = np.nan_to_num((columns - kriging.left_out(columns)) / variance)
        products = (columns.T @ duals + duals.T @ columns) / 2
        count = covariates.shape[1]
        covariance = np.linalg.inv(products[:count, :count])
        regression = covariance @ products[:count, count:]
        misfit = products[count:, count:] - products[count:, :count] @ regression
        misfit += 1e-12 * np.diag(products[count:, count:].diagonal())  # if the covariates explain it all
        freedom = max(len(self._judged) - kriging.system.terms - count, 1)
        return _Posterior(
            model,
            AnamorphosisPosterior(self._classes, misfit, freedom, self._efficiency),
            regression,
            np.linalg.cholesky(covariance),
        )

    def draw(
        self,
        posterior_draw: int,
        seeds: Sequence[Sequence[int]],
        places: Places,
        extra: Floats,
        external: Floats,
        covariates: Sequence[Floats],
        covariates_at_wells: Sequence[Floats],
    ) -> Floats:
        """Return values (places and then extra points, seeds) under this numbered draw from the posterior.

        `external` has a row for each of those. Each of the `covariates` is shaped like the result, and is
        also given at the wells, where it may have been simulated.
        """
        random = np.random.default_rng((*seeds[0], 1))
        posterior = self._posteriors[posterior_draw * _STRIDE % len(self._posteriors)]
        anamorphosis = posterior.anamorphoses.draw(random) if posterior.anamorphoses else self._straight
        if posterior.anamorphoses and not self._is_fitted:
            anamorphosis = self._as_wide(anamorphosis)
        slopes = (
            posterior.regression @ anamorphosis.slopes
            + posterior.regression_root @ random.standard_normal(len(covariates))
        )
        explained = self._covariates @ slopes
        scores = anamorphosis.forward(self._kriging.values)
        low, high = (np.where(np.isinf(edge), edge, scores) - explained for edge in self._bands)
        kriging = self._kriging.replace(values=scores - explained, model=posterior.model)
        shifts = explained[:, None] - sum(
            slope * each for slope, each in zip(slopes, covariates_at_wells, strict=True)
        )
        roughness = self._roughness.draw((*seeds[0], 2), places, extra)
        fields = Simulator(kriging, places, extra=extra, bands=Bands(low, high)).draw(
            seeds, external, shifts, roughness
        )
        for slope, covariate in zip(slopes, covariates, strict=True):
            fields += slope * covariate
        return anamorphosis.back(fields.T).T.clip(*self._bounds)
