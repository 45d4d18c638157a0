"""Fitting a variogram model to data, and saying when the fit is not to be trusted."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial

import numpy as np

from geointerp.core import workers
from geointerp.core.arrays import ArrayLike, Floats, Ints, as_points, as_samples
from geointerp.core.errors import InputError, counted
from geointerp.core.monomials import Basis, exponents
from geointerp.core.polynomials import fit_polynomial
from geointerp.geometry.faults import Faults
from geointerp.geometry.neighbourhood import Neighbourhood
from geointerp.geometry.sites import Sites
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.kriging.readings import merged_readings
from geointerp.geostat.kriging.validation import variance_efficiency
from geointerp.geostat.models.model import Fit, Model, Term
from geointerp.geostat.variograms.experimental import Variogram
from geointerp.geostat.variograms.families import FAMILIES
from geointerp.geostat.variograms.least_squares_fit import fit_by_least_squares
from geointerp.geostat.variograms.likelihood import EXACT_UP_TO, FitData
from geointerp.geostat.variograms.likelihood_fit import fit_by_likelihood
from geointerp.geostat.variograms.wild_values import wild_sites

FEW_SITES = 15  # below which a fit is mostly the lattice's own prior
_LONGEST_RANGE = 6.0  # practical range over the data's diagonal; a longer one is the same straight line
_LONGEST_STATIONARY_RANGE = 0.7  # likewise, for a model that must show its sill within the data
_STRUCTURE_EVIDENCE = 4.0  # fall in deviance from a pure nugget: about the 5% point for one parameter
_FLAT = 0.6  # gamma between neighbouring wells, over that across half the map
_STRONG_TREND = 0.6  # of the variance, explained by a plane
_ROUNDING = 1e-12  # of the largest value: less variation than this is none
_SCREENING_POINTS = 16  # neighbours that are enough to show a wild value among many data


def _is_flat(model: Model, points: Floats) -> bool:
    """Return whether neighbouring wells differ nearly as much as any two do."""
    extent = float(np.linalg.norm(np.ptp(points, axis=0)))
    spacing = extent / 2 / len(points) ** (1 / points.shape[1])
    return bool(model.gamma(spacing) > _FLAT * model.gamma(extent / 2))


def _cautions(sample: FitData, model: Model, drift: int, structured: bool) -> list[str]:
    points, found = sample.points, []
    has_drift = sample.drift.shape[1] > 1
    if len(points) < FEW_SITES:
        found.append(
            f"{counted(len(points), 'site')} are too few to fit a model well; "
            "give a `model` from a similar field"
        )
    elif not structured and not has_drift and not sample.faults and _is_flat(model, points):
        found.append(
            "the data show little or no spatial structure (pure nugget), so a map will be nearly flat; "
            "if the field is known to be continuous, give a `model` from a similar one"
        )
    can_tell = drift == 0 and len(points) >= 10 and structured and not sample.faults
    explained = fit_polynomial(points, sample.values, 1, unique=False).r_squared if can_tell else 0.0
    longest = _LONGEST_RANGE * np.linalg.norm(np.ptp(points, axis=0))
    if explained > _STRONG_TREND:
        found.append(
            f"there is a strong trend (a plane explains {explained:.0%} of the variance); consider `drift=1`"
        )
    elif structured and model.bounded and model.practical_range > 0.9 * longest:
        found.append(
            "the range is at its bound, far beyond the data, so only the slope near the origin is known; "
            "to map far from the wells, give a `model`"
        )
    return found


def _drift_terms(points: Floats, drift: int, external: Floats) -> Floats:
    polynomial = Basis.over(points, exponents(points.shape[1], drift))(points)
    return np.hstack([polynomial, Basis.over(external, np.eye(external.shape[1], dtype=np.int64))(external)])


def _without_drift(sample: FitData) -> FitData:
    left = sample.values - sample.values.mean()
    return replace(sample, values=left - sample.drift @ np.linalg.lstsq(sample.drift, left, rcond=None)[0])


def _to_classes(
    sample: FitData, drift: int, variograms: Sequence[Variogram], family: str, support: float
) -> Fit:
    model = fit_by_least_squares(variograms, family, support)
    distances = np.concatenate([each.distance[each.distance > 0] for each in variograms])
    structured = bool(model.gamma(distances.min()) < 0.9 * model.gamma(distances.max()))
    return Fit(model.rounded(), _cautions(sample, model, drift, structured))


def _efficiency(sample: FitData, model: Model) -> float:
    try:
        kriging = Kriging(
            sample.points, sample.values, model, external=sample.drift[:, 1:], error=np.sqrt(sample.errors),
            faults=sample.faults,
        )  # fmt: skip
    except InputError:  # the data can hardly fix the drift
        return 1.0
    return variance_efficiency(kriging.cross_validate().standard_errors)


def _to_data(sample: FitData, drift: int, family: str, isotropic: bool, longest: float) -> Fit:
    variance = float(sample.values.var())
    standard = replace(sample, values=sample.values / np.sqrt(variance), errors=sample.errors / variance)
    model, plausible, evidence = fit_by_likelihood(
        standard, family, isotropic, longest, partial(_efficiency, standard)
    )
    model = model.scaled(variance)
    cautions = _cautions(sample, model, drift, structured=evidence > _STRUCTURE_EVIDENCE)
    return Fit(model.rounded(), cautions, [each.scaled(variance) for each in plausible])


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
    error: ArrayLike | None = None,
    faults: Faults | None = None,
    robust: bool = True,
) -> Fit:
    """Fit a nugget and one structure, by restricted maximum likelihood.

    Args:
        points: The data's coordinates, shape (data, dimensions). Repeated sites are averaged.
        values: The data's values, shape (data,).
        family: A shape, such as sph, exp or mat; or auto, which tries several.
        drift: The degree of the polynomial that the mean follows. The model is that of what it leaves.
        external: Variables that the mean follows too, shape (data, variables).
        isotropic: Fit no anisotropy, whatever the evidence.
        variograms: Fit to these experimental variograms by weighted least squares, and not to the data.
        support: With `variograms`, the length of the cores that they were measured on. The result is then
            the point model.
        stationary: Reach the sill within the data, as a model of normal scores must.
        error: The standard deviation of each datum's measurement, shape (data,). The model leaves it out.
        faults: The data break at these. The model is that of the surface without their throws.
        robust: Leave out the few wild values that would decide the fit on their own.

    Returns:
        The model, with any cautions, the other models that the data allow, and the data left out.

    >>> x = np.arange(40.0)
    >>> fit_model(x, np.sin(x / 5) + 0.1 * (-1) ** x, family="gau").model.nugget > 0
    True
    """
    if family not in FAMILIES or (support and not variograms):
        raise InputError(f"fit one of {', '.join(FAMILIES)}; a support also needs experimental variograms")
    if not isinstance(drift, int | np.integer) or drift < 0:
        raise InputError("`drift` is the degree of a polynomial; give a whole number from 0")
    points, values = as_samples(points, values)
    covariates = np.empty((len(points), 0)) if external is None else as_points(external, "external variables")
    if len(covariates) != len(points):
        raise InputError(
            f"{len(covariates)} external values do not match {len(points)} points; give one each"
        )
    sites = Sites.of(points)
    points, covariates = points[sites.first], sites.mean(covariates)
    values, errors = merged_readings(sites, values, 0.0, error, None)
    given = FitData(points, values, _drift_terms(points, drift, covariates), errors, faults or None)
    if len(points) < (needed := given.drift.shape[1] + 2):
        raise InputError(f"fitting a model needs at least {needed} sites, not {len(points)}; give `model`")

    @cache
    def fitted(kept: tuple[int, ...] | None = None) -> Fit:
        sample = _without_drift(given if kept is None else given.part(np.array(kept)))
        size = float(np.abs(values).max()) or 1.0
        if sample.values.std() <= _ROUNDING * size:
            cause = "are constant" if np.ptp(values) <= _ROUNDING * size else "follow the drift exactly"
            caution = (
                f"the data {cause}, so no variogram can be fitted and the variances are 0; give a `model`"
            )
            return Fit(Model((Term("nug", (_ROUNDING * size) ** 2),)).rounded(1), [caution])
        if variograms:
            return _to_classes(sample, drift, variograms, family, support)
        return _to_data(
            sample, drift, family, isotropic, _LONGEST_STATIONARY_RANGE if stationary else _LONGEST_RANGE
        )

    def refit(kept: Ints) -> Model:
        return fitted(tuple(kept.tolist())).model

    with workers.single_blas:
        fit = fitted()
        if not robust or not fit.plausible:
            return fit
        rule = Neighbourhood(0 if len(points) <= EXACT_UP_TO else _SCREENING_POINTS + 2 * needed)
        try:
            kriging = Kriging(
                points, values, fit, drift=drift, external=covariates, neighbourhood=rule,
                error=np.sqrt(errors), faults=faults,
            )  # fmt: skip
            wild = wild_sites(kriging, refit)
        except InputError:  # the data can hardly fix the drift, so none can be spared
            return fit
        if not len(wild):
            return fit
        kept = np.setdiff1d(np.arange(len(points)), wild)
        return replace(
            fitted(tuple(kept.tolist())), left_out=np.flatnonzero(np.isin(sites.site, wild)).tolist()
        )


def refitted(kriging: Kriging, values: Floats, covariates: Floats | None = None) -> Fit:
    """Return a fit to other values at a kriging's sites, with its drift and faults and perhaps more
    variables.

    Wild values take part: a map honours them, so its range must allow for more like them.
    """
    system = kriging.system
    external = system.external if covariates is None else np.hstack([system.external, covariates])
    degree = int(system.powers.sum(axis=1).max())
    return fit_model(
        kriging.points, values, drift=degree, external=external, faults=kriging.faults, robust=False
    )
