"""Formation volume factors: their unit, and the values that they cannot have."""

import math

import numpy as np

from geointerp.core import notices, units
from geointerp.core.errors import InputError, flag_of
from geointerp.inputs.numbers import Heading
from geointerp.inputs.variables import Given, heading_of, numbers_of
from geointerp.volumes.distributions import Distribution
from geointerp.volumes.factors import Factor

_USUAL_BO = (0.9, 4.0)  # oil shrinks on its way up, and even a volatile one by less than this
_USUAL_BG = (0.0018, 0.2)  # reservoir over standard volume, from beyond 1,000 bar down to about 6
_BARREL_IN_CUBIC_FEET = units.VOLUMES["bbl"] / units.LENGTHS["ft"] ** 3
# The reciprocal of a value near zero would outweigh all the others in the mean.
_LEAST_SHARE = 0.25  # of the least value given, or of a normal distribution's mean


def _scale(name: str, heading: Heading) -> float:
    """Return what makes a ratio of like volumes of a Bg that is marked in barrels for cubic feet."""
    for unit, cubic_feet in (("scf", 1.0), ("mscf", 1e3), ("mcf", 1e3), ("mmscf", 1e6)):
        if name == "bg" and heading.states(f"(?:rb|bbl|rbbl)[ _/]+(?:per[ _])?{unit}"):
            notices.read_as(name, f"rb/{unit.replace('m', 'M')}", "it is marked so")
            return _BARREL_IN_CUBIC_FEET / cubic_feet
    return 1.0


def _check_size(name: str, least: float, most: float) -> None:
    if name == "bo" and most < _USUAL_BO[0]:
        notices.warn(
            "--bo is below 1, but it divides the volume; give reservoir over stock-tank volume, or --bg"
        )
    if name == "bo" and least > _USUAL_BO[1]:
        notices.warn(f"--bo is {least:g}, more than any oil's; give reservoir over stock-tank volume")
    cure = (
        "give reservoir over standard volume in like units, such as 0.005: "
        f"rb/Mscf times {_BARREL_IN_CUBIC_FEET / 1000:.4g}, or rb/scf times {_BARREL_IN_CUBIC_FEET:.4g}"
    )
    if name == "bg" and least > 1:
        raise InputError(f"--bg is above 1, but it divides the volume; {cure}")
    if name == "bg" and least > _USUAL_BG[1]:
        notices.warn(f"--bg of {least:g} means a pressure of only a few bar; {cure}")
    if name == "bg" and most < _USUAL_BG[0]:
        notices.warn(f"--bg of {most:g} is less than any gas's; {cure}")


def divisor_for(name: str, given: Given) -> Factor:
    """Return how Bo or Bg enters the sum, with no values yet. What cannot be one is refused."""
    numbers, scale = numbers_of(name, given), _scale(name, heading_of(given))
    values = scale * numbers.values
    if (values <= 0).any():
        raise InputError(
            f"{flag_of(name)} is {numbers.values.min():g}{numbers.place(values <= 0)}; it must be above 0"
        )
    _check_size(name, float(values.min()), float(values.max()))
    least = _LEAST_SHARE * float(values.min())
    if (
        isinstance(given, Distribution)
        and given.kind == "normal"
        and given.quantiles(np.array([1e-3])) < least
    ):
        notices.warn(
            f"{flag_of(name)} {given} comes near zero, and is held above {least:.3g}, on which the mean then "
            "depends; give a lognormal or a triangular distribution"
        )
    return Factor(0.0, slope=scale, bounds=(least, math.inf), divides=True)
