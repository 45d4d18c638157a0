"""The tables of Spalvins and Lace, as numbers."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from geointerp.listings import summaries
from geointerp.surfaces.regions import Regions

_TABLES = {
    "Areas (Table 1)": ["L0", "L1", "L2", "L3", "L4", "Ls"],
    "Segments (Table 2)": ["l0", "l1", "l2", "l3", "Ps"],
    "Perimeters of one region (Table 3)": ["p0", "p1", "p2", "p3", "p4"],
    "Shape criteria (Table 3, eq. 9)": ["q0", "q1", "q2", "q3", "q4", "q_s", "Q"],
}


def _column(name: str) -> str:
    """Return a quantity's column name: seg_l1 for l1, which a spreadsheet or database would take for L1."""
    return f"seg_{name}" if name.startswith("l") else name


def columns(found: Sequence[Regions]) -> dict[str, np.ndarray]:
    """Return the quantities of Tables 1 to 3 as named columns, with a row for each of the regions."""
    rows = np.array(
        [
            (
                r.c,
                *r.areas,
                r.search_area,
                *r.segments,
                r.search_perimeter,
                *r.perimeters,
                *r.roundness,
                r.search_roundness,
                r.overall,
            )
            for r in found
        ]
    )
    names = ["c", *(_column(name) for names in _TABLES.values() for name in names)]
    return dict(zip(names, rows.T, strict=True)) | {"shape": np.array([each.shape for each in found])}


def comparison(found: Regions) -> dict[str, Any]:
    """Return one shape's column of Table 4, by the names of its rows."""
    return {
        "c": found.c,
        "largest_jump": found.largest_jump,
        "L3": found.areas[3],
        "L4": found.areas[4],
        "q3": found.roundness[3],
        "q4": found.roundness[4],
    }


def _cell(value: float) -> str:
    """Format a value to five decimals of a cell's side, at which the widest table fits 80 columns."""
    return "" if np.isnan(value) else f"{value:.5f}"


def listing(
    table: Mapping[str, np.ndarray],
    best: Mapping[str, Mapping[str, Mapping[str, float]]],
    recommended: Sequence[Regions],
) -> Iterator[str]:
    """Yield the lines of Tables 1 to 3, of the best c by each criterion, and of Table 4."""
    for title, names in _TABLES.items():
        numbers = zip(*(table[_column(name)] for name in ("c", *names)), strict=True)
        cells = [
            [shape, *(_cell(v) for v in row)] for shape, row in zip(table["shape"], numbers, strict=True)
        ]
        yield from (title, *summaries.table(["shape", "c", *names], cells), "")
    rows = [
        [shape, name, "any" if np.isnan(at["c"]) else at["c"], at["value"]]
        for shape, each in best.items()
        for name, at in each.items()
    ]
    yield from ("The best c", *summaries.table(["shape", "criterion", "c", "value"], rows), "")
    labels = [
        "Recommended value of c",
        "Smoothness (largest jump in nodes)",
        "Size of L3",
        "Size of L4",
        "Form of L3 (q3)",
        "Form of L4 (q4; a circle has 1)",
    ]
    yield "Comparison of the data search methods (Table 4)"
    yield from summaries.table(
        ["Parameter", "Square", "Circle", "Lh form"],
        list(zip(labels, *(comparison(each).values() for each in recommended), strict=True)),
    )
