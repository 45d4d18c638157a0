"""The printouts of mod (Pan, 1995)."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from geointerp.listings import summaries
from geointerp.listings.fortran import fixed, integer, scientific, spaced

Columns = Mapping[str, np.ndarray]
# The cases of Tables 5.2 and 5.3, whose months went to rec1 and rec2.
RECORDED = ((144.0, 60.0), (174.0, 5.0))
_CHECKED_MONTHS = (144, 204)  # the first and last that those tables show
_AMOUNTS = ("q1", "q2", "qt", "income", "cost")
_MOST_CASES = 2000  # listed in full, which leaves room for Pan's 1,225


def _case(table: Columns, row: int) -> str:
    ti2, deve = (
        fixed(v, 3, 0) + "." if v == int(v) else f"{v:g}" for v in (table["ti2"][row], table["deve"][row])
    )
    return (
        f" ti2 = {ti2} months   deve = {deve} months   profit = {scientific(table['npv'][row], 10, 3)} "
        "million dollars"
    )


def _optimum(table: Columns, best: int) -> list[str]:
    return [
        "",
        f" Best of {len(table['npv']):,}: {table['npv'][best]:.3f} million dollars",
        _case(table, best),
    ]


def _grid_rows(table: Columns) -> list[str]:
    return [
        spaced((scientific(v, 12, 5) for v in row), 2)
        for row in zip(*(c.tolist() for c in table.values()), strict=True)
    ]


def cases(table: Columns, best: int) -> list[str]:
    """Return a line for each case, or a summary if they are many, and then the best case."""
    if len(table["npv"]) > _MOST_CASES:
        return [*summaries.spread(table)[1:], *summaries.rows(table), *_optimum(table, best)]
    return ["".join(name.rjust(14) for name in table), *_grid_rows(table), *_optimum(table, best)]


def _months(case: Columns) -> Iterator[str]:
    counts = {"time": 4, "nw1": 3, "nw2": 3} | {name: 4 for name in case if name.startswith("rig")}
    yield " ".join([*(name.rjust(w) for name, w in counts.items()), *(name.rjust(10) for name in _AMOUNTS)])
    for row in range(len(case["time"])):
        whole = (integer(case[name][row], width) for name, width in counts.items())
        yield " ".join([*whole, *(scientific(case[name][row], 10, 3) for name in _AMOUNTS)])


def _checked_months(case: Columns) -> Iterator[str]:
    """Yield the LaTeX rows of `chk`, by FORMATs 77 and 88."""
    rigs = [name for name in case if name.startswith("rig")]
    yield ""
    yield "&".join(
        ["time", " nw1", " nw2", *rigs, "    q1", "        q2", "        qt", "      income", ""]
    ) + (r"      cost\\ \hline")
    first, last = _CHECKED_MONTHS
    for row in np.flatnonzero((case["time"] >= first) & (case["time"] <= last)):
        fields = [
            integer(case["time"][row], 4),
            *(" " + integer(case[name][row], 2) for name in ("nw1", "nw2")),
            *("  " + integer(case[name][row], 2) for name in rigs),
            *(" " + scientific(case[name][row], 9, 3) for name in _AMOUNTS),
        ]
        yield "&".join(fields) + r"\\"


def monthly(table: Columns, best: int, schedules: Iterable[Columns]) -> Iterator[str]:
    """Yield the lines of Tables 5.2 and 5.3: rates in bbl/day, income and cost in million dollars."""
    for row, case in enumerate(schedules):
        if row:
            yield ""
        yield from (_case(table, row), *_months(case))
    yield from _optimum(table, best)


def side_files(table: Columns, best: int, recorded: Sequence[Columns]) -> dict[str, list[str]]:
    """Return the lines of `mod.gc`, `chk`, and a `rec` file for each recorded case, by file name."""
    files = {"mod.gc": _grid_rows(table)}
    check = []
    for number, case in enumerate(recorded, 1):
        flows = zip(
            *(case[name] for name in ("time", "income", "cost", "discounted", "cumulative")), strict=True
        )
        files[f"rec{number}"] = [
            " " + integer(month, 4) + spaced(scientific(v, 10, 3) for v in rest) for month, *rest in flows
        ]
        whole = {"ti2": case["ti2"], "deve": case["deve"], "npv": case["cumulative"]}
        check += [*_checked_months(case), "", _case(whole, -1)]
    return files | {"chk": [*check, "", _case(table, best)]}
