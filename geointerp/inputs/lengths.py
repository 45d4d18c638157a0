"""The one rule by which lengths get their unit: x and y, depths and thicknesses."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from geointerp.core import notices, units
from geointerp.inputs.numbers import Heading


class Length(NamedTuple):
    """A unit of length, and its size in metres."""

    name: str
    metres: float

    @classmethod
    def named(cls, name: str) -> "Length":
        """Return one of the units that an option may name."""
        return cls(name, units.LENGTHS[name])

    @property
    def spelled(self) -> str:
        """The name for a file, which tells the US survey foot from the foot."""
        return "US survey foot" if self.metres == units.US_SURVEY_FOOT else self.name

    def is_like(self, other: "Length") -> bool:
        """Return whether the two are the same unit, or as near as the US survey foot and the foot."""
        return math.isclose(self.metres, other.metres, rel_tol=1e-4)


_DATUM = "(?:ss|tvdss|tvd|msl|amsl|asl)?"  # as in mSS and ftMSL
# Each unit, the words that mean it anywhere in a heading, and those that do so only as its unit.
_SPELLINGS = (
    (Length("ft", units.US_SURVEY_FOOT), r"ft[ _]?us|us[ _-]?ft|us[ _]survey[ _]f(?:oo|ee)t|foot[ _]us", ""),
    (Length.named("ft"), f"ft{_DATUM}|feet", "foot|f|pies"),
    (Length.named("km"), "km|kilomet(?:er|re)s?", ""),
    (Length("cm", 0.01), "cm|centimet(?:er|re)s?", ""),
    (Length.named("m"), f"m{_DATUM}|met(?:er|re)s?", "metros"),
)


def length_in(heading: Heading) -> Length | None:
    """Return the unit of length that a heading states, or None."""
    return next((unit for unit, *words in _SPELLINGS if heading.states(*words)), None)


def warn_if_time(name: str, heading: Heading) -> None:
    """Warn of a surface or a thickness whose heading says that it is a seismic time."""
    if heading.states("ms|msec|twt|owt", "s|sec|seconds?|milliseconds?") and not length_in(heading):
        notices.warn(f"{name} is marked as a time, but is read as a length; convert it to depth first")


def believed(stated: Mapping[str, Length], given: str | None, option: str) -> dict[str, Length]:
    """Return the units that inputs state, unless the unit `given` by the `option` is none of them.

    The option then corrects the files, with a warning. Otherwise it is the unit of whatever states none.
    """
    if given is None or any(each.is_like(Length.named(given)) for each in stated.values()):
        return dict(stated)
    for name, unit in stated.items():
        notices.warn(
            f"{name} is marked as {unit.name}, but is read as {given} since {option} says so; "
            "drop that if the mark is right"
        )
    return {}
