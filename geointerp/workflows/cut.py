"""The workflow of `cut`."""

from dataclasses import fields
from pathlib import Path
from typing import Any

import numpy as np

from geointerp import plots
from geointerp.core import notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, counted
from geointerp.core.ranges import Range
from geointerp.formats.decks import cut as deck
from geointerp.formats.source import Source
from geointerp.inputs.cases import pattern_places
from geointerp.listings import floods as listings
from geointerp.outputs.report import Report
from geointerp.reservoir.patterns import Economics, check_rates, warn_of_discount_rate
from geointerp.reservoir.sweeps import PatternFamily, summarise
from geointerp.reservoir.thesis_flood import Tracking
from geointerp.surrogate.trials import Outcome
from geointerp.workflows import theses
from geointerp.workflows.cases import cases_of
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import FIRST, job_class, option, record_of
from geointerp.workflows.jobs.workflow import Deck, Workflow
from geointerp.workflows.options import shared
from geointerp.workflows.options.tables import Tables

_PRICES = Economics()
_TRACKING = Tracking()
_ECONOMICS, _THESIS = "Economics", "The thesis's method"
_MONEY = parsers.number(-1e12, 1e12)
_HISTORY_STEPS = 100  # enough for a smooth curve


@job_class
class CutJob(Tables):
    b: Range | None = option(parsers.RANGE, "The cell's half height; its half width is 1 (default 1).")
    c: Range | None = option(parsers.RANGE, "The injector's x (default 0).")
    d: Range | None = option(parsers.RANGE, "The injector's y (default 0).", group="d")
    d_over_b: Range | None = option(parsers.RANGE, "The injector's y as a share of b.", group="d")
    at: Source | None = option(parsers.INPUT, "A table of patterns, with the columns b, c and d or d_over_b.")
    rates: tuple[float, ...] = option(
        parsers.numbers("Q2,Q3,Q4,Q5", 4),
        "The rates of the four producers, anticlockwise from (1, b). They must add up to 4.",
        (1, 1, 1, 1),
    )
    pattern: str = option(
        parsers.choice("repeated", "isolated"),
        "Whether the pattern repeats, so that no fluid crosses its sides, or is five wells in an open "
        "reservoir.",
        FIRST,
    )
    method: str = option(
        parsers.choice("exact", "thesis"),
        "Use the converged solution, or the approximate method that gives Pan's printed numbers.",
        FIRST,
    )
    price: float = option(_MONEY, "The price of a unit of oil.", _PRICES.price, topic=_ECONOMICS)
    cost_injection: float = option(
        _MONEY, "The cost of injecting a unit of water.", _PRICES.cost_injection, topic=_ECONOMICS
    )
    cost_oil: float = option(
        _MONEY, "The cost of producing a unit of oil.", _PRICES.cost_oil, topic=_ECONOMICS
    )
    cost_water: float = option(
        _MONEY, "The cost of producing a unit of water.", _PRICES.cost_water, topic=_ECONOMICS
    )
    discount_rate: float = option(
        parsers.number(above=-1),
        "The discount rate for each --period, as a fraction.",
        _PRICES.discount_rate,
        topic=_ECONOMICS,
    )
    period: float = option(
        parsers.POSITIVE,
        "The period of discounting, in pore volumes injected.",
        _PRICES.period,
        topic=_ECONOMICS,
    )
    end_time: float = option(
        parsers.number(1e-6, 1000),
        "The time at which the flood ends, in pore volumes injected.",
        _PRICES.end_time,
        topic=_ECONOMICS,
    )
    scale: float = option(parsers.POSITIVE, "Divide the NPV by this number.", 1.0, topic=_ECONOMICS)
    history: bool = option(
        parsers.FLAG,
        "Give water cut, volumes, NPV and each producer's water against time.",
        group="rows",
    )
    times: Range | None = option(parsers.RANGE, "The times of --history (default 100 steps to the end).")
    samples: bool = option(
        parsers.FLAG, "Give b, c, d, time and npv at Pan's four times, for lsq and krig.", group="rows"
    )
    well_radius: float = option(
        parsers.number(1e-6, 0.5),
        "The radius at which streamlines start and end (rw in the deck).",
        _TRACKING.well_radius,
        topic=_THESIS,
    )
    streamlines: int = option(
        parsers.whole(4, 10_000), "The number of streamlines (ns).", _TRACKING.streamlines, topic=_THESIS
    )
    difference_steps: int = option(
        parsers.whole(),
        "Find velocities by finite differences over a distance of 1/N (np in the deck).",
        _TRACKING.difference_steps,
        topic=_THESIS,
    )
    time_steps: int = option(
        parsers.whole(),
        "Move the particles in time steps of pi/N (nt in the deck).",
        _TRACKING.time_steps,
        topic=_THESIS,
    )
    images: int | None = option(
        parsers.whole(0, 20),
        "The number of rings of image wells (kw in the deck; default 1 for a repeated pattern).",
        topic=_THESIS,
    )
    max_steps: int = option(
        parsers.whole(),
        "The most time steps to take (itermax in the deck).",
        _TRACKING.max_steps,
        topic=_THESIS,
    )
    tolerance: float = option(
        parsers.POSITIVE,
        "How closely a particle must keep its value of the stream function (err in the deck).",
        _TRACKING.tolerance,
        topic=_THESIS,
    )
    max_iterations: int = option(
        parsers.whole(0, 10_000),
        "The most iterations that one correction of a particle may take (maxcvg in the deck).",
        _TRACKING.max_iterations,
        topic=_THESIS,
    )
    step_limit: float = option(
        parsers.POSITIVE, "The longest correction, in steps (flim).", _TRACKING.step_limit, topic=_THESIS
    )
    optimum_every: int = option(
        parsers.whole(), "Seek the optimum at every Nth step (20 in the figures).", 1, topic=_THESIS
    )
    thesis_files: Path | None = shared.thesis_files()
    scheduler: str | None = shared.scheduler()


