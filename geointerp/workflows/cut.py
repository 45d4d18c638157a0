"""The workflow of `cut`."""

import math
from dataclasses import fields, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from geointerp import plots
from geointerp.core import limits, notices, workers
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, counted
from geointerp.core.ranges import Range
from geointerp.formats.decks import cut as deck
from geointerp.formats.source import Source
from geointerp.listings import floods as listings
from geointerp.reservoir.patterns import Economics, Pattern, check_rates
from geointerp.reservoir.sweeps import Summary, summarise
from geointerp.reservoir.thesis_flood import Tracking
from geointerp.surrogate.axes import decimal_product
from geointerp.surrogate.trials import Outcome
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import FIRST, job_class, option
from geointerp.workflows.jobs.reports import Report
from geointerp.workflows.jobs.workflow import Deck, Workflow
from geointerp.workflows.options import cases, theses
from geointerp.workflows.options.running import Cluster, SideFiles
from geointerp.workflows.options.tables import Tables

_PRICES = Economics()
_TRACKING = Tracking()
_ECONOMICS, _THESIS = "Economics", "The thesis's method"
_MONEY = parsers.number(-1e12, 1e12)
_HISTORY_STEPS = 100  # enough for a smooth curve


@job_class
class CutJob(Tables, SideFiles, Cluster):
    b: Range | None = option(parsers.RANGE, "The cell's half height; its half width is 1 (default 1).")
    c: Range | None = option(parsers.RANGE, "The injector's x (default 0).")
    d: Range | None = option(parsers.RANGE, "The injector's y (default 0).", group="d")
    d_over_b: Range | None = option(parsers.RANGE, "The injector's y as a share of b.", group="d")
    at: Source | None = option(parsers.INPUT, "A table of patterns, with the columns b, c and d or d_over_b.")
    rates: tuple[float, ...] = option(
        parsers.numbers("Q2,Q3,Q4,Q5", 4),
        "Of the producers, anticlockwise from (1, b); their sum is 4.",
        (1, 1, 1, 1),
    )
    pattern: str = option(
        parsers.choice("repeated", "isolated"),
        "Closed walls, or five wells in an open reservoir.",
        FIRST,
    )
    method: str = option(
        parsers.choice("exact", "thesis"), "The converged solution, or Pan's printed numbers.", FIRST
    )
    price: float = option(_MONEY, "Of a unit of oil.", _PRICES.price, topic=_ECONOMICS)
    cost_injection: float = option(
        _MONEY, "Of injecting a unit of water.", _PRICES.cost_injection, topic=_ECONOMICS
    )
    cost_oil: float = option(_MONEY, "Of producing a unit of oil.", _PRICES.cost_oil, topic=_ECONOMICS)
    cost_water: float = option(_MONEY, "Of producing a unit of water.", _PRICES.cost_water, topic=_ECONOMICS)
    discount_rate: float = option(
        parsers.number(above=-1), "For each --period, as a fraction.", _PRICES.discount_rate, topic=_ECONOMICS
    )
    period: float = option(
        parsers.POSITIVE, "Of discounting, in pore volumes injected.", _PRICES.period, topic=_ECONOMICS
    )
    end_time: float = option(
        parsers.number(1e-6, 1000), "In pore volumes injected.", _PRICES.end_time, topic=_ECONOMICS
    )
    scale: float = option(parsers.POSITIVE, "Divides the NPV.", 1.0, topic=_ECONOMICS)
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
        parsers.number(1e-6, 0.5), "Where lines start and end (rw).", _TRACKING.well_radius, topic=_THESIS
    )
    streamlines: int = option(
        parsers.whole(4, 10_000), "The number of streamlines (ns).", _TRACKING.streamlines, topic=_THESIS
    )
    difference_steps: int = option(
        parsers.whole(),
        "Velocities are differences over 1/N (np).",
        _TRACKING.difference_steps,
        topic=_THESIS,
    )
    time_steps: int = option(parsers.whole(), "A step lasts pi/N (nt).", _TRACKING.time_steps, topic=_THESIS)
    images: int | None = option(
        parsers.whole(0, 20), "Rings of image wells (kw; default 1 if repeated).", topic=_THESIS
    )
    max_steps: int = option(
        parsers.whole(), "Stop after so many (itermax).", _TRACKING.max_steps, topic=_THESIS
    )
    tolerance: float = option(
        parsers.POSITIVE, "Of the stream value (err).", _TRACKING.tolerance, topic=_THESIS
    )
    max_iterations: int = option(
        parsers.whole(0, 10_000), "Of one correction (maxcvg).", _TRACKING.max_iterations, topic=_THESIS
    )
    step_limit: float = option(
        parsers.POSITIVE, "The longest correction, in steps (flim).", _TRACKING.step_limit, topic=_THESIS
    )
    optimum_every: int = option(
        parsers.whole(), "Seek the optimum at every Nth step (20 in the figures).", 1, topic=_THESIS
    )

    @property
    def economics(self) -> Economics:
        """With the prices divided by --scale."""
        given = Economics(**{each.name: getattr(self, each.name) for each in fields(Economics)})
        prices = ("price", "cost_injection", "cost_oil", "cost_water")
        return replace(given, **{name: getattr(given, name) / self.scale for name in prices})

    @property
    def tracking(self) -> Tracking | None:
        settings = {each.name: getattr(self, each.name) for each in fields(Tracking)}
        if self.method == "thesis":
            return Tracking(**settings)
        if self.at is not None and self.images == int(self.pattern == "repeated"):
            del settings["images"]  # a deck spells out the default
        theses.refuse_unless_from_deck(self, self.at, settings, "only --method thesis uses it")
        return None

    def places(self) -> Floats:
        """Rows of b, c and d."""
        given = {"b": self.b, "c": self.c, "d": self.d, "d_over_b": self.d_over_b}
        if self.at is None:
            theses.refuse_reading_options(self)
            found = cases.combinations(
                {"b": Range(1, 1)} | {name: each for name, each in given.items() if each is not None}
            )
        else:
            found = cases.from_table(
                self,
                self.at,
                {"b": ["b", "b_over_a"], "c": ["c"], "d": ["d"], "d_over_b": ["d_over_b"]},
                given,
            )
        count = len(next(iter(found.values())))
        b = found.get("b", np.ones(count))
        c = found.get("c", np.zeros(count))
        d = found.get("d", decimal_product(b, found.get("d_over_b", np.zeros(count))))
        return np.column_stack([b, c, d]) + 0.0  # which turns -0.0 into 0.0

    def pattern_at(self, place: Floats) -> Pattern:
        b, c, d = place.tolist()
        return Pattern(b, c, d, tuple(map(float, self.rates)), self.pattern == "repeated")


