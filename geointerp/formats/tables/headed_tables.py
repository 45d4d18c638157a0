"""Tables whose column names stand one to a line: Geo-EAS (GSLIB), and the points and lines of Petrel,
RMS, ZMAP+ and CPS-3.
"""

import re
from collections import Counter
from dataclasses import replace
from itertools import takewhile

from geointerp.formats import numbers
from geointerp.formats.source import Source
from geointerp.formats.tables.delimited import (
    BLANKS,
    filled_lines,
    guess_delimiter,
    split,
    split_columns,
    with_comments,
)
from geointerp.formats.tables.header_rows import UNIT
from geointerp.formats.tables.table import Reading, Table

_COUNT = re.compile(r"\s*([1-9][0-9]{0,3})(?:[\s,]+[-+.0-9eE]+)*[\s,;]*")
_RMS_ATTRIBUTE = re.compile(r"\s*(?:String|Float|Discrete|Int(?:eger)?)\s+(\S+)\s*")
_ZMAP_START = re.compile(r"@[^,]*,\s*(DATA|POINT|FALT|FAULT|VERT|CNTR|LINE|POLY)", re.IGNORECASE)


def _geoeas_count(head: list[str]) -> int | None:
    """Return the number of columns on line 2, if as many lines of names follow."""
    count = _COUNT.fullmatch(head[1][:200]) if len(head) > 3 else None
    if count is None:
        return None
    words = re.split(r"[\s,;]+", head[2].strip())
    is_name = (
        bool(words[0]) and not numbers.is_numberlike(words[0]) and sum(map(numbers.is_number, words)) < 2
    )
    return int(count[1]) if is_name else None


def is_geoeas(head: list[str]) -> bool:
    """Return whether the first lines are a title, a count of columns and a column's name."""
    return _geoeas_count(head) is not None


def is_petrel(head: list[str]) -> bool:
    """Return whether the first lines hold Petrel's BEGIN HEADER."""
    return any(line.strip().upper() == "BEGIN HEADER" for line in head[:100])


def _body(
    source: Source, lines: list[str], start: int, names: list[str], title: str, reading: Reading
) -> Table:
    kept = filled_lines(source, lines, start, BLANKS)
    if not len(kept):
        raise source.error("no rows follow the column names; add the data")
    rows = [lines[index] for index in kept.tolist()]
    delimiter = reading.delimiter or guess_delimiter(rows[:40])
    delimiter = BLANKS if delimiter == "\t" or len(names) == 1 else delimiter
    cells = split_columns(source, rows, kept + 1, delimiter, len(names))
    table = Table(source, names, cells, kept + 1, reading, title=title, usual_mark=".")
    return with_comments(table, lines, delimiter)


def read_geoeas(source: Source, reading: Reading) -> Table:
    """Read a title, the count of columns, a line for each column's name and unit, and the rows."""
    lines = source.lines()
    count = _geoeas_count([*lines[:10002], ""])
    if count is None or len(lines) < 2 + count:
        raise source.error("expected the number of columns and then a name on each line; check the count", 2)
    for line, text in enumerate(lines[2 : 2 + count], start=3):
        if count > 1 and sum(map(numbers.is_number, text.replace(",", " ").split())) >= max(count - 1, 2):
            raise source.error(f"expected a column name, as line 2 promises {count}; correct the count", line)
    fields = [[*re.split(r"\s{2,}|\t", line.strip()), ""] for line in lines[2 : 2 + count]]
    table = _body(
        source, lines, 2 + count, [each[0].rstrip(",;") for each in fields], lines[0].strip(), reading
    )
    units = [each[1].strip("()[]") if UNIT.fullmatch(each[1]) else "" for each in fields]
    described = [
        " ".join(each).strip() for each, unit in zip(fields, units, strict=True) if each[1] and not unit
    ]
    return replace(table, units=units, remarks=[table.title, *described, *table.remarks])


