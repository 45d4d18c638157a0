"""The printout of cut (Pan, 1995)."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.listings import summaries
from geointerp.listings.fortran import fixed, spaced
from geointerp.reservoir.sweeps import Summary

_NO_BREAKTHROUGH = 99.0
_MOST_PATTERNS = 50


def heading(pattern: str, rates: Sequence[float], method: str) -> str:
    shown = ", ".join(f"q{well} = {rate:g}" for well, rate in enumerate(rates, 2))
    return (
        f"Waterflood of {'a' if pattern == 'repeated' else 'an'} {pattern} pattern, {method} method; {shown}"
    )


def opt_rows(places: Floats, results: Sequence[Summary | None]) -> list[str]:
    """Four rows for each pattern. The breakthrough is 99 until it happens; t_opt's row has the end's."""
    lines = []
    for place, found in zip(places, results, strict=True):
        for row in range(4) if found else ():
            assert found is not None
            marks = found.marks
            seen = found.breakthrough if found.breakthrough <= marks.time[min(row, 2)] else _NO_BREAKTHROUGH
            values = marks.time[row], marks.npv[row], seen, marks.water_cut[row]
            lines.append(spaced([*(fixed(v, 5, 2) for v in place), *(fixed(v, 8, 4) for v in values)]))
    return lines


def listing(
    title: str, places: Floats, results: Sequence[Summary | None], table: Mapping[str, np.ndarray], best: int,
    history: Mapping[str, np.ndarray] | None,
) -> Iterator[str]:  # fmt: skip
    yield title
    if history:
        yield from summaries.rows(history, 5000)
    elif len(places) <= _MOST_PATTERNS:
        yield from (
            "",
            "     b     c     d     time      NPV    t_bt       fw   (start, half way, end, t_opt)",
            *opt_rows(places, results),
        )
    else:
        yield from (*summaries.spread(table), *summaries.rows(table))
    yield from ("", "Best pattern" if len(places) > 1 else "Optimum")
    yield from summaries.table(list(table), [[column[best] for column in table.values()]])
