"""Telling titles, header and units from data in the first rows of a table."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from geointerp.formats import numbers
from geointerp.formats.source import Source

UNIT = re.compile(
    r"[\[(].*[\])]|[kcm]?m[23²³]?|ft|feet|met(er|re)s?|%|pct|percent|frac(tion)?|v/v|p\.?u\.?|m?d|md.?ft|ppm|psia?|bar|"
    r"[km]pa|deg(rees)?|°[cf]?|days?|months?|bbl|\w{1,3}/\w{1,4}|unitless|"
    r"ft[_-]?(us|ss)|us[_-]?ft|mss|foot|pieds|pies|inch(es)?|ms",
    re.IGNORECASE,
)
_WIDTH = re.compile(r"[0-9]{0,4}[sdnSDN]")  # under each name, USGS's RDB has a width and a type, as in 15s
Rows = Sequence[Sequence[str]]


@dataclass(frozen=True)
class TableLayout:
    """What stands above a table's data: the columns' names and units, which may be empty, and a title."""

    names: list[str]
    units: list[str]
    title: str
    start: int  # the first row of data
    remarks: list[str]  # the titles, and a row of units that fits no columns


def _is_word(cell: str) -> bool:
    return not numbers.is_null(cell) and not numbers.is_numberlike(cell)


def is_units(row: Sequence[str]) -> bool:
    """Return whether most of a row's filled cells are units."""
    filled = [cell.strip() for cell in row if not numbers.is_null(cell)]
    return 2 * sum(bool(UNIT.fullmatch(cell)) for cell in filled) > len(filled)


def placed_units(row: Sequence[str], width: int, numeric: Sequence[int]) -> list[str] | None:
    """Return the unit of each column, or None if the row does not show which unit is whose.

    Blanks leave no cell under a column of text, so a row may have units for only the `numeric` columns.
    """
    units = [cell.strip().strip("()[]") for cell in row]
    if len(units) == width:
        return units
    if len(units) != len(numeric) or not all(units):
        return None
    return [units[numeric.index(column)] if column in numeric else "" for column in range(width)]


def _is_rule(row: Sequence[str]) -> bool:
    return not "".join(row).strip("-=_+: ")


def _is_widths(row: Sequence[str]) -> bool:
    widths = [cell for cell in map(str.strip, row) if _WIDTH.fullmatch(cell)]
    is_most = len(widths) > max(len(row) / 2, 1) and any(len(cell) > 1 for cell in widths)
    return is_most and not any(map(numbers.is_number, row))


def _header(row: Sequence[str], width: int) -> list[str] | None:
    """Return the row as names for all columns, or None if it is a title."""
    names = [cell.strip() for cell in row]
    while len(names) > width and not names[-1]:
        names.pop()
    is_prose = any(name.endswith(",") for name in names)
    return names if not is_prose and len(names) == width and 2 * sum(map(bool, names)) >= width else None


