"""Rows whose empty last fields were dropped, as some programs do.

A field lost further left looks much the same. So the rows must fit the columns, and be several or be parted
by tabs, unless only text is missing.
"""

from collections.abc import Callable
from itertools import repeat

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Ints
from geointerp.formats import numbers
from geointerp.formats.source import Source

_HEAD = 200  # rows from which the columns are learnt
Row = list[str]


def _has_number(row: Row) -> bool:
    return any(map(numbers.is_number, row))


def _is_shifted(row: Row, kinds: list[set[bool]]) -> bool:
    """Whether a number stands in a column of text, or the row ends in text where a number belongs."""
    if any(numbers.is_number(cell) and kind == {False} for cell, kind in zip(row, kinds, strict=False)):
        return True
    is_text = not (numbers.is_null(row[-1]) or numbers.is_numberlike(row[-1]))
    return len(row) < 2 or (is_text and kinds[len(row) - 1] == {True})


def restore(
    source: Source, lines: list[str], kept: Ints, delimiter: str, split: Callable[[str], Row]
) -> None:
    """Give the short ones among the `kept` lines their delimiters back, if that is all that they lack."""
    head = [split(lines[index]) for index in kept[:_HEAD]]
    filled = [sum(bool(cell.strip()) for cell in row) for row in head]
    headers = [n for n, row in enumerate(head[:20]) if filled[n] > 2 and not _has_number(row)]
    if not headers:
        return
    top = max(headers, key=filled.__getitem__)
    width = len(head[top])
    closing = int(not head[top][-1].strip())  # a delimiter may end every line
    full = [row[: width - closing] for row in head[top + 1 :] if len(row) == width and _has_number(row)]
    if not full or not all(row[-1].strip() for row in full):  # this program does write empty last fields
        return
    below = kept[top + 1 :]
    counts = np.fromiter(map(str.count, lines, repeat(delimiter)), np.int64, len(lines))[below]
    short = {index: split(lines[index]) for index in below[counts < width - 1].tolist()}
    data = {index: row[: len(row) - closing] for index, row in short.items() if _has_number(row)}
    kinds = [
        {numbers.is_number(cell) for cell in column if not numbers.is_null(cell)}
        for column in zip(*full, strict=True)
    ]
    if not data or any(not row or _is_shifted(row, kinds) for row in data.values()):
        return
    is_text = not any(True in kind for kind in kinds[min(map(len, data.values())) :])
    if not (is_text or len(data) > 1 or delimiter == "\t"):
        return
    for index, row in short.items():
        if index in data or index == below[0]:  # which may be the units
            lines[index] += delimiter * (width - len(row))
    told = f"{source.name}: the last fields are taken as empty on {source.where(i + 1 for i in data)}"
    if is_text:
        notices.note(told)
    else:
        notices.warn(f"{told}; if others were lost, put back their delimiters")
