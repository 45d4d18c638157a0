"""From wells to a kriging system: the transform, the fit, and what is to be said of both."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.geometry.neighbours import Search, widest_gap
from geointerp.geometry.places import Places
from geointerp.geometry.samples import Samples
from geointerp.geostat.kriging.blocks import Block
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.kriging.predictions import Prediction
from geointerp.geostat.kriging.system import Estimates
from geointerp.geostat.kriging.validation import CrossValidation
from geointerp.geostat.mapping.method import Method
from geointerp.geostat.mapping.scores import scores_name, scores_of
from geointerp.geostat.models.model import Fit, Model
from geointerp.geostat.statistics.transforms import Bands, Bounded, Logarithm, Transform

_SCORES_SILL = (0.3, 3.0)  # a model of normal scores with a sill outside these is one of the values
_MOST_OF_VARIANCE = 10.0  # times that of the data: no sound model of them gives more
_FEWEST_FOR_VARIANCE = 8  # wells; fewer may be alike by chance
_HARMLESS_LOG_VARIANCE = 1.0  # at which the mean is only 1.65 times the median
# How many times the wells' mean a log-normal law may predict for them. A sample of that law often misses
# its rare highs; but a floor is seldom the detection limit of one.
_MOST_EXCESS, _MOST_EXCESS_IF_CENSORED = 3.0, 1.5
_GAP_TRIES = 300  # they find gaps of a hundredth of the area; smaller ones are not worth a warning
_FEWEST_FOR_GAPS = 8  # neighbours; fewer lie to one side by chance


@dataclass(frozen=True)
class KrigedVariable:
    """Wells, and the kriging of their scores. `fit` is None if the model was given."""

    wells: Samples
    method: Method
    transform: Transform
    kriging: Kriging
    fit: Fit | None

    @cached_property
    def bands(self) -> Bands:
        """The interval in which each well's score is known to lie. Cokriging takes each at its middle."""
        if self.kriging.system.model.variables > 1:
            return Bands(self.kriging.values, self.kriging.values)
        return self.transform.bands(self.kriging.values)

    @cached_property
    def _censored(self) -> Any:
        if not self.bands.open.any() or (self.bands.open.all() and not np.ptp(self.kriging.values)):
            return None
        from geointerp.geostat.kriging.censored import CensoredKriging

        return CensoredKriging(self.kriging, self.bands)

    @property
    def mapping(self) -> Kriging:
        """The kriging that makes the map: with pseudo-observations for the censored data."""
        return self._censored.kriging if self._censored else self.kriging

    @property
    def is_plain(self) -> bool:
        """Whether the scores are the values."""
        return type(self.transform) is Transform

    @property
    def is_curved(self) -> bool:
        """Whether the transform does more than stop the values at bounds."""
        inner = self.transform.inner if isinstance(self.transform, Bounded) else self.transform
        return type(inner) is not Transform

    def prediction(self, scores: Estimates, places: Places, block: Block | None) -> Prediction:
        """Return the predicted distribution at each place, in the data's units.

        A cell's mean has no transform of its own, so under a curved one it is that of a point in the cell.
        """
        centre, variance = scores.estimate, scores.variance
        if block and self.is_curved:
            variance = variance + block.inner_gamma(self.kriging.model)
        if block is None and self._censored:  # at a dry well itself there is no doubt
            site = self.kriging.datum_under(places.points)
            exact = (site >= 0) & (self.kriging.system.errors[site] == 0) & ~np.isnan(centre)
            centre, variance = (
                np.where(exact, self.kriging.values[site], centre),
                np.where(exact, 0.0, variance),
            )
        return Prediction(centre, np.sqrt(variance), self.transform)

    def cross_validate(self) -> tuple[CrossValidation, Prediction]:
        """Return the cross-validation in the data's own units, and each well's distribution as the others
        predict it.
        """
        scores = self._censored.cross_validate() if self._censored else self.kriging.cross_validate()
        prediction = Prediction(scores.estimate, np.sqrt(np.asarray(scores.variance)), self.transform)
        if self.is_plain:
            return scores, prediction
        variance = prediction.moments()[1]
        checked = CrossValidation(
            self.wells.values, prediction.median, variance, scores.points, scores.standard_errors
        )
        return checked, prediction


def _fitted(
    wells: Samples, scores: Floats, method: Method, bands: Bands | None = None, error: Floats | None = None,
    system: Callable[[Model], Kriging] | None = None,
) -> Fit:  # fmt: skip
    """Fit a model and say what came of it. Open `bands` need the `system` that kriges the scores."""
    from geointerp.geostat.variograms.fitting import fit_model

    def fit(values: Floats) -> Fit:
        return fit_model(
            wells.points, values, drift=method.drift, external=wells.external, error=error,
            faults=method.faults, stationary=method.transform == "normal-score",
            robust=not method.is_indicator,
        )  # fmt: skip

    if bands is not None and system is not None and bands.open.any():
        from geointerp.geostat.simulation.imputation import fit_to_bands

        found = fit_to_bands(scores, bands, fit, system, fit(scores))[0]
    else:
        found = fit(scores)
    name = scores_name(wells.name, method.transform)
    notices.detail(f'fitted to {name}: "{found.model}"')
    report_fit(wells, name, found)
    return found