@dataclass(frozen=True)
class _UsualRow:
    """What a table's rows of data look like."""

    width: int
    numeric: list[int]  # the columns that hold numbers

    @classmethod
    def of(cls, with_numbers: Rows) -> "_UsualRow":
        """Learn it from the later half of the rows that have a number, where no title is."""
        later = with_numbers[len(with_numbers) // 2 :]
        width = Counter(map(len, later)).most_common(1)[0][0]
        columns = zip(*(row for row in later if len(row) == width), strict=True)
        numeric = [
            column
            for column, cells in enumerate(columns)
            if sum(map(numbers.is_number, cells)) >= max(sum(map(_is_word, cells)), 1)
        ]
        return cls(width, numeric)

    def under_numeric(self, row: Sequence[str]) -> list[str]:
        """Return the row's cells in the numeric columns, as far as it reaches."""
        return [row[column] for column in self.numeric if column < len(row)]

    def could_be_data(self, row: Sequence[str]) -> bool:
        """Return whether numbers outnumber words in the numeric columns.

        A row of another width is judged by its counts of numbers and of words alone.
        """
        if len(row) != self.width:
            has_numbers = sum(map(numbers.is_numberlike, row)) >= min(2, len(self.numeric))
            return has_numbers and sum(map(_is_word, row)) <= self.width - len(self.numeric)
        cells = self.under_numeric(row)
        return sum(map(numbers.is_numberlike, cells)) > sum(map(_is_word, cells))

    def could_be_names(self, row: Sequence[str]) -> bool:
        """Return whether the row has the usual width, and a word in every numeric column."""
        return len(row) == self.width and all(map(_is_word, self.under_numeric(row)))


def _is_title(rows: Rows, index: int, usual: _UsualRow) -> bool:
    """Return whether a row has fewer numbers than data and the header follows it, as for `North field,
    1982,,`.
    """
    if len(usual.numeric) < 2 or sum(map(numbers.is_numberlike, rows[index])) >= min(len(usual.numeric), 3):
        return False
    headers = [n for n, row in enumerate(rows[: index + 5]) if usual.could_be_names(row)]
    return bool(headers) and headers[0] > index


def _above(rows: Rows, start: int) -> list[int]:
    """Return the indices of the rows before `start`, other than rules of dashes."""
    return [index for index in range(start) if not _is_rule(rows[index])]


def _first_like_data(rows: Rows, usual: _UsualRow) -> int:
    """Return the index of the first row that could be data and is no title; or else of the last row."""
    found = (n for n, row in enumerate(rows) if usual.could_be_data(row) and not _is_title(rows, n, usual))
    return next(found, len(rows) - 1)


def _first_spoilt_row(rows: Rows, start: int, usual: _UsualRow) -> int | None:
    """Return the index of a row before `start` that is data all the same, or None.

    A row with a number in it, below a header of words, is data however many of its cells are spoilt.
    """
    above = _above(rows, start)
    headers = [n for n in above if _header(rows[n], usual.width) is not None or is_units(rows[n])]
    headers = [n for n in headers if not _is_title(rows, n, usual)] or headers
    if not headers or any(map(numbers.is_numberlike, rows[headers[0]])):
        return None
    for index in above:
        if index > headers[0] and any(map(numbers.is_numberlike, usual.under_numeric(rows[index]))):
            return index
    return None


def _refuse_misfit_header(
    source: Source, rows: Rows, lines: Sequence[int], above: list[int], start: int, width: int
) -> None:
    """Refuse a row that names x, and so is meant as the header, although it does not fit the data.

    Unless it is the last of the rows `above` the data, it must name y too.
    """
    for index in reversed(above):
        names = [cell.strip().lower() for cell in rows[index] if cell.strip()]
        has_x, has_y = "x" in names or "easting" in names, "y" in names or "northing" in names
        if len(names) > 1 and has_x and (has_y or index == above[-1]):
            problem = f"the header has {len(names)} names but line {lines[start]} has {width} fields"
            raise source.error(
                f"{problem}; quote names with blanks and numbers with commas, or set --delimiter",
                lines[index],
            )


def find_layout(source: Source, rows: Rows, lines: Sequence[int]) -> TableLayout:
    """Find where the data start, and the units, names and title above them.

    `rows` are the table's first, and `lines` their line numbers. A row that could be data is never passed
    over as a title.
    """
    rows = [["-"] * len(row) if _is_widths(row) else row for row in rows]
    with_numbers = [row for row in rows if any(map(numbers.is_number, row))]
    if not with_numbers:
        raise source.error("it holds no rows of numbers; give a table with a row for each point")
    usual = _UsualRow.of(with_numbers)
    start = _first_like_data(rows, usual)
    if (spoilt := _first_spoilt_row(rows, start, usual)) is not None:
        start = spoilt

    # Going up from the data come the units, the names and the titles, any of which may be absent.
    above, units = _above(rows, start), [""] * usual.width
    unplaced = []
    if len(above) >= 2 and is_units(rows[above[-1]]):
        placed = placed_units(rows[above[-1]], usual.width, usual.numeric)
        units, unplaced = placed or units, [] if placed else above[-1:]
        above.pop()
    names = _header(rows[above[-1]], usual.width) if above else None
    if names:
        above.pop()
    else:
        _refuse_misfit_header(source, rows, lines, above, start, usual.width)
    remarks = [" ".join(cell.strip() for cell in rows[n] if cell.strip()) for n in (*above, *unplaced)]
    return TableLayout(names or [""] * usual.width, units, remarks[0] if above else "", start, remarks)
