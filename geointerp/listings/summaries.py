"""The pieces of the listings that have no printout to mirror."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from geointerp.core.errors import counted
from geointerp.core.notices import Reading

if TYPE_CHECKING:
    from geointerp.geometry.places import Places
    from geointerp.geostat.kriging.validation import CrossValidation

WIDTH = 80  # of a listing
MOST_ROWS = 200  # a longer result is summarised


def number(value: Any, digits: int = 6) -> str:
    """Format a float to `digits` decimals where they show it well, else with an exponent.

    NaN is empty, and any other value is its `str`.
    """
    if not isinstance(value, float | np.floating):
        return str(value)
    if np.isnan(value):
        return ""
    return f"{value:z.{digits}f}" if value == 0 or 1e-3 <= abs(float(value)) < 1e9 else f"{value:.{digits}e}"


def facts(*pairs: tuple[str, Any]) -> list[str]:
    """Return a line for each label and its value. A long value goes on below, unless it is one word."""
    return [
        line
        for label, value in pairs
        for line in textwrap.wrap(
            number(value), WIDTH, initial_indent=f"  {label:<22} ", subsequent_indent=" " * 25,
            break_long_words=False, break_on_hyphens=False,
        ) or [f"  {label}"]
    ]  # fmt: skip


def table(header: Sequence[str], rows: Sequence[Sequence[Any]]) -> list[str]:
    """Return the lines of a table with aligned columns: words to the left, numbers to the right."""
    cells = [list(header), *([" ".join(number(cell).split()) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    is_text = [
        all(isinstance(row[c], str) for row in rows) and any(row[c][:1].isalpha() for row in rows)
        for c in range(len(header))
    ]
    return [
        "  "
        + "  ".join(
            cell.ljust(w) if left else cell.rjust(w)
            for cell, w, left in zip(row, widths, is_text, strict=True)
        )
        for row in cells
    ]


def rows(columns: Mapping[str, Any], most: int = MOST_ROWS) -> list[str]:
    """Return every row of a short result, or the way to get those of a long one."""
    count = len(next(iter(columns.values())))
    if count > most:
        return ["", f"  For all {count:,} rows, use --format csv or -o FILE."]
    return ["", *table(list(columns), list(zip(*columns.values(), strict=True)))]


def spread(columns: Mapping[str, Any]) -> list[str]:
    """Return the lines of a table of the count, minimum, mean and maximum of each column."""
    found = []
    for name, column in columns.items():
        known = column[~np.isnan(column)] if np.isnan(column).any() else column
        found.append(
            [
                name,
                f"{len(known):,}",
                *(float(f(known)) if len(known) else np.nan for f in (np.min, np.mean, np.max)),
            ]
        )
    return ["", *table(["", "count", "minimum", "mean", "maximum"], found)]


def data_facts(values: np.ndarray) -> list[str]:
    """Return the line that gives the count, the mean and the range of the data."""
    extent = f"mean {values.mean():.6g}, from {values.min():.6g} to {values.max():.6g}"
    return facts(("Data", f"{counted(len(values), 'distinct site')}; {extent}"))


def place_facts(places: "Places") -> list[str]:
    """Return the lines that describe the targets, and their grid if they lie on one."""
    grid, count = places.grid, len(places.points)
    if grid is None:
        return facts(("Targets", counted(count, "point")))
    inside = " inside the outline" if places.outline else ""
    extent = f"{grid.nx} x {grid.ny} cells of {grid.dx:g} x {grid.dy:g} from ({grid.x0:.12g}, {grid.y0:.12g})"
    if grid.rotation:
        extent += f", turned {grid.rotation:g}°"
    return facts(("Grid", extent), ("Targets", counted(count, "cell") + inside))


def mapped(
    heading: Sequence[str],
    places: "Places",
    columns: Mapping[str, Any],
    closing: Sequence[str] = (),
) -> Iterator[str]:
    """Yield the listing of any result on a map."""
    yield from heading
    yield from place_facts(places)
    results = {
        name: column
        for name, column in columns.items()
        if name not in ("x", "y") and column.dtype.kind in "fi"
    }
    if empty := int(np.isnan(next(iter(results.values()))).sum()):
        yield from facts(("Empty", f"{empty:,}"))
    yield from spread(dict(list(results.items())[:20]))
    yield from closing
    yield from rows(columns, MOST_ROWS if len(columns) <= 12 else 0)


def cross_validation(checked: "CrossValidation") -> list[str]:
    """Return the lines that give the scores of a cross-validation."""
    scores = [
        ("Sites estimated", f"{checked.count:,}"),
        ("RMSE", checked.rmse),
        ("Mean error", checked.mean_error),
    ]
    if checked.variance is not None:
        scores.append(("Mean squared z", checked.mean_squared_z))
    return ["", "Cross-validation (leave one out)", *facts(*scores)]


def readings(found: Sequence[Reading]) -> list[str]:
    """Return the lines of the table of units, signs and orders that were taken, with the reason for each."""
    inputs: dict[tuple[str, str], list[str]] = {}
    for each in found:
        why = f"{each.why}; {each.option} sets it" if each.option else each.why
        inputs.setdefault((each.taken, why), []).append(each.input)
    pairs = [(", ".join(names), f"{taken} ({why})") for (taken, why), names in inputs.items()]
    return ["", "How the inputs were read", *facts(*pairs)]
