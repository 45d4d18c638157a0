"""The workflow of `mod`."""

from collections.abc import Iterable
from dataclasses import fields

import numpy as np

from geointerp import plots
from geointerp.core import limits, notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, listed
from geointerp.core.ranges import Range, shortest
from geointerp.formats.decks import mod as deck
from geointerp.formats.source import Source
from geointerp.listings import decks
from geointerp.listings import schedules as listings
from geointerp.reservoir.schedule import Development, Schedules, schedule_npv
from geointerp.surrogate.trials import Outcome
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option
from geointerp.workflows.jobs.reports import Report
from geointerp.workflows.jobs.workflow import Deck, Workflow
from geointerp.workflows.options import cases, theses
from geointerp.workflows.options.running import SideFiles
from geointerp.workflows.options.tables import Tables

_PAN = Development()
_PANS_CASES = {"ti2": Range(0, 204, 6), "deve": Range(5, 175, 5)}
_AMOUNT = parsers.number(0, 1e15)
_MONTHS = parsers.number(0, 6000)
_FIELDS, _DRILLING, _RUNNING, _BUILDING = "The fields", "Drilling", "Running costs", "Construction"


@job_class
class ModJob(Tables, SideFiles):
    ti2: Range | None = option(parsers.RANGE, "The month in which field 2 starts (default 0:204:6).")
    deve: Range | None = option(
        parsers.RANGE,
        "The months that it takes to reach its full rate (default 5:175:5).",
        aliases=("--dt",),
    )
    at: Source | None = option(parsers.INPUT, "A table of cases, with the columns ti2 and deve.")
    schedule: bool = option(parsers.FLAG, "Give each case month by month (Tables 5.2 and 5.3).")
    months: Range | None = option(parsers.RANGE, "The months that --schedule shows (default all).")
    life: int = option(parsers.whole(1, 6000), "Months of production.", _PAN.life, topic=_FIELDS)
    days_per_month: float = option(
        parsers.number(most=1000, above=0),
        "Days of production in a month.",
        _PAN.days_per_month,
        topic=_FIELDS,
    )
    capacity: float = option(_AMOUNT, "Of the shared facilities, bbl/day.", _PAN.capacity, topic=_FIELDS)
    rate1: float = option(_AMOUNT, "The full rate of field 1, bbl/day.", _PAN.rate1, topic=_FIELDS)
    rate2: float = option(_AMOUNT, "The full rate of field 2, bbl/day.", _PAN.rate2, topic=_FIELDS)
    decline_start: float = option(
        _MONTHS, "The month in which field 1 starts to decline.", _PAN.decline_start, topic=_FIELDS
    )
    decline_months: float = option(
        parsers.POSITIVE, "The months until it is dry.", _PAN.decline_months, topic=_FIELDS
    )
    wells1: int = option(parsers.whole(0), "The wells of field 1.", _PAN.wells1, topic=_FIELDS)
    well_rate: float = option(
        parsers.POSITIVE, "Of each well of field 2, bbl/day.", _PAN.well_rate, topic=_FIELDS
    )
    price: float = option(_AMOUNT, "Of oil, $/bbl.", _PAN.price)
    discount_rate: float = option(parsers.number(-0.5, 2), "A year, as a fraction.", _PAN.discount_rate)
    rigs: int = option(
        parsers.whole(1, 50), "The rigs that share each month's new wells.", _PAN.rigs, topic=_DRILLING
    )
    well_months: int = option(parsers.whole(1, 120), "To drill one well.", _PAN.well_months, topic=_DRILLING)
    rig_cost: float = option(_AMOUNT, "Of a rig that is drilling, $/month.", _PAN.rig_cost, topic=_DRILLING)
    mobilisation_cost: float = option(
        _AMOUNT, "Of each drilling campaign, $.", _PAN.mobilisation_cost, topic=_DRILLING
    )
    fixed_cost: float = option(_AMOUNT, "Of operation, $/month.", _PAN.fixed_cost, topic=_RUNNING)
    tax_rate: float = option(
        parsers.FRACTION, "The share of income, after royalty, that is a cost.", _PAN.tax_rate, topic=_RUNNING
    )
    royalty: float = option(
        parsers.FRACTION, "The share of income that --tax-rate passes over.", _PAN.royalty, topic=_RUNNING
    )
    overhead: float = option(
        _AMOUNT, "Multiplies the costs of wells and barrels.", _PAN.overhead, topic=_RUNNING
    )
    well_cost: float = option(_AMOUNT, "Of running a well, $/month.", _PAN.well_cost, topic=_RUNNING)
    barrel_cost: float = option(_AMOUNT, "Of lifting, $/bbl.", _PAN.barrel_cost, topic=_RUNNING)
    platform_cost: float = option(_AMOUNT, "Of field 2's platform, $.", _PAN.platform_cost, topic=_BUILDING)
    platform_deposit: float = option(
        parsers.FRACTION, "The share of that paid in the first month.", _PAN.platform_deposit, topic=_BUILDING
    )
    platform_months: int = option(
        parsers.whole(2, 6000), "Over which it is paid.", _PAN.platform_months, topic=_BUILDING
    )
    platform_lead: float = option(
        _MONTHS, "Months from its first payment to ti2.", _PAN.platform_lead, topic=_BUILDING
    )
    facility_cost: float = option(
        _AMOUNT, "$ for each bbl/day of capacity, paid once.", _PAN.facility_cost, topic=_BUILDING
    )
    facility_lead: int = option(
        parsers.whole(0, 6000), "Months from that payment to month 0.", _PAN.facility_lead, topic=_BUILDING
    )

    @property
    def plan(self) -> Development:
        plan = Development(**{each.name: getattr(self, each.name) for each in fields(Development)})
        limits.check(-plan.first_month, 6000, "months of drilling", "raise --well-rate or --rigs")
        return plan

    def cases(self) -> tuple[Floats, Floats]:
        given = {"ti2": self.ti2, "deve": self.deve}
        if self.at is None:
            theses.refuse_reading_options(self)
            found = cases.combinations(
                {name: _PANS_CASES[name] if each is None else each for name, each in given.items()}
            )
        else:
            found = cases.from_table(self, self.at, {"ti2": ["ti2"], "deve": ["deve", "dt"]}, given)
            if lacking := [name for name in given if name not in found]:
                raise self.at.error(f"it has no column {lacking[0]}; add one, or give --{lacking[0]}")
        return found["ti2"], found["deve"]


