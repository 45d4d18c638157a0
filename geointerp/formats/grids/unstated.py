"""Saying what an output's format cannot state of a result: its unit, its sign, or the unit of x and y."""

import re

from geointerp.core import notices
from geointerp.formats.grids.plane_units import size_of

# Units other than lengths whose numbers would later pass for metres or for millidarcies.
_MISTAKABLE = re.compile(r"(?i)ms|d|darc(y|ys|ies)|m\^?[2²]")


def say_what_is_lost(file: str, unit: str, positive: str | None, xy_unit: str) -> None:
    """Say that a `file`, such as "a .csv table", cannot state these. Metres and depths need no stating.

    It is a warning if the file would be misread, since a note may be held back.
    """
    lost = [f"its unit, {unit}"] if unit and size_of(unit) != 1 else []
    is_harmless = not (size_of(unit) not in (None, 1) or _MISTAKABLE.fullmatch(unit))
    others = ["that it holds heights"] if positive == "up" else []
    others += [f"that x and y are in {xy_unit}"] if size_of(xy_unit) not in (None, 1) else []
    if lost or others:
        say = notices.note if is_harmless and not others else notices.warn
        say(f"{file} cannot state {', or '.join([*lost, *others])}; a .nc grid can")


def is_in_name(unit: str, name: str) -> bool:
    """Return whether a column's name states a unit, as `top_ft` does feet."""
    words = re.split(r"[\s_()\[\]]+", name)[1:]
    return unit in words or (size_of(unit) is not None and size_of(unit) in map(size_of, words))
