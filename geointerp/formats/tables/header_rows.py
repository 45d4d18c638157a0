"""Telling titles, header and units from data in the first rows of a table."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from geointerp.formats import numbers
from geointerp.formats.source import Source

_UNIT = re.compile(
    r"[\[(].*[\])]|[kcm]?m[23²³]?|ft|feet|met(er|re)s?|%|pct|percent|frac(tion)?|v/v|p\.?u\.?|m?d|md.?ft|ppm|psia?|bar|"
    r"[km]pa|deg(rees)?|°[cf]?|days?|months?|bbl|\w{1,3}/\w{1,4}|unitless",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class TableLayout:
    """What stands above a table's data: the columns' names and units, which may be empty, and a title."""

    names: list[str]
    units: list[str]
    title: str
    start: int  # the first row of data


def _is_word(cell: str) -> bool:
    return not numbers.is_null(cell) and not numbers.is_numberlike(cell)


def _is_units(row: Sequence[str]) -> bool:
    filled = [cell.strip() for cell in row if not numbers.is_null(cell)]
    return 2 * sum(bool(_UNIT.fullmatch(cell)) for cell in filled) > len(filled)


def _is_rule(row: Sequence[str]) -> bool:
    return not "".join(row).strip("-=_+: ")


def _header(row: Sequence[str], width: int) -> list[str] | None:
    """The row as names for all columns, or None if it is a title."""
    names = [cell.strip() for cell in row]
    while len(names) > width and not names[-1]:
        names.pop()
    is_prose = any(name.endswith(",") for name in names)
    return names if not is_prose and len(names) == width and 2 * sum(map(bool, names)) >= width else None


def find_layout(source: Source, rows: Sequence[Sequence[str]], lines: Sequence[int]) -> TableLayout:
    """Find where the data start. A row that could be data is never passed over as a title."""
    with_numbers = [row for row in rows if any(map(numbers.is_number, row))]
    if not with_numbers:
        raise source.error("it holds no rows of numbers; give a table with a row for each point")
    later = with_numbers[len(with_numbers) // 2 :]
    width = Counter(map(len, later)).most_common(1)[0][0]
    typical = [row for row in later if len(row) == width]
    numeric = [
        column
        for column in range(width)
        if sum(numbers.is_number(row[column]) for row in typical)
        >= max(sum(_is_word(row[column]) for row in typical), 1)
    ]

    def is_data(row: Sequence[str]) -> bool:
        found = sum(map(numbers.is_numberlike, row))
        if len(row) != width:
            return found >= min(2, len(numeric)) and sum(map(_is_word, row)) <= width - len(numeric)
        words = sum(_is_word(row[column]) for column in numeric)
        return sum(numbers.is_numberlike(row[column]) for column in numeric) > words

    def is_title(index: int) -> bool:
        """As `North field, 1982,,` is: it has fewer numbers than a row of data, and a header follows."""
        if sum(map(numbers.is_numberlike, rows[index])) >= min(len(numeric), 3) or len(numeric) < 2:
            return False
        headers = [
            n
            for n, row in enumerate(rows[: index + 5])
            if len(row) == width and all(_is_word(row[c]) for c in numeric)
        ]
        return bool(headers) and headers[0] > index

    start = next((n for n, row in enumerate(rows) if is_data(row) and not is_title(n)), len(rows) - 1)
    above = [index for index in range(start) if not _is_rule(rows[index])]
    headers = [index for index in above if _header(rows[index], width) is not None or _is_units(rows[index])]
    headers = [index for index in headers if not is_title(index)] or headers
    # A row with a number in it, below a header, is data however many of its cells are spoilt.
    for index in above:
        if (
            headers
            and index > headers[0]
            and any(c < len(rows[index]) and numbers.is_numberlike(rows[index][c]) for c in numeric)
        ):
            if not any(numbers.is_numberlike(cell) for cell in rows[headers[0]]):
                start, above = index, [i for i in above if i < index]
            break
    units = [""] * width
    if len(above) >= 2 and _is_units(rows[above[-1]]):
        row = rows[above.pop()]
        units = [cell.strip().strip("()[]") for cell in row] if len(row) == width else units
    names = _header(rows[above[-1]], width) if above else None
    for index in reversed(above) if names is None else ():
        filled = [cell for cell in rows[index] if cell.strip()]
        is_header = index == above[-1] or any(cell.strip().lower() in ("y", "northing") for cell in filled)
        if is_header and any(cell.strip().lower() in ("x", "easting") for cell in filled) and len(filled) > 1:
            problem = f"the header has {len(filled)} names but line {lines[start]} has {width} fields"
            raise source.error(
                f"{problem}; quote names with blanks and numbers with commas, or set --delimiter",
                lines[index],
            )
    titles = above[:-1] if names else above
    title = " ".join(cell.strip() for cell in rows[titles[0]] if cell.strip()) if titles else ""
    return TableLayout(names or [""] * width, units, title, start)
