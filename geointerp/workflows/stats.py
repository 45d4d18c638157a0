"""The workflow of `stats`."""

import numpy as np

from geointerp import plots
from geointerp.core import notices
from geointerp.geostat.statistics.summary import Summarising, scattergrams
from geointerp.inputs.reader import MapReader
from geointerp.inputs.samples import measurements_of
from geointerp.listings import statistics as listings
from geointerp.outputs.report import Report
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option, record_of, refuse_idle
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options.tables import Coordinates
from geointerp.workflows.reading import on_a_map

_MOST_PAIRED = 4  # variables whose scattergrams are printed unasked


@job_class
class StatsJob(Coordinates):
    value: tuple[str, ...] = option(
        parsers.COLUMN, "A column to describe (default: every measurement).", many=True
    )
    classes: int = option(
        parsers.whole(3, 50),
        "The number of classes in the histogram. The first and the last are open-ended.",
        15,
    )
    lower: float | None = option(parsers.NUMBER, "The upper bound of the first class (default the minimum).")
    width: float | None = option(
        parsers.POSITIVE, "The width of a class (default: such that the classes span the data)."
    )
    cumulative: bool = option(parsers.FLAG, "Draw the cumulative frequencies too.")
    chi_square: bool = option(parsers.FLAG, "Print the 17 classes of the test against a normal law.")
    percentiles: tuple[float, ...] = option(
        parsers.numbers("A,B,...", each=parsers.number(0, 100)),
        "The percentiles to give. The 10th has 10% of the data below it.",
        (10, 25, 50, 75, 90),
    )
    decluster_cell: float | None = option(
        parsers.POSITIVE,
        "The cell size for the declustered mean (default: the spacing of the sparser wells).",
        aliases=("--cell",),
    )
    brief: bool = option(
        parsers.FLAG, "Give the summary alone, without the histograms and scattergrams of HIST and CORL."
    )


@on_a_map("interpolate")
def stats(job: StatsJob, reader: MapReader) -> Report:
    """Moments, percentiles, a declustered mean, histograms and scattergrams (HIST and CORL; Hernández, 1982).

    The variance is over n, as in the thesis. Here p10 has 10% of the data below it.

    Examples:
      geointerp stats wells.csv --brief
      geointerp stats wells.csv --value porosity --value sw --chi-square --plot stats.png
    """
    if job.brief:
        refuse_idle(job, ["cumulative", "chi_square"], "--brief prints no pages")
    table = reader.table(job.data)
    points, data = measurements_of(table, reader.names, job.value, needs_places=bool(job.decluster_cell))
    rule = record_of(job, Summarising)
    described = {name: rule.describe(points, values) for name, values in data.items()}
    rows = [{"variable": name, **each.figures} for name, each in described.items()]
    scatters = scattergrams(data)
    paired = scatters if job.value or len(data) <= _MOST_PAIRED else {}

    def listing() -> list[str]:
        lines = listings.overview(table.title, rows, scatters)
        if job.brief:
            return lines
        if scatters and not paired:
            notices.note("choose columns with --value to have their scattergrams")
        return [*lines, *listings.pages(described, paired, job.cumulative, job.chi_square)]

    return Report(
        {key: np.array([row[key] for row in rows]) for key in rows[0]},
        listing,
        lambda: plots.statistics.figure(data, job.classes, paired),
        listings.tree(described, scatters),
    )


workflow = Workflow("stats", StatsJob, stats)
