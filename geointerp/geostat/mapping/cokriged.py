"""Setting up the cokriging of wells, and measuring how much the secondary variables help."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, listed
from geointerp.geometry.samples import Samples
from geointerp.geostat.kriging.cokriging import Cokriging
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.mapping.method import Method
from geointerp.geostat.mapping.scores import scores_name, scores_of
from geointerp.geostat.mapping.variable import (
    KrigedVariable,
    modelled_variance,
    report_fit,
    warn_of_scale,
    with_sound_tail,
)
from geointerp.geostat.models.coregionalisation import Coregionalisation

if TYPE_CHECKING:
    from geointerp.geostat.variograms.joint_fit import JointFit

_NO_HELP = 0.98  # of kriging's error; a smaller gain is not worth a second variable
_HARM = 1.15  # of kriging's error; a sound secondary does not raise it so far
_FEWEST_TO_TELL = 6  # wells, for a cross-validation that means anything
_MOST_EXCESS = 100.0  # of a model's variance over the data's, or the reverse; beyond it the units must differ


def scored(wells: Samples, secondaries: Sequence[Samples], transform: str | None) -> list[Samples]:
    """Return the variables as they are cokriged.

    Logarithms are of the primary alone, and normal scores of all.
    """
    found = []
    for each in (wells, *secondaries):
        own = transform if each is wells or transform == "normal-score" else None
        scores = scores_of(each, Method(transform=own))
        found.append(
            replace(each, name=scores_name(each.name, own), values=scores.values, errors=scores.errors)
        )
    return found


def fitted_models(
    variables: Sequence[Samples], drift: int, transform: str | None, **options: Any
) -> "JointFit":
    """Fit the model of all the variables, and warn of its cautions."""
    from geointerp.geostat.variograms.fitting import FEW_SITES
    from geointerp.geostat.variograms.joint_fit import fit_jointly

    found = fit_jointly(variables, drift, stationary=transform == "normal-score", **options)
    for each, fit in zip(variables, found.fits, strict=True):
        # Other cautions are of what the regression leaves, where a pure nugget, say, is no fault.
        report_fit(each, each.name, fit if len(each.values) < FEW_SITES else replace(fit, cautions=()))
    return found


def _warn_of_sizes(models: Coregionalisation, variables: Sequence[Samples]) -> None:
    """Warn of a given model that is out of all proportion to one variable, but not to another."""
    ratios = [
        modelled_variance(models.direct(n), each.points) / each.values.var()
        for n, each in enumerate(variables)
        if len(each.values) >= _FEWEST_TO_TELL and np.ptp(each.values)
    ]
    if len(ratios) == len(variables) and max(ratios) > _MOST_EXCESS * min(ratios):
        worst = int(np.argmax(np.abs(np.log(ratios))))
        notices.warn(
            f"the model gives {variables[worst].name} {ratios[worst]:.3g} times the variance of its "
            "data, unlike "
            "the other variables; give each model in the unit of its own column, or of its scores"
        )


def cokriged_variable(
    wells: Samples, secondaries: Sequence[Samples], method: Method, models: Coregionalisation | None
) -> tuple[KrigedVariable, "Help | None"]:
    """Transform the variables, fit their model if none is given, set up their cokriging, and
    see if it helps.
    """
    wells, transform, scores, error = scores_of(wells, method)
    with notices.silenced():
        primary, *others = variables = scored(wells, secondaries, method.transform)
    fit = None
    hindsight: Floats = np.zeros(len(scores))
    if models is None:
        models, (own, *_), hindsight = fitted_models(variables, method.drift, method.transform)
        fit = replace(own, model=models.direct(0), plausible=())
    else:
        _warn_of_sizes(models, variables)
        if method.transform:
            warn_of_scale(models.direct(0), method, wells.points, scores)
    kriging = Cokriging(
        primary.points, scores, others, models, drift=method.drift, error=error, readings=wells.readings,
        neighbourhood=method.search.neighbourhood(models.direct(0)),
    )  # fmt: skip
    variable = KrigedVariable(wells, method, transform, kriging, fit)
    return with_sound_tail(variable) if method.transform == "log" else variable, _help_of(variable, hindsight)


class Gain(NamedTuple):
    """An RMSE of cross-validation, and whether it is below that of kriging by more than chance gives."""

    rmse: float
    is_clear: bool


class Help(NamedTuple):
    """The errors of cross-validation with the secondary variables and without, in the scale that is kriged.

    Attributes:
        kriging: The RMSE from the primary's data alone.
        cokriging: The error when the secondaries' data at each site are kept.
        without_site: The error when they are left out too; None if there are none at the primary's sites.
    """

    kriging: float
    cokriging: Gain
    without_site: Gain | None


def _gain(squares: Floats, alone: Floats) -> Gain:
    """Compare squared errors with those of kriging.

    A clear gain is over one standard error of their difference.
    """
    saved = alone - squares
    is_clear = squares.mean() < _NO_HELP**2 * alone.mean() and saved.mean() > saved.std() / np.sqrt(
        len(saved)
    )
    return Gain(float(np.sqrt(squares.mean())), bool(is_clear))


def _alone(variable: KrigedVariable) -> Kriging:
    """Return the kriging that the primary would get by itself."""
    from geointerp.geostat.variograms.fitting import fit_model

    joint, method, errors = variable.kriging, variable.method, np.sqrt(variable.kriging.errors)
    model = joint.model
    if variable.fit:
        stationary = method.transform == "normal-score"
        model = fit_model(
            joint.points, joint.values, drift=method.drift, error=errors, stationary=stationary
        ).model
    return Kriging(
        joint.points, joint.values, model, drift=method.drift, error=errors,
        readings=np.full(len(errors), np.inf), neighbourhood=method.search.neighbourhood(model),
    )  # fmt: skip


def _help_of(variable: KrigedVariable, hindsight: Floats) -> Help | None:
    """Compare cokriging with kriging by cross-validation, and warn if it is no better.

    None if it cannot tell.
    """
    joint = variable.kriging
    assert isinstance(joint, Cokriging)
    if len(joint.values) < _FEWEST_TO_TELL:
        return None
    try:
        each = [_alone(variable).cross_validate().error, joint.cross_validate().error]
    except InputError:  # the primary's model is too smooth for its data alone
        return None
    if (joint.companions[:, 1:] >= 0).any():
        each.append(joint.errors_without_sites())
    errors = np.array(each)
    errors[1:] += hindsight
    if not (shared := np.isfinite(errors).all(axis=0)).any():
        return None
    alone, *others = errors[:, shared] ** 2
    together, *blind = (_gain(squares, alone) for squares in others)
    found = Help(float(np.sqrt(alone.mean())), together, blind[0] if blind else None)
    if not any(gain.is_clear for gain in (together, *blind)):
        notices.warn(
            f"{listed([other.name for other in joint.secondaries])} did not clearly help: in "
            "cross-validation "
            f"the RMSE is {together.rmse:.4g} with `secondary`, and {found.kriging:.4g} without"
        )
    elif blind and blind[0].rmse > _HARM * found.kriging:
        notices.warn(
            f"between the secondary's sites, the RMSE of cross-validation is {blind[0].rmse:.4g} with "
            f"`secondary`, and {found.kriging:.4g} without; check that its data at the wells agree "
            "with the rest"
        )
    return found