def simulate(job: CutJob) -> Outcome:
    """For `optimize`."""
    found = summarise(job.economics, job.tracking, np.empty(0), job.pattern_at(job.places()[0]))
    if isinstance(found, str):
        raise InputError(found)
    return Outcome(found.npv_opt, profile=np.column_stack([found.marks.time, found.marks.npv]).tolist())


class _Sweep(NamedTuple):
    places: Floats
    results: list[Summary | None]


def _sweep(job: CutJob, times: Floats) -> _Sweep:
    check_rates(job.rates)
    places = job.places()
    economics = job.economics
    tracking = job.tracking
    limits.check(len(places) * max(len(times), 1), limits.RANGE_STEPS, "patterns x times", "use longer steps")
    patterns: list[Pattern | str] = []
    for place in places:
        try:
            pattern = job.pattern_at(place)
            # Mirror images have the same flood, but not producer by producer.
            patterns.append(pattern if tracking or job.history else pattern.mirrored())
        except InputError as error:
            patterns.append(str(error))
    distinct = list(dict.fromkeys(each for each in patterns if isinstance(each, Pattern)))
    done = workers.spread(partial(summarise, economics, tracking, times), distinct, "flooding", remote=True)
    known = dict(zip(distinct, done, strict=True))
    results = [known[each] if isinstance(each, Pattern) else each for each in patterns]
    refusals = [each for each in results if isinstance(each, str)]
    if len(refusals) == len(results):
        raise InputError(refusals[0])
    if refusals:
        notices.warn(f"{counted(len(refusals), 'row is', 'rows are')} empty; the first because {refusals[0]}")
    return _Sweep(places, [None if isinstance(each, str) else each for each in results])


def _timed(sweep: _Sweep, whole_history: bool) -> dict[str, Floats]:
    pairs = [
        (place, each.history if whole_history else each.marks)
        for place, each in zip(*sweep, strict=True)
        if each
    ]
    places = np.vstack([np.tile(place, (len(history.time), 1)) for place, history in pairs])
    names = ("time", "water_cut", "injected", "oil", "water", "npv") if whole_history else ("time", "npv")
    columns = dict(zip("bcd", places.T, strict=True)) | {
        n: np.concatenate([getattr(h, n) for _, h in pairs]) for n in names
    }
    cuts = np.vstack([history.producer_cuts for _, history in pairs]).T if whole_history else ()
    return columns | {f"cut{well}": column for well, column in enumerate(cuts, 2)}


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
    if job.discount_rate >= 1:
        notices.warn(f"--discount-rate {job.discount_rate:g} is {job.discount_rate:.0%}; 10% is written 0.1")
    times = (
        np.arange(_HISTORY_STEPS + 1) * job.end_time / _HISTORY_STEPS
        if job.times is None
        else job.times.values
    )
    keeps_histories = job.history or job.plot is not None  # else a sweep may be too large to hold them
    sweep = _sweep(job, times if keeps_histories else times[:0])
    if lost := sum(each.lost for each in sweep.results if each):
        cure = "use --method exact" if job.method == "thesis" else "move the injector a little"
        notices.warn(f"{counted(lost, 'streamline was', 'streamlines were')} lost and counted as oil; {cure}")
    table = dict(zip("bcd", sweep.places.T, strict=True))
    for name in ("breakthrough", "t_opt", "npv_opt"):
        table[name] = np.array([getattr(each, name) if each else math.nan for each in sweep.results])
    best = int(np.nanargmax(table["npv_opt"]))
    columns = _timed(sweep, job.history) if job.history or job.samples else table
    heading = listings.heading(job.pattern, job.rates, job.method)

    def figure() -> Any:
        drawn = sweep if keeps_histories else _sweep(job, times)
        return plots.floods.figure(job.pattern_at(sweep.places[best]), *drawn, best)

    return Report(
        columns,
        lambda: listings.listing(heading, *sweep, table, best, columns if job.history else None),
        figure,
        {
            "maximum": {"value": table["npv_opt"][best], "position": sweep.places[best]},
            "lost_streamlines": lost,
        },
        side_files=lambda: {"opt": listings.opt_rows(*sweep)},
    )


workflow = Workflow("cut", CutJob, cut, deck=Deck(deck.recognises, deck.read), table="at", pipe_unless=())