def report_fit(wells: Samples, name: str, fit: Fit) -> None:
    """Warn of a fit's cautions, and of the outliers that it left out."""
    for caution in fit.cautions:
        notices.warn(f"{name}: {caution}")
    if wild := list(fit.left_out):
        notices.warn(
            f"{wells.origin.name}: {wells.name} is far from what the other wells show at "
            f"{wells.describe(wild)}, so the model is fitted without it. A map still honours it: "
            "check it, and "
            "correct or empty it if it is wrong"
        )


def _warn_of_one_side(kriging: Kriging) -> None:
    rule, count = kriging.neighbourhood, len(kriging.points)
    is_nearest = rule.max_points and not rule.sectors and rule.radius == math.inf
    may_step = is_nearest and _FEWEST_FOR_GAPS <= rule.most(count) < count
    if may_step and widest_gap(Search(kriging.points), rule.most(count), _GAP_TRIES):
        notices.warn(
            f"between lines or clusters of wells the nearest {rule.max_points} all lie to one side, which "
            "leaves steps in the map; add `sectors=8`, or drop `max_points`"
        )


def warn_of_scale(model: Model, method: Method, points: Floats, scores: Floats) -> None:
    """Warn of a model that seems to be of the values, where that of their scores is wanted."""
    cure = f"give the model of the scores, which vario fits with `transform={method.transform}`"
    if method.transform == "normal-score":
        if not _SCORES_SILL[0] < model.sill < _SCORES_SILL[1]:
            notices.warn(
                f"normal scores have a variance of 1, but the sill of `model` is {model.sill:g}; {cure}"
            )
    elif len(scores) < _FEWEST_FOR_VARIANCE:
        return
    elif (spread := modelled_variance(model, points)) > _MOST_OF_VARIANCE * scores.var() > 0:
        notices.warn(
            f"the logarithms have a variance of {scores.var():.3g}, but `model` gives them {spread:.3g}, "
            f"which inflates the mean; {cure}"
        )


def modelled_variance(model: Model, points: Floats) -> float:
    """Return about the variance that a model expects of data at these points: γ at their usual distance."""
    return float(model.gamma(math.sqrt(2 * points.var(axis=0).sum())))


def with_sound_tail(variable: KrigedVariable) -> KrigedVariable:
    """Stop a fitted log-normal law at the highest well, if the wells show its tail to be far too long.

    That happens when many values are zero, or near it: their logarithms spread widely, but only downwards.
    """
    wells, model = variable.wells, variable.kriging.model
    if variable.fit is None or modelled_variance(model, wells.points) < _HARMLESS_LOG_VARIANCE:
        return variable
    predicted = variable.cross_validate()[1].moments()[0]
    known = ~np.isnan(predicted)
    excess = predicted[known].sum() / wells.values[known].clip(0).sum() if known.any() else 1.0
    if excess < (_MOST_EXCESS_IF_CENSORED if variable.bands.open.any() else _MOST_EXCESS):
        return variable
    notices.warn(
        f"{wells.name} is far from log-normal: "
        f"that distribution gives the wells {excess:.3g} times their true mean, so "
        f"it is stopped at their highest, {wells.values.max():g}; `transform=normal-score` suits such data"
    )
    curve = Logarithm(float(wells.values.max()))
    return replace(
        variable,
        transform=replace(variable.transform, inner=curve)
        if isinstance(variable.transform, Bounded)
        else curve,
    )


def kriged_variable(wells: Samples, method: Method) -> KrigedVariable:
    """Transform the samples, fit a model if the method has none, and set up their kriging."""
    wells, transform, scores, error = scores_of(wells, method)
    if method.mean is not None and method.transform and abs(method.mean - scores.mean()) > np.ptp(scores):
        raise InputError(
            f"under `transform`, `mean` is that of the scores, which run from {scores.min():.3g} to "
            f"{scores.max():.3g}; give it so"
        )

    def system(model: Model) -> Kriging:
        return Kriging(
            wells.points, scores, model, mean=method.mean, drift=method.drift, external=wells.external,
            neighbourhood=method.search.neighbourhood(model), error=error, readings=wells.readings,
            faults=method.faults,
        )  # fmt: skip

    fit = None
    if (model := method.model) is None:
        fit = _fitted(wells, scores, method, transform.bands(scores), error, system)
        model = fit.model
    elif method.transform:
        warn_of_scale(model, method, wells.points, scores)
    kriging = system(model)
    _warn_of_one_side(kriging)
    variable = KrigedVariable(wells, method, transform, kriging, fit)
    return with_sound_tail(variable) if method.transform == "log" else variable