def simulate(job: ModJob) -> Outcome:
    """For `optimize`."""
    if job.ti2 is None or job.deve is None:
        raise InputError("mod needs both ti2 and deve; give each an --axis, or fix it with --set")
    return Outcome(float(schedule_npv(job.ti2.start, job.deve.start, job.plan)[0]))


def _monthly(
    plan: Development, start: Floats, duration: Floats, months: Range | None
) -> dict[str, np.ndarray]:
    limits.check(
        len(start) * (plan.life - plan.first_month),
        limits.RANGE_STEPS,
        "monthly rows",
        "give fewer cases with --schedule",
    )
    found = Schedules(start, duration, plan)
    columns = {
        "ti2": start[:, None],
        "deve": duration[:, None],
        "time": found.month,
        "nw1": found.wells1,
        "nw2": found.wells2,
        **{f"rig{rig + 1}": found.completions(rig) for rig in range(plan.rigs)},
        "q1": found.rate1,
        "q2": found.rate2,
        "qt": found.rate,
        "income": found.income / 1e6,
        "cost": found.cost / 1e6,
        "discounted": found.discounted / 1e6,
        "cumulative": found.discounted.cumsum(axis=1) / 1e6,
    }
    begun = np.logical_or.accumulate(found.cost != 0, axis=1) | (found.month >= 0)
    shown = begun if months is None else np.broadcast_to(np.isin(found.month, months.values), begun.shape)
    if not shown.any():
        raise InputError(f"--months {months} holds no month of the schedule; it ends at {plan.life}")
    if months is not None and len(absent := np.setdiff1d(months.values, found.month)):
        notices.note(f"the schedule has no month {listed(map(shortest, absent))}")
    return {name: np.broadcast_to(column, shown.shape)[shown] for name, column in columns.items()}


def mod(job: ModJob) -> Report:
    """The net present value of developing a second field beside a first (Pan, 1995), in million dollars.

    INPUT is Pan's mod.in, his two lines of `min max count`, a table of cases or a YAML job. With neither it
    nor a range, his 1,225 cases are run.

    Examples:
      geointerp mod --plot npv.png
      geointerp mod cases.deck
      geointerp mod --ti2 144 --deve 60 --schedule --months 144:204:1
      geointerp mod --ti2 128:152:4 --deve 5:65:5 --price 45 --format csv
    """
    if job.months is not None and not job.schedule:
        raise InputError("--months chooses rows of the monthly table; add --schedule")
    plan = job.plan
    start, duration = job.cases()
    npv = schedule_npv(start, duration, plan)
    best = int(npv.argmax())
    table = {"ti2": start, "deve": duration, "npv": npv}

    def case(row: int, months: Range | None = None) -> dict[str, np.ndarray]:
        return _monthly(plan, start[row : row + 1], duration[row : row + 1], months)

    def side_files() -> dict[str, Iterable[str]]:
        starts, durations = np.array(listings.RECORDED).T
        recorded = [_monthly(plan, starts[[row]], durations[[row]], None) for row in range(len(starts))]
        files = listings.side_files(table, best, recorded)
        files["mod.in"] = decks.cases(np.column_stack([start, duration]))
        return theses.without_own_deck(files, job.thesis_files, job.at)

    columns = _monthly(plan, start, duration, job.months) if job.schedule else table
    return Report(
        columns,
        lambda: (
            listings.monthly(table, best, (case(row, job.months) for row in range(len(npv))))
            if job.schedule
            else listings.cases(table, best)
        ),
        lambda: plots.schedules.figure(table, best, case(best)),
        {"maximum": {"value": npv[best], "position": [start[best], duration[best]]}},
        side_files=side_files,
    )


workflow = Workflow("mod", ModJob, mod, deck=Deck(deck.recognises, deck.read), table="at", pipe_unless=())
