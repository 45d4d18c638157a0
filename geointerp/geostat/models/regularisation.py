"""Semivariograms of collinear cores of one length, from the point model and back (Clark, 1977).

With F(h) the integral over -1 <= s <= 1 of (1 - |s|) gamma(h + l s), the cores' semivariogram is
F(h) - F(0). The closed forms divide by l^2 and lose every digit for short cores; this form loses none.
"""

import math
from dataclasses import replace

import numpy as np

from geointerp.core import workers
from geointerp.core.arrays import ArrayLike, Floats, as_finite
from geointerp.core.errors import InputError
from geointerp.geostat.models.model import Fit, Model, Term
from geointerp.geostat.models.model_text import as_model
from geointerp.geostat.models.shapes import SHAPES


def _joints(term: Term, length: float) -> tuple[Floats, int]:
    """Return the lags at which to cut the integral, and the Gauss nodes that each piece needs."""
    shape = SHAPES[term.kind]
    if shape.degree is not None:  # n nodes are exact up to degree 2n - 1, and the weight adds one degree
        return np.array([0.0, term.range]), max((shape.degree + 3) // 2, 3)
    if shape.is_analytic:
        return term.range * np.r_[0, 2.0 ** np.arange(7)], 16
    # The others have a branch point at lag zero, so the pieces shrink towards it.
    return (term.range if shape.has_sill else length) * np.r_[0, 4.0 ** np.arange(-16, 4)], 16


def _smoothed(term: Term, distance: Floats, length: float) -> Floats:
    """Return F(h), as the module defines it, of one term with unit sill at each distance."""
    joints, order = _joints(term, length)
    nodes, weights = np.polynomial.legendre.leggauss(order)
    smoothed = np.empty(len(distance))
    for part in workers.slices(len(distance), 2000):
        lag = distance[part, None]
        cuts = np.clip(np.r_[-joints, joints] - lag, -length, length) / length
        cuts = np.sort(np.hstack([cuts, np.tile([-1.0, 0.0, 1.0], (len(lag), 1))]), axis=1)
        half = np.diff(cuts, axis=1)[..., None] / 2
        s = cuts[:, :-1, None] + half * (nodes + 1)
        gamma = term.shape(np.abs(lag[..., None] + length * s) / term.range)
        smoothed[part] = (half * weights * (1 - np.abs(s)) * gamma).sum(axis=(1, 2))
    return smoothed


def regularise(model: Model | Fit | str, distance: ArrayLike, length: float) -> Floats:
    """Return the semivariance of cores of a length whose centres are a distance apart, along the major axes.

    Args:
        model: The point model. Its `nug` and `err` are taken to belong to the cores, and pass through.
        distance: The distance between the cores' centres: one number, or an array.
        length: The length of each core; 0 for points.

    Returns:
        A value for each distance, as a flat array.

    >>> regularise("1 sph(1)", [0.5], 1.0).round(8)
    array([0.18203125])
    """
    model = as_model(model)
    lags = np.abs(as_finite(distance, "distances")).ravel()
    if not 0 <= length < math.inf:
        raise InputError(f"the length of the cores is {length:g}; it must be finite and not negative")
    if length == 0:
        return model.gamma(lags)
    gamma = (model.nugget + model.error) * (lags > 0)
    for term in model.structures:
        smoothed = _smoothed(term, np.r_[0.0, lags], length)
        gamma = gamma + term.sill * np.maximum(smoothed[1:] - smoothed[0], 0.0)
    return np.asarray(gamma, dtype=np.float64)


def regularised_sill(model: Model, length: float) -> float:
    """Return the variance of the cores: the sill less the mean semivariance within a core."""
    if length == 0 or not model.bounded:
        return model.sill
    return model.sill - sum(
        term.sill * float(_smoothed(term, np.zeros(1), length)[0]) for term in model.structures
    )


def regularised_range(model: Model, length: float) -> float:
    """Return the cores' range of influence: the point model's practical range plus one core's length."""
    return model.practical_range + length


def core_summary(model: Model, length: float, experimental: Floats | None = None) -> dict[str, float]:
    """Return the length, sill and range of cores, and their RMS misfit to any rows of distance and gamma."""
    found = {
        "length": length,
        "sill": regularised_sill(model, length),
        "range": regularised_range(model, length),
    }
    if experimental is not None:
        misfit = regularise(model, np.abs(experimental[:, 0]), length) - experimental[:, 1]
        found["rms_misfit"] = float(np.sqrt(np.mean(misfit**2)))
    return found


def point_model(
    kind: str,
    length: float,
    *,
    sill: float | None = None,
    reach: float | None = None,
    slope: float | None = None,
) -> Model:
    """Solve Clark's inverse problem: return the point model from what is seen on cores.

    Give the cores' `sill` with their range `reach` (a + l) or their initial `slope`, whose line meets the
    sill at two thirds of that range for `sph` and at the range for `exp`. For `lin` the slope is enough.
    """
    if kind == "lin":
        if slope is None:
            raise InputError("the linear model needs the cores' slope; give `core_slope`")
        return Model((Term("lin", slope),))
    if sill is None or (reach is None) == (slope is None):
        raise InputError("give the cores' sill (`core_sill`), and either `core_range` or `core_slope`")
    if reach is None:
        assert slope is not None
        reach = sill / slope * (1.5 if kind == "sph" else 1.0)
    if reach <= length:
        raise InputError(
            f"a range of {reach:g} cannot be seen on cores of length {length:g}; it must exceed their length"
        )
    unit = Term(kind, 1.0, reach - length)
    return Model((replace(unit, sill=sill / regularised_sill(Model((unit,)), length)),))
