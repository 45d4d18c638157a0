"""The names of a table's columns, where they stand in the comments above it."""

import re
from collections.abc import Callable, Sequence

from geointerp.formats import numbers
from geointerp.formats.tables import axis_names

_MARKS = "#/!% \t"
# EarthVision writes `Field: 4 top meters`, OpendTect `4: Top`, and people `Column 4 = top`.
_NUMBERED = re.compile(r"(?i)(?:field ?: *([0-9]{1,3}) +|(?:col(?:umn|\.)? *)?([0-9]{1,3}) *[:=] *)(\S.*)")
_BY_PLACE = re.compile(r"(?i)field ?: *(\S+) +[0-9]+ +[0-9]+\b *(.*)")  # EarthVision's fixed format
_LEAD = re.compile(r"(?i)^(?:col(?:umn)?s|fields|names|header|format) *[:=] *")
_RULE = re.compile(r"(?i)[-=_*#\s]*|end:?")
Heading = tuple[str, str]  # a name and its unit, which may be empty


def texts_of(comments: Sequence[str]) -> list[str]:
    """Return what some comments say, without their marks, and without rules of dashes."""
    return [text for line in comments if not _RULE.fullmatch(text := line.strip().lstrip(_MARKS))]


def _field(words: str) -> Heading:
    """Return the name and the unit in what follows EarthVision's `Field:` and its number."""
    quoted = re.fullmatch(r'"([^"]*)"(.*)', words)
    name, unit = (quoted[1], quoted[2]) if quoted else words.partition(" ")[::2]
    return name, unit.replace("non-numeric", "").strip()


def _one_to_a_line(comments: Sequence[str], width: int) -> list[Heading] | None:
    """Return the headings if each column has a comment of its own."""
    numbered = {
        int(found[1] or found[2]): _field(found[3]) if found[1] else (found[3].strip('" '), "")
        for found in map(_NUMBERED.fullmatch, comments)
        if found
    }
    if sorted(numbered) == list(range(1, width + 1)):
        return [numbered[number] for number in sorted(numbered)]
    placed = [_field(f"{found[1]} {found[2]}") for found in map(_BY_PLACE.fullmatch, comments) if found]
    return placed if len(placed) == width else None


def _names_a_coordinate(names: Sequence[str]) -> bool:
    return "x" in map(str.lower, names) or all(axis_names.usual(names, axis) for axis in "xy")


def headings(
    comments: Sequence[str], width: int, splitters: Sequence[Callable[[str], list[str]]], *, by_blanks: bool
) -> list[Heading] | None:
    """Return the headings of `width` columns, or None if the comments do not give them.

    The first of the `splitters` cuts a line as the rows are cut. Any remark may have as many words as there
    are columns, so words that are parted `by_blanks`, or not as in the rows, must include a coordinate.
    """
    texts = texts_of(comments)
    # A bare x, y and z are found by their places, which names that say nothing would only hide.
    if (found := _one_to_a_line(texts, width)) and (width > 3 or _names_a_coordinate([n for n, _ in found])):
        return found
    for height, text in enumerate(reversed(texts)):
        for split in splitters:
            names = [name.strip(" \t,") for name in split(_LEAD.sub("", text).rstrip(",;|"))]
            is_header = height == 0 and split is splitters[0] and not by_blanks
            fits = len(names) == width and not any(map(numbers.is_number, names))
            if fits and (is_header or _names_a_coordinate(names)):
                return [(name, "") for name in names]
    return None
