"""The unit that a variable's input states, which the maps that are made of it then carry."""

import re

from geointerp.core.arrays import Floats
from geointerp.geometry.samples import Samples
from geointerp.inputs.lengths import length_in
from geointerp.inputs.numbers import Heading
from geointerp.inputs.shares import is_marked_fraction, is_marked_percent

# A name in which a length is only a part of the unit, as in kh_md_ft, psi_per_ft or "velocity (m/s)".
_COMPOUND = re.compile(
    r"[/*^]|(?<![a-z])(per|kh|psi|bar|acre|ac|s|sq)(?![a-z])|md[ .-]?(ft|m)\b", re.IGNORECASE
)


def unit_of_maps(heading: Heading, values: Floats) -> str:
    """Return the unit that a file gives, or else the length, share or time that a name holds; or nothing.

    A spreadsheet may show 0.2 as 20%, so that mark is not passed on from values that are never above 1.
    """
    if is_marked_percent(heading):
        return "%" if (values > 1).any() else ""
    if heading.unit:
        return heading.unit
    if is_marked_fraction(heading):
        return "fraction"
    if _COMPOUND.search(heading.name):
        return ""
    if length := length_in(heading):
        return length.spelled
    return "ms" if heading.states("ms|msec", "milliseconds?") else ""


def stated_by(wells: Samples) -> tuple[str, str | None]:
    """Return the unit and the `positive` direction of maps that are made from the samples."""
    return unit_of_maps(Heading(wells.name, wells.unit), wells.values), wells.positive
