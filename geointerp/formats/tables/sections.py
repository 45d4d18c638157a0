"""Tables that come in sections: GMT's segments, and reports that repeat their header."""

import re

from geointerp.core import notices
from geointerp.formats import numbers
from geointerp.formats.source import Source

_HEAD = 200  # lines in which the first header is sought
_SEGMENT = re.compile(r">(?:[0-9]*|(?:\s|-[A-Z]|[^\W\d]|\").*)")  # and not a first cell such as >100
_LABEL = re.compile(r'(?:^|\s)-L("[^"]*"|\S+)')


def _cells(line: str) -> list[str]:
    return [cell for cell in re.split(r'[\s,;|"]+', line) if cell]


def _numbers_in(line: str) -> int:
    return sum(map(numbers.is_number, _cells(line)))


def _segment_name(header: str, below: str, before: str) -> str:
    """Return the name in a segment's header, or in the line `below` it as GDAL writes. A hole has none."""
    if "-Ph" in header.split() or below.startswith("# @H"):
        return before
    if label := _LABEL.search(header):
        return label[1].strip('"')
    if below.startswith("# @D"):
        return below[4:].split("|")[0].strip('" ')
    return re.sub(r"(?:^|\s)-[A-Z]\S*", "", header).strip('" \t,;')


def take_segments(lines: list[str]) -> dict[int, str]:
    """Blank the lines `> name` with which GMT opens each segment, and return the names by line number."""
    marks = [index for index, line in enumerate(lines) if line[:1] == ">"]
    if 2 * len(marks) > len(lines) or not all(_SEGMENT.fullmatch(lines[n].rstrip(",; ")) for n in marks):
        return {}
    rows = (line for line in reversed(lines) if line[:1] not in ">#" and line.strip())
    width = len(_cells(next(rows, "")))
    if any(len(_cells(lines[n][1:])) == width == _numbers_in(lines[n][1:]) for n in marks):
        return {}  # a row that starts with a value such as > 100
    names, name = {}, ""
    for index in marks:
        name = _segment_name(lines[index][1:], "".join(lines[index + 1 : index + 2]), name)
        names[index + 1], lines[index] = name, ""
    return names


def _repeated_header(lines: list[str]) -> tuple[int, int] | None:
    """Return the index of a header that comes again further down, and that of the first row of data."""
    start = next((index for index, line in enumerate(lines[:_HEAD]) if _numbers_in(line) >= 2), 0)
    headers = [
        index
        for index, line in enumerate(lines[:start])
        if len(cells := _cells(line)) >= 2
        and line.lstrip()[0] not in "#!%/-=_"
        and not any(numbers.is_number(cell) or numbers.is_null(cell) for cell in cells)
        and lines.count(line) > 1
    ]
    return (headers[0], start) if headers else None


def _heading_above(lines: list[str], header: int) -> int | None:
    """Return the index of the line of words just above a header, or one empty line above it."""
    index = next((n for n in (header - 1, header - 2) if n >= 0 and lines[n].strip(" \t,;\f")), None)
    is_heading = index is not None and _numbers_in(lines[index]) < 2 and lines[index].lstrip()[0] not in "#!%"
    return index if is_heading else None


def take_repeated_headers(source: Source, lines: list[str]) -> dict[int, str]:
    """Blank each repeat of the header, with its units and its heading, as in a report or in joined files.

    Return each section's heading by line number, if they all have one.
    """
    if (found := _repeated_header(lines)) is None:
        return {}
    first, start = found
    headers = [index for index, line in enumerate(lines) if line == lines[first]]
    if headers[-1] < start:
        return {}
    above = [n for header in headers if (n := _heading_above(lines, header)) is not None]
    has_headings = len(above) == len(headers)
    headings = {n + 1: lines[n].strip(" \t,;\f") for n in above} if has_headings else {}
    of_the_head = {line for line in lines[:start] if not _numbers_in(line)}
    for index in range(start, len(lines)):
        if lines[index] in of_the_head or index + 1 in headings:
            lines[index] = ""
    notices.detail(f"{source.name}: skipped the header again on {source.where(n + 1 for n in headers[1:])}")
    return headings
