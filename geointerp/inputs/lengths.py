"""The one rule by which lengths get their unit: x and y, depths and thicknesses."""

import math
import re
from collections.abc import Mapping
from typing import NamedTuple

from geointerp.core import notices, units
from geointerp.formats.tables.columns import has_word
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
_LAST = r"(?![ _-]?[^\W_])"  # no word follows, as one does in "in situ" and "MM bbl"
# Each unit, the words that mean it anywhere in a heading, and those that do so only as its unit.
_SPELLINGS = (
    (Length("ft", units.US_SURVEY_FOOT), r"ft[ _]?us|us[ _-]?ft|us[ _]survey[ _]f(?:oo|ee)t|foot[ _]us", ""),
    (Length.named("ft"), f"ft{_DATUM}|feet", "foot|f|pies|pieds?|pés|piedi|fu(?:ß|ss)|fot|['′’]"),
    (Length.named("km"), "km|kilomet(?:er|re)s?", ""),
    (Length("cm", 0.01), "cm|centimet(?:er|re)s?", ""),
    (Length.named("m"), f"m{_DATUM}|met(?:er|re)s?", "metros|mètres?|metri"),
    (Length("mm", 0.001), f"mm{_LAST}|millimet(?:er|re)s?", ""),
    (Length("in", units.INCH), "inch|inches", f'(?<![^\\W_][ -])in{_LAST}|["″]'),
    (Length("yd", 3 * units.LENGTHS["ft"]), "yards", "yds?|yard"),
)
# What may stand in the brackets of a length, and is plainly no unit: a datum, a system or a kind of length.
_NO_UNIT = re.compile(
    r"(?i)(?:[\W\d_]|ss|md|tv[dt]|tst|a?msl|asl|kb|rkb|net|gross|pay|true|vertical|depth|sub ?sea|none|"
    r"unknown|unitless|utm|zone|epsg|wgs|nad|ed|etrs|gda|mga|bng|east|north|ing|local|(?<=\d)[ns]|[xyzen]$)*+"
)
# A length that is part of another unit, as in md-ft and psi/ft, or a distance, as in "5 km".
_OF_ANOTHER_UNIT = re.compile(r"(?i)\w+ ?/ ?\w+|\b(?:md|acre|ac|sq|square|cu|cubic|per)\W+\w+|\d\W*[kcm]?m\b")
_MAIN_RESULTS = ("estimate", "mean", "sim1")  # columns of geointerp's own tables, which state no unit


def length_in(heading: Heading) -> Length | None:
    """Return the unit of length that a heading states, or None."""
    return next((unit for unit, *words in _SPELLINGS if heading.states(*words)), None)


def is_named_as_length(name: str) -> bool:
    """Return whether a variable's name is that of a depth or a thickness."""
    return has_word(name, ("top", "base", "depth", "tvd", "tvdss", "elevation", "thickness", "pay"))


def _is_time(heading: Heading) -> bool:
    return heading.states("ms|msec|twt|owt", "s|sec|seconds?|milliseconds?") and not length_in(heading)


def length_remarked(remark: str) -> Length | None:
    """Return a unit of length that a comment or a title speaks of, or None."""
    return length_in(Heading("remark " + re.sub(r"[()\[\]]", " ", _OF_ANOTHER_UNIT.sub(" ", remark))))


def why_unmarked(heading: Heading) -> str:
    """Return why the unit of a length that states none is only a guess."""
    if heading.name in _MAIN_RESULTS:
        return f"a guess, since `{heading.name}` does not state the unit of the wells that it was mapped from"
    return "no other unit is stated"


def warn_of_doubt(name: str, heading: Heading, taken: Length, cure: str) -> None:
    """Warn if a length is `taken` in a unit by a guess, although its file may say something else."""
    unknown = [mark for mark in heading.marks if not _NO_UNIT.fullmatch(mark)]
    if unknown and not _is_time(heading):
        notices.warn(
            f"{name} is marked {unknown[0]!r}, which is no known unit, and is read as {taken.name}; {cure}"
        )
        return
    for remark in heading.remarks:
        if (unit := length_remarked(remark)) and not unit.is_like(taken):
            notices.warn(f"{name} is read as {taken.name}, but its file says {remark[:60]!r}; {cure}")
            return


def warn_if_overruled(name: str, heading: Heading, label: str, option: str) -> None:
    """Warn if an `option` gives the `label` of one unit of length to values that are marked as another."""
    own, given = length_in(heading), length_in(Heading(unit=label))
    if own and given and not own.is_like(given):
        notices.warn(
            f"{name} is marked as {own.name}, and {option} {label} relabels it without converting it"
        )


def warn_if_time(name: str, heading: Heading) -> None:
    """Warn of a surface or a thickness whose heading says that it is a seismic time."""
    if _is_time(heading):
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
