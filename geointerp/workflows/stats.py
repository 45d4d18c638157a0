"""The workflow of `stats`."""

from itertools import combinations

import numpy as np

from geointerp import plots
from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.formats.tables import columns, horizons
from geointerp.formats.tables.table import Table
from geointerp.geostat.statistics.declustering import declustering_cell, declustering_weights
from geointerp.geostat.statistics.descriptive import Histogram, Scattergram
from geointerp.listings import statistics as listings
from geointerp.listings.fortran import PAGE
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option, refuse_idle
from geointerp.workflows.jobs.reports import Report
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options.tables import Coordinates
from geointerp.workflows.steps.wells import complete_rows

_MOST_PAIRED = 4  # variables whose scattergrams are printed unasked


@job_class
class StatsJob(Coordinates):
    value: tuple[str, ...] = option(
        parsers.COLUMN, "A column to describe (default: every measurement).", many=True
    )
    classes: int = option(parsers.whole(3, 50), "Of the histogram; the first and last are open.", 15)
    lower: float | None = option(parsers.NUMBER, "The upper bound of the first class (default the minimum).")
    width: float | None = option(parsers.POSITIVE, "Of a class (default: to span the data).")
    cumulative: bool = option(parsers.FLAG, "Draw the cumulative frequencies too.")
    chi_square: bool = option(parsers.FLAG, "Print the 17 classes of the test against a normal law.")
    percentiles: tuple[float, ...] = option(
        parsers.numbers("A,B,...", each=parsers.number(0, 100)),
        "The percent of the data below each.",
        (10, 25, 50, 75, 90),
    )
    decluster_cell: float | None = option(
        parsers.POSITIVE,
        "The cell of the declustered mean (default: the sparse spacing).",
        aliases=("--cell",),
    )
    brief: bool = option(parsers.FLAG, "The summary alone, without the pages of HIST and CORL.")


def _plane(job: StatsJob, table: Table) -> tuple[int, ...]:
    try:
        return columns.coordinates(table, job.x, job.y)
    except InputError:
        if job.x or job.y or job.decluster_cell:
            raise
        return ()


def _declustered(job: StatsJob, points: Floats, values: Floats) -> dict[str, float]:
    placed = ~np.isnan(points).any(axis=1)
    if not points.size or not placed.any():
        return {"declustered_mean": np.nan, "decluster_cell": np.nan}
    cell = job.decluster_cell or declustering_cell(points[placed])
    return {
        "declustered_mean": float(declustering_weights(points[placed], cell) @ values[placed]),
        "decluster_cell": cell,
    }


def _histogram(job: StatsJob, values: Floats) -> Histogram:
    lower = float(values.min()) if job.lower is None else job.lower
    return Histogram.of(
        values, job.classes, lower, job.width or max(float(values.max()) - lower, 0.0) / (job.classes - 1)
    )


def stats(job: StatsJob) -> Report:
    """Moments, percentiles, a declustered mean, histograms and scattergrams (HIST and CORL; Hernández, 1982).

    The variance is over n, as in the thesis. Here p10 has 10% of the data below it.

    Examples:
      geointerp stats wells.csv --brief
      geointerp stats wells.csv --value porosity --value sw --chi-square --plot stats.png
    """
    if job.brief:
        refuse_idle(job, ["cumulative", "chi_square"], "--brief prints no pages")
    table = job.read(job.data)
    axes = _plane(job, table)
    wanted = (
        [columns.find(table, name, "--value") for name in job.value]
        or columns.measured(table, axes)
        or list(axes)
    )
    if not wanted:
        raise table.source.error(
            f"no column holds measurements; choose one with --value. The columns are: {table.choices()}"
        )
    horizons.warn_if_several(table, np.arange(len(table)), axes, wanted if job.value else ())
    points = np.column_stack([np.empty((len(table), 0)), *(table.numbers(axis) for axis in axes)])
    data, rows, histograms, tests = {}, [], {}, {}
    for column in dict.fromkeys(wanted):
        name = (
            table.name(column) if table.name(column) not in data else f"{table.name(column)} ({column + 1})"
        )
        block, known = complete_rows(table, [column], axes)
        values = block[:, 0]
        data[name], histograms[name] = table.numbers(column), _histogram(job, values)
        test, moments = Histogram.against_normal(values), histograms[name].moments
        tests[name] = test
        levels = {f"p{p:g}": float(np.percentile(values, p)) for p in job.percentiles}
        fit = {
            "chi_square": test.chi_square if moments.std else np.nan,
            "chi_square_limit": test.chi_square_limit,
        }
        rows.append(
            {
                "variable": name,
                **vars(moments),
                "std": moments.std,
                **levels,
                **_declustered(job, points[known], values),
                **fit,
            }
        )
    scatters = {}
    for one, other in combinations(data, 2):
        if (both := ~np.isnan(data[one] + data[other])).sum() > 2:
            scatters[one, other] = Scattergram.of(data[one][both], data[other][both])
    paired = scatters if job.value or len(data) <= _MOST_PAIRED else {}

    def listing() -> list[str]:
        lines = listings.overview(table.title, rows, scatters)
        if scatters and not paired and not job.brief:
            notices.note("choose columns with --value to have their scattergrams")
        for name in () if job.brief else data:
            lines += [PAGE, *listings.histogram_page(name, histograms[name])]
            lines += (
                [PAGE, *listings.histogram_page(name, histograms[name], cumulative=True)]
                if job.cumulative
                else []
            )
            lines += (
                [PAGE, *listings.histogram_page(name, tests[name])]
                if job.chi_square and tests[name].width
                else []
            )
        for names, scatter in () if job.brief else paired.items():
            lines += [PAGE, *listings.scattergram_page(*names, scatter)]
        return lines

    summary = {
        "histograms": {
            name: {"upper_bounds": each.upper_bounds, "counts": each.counts}
            for name, each in histograms.items()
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
    found = {key: np.array([row[key] for row in rows]) for key in rows[0]}
    return Report(found, listing, lambda: plots.statistics.figure(data, job.classes, paired), summary)


workflow = Workflow("stats", StatsJob, stats)