def read_petrel(source: Source, reading: Reading) -> Table:
    """Read Petrel's points, whose columns are named between BEGIN HEADER and END HEADER."""
    lines = source.lines()
    marks = [line.strip().upper() for line in lines[:10000]]
    if "BEGIN HEADER" not in marks or "END HEADER" not in marks[marks.index("BEGIN HEADER") :]:
        raise source.error("BEGIN HEADER has no END HEADER; add it after the column names")
    begin = marks.index("BEGIN HEADER")
    end = marks.index("END HEADER", begin)
    declared = [line.strip() for line in lines[begin + 1 : end] if line.strip() and not line.startswith("#")]
    names = [
        re.sub(r"^(?i:float|double|int|string|bool|date|datetime)\s*,\s*", "", name).strip('"')
        for name in declared
    ]
    if not names:
        raise source.error("the header names no column; list X, Y and Z, one to a line", begin + 1)
    return _body(source, lines, end + 1, names, "", reading)


def is_rms_attributes(head: list[str]) -> bool:
    """Return whether the file opens with lines such as `String Well`, and then a row of x, y, z and these."""
    count = next((index for index, line in enumerate(head) if not _RMS_ATTRIBUTE.fullmatch(line)), 0)
    return count > 0 and len(split(head[count], BLANKS)) == count + 3


def read_rms_attributes(source: Source, reading: Reading) -> Table:
    """Read RMS's points with attributes, in which UNDEF is a null."""
    lines = source.lines()
    names = [found[1] for found in takewhile(bool, map(_RMS_ATTRIBUTE.fullmatch, lines)) if found]
    reading = replace(reading, missing=(*reading.missing, "UNDEF"), delimiter=BLANKS)
    return _body(source, lines, len(names), ["x", "y", "z", *names], "", reading)


def is_zmap(head: list[str]) -> bool:
    """Return whether the first line, comments apart, opens a ZMAP+ file of points or lines."""
    return bool(_ZMAP_START.match(next((line for line in head if line.strip() and line[0] != "!"), "")))


def read_zmap(source: Source, reading: Reading) -> Table:
    """Read ZMAP+ points or lines.

    Between two @ is a line for each field, whose first item is its name and whose eighth is its null.
    """
    lines = source.lines()
    marks = [index for index, line in enumerate(lines) if line.startswith("@")]
    if len(marks) < 2:
        raise source.error("the header has no closing @; export it again")
    fields = [line.split(",") for line in lines[marks[0] + 1 : marks[1]] if "," in line and line[0] != "!"]
    names = [field[0].strip().strip('"') for field in fields]
    if not names:
        raise source.error("the header names no field; export it again", marks[0] + 1)
    codes = (numbers.read(field[7], ".") for field in fields if len(field) > 7)
    reading = replace(
        reading, missing=(*reading.missing, *(code for code in codes if code)), delimiter=BLANKS
    )
    return _body(source, lines, marks[1] + 1, names, "", reading)


def is_cps3(head: list[str]) -> bool:
    """Return whether the first line, comments apart, opens a CPS-3 file of points or lines."""
    return next((line for line in head if line.strip() and line[0] != "!"), "").startswith("FFASCI")


def _cps3_null(lines: list[str]) -> float | None:
    """Return the null in `FFASCI 0 1 "LINES" 0 1e+30`: the fifth field, or the fourth if that is left out."""
    fields = split(next(line for line in lines if line.startswith("FFASCI")), BLANKS)[1:]
    if len(fields) > 4:
        return numbers.read(fields[4], ".")
    return (numbers.read(fields[3], ".") or None) if len(fields) == 4 else None


def read_cps3(source: Source, reading: Reading) -> Table:
    """Read CPS-3 lines of x, y and perhaps z, each after `->` and its name.

    Lines that share a name are numbered.
    """
    lines, names, seen = source.lines(), [], Counter[str]()
    name, null = "", _cps3_null(lines)
    for index, line in enumerate(lines):
        if line.startswith("->"):
            name = line[2:].strip() or "line"
            seen[name] += 1
            name += f" {seen[name]}" if seen[name] > 1 else ""
        if line.startswith(("FF", "->")):
            lines[index] = ""
        names.append(name)
    last = next((line for line in reversed(lines) if line.strip() and line[0] != "!"), "")
    width = max(min(len(last.split()), 3), 2)
    table = _body(source, lines, 0, ["x", "y", "z"][:width], "", replace(reading, delimiter=BLANKS))
    if width == 3 and null is not None:
        heights = ["" if numbers.read(cell, ".") == null else cell for cell in table.cells[2]]
        table = replace(table, cells=[*table.cells[:2], heights])
    own = [names[line - 1] for line in table.lines.tolist()]
    return replace(table, names=[*table.names, "name"], cells=[*table.cells, own]) if seen else table
