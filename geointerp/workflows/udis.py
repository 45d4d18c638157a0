"""The workflow of `udis`."""

import math
from collections.abc import Sequence

from geointerp import plots
from geointerp.core import limits, notices
from geointerp.core.arrays import Ints
from geointerp.core.errors import InputError, listed
from geointerp.core.ranges import Range
from geointerp.formats.decks import udis as deck
from geointerp.listings import designs as listings
from geointerp.surrogate.designs import confounded, generators, uniform_design
from geointerp.surrogate.discrepancy import discrepancy, lower_discrepancy
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import FIRST, job_class, option, refuse_idle
from geointerp.workflows.jobs.reports import Report
from geointerp.workflows.jobs.workflow import Deck, Workflow
from geointerp.workflows.options import axes
from geointerp.workflows.options.running import Seeded, SideFiles

_MOST_TRIED = 200  # levels, up to which a cure is tried within a second or so


@job_class
class UdisJob(SideFiles, Seeded):
    factors: int | None = option(parsers.whole(1, metavar="S"), "The number of variables.")
    levels: int | None = option(parsers.whole(2, metavar="Q"), "The number of levels, and of runs.")
    method: str = option(
        parsers.choice("lattice", "optimize"),
        "Fang's lattice, or that with its discrepancy lowered.",
        FIRST,
    )
    axis: tuple[axes.TypedAxis, ...] = option(axes.AXIS, axes.AXIS_HELP, many=True)
    generator: tuple[int, ...] | None = option(
        parsers.numbers("A,B,...", each=parsers.whole()), "Use this generator; no search."
    )


def _cure(job: UdisJob, design: Ints) -> str:
    """A change that gives a sound design, found by making it."""
    levels, factors = design.shape
    if job.generator and not confounded(uniform_design(factors, levels).levels):
        return "drop --generator"
    if job.method == "lattice" and levels <= _MOST_TRIED and not confounded(lower_discrepancy(design)):
        return "give --method optimize"
    for more in range(levels + 1, _MOST_TRIED):
        # Of each pair of generators that mirror each other, only one is of use.
        if len(generators(more)) >= 2 * factors and not confounded(uniform_design(factors, more).levels):
            return f"give --levels {more}" + (" and no --generator" if job.generator else "")
    return "give --method optimize, or fewer factors"


def _warn_if_confounded(job: UdisJob, design: Ints, names: Sequence[str]) -> None:
    if tied := confounded(design):
        notices.warn(
            f"the columns {listed(names[factor] for factor in tied)} follow from each other, so no fit can "
            f"tell their effects apart; {_cure(job, design)}"
        )


def udis(job: UdisJob) -> Report:
    """Spread a few cases evenly over several variables, by Fang's uniform design (Pan, 1995).

    INPUT holds `s q`, or is a YAML job. With --axis, the levels become values, ready for mod or cut.

    Examples:
      geointerp udis --factors 2 --levels 11
      echo 2 35 | geointerp udis
      geointerp udis --axis ti2=0:204:6 --axis deve=5:175:5 -o cases.csv
    """
    factors = job.factors or len(job.axis) or len(job.generator or ())
    levels = job.levels or max(
        (len(axis.values) for axis in job.axis if isinstance(axis.values, Range)), default=0
    )
    if not factors or not levels:
        raise InputError("give --factors and --levels, or an --axis NAME=START:STOP:STEP for each factor")
    if job.axis and factors != len(job.axis):
        raise InputError(f"--factors is {factors}, with {len(job.axis)} --axis; give an axis for each factor")
    if job.method == "lattice":
        refuse_idle(job, ["seed"], "only --method optimize draws random numbers")
    design = uniform_design(factors, levels, job.generator)
    found = design.levels if job.method == "lattice" else lower_discrepancy(design.levels, job.seed)
    spread = math.nan
    if levels**2 * factors <= limits.VALUES:
        spread = discrepancy(found)
    else:
        notices.note("the discrepancy of so large a design is not computed")
    space = axes.space_of(job.axis, levels) if job.axis else None
    values = space.cases(space.at_levels(found)) if space else None
    names = space.names if space else [f"x{n + 1}" for n in range(factors)]
    _warn_if_confounded(job, found, names)
    columns = dict(zip(names, (found if values is None else values).T, strict=True))
    return Report(
        columns,
        lambda: listings.listing(design, found, spread, columns if space else None),
        lambda: plots.surrogates.design(columns),
        {"generator": design.generator, "xi": design.xi, "discrepancy": spread},
        side_files=lambda: listings.side_files(found, values),
    )


workflow = Workflow(
    "udis",
    UdisJob,
    udis,
    deck=Deck(lambda _: True, deck.read),
    table=None,
    pipe_unless=("factors", "levels", "axis"),
)
