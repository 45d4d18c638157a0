"""The rows of sums or means with which a spreadsheet often ends, and which are no data."""

import re

import numpy as np

from geointerp.core import notices
from geointerp.formats import numbers
from geointerp.formats.tables.table import Table

_TOTAL = re.compile(
    r"(?:(?:grand |sub-?)?total(?:s|es)?|sum|suma|summe|somme|gesamt|count|mean|average|avg|median|promedio|"
    r"m[eé]dia|moyenne|mittel(?:wert)?|m[aá]x(?:imum|imo)?|m[ií]n(?:imum|imo)?|variance|"
    r"(?:st|std|standard)\.? ?dev(?:iation)?)[.:]?",
    re.IGNORECASE,
)
# These may as well be a facies, so the numbers must bear them out.
_SHORT = {"sd": np.std, "std": np.std, "var": np.var}
_MOST = 10


def _short_form(cell: str) -> str:
    return cell.strip().lower().rstrip(".:")


def _numbers(cells: list[str]) -> list[float]:
    found = (numbers.read(cell, "," if "," in cell and "." not in cell else ".") for cell in cells)
    return [number for number in found if number is not None and abs(number) < 1e100]


def _holds_statistic(table: Table, row: int, word: str, data_end: int) -> bool:
    """Return whether most of a row's numbers are that statistic of the data, to within their rounding."""
    agreeing = []
    for column in table.cells:
        if (own := _numbers([column[row]])) and len(data := _numbers(column[:data_end])) > 1:
            decimals = len(re.sub(r"^[^.,]*[.,]?", "", column[row].strip()))
            slack = 0.51 * 10.0**-decimals
            agreeing.append(any(abs(_SHORT[word](data, ddof=ddof) - own[0]) <= slack for ddof in (0, 1)))
    return 2 * sum(agreeing) > len(agreeing)


def _marking_column(table: Table, row: int) -> int | None:
    """Return the column in which a row has a word such as "Total", or None.

    A word that other rows have too, such as the status "average", marks no total.
    """
    for number, column in enumerate(table.cells):
        cell = column[row]
        if (_TOTAL.fullmatch(cell.strip()) or _short_form(cell) in _SHORT) and column.count(cell) == 1:
            return number
    return None


def _is_total(table: Table, row: int, data_end: int) -> bool:
    if (marking := _marking_column(table, row)) is None:
        return False
    word, cells = _short_form(table.cells[marking][row]), [column[row].strip() for column in table.cells]
    has_gaps = any(
        not column[row].strip() and all(map(str.strip, column[:data_end])) for column in table.cells
    )
    if has_gaps or table.is_numeric(marking):
        return True
    if word in _SHORT:
        return _holds_statistic(table, row, word, data_end)
    # A whole row with a name of its own is a well, whatever its status.
    return all(numbers.is_null(cell) or numbers.is_number(cell) for cell in cells[:marking])


def without_totals(table: Table) -> Table:
    """Return the table without the rows of totals or means at its end, and warn if there were any."""
    first = len(table)
    while first > max(2, len(table) - _MOST - 1) and _marking_column(table, first - 1) is not None:
        first -= 1
    end = len(table)
    while end > first and _is_total(table, end - 1, first):
        end -= 1
    if end == len(table) or len(table) - end > _MOST:
        return table
    notices.warn(f"{table.source.name}: skipped the totals or means on {table.where(range(end, len(table)))}")
    return table.at_rows(np.arange(end))
