"""The decks that Pan's (1995) dis.f and fit.f wrote for his other programs."""

from collections.abc import Callable

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.core.ranges import shortest
from geointerp.listings.fortran import fixed, integer, scientific, spaced, wrapped

_MOST_ROUNDING = 1e-3  # of a column's span; the old formats keep Pan's own numbers within it


def _rows(rows: Floats, field: Callable[[float], str], per_line: int) -> list[str]:
    """Return the rows' lines in the old format, but in full for a column that it would spoil.

    That is safe, since the decks are read list-directed.
    """
    columns = []
    for column in rows.T:
        texts = [field(value) for value in column.tolist()]
        rounding = np.abs(np.array(texts, dtype=float) - column).max()
        is_spoilt = rounding > _MOST_ROUNDING * np.ptp(column)
        columns.append([shortest(value) for value in column] if is_spoilt else texts)
    return [
        line for row in zip(*columns, strict=True) for line in wrapped([f" {text}" for text in row], per_line)
    ]


def cases(values: Floats) -> list[str]:
    """Return the lines of `mod.in`, from values (cases, variables)."""
    counts = spaced(integer(count, 5) for count in values.shape[::-1])
    return [counts, "", *_rows(values, lambda value: scientific(value, 10, 3), 7)]


def samples(points: Floats, values: Floats, targets: Floats) -> list[str]:
    """Return the lines of `in`, the deck of lsq and krig."""

    def rows(block: Floats) -> list[str]:
        return _rows(block, lambda value: fixed(value, 9, 4), 10)

    return [
        spaced(integer(count, 6) for count in points.shape[::-1]),
        "",
        *rows(np.column_stack([points, values])),
        "",
        spaced([integer(len(targets), 6)]),
        "",
        *rows(targets),
    ]
