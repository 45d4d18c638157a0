"""The shapes of variogram: one record for each, which holds all that is particular to it.

Parsing, kriging, fitting, regularisation, simulation and the listings read `SHAPES`, so a new shape is added
here and nowhere else. Throughout, the sill and the range are 1: t is distance / range, and k is wavenumber x
range.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.core.jit.kernels import helper
from geointerp.geostat.models.exponential import one_less_exp


class Exponent(NamedTuple):
    """The parameter of a shape that is a whole family, such as Matérn's nu."""

    keyword: str | None  # as in mat(900, nu=1.5). Without one it comes first, as in pow(1.5), and is required
    default: float
    is_valid: Callable[[float], bool]
    refusal: str  # of a value that is not valid, which fills its braces
    trials: tuple[float, ...]  # the values that a fit tries


class Shape(NamedTuple):
    """One shape of variogram. Each of its functions takes the term's exponent as its last argument.

    Attributes:
        kind: Its name in a model's text.
        name: Its name in full, which a model's text may use too.
        spanish: Its name in the printout of KRI-2D/VOL.
        gamma: The semivariance at t. Make it a `@helper` that serves arrays and numbers alike, and kriging
            compiles it; or else set `is_tabulated`.
        variance_above: The variance of the waves whose wavenumber exceeds k, from which fields are simulated.
        practical_range: The t at which it reaches about 95% of its sill; None if it has no sill. Give 1
            if it joins its sill there, so that nested tiles do not interpolate across the joint.
        is_smooth: Whether it is so flat at the origin that kriging from close data needs a nugget.
        degree: Its degree, if it is a polynomial in t up to the range and beyond it.
        is_analytic: Whether it has a power series at t = 0. This and `degree` choose the quadrature of cores.
        spectrum_dimensions: The dimensions in which `variance_above` is stated, 2 or 3.
        most_dimensions: The most dimensions in which it is a valid model.
        is_tabulated: Whether kriging reads `gamma` from a table. It must then be smooth for all t above 0.
        exponent: Its parameter, if it has one.
    """

    kind: str
    name: str
    spanish: str
    gamma: Callable[[Any, float], Any]
    variance_above: Callable[[Floats, float], Floats]
    practical_range: Callable[[float], float] | None
    is_smooth: Callable[[float], bool] = lambda _: False
    degree: int | None = None
    is_analytic: bool = True
    spectrum_dimensions: int = 2
    most_dimensions: float = math.inf
    is_tabulated: bool = False
    exponent: Exponent | None = None

    @property
    def has_sill(self) -> bool:
        """Whether the semivariance levels off."""
        return self.practical_range is not None


@helper
def _spherical(t: Any, _: float) -> Any:
    inside = np.minimum(t, 1.0)
    return inside * (1.5 - 0.5 * inside * inside)


def _spherical_spectrum(k: Floats, _: float) -> Floats:
    """Return the spherical model's variance above wavenumber k.

    In three dimensions, u = k / 2 has the density 6 / pi j1(u)^2. This is its integral from k upwards.
    """
    from scipy.special import sici, spherical_jn

    u = k / 2
    return np.asarray(1 - 2 / np.pi * (sici(k)[0] - 2 * np.sin(u) ** 2 / u - u * spherical_jn(1, u) ** 2))


@helper
def _cubic(t: Any, _: float) -> Any:
    """Return the semivariance 7 t^2 - 35/4 t^3 + 7/2 t^5 - 3/4 t^7, which is 1 from t = 1 on."""
    inside = np.minimum(t, 1.0)
    square = inside * inside
    return square * (7.0 - inside * (8.75 - square * (3.5 - 0.75 * square)))


def _cubic_spectrum(k: Floats, _: float) -> Floats:
    """Return the cubic model's variance above wavenumber k.

    In three dimensions, u = k / 2 has the density 105 / pi (j2(u) / u)^2. Integration by parts leaves the
    spherical model's integral, and three products of Bessel functions.
    """
    from scipy.special import spherical_jn

    u = k / 2
    j1, j2 = spherical_jn(1, u), spherical_jn(2, u)
    return np.asarray(
        _spherical_spectrum(k, 1.0) - 15 / np.pi * (u * (j1**2 + j2**2) / 5 - j2**2 / u - j1 * j2)
    )


