"""Columns of codes that are mostly digits, such as the licences 143, 011 and 048 B."""

import re

from geointerp.formats import numbers
from geointerp.formats.tables import axis_names
from geointerp.formats.tables.header_rows import UNIT
from geointerp.formats.tables.spelling import parts
from geointerp.formats.tables.table import Table

_NAMES = {
    *("licence", "license", "lease", "permit", "block", "quad", "quadrant", "tract", "section", "code"),
    *("well", "wellbore", "slot", "pad", "zip", "postcode", "serial", "ref", "name"),
}
_CODE = re.compile(r"(?=.*[0-9])[A-Za-z0-9]+(?:[-/_\s][A-Za-z0-9]+){0,4}")
_CAPITALS = re.compile(r"[0-9]+[- ]?([A-Z]{1,3})|([A-Z]{1,3})[- ]?[0-9]+")
_SLIPS = {"O", "I", "E", "D"}  # typed for a digit, or what is left of an exponent


def _letters(cell: str) -> str:
    """Return the capitals before or after a number, unless they may be its unit or a slip."""
    found = _CAPITALS.fullmatch(cell)
    letters = (found[1] or found[2]) if found else ""
    return "" if letters in _SLIPS or UNIT.fullmatch(letters) else letters


def are_mixed(table: Table, column: int) -> bool:
    """Return whether a column holds whole numbers and codes with letters, so that the numbers are codes too.

    One odd cell may as well be a slip in a measurement. So the column's name must be that of a code, or a
    number must have a leading zero, or two cells must have different capitals.
    """
    name, cells = table.names[column], table.cells[column]
    if not name or any("." in cell or "," in cell for cell in cells[:20]) or "".join(cells).isdecimal():
        return False
    filled = {cell.strip() for cell in set(cells) if not numbers.is_null(cell)}
    odd = [cell for cell in filled if not cell.isdecimal()]
    if not odd or not all(_CODE.fullmatch(cell) and not numbers.is_number(cell) for cell in odd):
        return False
    if any(axis_names.usual([name], axis) for axis in "xy"):
        return False
    return (
        not _NAMES.isdisjoint(parts(name)[-1:])
        or any(len(cell) > 1 and cell[0] == "0" for cell in filled)
        or len({*map(_letters, odd)} - {""}) > 1
    )
