"""The units that a table states apart from its headings: in its comments, or by its coordinate system."""

import re
from collections.abc import Sequence
from dataclasses import replace

from geointerp.formats.grids.plane_units import size_of
from geointerp.formats.tables import columns
from geointerp.formats.tables.spelling import parts
from geointerp.formats.tables.table import Table
from geointerp.geometry.system_texts import vertical_of

# As in Petrel's `Unit in depth: ft`, EarthVision's `Z_units: feet`, and `thickness in feet`.
_STATEMENTS = (
    re.compile(r"(?i)units? (?:in|of|for) (?P<subject>[^:=]+?) *[:=] *(?P<unit>\S.*)"),
    re.compile(r"(?i)(?P<subject>[^:=]+?)[ _-]units? *[:=] *(?P<unit>\S.*)"),
    re.compile(r"(?i)(?P<subject>[^:=]+?)(?: (?:is |are )?in | *[:=] *)(?P<length>[a-z][a-z _-]*?)\.?"),
)
_PLANE = re.compile(r"(?i)(x(?: and | ?[,/&-]? ?)y|horizontal|coordinates?|map)( direction| coordinates)?")
_VERTICAL = re.compile(r"(?i)z|depths?|vertical|elevations?")
_DEPTHS = ("z", "md", "tvd", "tvdss", "depth", "elevation", "top", "base", "thickness")
_NOT_DEPTHS = ("x", "y", "twt", "owt", "time", "ms", "velocity", "porosity", "id")
_EARTHVISION = re.compile(r"(?i)type: *(property )?scattered data")
_LONGEST = 200  # characters in a statement


def _axes(table: Table) -> list[int]:
    """Return the columns of x and y, as far as their names or their places show them."""
    if not any(table.names):
        return columns.measured(table)[:2]
    return [column for axis in "xy" if (column := columns.usual_coordinate(table, axis)) is not None]


def _columns_of(table: Table, subject: str) -> list[int]:
    """Return the columns that the subject of a statement stands for."""
    if _PLANE.fullmatch(subject):
        return _axes(table)
    if _VERTICAL.fullmatch(subject):
        if not any(table.names):
            return columns.measured(table)[2:3]
        return columns.with_word(table, _DEPTHS, columns.with_word(table, _NOT_DEPTHS))
    return [column for name in re.split(" and ", subject) for column in columns.named(table, name)]


def _statement(clause: str) -> tuple[str, str] | None:
    """Return the subject and the unit of a clause that states a unit and nothing else."""
    for pattern in _STATEMENTS:
        if found := pattern.fullmatch(clause.strip()):
            words = found.groupdict()
            if unit := words.get("unit") or (size_of(words["length"]) and words["length"]):
                return words["subject"], unit.strip("()[]")
    return None


def _statements(remark: str) -> list[tuple[str, str]]:
    """Return all that a remark states, or nothing if it goes on, as in `top in feet, converted`."""
    found = [_statement(clause) for clause in re.split(r";|(?<!\b[xX]),", remark[:_LONGEST])]
    return [each for each in found if each] if all(found) else []


def _with_unit(table: Table, chosen: Sequence[int], unit: str) -> Table:
    """Give the unit to those of the `chosen` columns whose headings hold none."""
    units = list(table.units) or [""] * len(table.names)
    for column in chosen:
        name = table.names[column]
        if not (units[column] or re.search(r"[(\[]", name) or any(map(size_of, parts(name)[1:]))):
            units[column] = unit
    return replace(table, units=units)


def with_remarked_units(table: Table) -> Table:
    """Return the table with the units that its remarks give to its columns."""
    remarks = list(table.remarks)
    if any(map(_EARTHVISION.match, remarks)):  # whose bare `Units:` are those of the projection
        remarks = [re.sub("(?i)^units:", "xy units:", remark) for remark in remarks]
    for remark in remarks:
        for subject, unit in _statements(remark):
            table = _with_unit(table, _columns_of(table, subject), unit)
    return table


def with_vertical_unit(table: Table) -> Table:
    """Give z the unit and the sign of the vertical part of the table's coordinate system.

    For the other columns that is only a remark, and so is the system of a map that the table is moved to.
    """
    asked = table.source.asked.crs
    for crs in dict.fromkeys(filter(None, (table.crs, asked))):
        unit, positive = vertical_of(crs)
        if not unit:
            continue
        if crs == (table.crs or asked):
            heights = columns.named(table, "z_geometry") or columns.named(table, "z")
            table = _with_unit(table, heights, unit)
            table = replace(table, positive=dict.fromkeys(heights, positive) | dict(table.positive))
        table = replace(table, remarks=[*table.remarks, f"the coordinate system has z in {unit}"])
    return table
