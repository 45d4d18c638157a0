"""Rows whose empty last fields were dropped, as some programs do.

A field lost further left looks much the same. So the rows must fit the columns, and be several or be parted
by tabs, unless only text is missing.
"""

from collections.abc import Callable, Iterable
from itertools import repeat
from typing import NamedTuple

import numpy as np

from geointerp.core import limits, notices
from geointerp.core.arrays import Ints
from geointerp.formats import numbers
from geointerp.formats.source import Source

_HEAD = 200  # rows from which the columns are learnt
Row = list[str]


def _has_number(row: Row) -> bool:
    return any(map(numbers.is_number, row))


def _is_shifted(row: Row, kinds: list[set[bool]]) -> bool:
    """Return whether a number stands in a column of text, or the row ends in text where a number belongs."""
    if any(numbers.is_number(cell) and kind == {False} for cell, kind in zip(row, kinds, strict=False)):
        return True
    is_text = not (numbers.is_null(row[-1]) or numbers.is_numberlike(row[-1]))
    return len(row) < 2 or (is_text and kinds[len(row) - 1] == {True})


class _FullRows(NamedTuple):
    """What the header and the full rows show of a table."""

    header: int  # its place among the rows
    width: int  # in fields
    closing: int  # 1 if a delimiter ends every line, which makes one more field; else 0
    kinds: list[set[bool]]  # for each column: True if it holds numbers, and False if it holds text


def _header_row(head: list[Row]) -> int | None:
    """Return the place of the fullest of the first rows that have three cells or more and no number."""
    filled = [sum(bool(cell.strip()) for cell in row) for row in head[:20]]
    headers = [n for n, count in enumerate(filled) if count > 2 and not _has_number(head[n])]
    return max(headers, key=filled.__getitem__, default=None)


def _full_rows(head: list[Row]) -> _FullRows | None:
    """Learn the columns from the first rows; return None if they show no dropping of fields."""
    if (header := _header_row(head)) is None:
        return None
    width, closing = len(head[header]), int(not head[header][-1].strip())
    full = [row[: width - closing] for row in head[header + 1 :] if len(row) == width and _has_number(row)]
    if not full or not all(row[-1].strip() for row in full):  # this program does write empty last fields
        return None
    kinds = [
        {numbers.is_number(cell) for cell in column if not numbers.is_null(cell)}
        for column in zip(*full, strict=True)
    ]
    return _FullRows(header, width, closing, kinds)


def _lack_only_text(rows: Iterable[Row], kinds: list[set[bool]]) -> bool:
    """Return whether no column beyond the end of the shortest row holds numbers."""
    return not any(True in kind for kind in kinds[min(map(len, rows)) :])


def restore(
    source: Source, lines: list[str], kept: Ints, delimiter: str, split: Callable[[str], Row]
) -> None:
    """Give the short ones among the `kept` lines their delimiters back, if that is all that they lack."""
    full = _full_rows([split(lines[index]) for index in kept[:_HEAD]])
    if full is None:
        return
    below = kept[full.header + 1 :]
    limits.check(len(below) * full.width, limits.CELLS, f"cells in {source.name}", "keep fewer columns")
    counts = np.fromiter(map(str.count, lines, repeat(delimiter)), np.int64, len(lines))[below]
    short = {index: split(lines[index]) for index in below[counts < full.width - 1].tolist()}
    data = {index: row[: len(row) - full.closing] for index, row in short.items() if _has_number(row)}
    if not data or any(not row or _is_shifted(row, full.kinds) for row in data.values()):
        return

    places = source.where(index + 1 for index in data)
    told = f"{source.name}: the last fields are taken as empty on {places}"
    if _lack_only_text(data.values(), full.kinds):
        notices.note(told)
    elif len(data) > 1 or delimiter == "\t":
        notices.warn(f"{told}; if others were lost, put back their delimiters")
    else:
        return
    for index, row in short.items():
        if index in data or index == below[0]:  # which may be the units
            lines[index] += delimiter * (full.width - len(row))
