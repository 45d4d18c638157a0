"""The unit that a variable's input states, which the maps that are made of it then carry."""

import re
from typing import NamedTuple

from geointerp.core.arrays import Floats
from geointerp.geometry.samples import Samples
from geointerp.inputs.lengths import length_in
from geointerp.inputs.numbers import Heading
from geointerp.inputs.shares import is_marked_fraction, is_marked_percent
from geointerp.reservoir.areal.unit_systems import MILLIDARCY

# A name in which a length is only a part of the unit, as in kh_md_ft, psi_per_ft or "velocity (m/s)".
_COMPOUND = re.compile(
    r"[/*^]|(?<![a-z])(per|kh|psi|bar|acre|ac|s|sq)(?![a-z])|md[ .-]?(ft|m)\b", re.IGNORECASE
)
_AS_WRITTEN = re.compile(r"[dD]|mD|s|m\^?[2²]")  # D may be darcies or days, so it is passed on as it stands


class Measure(NamedTuple):
    """A unit, what it measures, and its size beside the others of that kind."""

    name: str
    kind: str
    size: float


# Each unit other than mD, with its size in mD, and its words as `Heading.states` takes them.
_PERMEABILITIES = {
    Measure("darcies", "permeability", 1e3): ("darcy|darcies|darcys", "d"),
    Measure("m2", "permeability", 1 / MILLIDARCY): ("m2", r"m\^2|m²"),
}
_OTHERS = {
    "%": Measure("percent", "share", 0.01),
    "mD": Measure("mD", "permeability", 1.0),
    "ms": Measure("ms", "time", 0.001),
    "s": Measure("s", "time", 1.0),
}


def permeability_in(heading: Heading) -> Measure | None:
    """Return the unit that the heading of a permeability states, unless that is mD."""
    return next((unit for unit, words in _PERMEABILITIES.items() if heading.states(*words)), None)


def unit_of_maps(heading: Heading, values: Floats) -> str:
    """Return the unit that a file gives, or else one that a name holds and that can be converted; or nothing.

    A spreadsheet may show 0.2 as 20%, so that mark is not passed on from values that are never above 1.
    """
    if is_marked_percent(heading):
        return "%" if (values > 1).any() else ""
    if heading.unit:
        return heading.unit
    if is_marked_fraction(heading):
        return "fraction"
    if bracketed := [mark for mark in heading.marks if _AS_WRITTEN.fullmatch(mark)]:
        return bracketed[0]
    if _COMPOUND.search(heading.name):
        return ""
    if permeability := permeability_in(heading):
        return permeability.name
    if length := length_in(heading):
        return length.spelled
    return "ms" if heading.states("ms|msec", "milliseconds?") else ""


def measure_of(heading: Heading, values: Floats) -> Measure | None:
    """Return the unit that a heading states, if it is one that can be converted to others."""
    unit = Heading(unit=unit_of_maps(heading, values))
    if is_marked_fraction(unit):
        return Measure("fraction", "share", 1.0)
    if known := _OTHERS.get(unit.unit) or permeability_in(unit):
        return known if "/" not in unit.unit else None
    length = None if _COMPOUND.search(unit.unit) else length_in(unit)
    return Measure(length.name, "length", length.metres) if length else None


def stated_by(wells: Samples) -> tuple[str, str | None]:
    """Return the unit and the `positive` direction of maps that are made from the samples."""
    return unit_of_maps(Heading(wells.name, wells.unit), wells.values), wells.positive
