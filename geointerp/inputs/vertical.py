"""The unit and the sign of a field's depths and thicknesses, and bringing them all to depths in one unit."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from geointerp.core import notices
from geointerp.geometry.grid import Raster
from geointerp.inputs.lengths import Length, believed, length_in, warn_if_time, warn_of_doubt, why_unmarked
from geointerp.inputs.variables import Column, Given, heading_of, numbers_of, positive_of
from geointerp.volumes.variables import VARIABLES

_SIGNS = {"down": 1.0, "up": -1.0}
_WORDS = {1.0: "depths", -1.0: "heights"}
_FAR_FROM_ZERO = 200.0  # m or ft: no surface steps so far to reach the datum


@dataclass(frozen=True)
class Vertical:
    """How a field's lengths are read.

    Attributes:
        unit: The unit of the field: that of its thickness if one is given, and else that of its top.
        scales: What each variable is multiplied by to be in that unit. That of a height is below zero, and
            makes it a depth.
    """

    unit: Length
    scales: Mapping[str, float]

    @classmethod
    def of(cls, lengths: Mapping[str, Given], unit: str | None, positive: str | None) -> "Vertical":
        """Settle both from the options `unit` and `positive` ("up" or "down"), and from the files."""
        units = _units(lengths, unit)
        surfaces = {name: each for name, each in lengths.items() if VARIABLES[name].kind == "depth"}
        for name, surface in surfaces.items():
            _warn_of_zeros(name, surface)
        signs = _signs(surfaces, positive)
        own = units.get("thickness") or units["top"]
        scales = {name: each.metres / own.metres * signs.get(name, 1.0) for name, each in units.items()}
        return cls(own, scales)

    def like(self, name: str, surface: Raster) -> Raster:
        """Return a surface as depths in the field's unit. What it does not state is as for a variable."""
        unit, scale = length_in(heading_of(surface)), self.scales[name]
        size = unit.metres / self.unit.metres if unit else abs(scale)
        sign = _SIGNS[surface.positive] if surface.positive else math.copysign(1.0, scale)
        return replace(surface, values=size * sign * surface.values)


def _warn_of_zeros(name: str, surface: Given) -> None:
    """Warn of zeros that lie far from the rest of a surface, and so seem to stand for no data."""
    if not isinstance(surface, Raster | Column):
        return
    numbers = numbers_of(name, surface)
    zeros = numbers.values == 0
    rest = np.sort(np.abs(numbers.values[~zeros]))
    if zeros.any() and len(rest) and rest[0] > max(_FAR_FROM_ZERO, np.diff(rest).max(initial=0)):
        notices.warn(
            f"{name} is 0{numbers.place(zeros)} ({zeros.sum():,} in all), far from its other values; "
            "if that means no data, give --missing 0"
        )


def _units(lengths: Mapping[str, Given], option: str | None) -> dict[str, Length]:
    """Return each variable's unit: its own, else the option's, else that of another variable, else metres."""
    headings = {name: heading_of(each) for name, each in lengths.items()}
    for name, heading in headings.items():
        warn_if_time(name, heading)
    marked = {name: unit for name, heading in headings.items() if (unit := length_in(heading))}
    stated, found = believed(marked, option, "--thickness-unit"), {}
    for name in lengths:
        if name in stated:
            found[name] = stated[name]
            notices.read_as(name, found[name].name, "it is marked so")
        elif option and (option != "m" or marked):
            found[name] = Length.named(option)
            notices.read_as(name, option, "--thickness-unit says so")
        else:
            found[name] = _borrowed_unit(name, stated, why_unmarked(headings[name]))
            if not option:
                warn_of_doubt(name, headings[name], found[name], "--thickness-unit sets it")
    return found


def _borrowed_unit(name: str, stated: Mapping[str, Length], why: str) -> Length:
    """Return the unit of a variable that states none. A depth surely shares that of another depth."""
    if not stated:
        notices.read_as(name, "m", why, "--thickness-unit")
        return Length.named("m")
    akin = [other for other in stated if VARIABLES[other].kind == VARIABLES[name].kind]
    lender = (akin or list(stated))[0]
    unit = stated[lender]
    notices.read_as(name, unit.name, f"that is the unit of {lender}", "--thickness-unit")
    if not akin and unit.name != "m":
        notices.warn(
            f"{name} states no unit, and is read as {unit.name}, like {lender}; --thickness-unit sets it"
        )
    return unit


def _signs(surfaces: Mapping[str, Given], option: str | None) -> dict[str, float]:
    """Return each surface's sign: its file's, else the option's, else that of another surface, else depths.

    As with units, an option that contradicts every file corrects them.
    """
    stated = {name: sign for name, each in surfaces.items() if (sign := positive_of(each))}
    flag = "--elevation" if option == "up" else "--depths"
    if option and stated and option not in stated.values():
        notices.warn(
            f"the file of {next(iter(stated))} has the other sign than {flag}, and the option is "
            "followed; check which is right"
        )
        stated = {}
    lender, found = next(iter(stated), None), {}
    for name in surfaces:
        found[name] = _SIGNS[stated.get(name) or option or stated.get(lender or "", "down")]
        other_flag = "--elevation" if found[name] > 0 else "--depths"
        if name in stated or option:
            notices.read_as(
                name, _WORDS[found[name]], "its file says so" if name in stated else f"{flag} says so"
            )
        else:
            why = f"that is the sign of {lender}" if lender else "no sign is stated"
            notices.read_as(name, _WORDS[found[name]], why, other_flag)
    return found