def _economics(job: CutJob) -> Economics:
    """Return the economics, with the prices divided by --scale."""
    prices = ("price", "cost_injection", "cost_oil", "cost_water")
    return record_of(job, Economics, **{name: getattr(job, name) / job.scale for name in prices})


def _tracking(job: CutJob) -> Tracking | None:
    """Return the settings of Pan's own method; None for the exact one."""
    if job.method == "thesis":
        return record_of(job, Tracking)
    settings = [each.name for each in fields(Tracking)]
    if job.at is not None and job.images == int(job.pattern == "repeated"):
        settings.remove("images")  # a deck spells out the default
    theses.refuse_unless_from_deck(job, job.at, settings, "only --method thesis uses it")
    return None


def _places(job: CutJob) -> Floats:
    names = {"b": ["b", "b_over_a"], "c": ["c"], "d": ["d"], "d_over_b": ["d_over_b"]}
    return pattern_places(cases_of(job, job.at, names, {"b": Range(1, 1)}))


def _family(job: CutJob) -> PatternFamily:
    return PatternFamily(
        tuple(map(float, job.rates)), job.pattern == "repeated", _economics(job), _tracking(job)
    )


def simulate(job: CutJob) -> Outcome:
    """Return the best NPV of the job's one pattern, with its history, as `optimize` needs it."""
    family = _family(job)
    found = summarise(family.economics, family.tracking, np.empty(0), family.pattern_at(_places(job)[0]))
    if isinstance(found, str):
        raise InputError(found)
    return Outcome(found.npv_opt, profile=np.column_stack([found.marks.time, found.marks.npv]).tolist())


def cut(job: CutJob) -> Report:
    """Flood a five-well pattern: breakthrough, the best time to stop, and its NPV (Pan, 1995).

    The cell is [-1, 1] x [-b, b], with a producer in each corner and the injector at (c, d). Times are in
    pore volumes injected. INPUT is Pan's deck, a table of patterns or a YAML job.

    Examples:
      geointerp cut --b 1 --c 0.45 --d 0.45 --plot flood.png
      geointerp cut --b 4 --c -0.8:0.8:0.4 --d-over-b -0.8:0.8:0.4 --format csv
      geointerp cut pattern.deck --thesis-files side
    """
    if job.times is not None and not (
        job.history and 0 <= min(job.times.values) <= max(job.times.values) <= job.end_time
    ):
        raise InputError(f"--times goes with --history, and lies from 0 to --end-time {job.end_time:g}")
    warn_of_discount_rate(job.discount_rate)
    times = (
        np.arange(_HISTORY_STEPS + 1) * job.end_time / _HISTORY_STEPS
        if job.times is None
        else job.times.values
    )
    keeps_histories = job.history or job.plot is not None  # else a sweep may be too large to hold them
    check_rates(job.rates)
    places, family = _places(job), _family(job)
    sweep = family.sweep(places, times if keeps_histories else times[:0], by_producer=job.history)
    if lost := sum(each.lost for each in sweep.results if each):
        cure = "use --method exact" if job.method == "thesis" else "move the injector a little"
        notices.warn(f"{counted(lost, 'streamline was', 'streamlines were')} lost and counted as oil; {cure}")
    table = sweep.optima
    best = int(np.nanargmax(table["npv_opt"]))
    columns = sweep.over_time(job.history) if job.history or job.samples else table
    heading = listings.heading(job.pattern, job.rates, job.method)

    def figure() -> Any:
        drawn = sweep if keeps_histories else family.sweep(places, times, by_producer=False)
        return plots.floods.figure(family.pattern_at(sweep.places[best]), *drawn, best)

    return Report(
        columns,
        lambda: listings.listing(heading, *sweep, table, best, columns if job.history else None),
        figure,
        {
            "maximum": {"value": table["npv_opt"][best], "position": sweep.places[best]},
            "lost_streamlines": lost,
        },
        side_files=lambda: {"opt": listings.opt_rows(*sweep)},
        is_printout=True,
    )


workflow = Workflow("cut", CutJob, cut, deck=Deck(deck.recognises, deck.read), table="at", pipe_unless=())
