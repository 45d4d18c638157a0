"""The printout of cut (Pan, 1995)."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.listings import summaries
from geointerp.listings.fortran import fixed, spaced
from geointerp.reservoir.sweeps import Summary

_NO_BREAKTHROUGH = 99.0  # as the file `opt` of cut.f marks it
_MOST_PATTERNS = 50  # about a screen; a longer sweep is summarised
_MOST_TIMES = 5000  # rows: the default histories of about that many patterns


def heading(pattern: str, rates: Sequence[float], method: str) -> str:
    """Return a title of two lines: the pattern and the method, and then the producers' rates."""
    shown = ", ".join(f"q{well} = {rate:g}" for well, rate in enumerate(rates, 2))
    article = "a" if pattern == "repeated" else "an"
    return f"Waterflood of {article} {pattern} pattern, {method} method\n  {shown}"


def opt_rows(places: Floats, results: Sequence[Summary | None]) -> list[str]:
    """Return four rows for each pattern.

    The breakthrough is 99 until it happens; t_opt's row has the end's.
    """
    lines = []
    for place, found in zip(places, results, strict=True):
        if found is None:
            continue
        for row in range(4):
            marks = found.marks
            seen = found.breakthrough if found.breakthrough <= marks.time[min(row, 2)] else _NO_BREAKTHROUGH
            values = marks.time[row], marks.npv[row], seen, marks.water_cut[row]
            lines.append(spaced([*(fixed(v, 5, 2) for v in place), *(fixed(v, 8, 4) for v in values)]))
    return lines


def _history(history: Mapping[str, np.ndarray]) -> list[str]:
    """Return the lines of the histories in 80 columns, which leave no room for each producer's water."""
    shown = ["b", "c", "d", "time", "water_cut", "injected", "oil", "water", "npv"]
    if len(history["time"]) > _MOST_TIMES:
        return summaries.rows(history, _MOST_TIMES)
    rows = zip(*(history[name].tolist() for name in shown), strict=True)
    cells = [[*(f"{v:.4g}" for v in row[:3]), *(summaries.number(v, 4) for v in row[3:])] for row in rows]
    return ["", *summaries.table(shown, cells), "", "  For each producer's water, use --format csv."]


def listing(
    title: str, places: Floats, results: Sequence[Summary | None], table: Mapping[str, np.ndarray], best: int,
    history: Mapping[str, np.ndarray] | None,
) -> Iterator[str]:  # fmt: skip
    """Yield the lines of the printout: the patterns or their histories, and then the best one."""
    yield from title.splitlines()
    if history:
        yield from _history(history)
    elif len(places) <= _MOST_PATTERNS:
        yield from (
            "",
            "  Each pattern at the start, half way, the end and t_opt",
            "     b     c     d     time      NPV     t_bt       fw",
            *opt_rows(places, results),
        )
    else:
        yield from (*summaries.spread(table), *summaries.rows(table))
    yield from ("", "Best pattern" if len(places) > 1 else "Optimum")
    yield from summaries.table(list(table), [[column[best] for column in table.values()]])
