"""Horizons and fault sticks as Charisma (and so Petrel) and OpenWorks export them."""

import re
from dataclasses import replace

import numpy as np

from geointerp.core import notices
from geointerp.formats import numbers
from geointerp.formats.source import Source
from geointerp.formats.tables.delimited import BLANKS, filled_lines, read_lines
from geointerp.formats.tables.table import Reading, Table

_POINT = re.compile(r"\s*INLINE\s*[-:]\s*(\S+)\s+XLINE\s*[-:]\s*(\S+)\s+(\S+)\s+(\S+)\s+(\S+)\s*")
_STICK = re.compile(
    r"\s*(?:INLINE|XLINE|CROSSLINE) ?-\s*\S+\s+\S+\s+(\S+)\s+(\S+)\s+(\S+)\s+(.*\S)\s+([0-9]+)\s*"
)
_HORIZON = ["inline", "xline", "x", "y", "z"]
_OPENWORKS = re.compile(r"[@#](?:File_Version|Coordinate_Type_is|End_of_Horizon_ASCII_Header)")


def _first_row(head: list[str]) -> str:
    return next((line for line in head if line.strip() and line[0] not in "#!"), "")[:500]


def is_charisma_points(head: list[str]) -> bool:
    """Return whether the first row is like `INLINE : 100 XLINE : 200 x y z`."""
    return bool(_POINT.fullmatch(_first_row(head)))


def is_charisma_sticks(head: list[str]) -> bool:
    """Return whether the first row is like `INLINE- 100 200 x y z fault stick`."""
    return bool(_STICK.fullmatch(_first_row(head))) and not is_charisma_points(head)


def _matched(source: Source, reading: Reading, pattern: re.Pattern[str], names: list[str]) -> Table:
    """Read a table whose cells are the groups of a pattern, which each row must match."""
    lines = source.lines()
    kept, rows = filled_lines(source, lines, 0, BLANKS), []
    for index in kept.tolist():
        if not (found := pattern.fullmatch(lines[index][:500])):
            raise source.error("this is not a row of Charisma's, as the first is; correct it", index + 1)
        rows.append(found.groups())
    return Table(source, names, list(map(list, zip(*rows, strict=True))), kept + 1, reading, usual_mark=".")


def read_charisma_points(source: Source, reading: Reading) -> Table:
    """Read a horizon as inline, xline, x, y and z."""
    return replace(_matched(source, reading, _POINT, _HORIZON), serials=(0, 1))


def read_charisma_sticks(source: Source, reading: Reading) -> Table:
    """Read fault sticks as x, y, z, fault and stick. Each stick is a segment."""
    table = _matched(source, reading, _STICK, ["x", "y", "z", "fault", "stick"])
    keys = list(zip(*table.cells[3:], strict=True))
    starts = [row for row, key in enumerate(keys) if row == 0 or key != keys[row - 1]]
    return replace(table, serials=(4,), segments={int(table.lines[row]): keys[row][0] for row in starts})


def is_openworks(head: list[str]) -> bool:
    """Return whether the first lines hold the header of an OpenWorks horizon."""
    return any(map(_OPENWORKS.match, head[:20]))


def read_openworks(source: Source, reading: Reading) -> Table:
    """Read the rows between a header of lines that start with @ or #, and EOB."""
    lines = source.lines()
    ends = [index + 1 for index, line in enumerate(lines) if line.strip() == "EOB"]
    table = read_lines(
        source, ["" if line.strip() == "EOB" or line[:1] == "@" else line for line in lines], reading
    )
    if len(np.unique(np.searchsorted(ends, table.lines))) > 1:
        notices.warn(
            f"{source.name} has more rows after the EOB on {source.where(ends[:1])}, which are taken with "
            "the rest; if they are another horizon, give each a file"
        )
    first = [abs(numbers.read(column[0], ".") or 0) for column in table.cells]
    if any(table.names) or len(first) != len(_HORIZON) or max(first[:2]) >= min(first[2:4]):
        return table
    notices.read_as(source.name, "inline, xline, x, y and z", "it is an OpenWorks horizon", "--x")
    return replace(table, names=_HORIZON, serials=(0, 1))
