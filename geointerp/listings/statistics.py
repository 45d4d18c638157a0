"""The printouts of the routines HIST and CORL (Hernández, 1982)."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from geointerp.geostat.statistics.descriptive import SCATTER_STEPS, Histogram, Scattergram, scatter_class
from geointerp.geostat.statistics.summary import Description
from geointerp.listings import summaries
from geointerp.listings.fortran import PAGE, exponent, fixed, integer

_HEIGHT = 50  # lines in a bar picture


def overview(
    title: str, variables: Sequence[Mapping[str, Any]], scatters: Mapping[tuple[str, str], Scattergram]
) -> list[str]:
    """Return the lines of a table with a column for each variable, and the correlation of each pair."""
    lines = [f"Statistics{': ' + title if title else ''}"]
    for start in range(0, len(variables), 5):
        some = variables[start : start + 5]
        rows = [[key.replace("_", " "), *(each[key] for each in some)] for key in list(some[0])[1:]]
        lines += ["", *summaries.table(["", *(each["variable"] for each in some)], rows)]
    pairs = [[*names, each.first.count, each.correlation] for names, each in scatters.items()]
    return (
        [*lines, "", *summaries.table(["first", "second", "pairs", "correlation"], pairs)] if pairs else lines
    )


def _class_rows(histogram: Histogram, cumulative: bool) -> tuple[str, list[str]]:
    """Return the heading and the rows of the class table."""
    total = histogram.moments.count
    counts = np.cumsum(histogram.counts) if cumulative else histogram.counts
    fine = 0 < histogram.width < 1e-3 / 2  # three decimals would not tell the classes apart
    bounds = [exponent(bound, 11, 5) if fine else fixed(bound, 9, 3) for bound in histogram.upper_bounds]
    expected = None if cumulative else histogram.expected
    rows = []
    for index, count in enumerate(counts):
        cells = [bounds[index], integer(count, 4), fixed(100 * count / total, 5, 2) + "%"]
        if expected is not None:
            cells[2:] = [
                integer(expected[index], 4),
                cells[2],
                fixed(100 * expected[index] / total, 5, 2) + "%",
            ]
        rows.append(cells)
    heads = (
        ["SUP BOUND", "FRQ.", "RL.FRQ"]
        if expected is None
        else ["SUP BOUND", "FRQ.", "THEO", "RL.FRQ", " THEO "]
    )
    widths = [max(map(len, column)) for column in zip(heads, *rows, strict=True)]
    head, *lines = (" " + "!".join(map(str.rjust, row, widths)) for row in (heads, *rows))
    return head, lines


def histogram_page(name: str, histogram: Histogram, cumulative: bool = False) -> Iterator[str]:
    """Yield the lines of HIST's page: the moments, the classes beside their bars, and any chi-square test."""
    moments, classes = histogram.moments, len(histogram.counts)
    yield " " * 56 + f"VARIABLE :{name}"
    yield (
        f" MEAN={exponent(moments.mean, 12, 5)}  VARIANCE={exponent(moments.variance, 11, 5)}"
        f"  MINIMUM={exponent(moments.minimum, 12, 5)}  MAXIMUM={exponent(moments.maximum, 12, 5)}"
        f"  NUMBER OF DATA CONSIDERED={integer(moments.count, 6)}"
    )
    if not moments.count:
        return
    title = "CUMULATIVE FREQ." if cumulative else "EXPERIMENTAL HISTOGRAM"
    yield (
        f" {title}{' ' * 9}NUMBER OF CLASSES={integer(classes, 2)}{' ' * 9}LOWER "
        f"BOUND={exponent(histogram.lower, 12, 5)}"
        f"   AMPLITUDE OF CLASS={exponent(histogram.width, 11, 5)}"
    )
    yield " " + "*" * len(title)
    head, rows = _class_rows(histogram, cumulative)
    yield head + "! SCALE %I"
    counts = np.cumsum(histogram.counts) if cumulative else histogram.counts
    heights = counts * _HEIGHT // counts.max()
    for line in range(_HEIGHT):
        level = _HEIGHT - line
        scale = fixed(100 * counts.max() / moments.count * level / _HEIGHT, 7, 2)
        bars = "".join("**" if height >= level else "  " for height in heights)
        yield (rows[line] if line < classes else "").ljust(len(head)) + f" {scale} I{bars}"
    yield "0.00 I".rjust(len(head) + 10) + "--" * classes
    yield " CLASSES INTERVALS".ljust(len(head) + 10) + "".join(integer(n + 1, 2) for n in range(classes))
    if histogram.expected is not None and not cumulative:
        verdict = "POSITIVE" if histogram.chi_square < histogram.chi_square_limit else "NEGATIVE"
        yield (
            f" CHI2 TEST {verdict} : THEORETICAL VALUE={histogram.chi_square_limit:.1f}, "
            f"EXPERIMENTAL VALUE={fixed(histogram.chi_square, 6, 2)} (RISK = 5 %)"
        )


