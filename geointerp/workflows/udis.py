"""The workflow of `udis`."""

import math
from pathlib import Path

from geointerp import plots
from geointerp.core import limits, notices
from geointerp.core.errors import InputError
from geointerp.core.ranges import Range
from geointerp.formats.decks import udis as deck
from geointerp.listings import designs as listings
from geointerp.outputs.report import Report
from geointerp.surrogate.confounding import warn_if_confounded
from geointerp.surrogate.designs import uniform_design
from geointerp.surrogate.discrepancy import discrepancy, lower_discrepancy
from geointerp.surrogate.typed_axes import TypedAxis, space_of
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import FIRST, Job, job_class, option, refuse_idle
from geointerp.workflows.jobs.workflow import Deck, Workflow
from geointerp.workflows.options import axes, shared


@job_class
class UdisJob(Job):
    factors: int | None = option(parsers.whole(1, metavar="S"), "The number of variables.")
    levels: int | None = option(parsers.whole(2, metavar="Q"), "The number of levels, and of runs.")
    method: str = option(
        parsers.choice("lattice", "optimize"),
        "Use Fang's lattice as it is, or exchange its levels to lower the discrepancy.",
        FIRST,
    )
    axis: tuple[TypedAxis, ...] = option(axes.AXIS, axes.AXIS_HELP, many=True)
    generator: tuple[int, ...] | None = option(
        parsers.numbers("A,B,...", each=parsers.whole()),
        "Use this generator, in place of searching for the best.",
    )
    thesis_files: Path | None = shared.thesis_files()
    seed: int = shared.seed()


def _size(job: UdisJob) -> tuple[int, int]:
    """Return the numbers of factors and of levels, which the axes may give."""
    factors = job.factors or len(job.axis) or len(job.generator or ())
    levels = job.levels or max(
        (len(axis.values) for axis in job.axis if isinstance(axis.values, Range)), default=0
    )
    if not factors or not levels:
        raise InputError("give --factors and --levels, or an --axis NAME=START:STOP:STEP for each factor")
    if job.axis and factors != len(job.axis):
        raise InputError(f"--factors is {factors}, with {len(job.axis)} --axis; give an axis for each factor")
    return factors, levels


def udis(job: UdisJob) -> Report:
    """Spread a few cases evenly over several variables, by Fang's uniform design (Pan, 1995).

    INPUT holds `s q`, or is a YAML job. With --axis, the levels become values, ready for mod or cut.

    Examples:
      geointerp udis --factors 2 --levels 11
      echo 2 35 | geointerp udis
      geointerp udis --axis ti2=0:204:6 --axis deve=5:175:5 -o cases.csv
    """
    factors, levels = _size(job)
    if job.method == "lattice":
        refuse_idle(job, ["seed"], "only --method optimize draws random numbers")
    design = uniform_design(factors, levels, job.generator)
    found = design.levels if job.method == "lattice" else lower_discrepancy(design.levels, job.seed)
    spread = math.nan
    if levels**2 * factors <= limits.VALUES:
        spread = discrepancy(found)
    else:
        notices.note("the discrepancy of so large a design is not computed")
    space = space_of(job.axis, levels) if job.axis else None
    values = space.cases(space.at_levels(found)) if space else None
    names = space.names if space else [f"x{n + 1}" for n in range(factors)]
    warn_if_confounded(found, names, has_generator=bool(job.generator), is_lattice=job.method == "lattice")
    columns = dict(zip(names, (found if values is None else values).T, strict=True))
    return Report(
        columns,
        lambda: listings.listing(design, found, spread, columns if space else None),
        lambda: plots.surrogates.design(columns),
        {"generator": design.generator, "xi": design.xi, "discrepancy": spread},
        side_files=lambda: listings.side_files(found, values),
        is_printout=True,
    )


workflow = Workflow(
    "udis",
    UdisJob,
    udis,
    deck=Deck(lambda _: True, deck.read),
    table=None,
    pipe_unless=("factors", "levels", "axis"),
)