@helper
def _exponential(t: Any, _: float) -> Any:
    return one_less_exp(t)


@helper
def _gaussian(t: Any, _: float) -> Any:
    return one_less_exp(t * t)


def _matern(t: Floats, nu: float) -> Floats:
    """Return the semivariance 1 - 2^(1-nu) t^nu K_nu(t) / Gamma(nu), which is the exponential at nu = 1/2."""
    from scipy.special import kv

    lag = np.clip(t, 1e-14, 700.0)
    correlation = 2 ** (1 - nu) / math.gamma(nu) * lag**nu * kv(nu, lag)
    return np.where(t > 1e-14, np.maximum(1 - correlation, 0.0), 0.0)


def _matern_spectrum(k: Floats, nu: float) -> Floats:
    return np.asarray((1 + k**2) ** -nu)


@lru_cache(maxsize=32)
def _matern_range(nu: float) -> float:
    """Return the t at which Matérn has the same share of its sill as the exponential has at t = 3."""
    t = np.linspace(0, 20, 20001)
    return float(np.interp(one_less_exp(3.0), _matern(t, nu), t))


@helper
def _linear(t: Any, _: float) -> Any:
    return t


@helper
def _power(t: Any, power: float) -> Any:
    return t**power


def _power_spectrum(k: Floats, power: float) -> Floats:
    return np.asarray(2**power * math.gamma(1 + power / 2) / math.gamma(1 - power / 2) * k**-power)


_ALL = (
    Shape(
        "sph",
        "spherical",
        "ESFERICO",
        gamma=_spherical,
        variance_above=_spherical_spectrum,
        practical_range=lambda _: 1.0,
        degree=3,
        spectrum_dimensions=3,
        most_dimensions=3,
    ),
    Shape(
        "exp",
        "exponential",
        "EXPONENCIAL",
        gamma=_exponential,
        variance_above=lambda k, _: _matern_spectrum(k, 0.5),
        practical_range=lambda _: 3.0,
    ),
    Shape(
        "gau",
        "gaussian",
        "GAUSSIANO",
        gamma=_gaussian,
        variance_above=lambda k, _: np.exp(-(k**2) / 4),
        practical_range=lambda _: math.sqrt(3),
        is_smooth=lambda _: True,
    ),
    Shape(
        "cub",
        "cubic",
        "CUBICO",
        gamma=_cubic,
        variance_above=_cubic_spectrum,
        practical_range=lambda _: 1.0,
        is_smooth=lambda _: True,
        degree=7,
        spectrum_dimensions=3,
        most_dimensions=3,
    ),
    Shape(
        "mat",
        "matern",
        "MATERN",
        gamma=_matern,
        variance_above=_matern_spectrum,
        practical_range=_matern_range,
        is_smooth=lambda nu: nu >= 1,
        is_analytic=False,
        is_tabulated=True,
        exponent=Exponent(
            keyword="nu",
            default=1.5,
            is_valid=lambda nu: 0.1 <= nu <= 15,
            refusal="nu={:g} is outside 0.1 to 15; for a smoother model use gau",
            trials=(0.25, 0.5, 1.0, 1.5, 2.5),
        ),
    ),
    Shape(
        "lin",
        "linear",
        "LINEAL",
        gamma=_linear,
        variance_above=lambda k, _: _power_spectrum(k, 1.0),
        practical_range=None,
        degree=1,
    ),
    Shape(
        "pow",
        "power",
        "POTENCIA",
        gamma=_power,
        variance_above=_power_spectrum,
        practical_range=None,
        is_analytic=False,
        exponent=Exponent(
            keyword=None,
            default=1.0,
            is_valid=lambda power: 0 < power < 2,
            refusal="pow({:g}) is not a valid model; the power lies between 0 and 2",
            trials=(0.25, 0.5, 0.75, 1.0, 1.25, 1.5, 1.75),
        ),
    ),
)
SHAPES = {shape.kind: shape for shape in _ALL}