def scattergram_page(first: str, second: str, scatter: Scattergram) -> Iterator[str]:
    """Yield the lines of CORL's page: the correlation, both regressions and the scattergram."""
    across, down = scatter.first, scatter.second
    if not across.count:
        return
    first, second = first.ljust(8), second.ljust(8)
    yield f"  CORRELATION STUDY {first}/{second}"
    yield "".join(
        f"     VARIABLE :{name} MEAN={exponent(m.mean, 12, 5)} VARIANCE={exponent(m.variance, 11, 5)}"
        for name, m in ((first, across), (second, down))
    )
    yield (
        " " * 41 + f" COEFFICIENT OF CORRELATION ={fixed(scatter.correlation, 5, 2)}     NUMB. OF "
        f"COUPLES={integer(across.count, 5)}"
    )
    for result, cause, of_first in ((first, second, True), (second, first, False)):
        line = scatter.regression(of_first=of_first)
        yield (
            " REGRESSION "
            f"{result}/{cause}:{result}={exponent(line.intercept, 11, 4)}+{exponent(line.slope, 11, 4)}"
            f"X{cause} RES.V={exponent(line.residual_variance, 11, 5)}"
        )
    steps = [exponent((m.maximum - m.minimum) / SCATTER_STEPS, 11, 5) for m in (down, across)]
    yield " " * 11 + f"{second}{' ' * 20}LINE INTERVAL={steps[0]}  COLUMN={steps[1]}"
    mean_column = int(scatter_class(np.array(across.mean), across))
    mean_row = SCATTER_STEPS - int(scatter_class(np.array(down.mean), down))
    marked = {mean_row: down.mean, 0: down.maximum, SCATTER_STEPS: down.minimum}
    for row, counts in enumerate(scatter.counts):
        cells = ["  " if count == 0 else "**" if count > 50 else integer(count, 2) for count in counts]
        if row == mean_row and not counts[mean_column]:
            cells[mean_column] = " +"
        yield (f"  {exponent(marked[row], 11, 5)}-I" if row in marked else " " * 14 + "I") + "".join(cells)
    yield " " * 14 + "I" + " -" * 53
    yield " " * 15 + "".join(
        " I" if column in (0, mean_column, SCATTER_STEPS) else "  " for column in range(SCATTER_STEPS + 1)
    )
    between = "".join(" +" if column == mean_column else "  " for column in range(1, 46))
    yield f"      {exponent(across.minimum, 11, 5)}{between}{exponent(across.maximum, 11, 5)}   {first}"


def pages(
    described: Mapping[str, Description], scatters: Mapping[tuple[str, str], Scattergram], cumulative: bool,
    chi_square: bool,
) -> Iterator[str]:  # fmt: skip
    """Yield the pages of HIST for each variable, and then those of CORL for each pair."""
    for name, each in described.items():
        yield from (PAGE, *histogram_page(name, each.histogram))
        if cumulative:
            yield from (PAGE, *histogram_page(name, each.histogram, cumulative=True))
        if chi_square and each.against_normal.width:
            yield from (PAGE, *histogram_page(name, each.against_normal))
    for names, scatter in scatters.items():
        yield from (PAGE, *scattergram_page(*names, scatter))


def tree(
    described: Mapping[str, Description], scatters: Mapping[tuple[str, str], Scattergram]
) -> dict[str, Any]:
    """Return the histograms and the correlations, as the JSON holds them."""
    return {
        "histograms": {
            name: {"upper_bounds": each.histogram.upper_bounds, "counts": each.histogram.counts}
            for name, each in described.items()
        },
        "correlations": [
            {
                "variables": names,
                "count": each.first.count,
                "correlation": each.correlation,
                "first_on_second": vars(each.regression(of_first=True)),
                "second_on_first": vars(each.regression(of_first=False)),
            }
            for names, each in scatters.items()
        ],
    }
