"""The workflow of `mod`."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np

from geointerp import plots
from geointerp.core import limits
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.core.ranges import Range
from geointerp.formats.decks import mod as deck
from geointerp.formats.source import Source
from geointerp.listings import decks
from geointerp.listings import schedules as listings
from geointerp.outputs.report import Report
from geointerp.reservoir.schedule import Development, schedule_npv
from geointerp.reservoir.schedule_tables import monthly_table
from geointerp.surrogate.trials import Outcome
from geointerp.workflows import theses
from geointerp.workflows.cases import cases_of
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option, record_of
from geointerp.workflows.jobs.workflow import Deck, Workflow
from geointerp.workflows.options import shared
from geointerp.workflows.options.tables import Tables

_PAN = Development()
_PANS_CASES = {"ti2": Range(0, 204, 6), "deve": Range(5, 175, 5)}
_AMOUNT = parsers.number(0, 1e15)
_MONTHS = parsers.number(0, 6000)
_FIELDS, _DRILLING, _RUNNING, _BUILDING = "The fields", "Drilling", "Running costs", "Construction"


@job_class
class ModJob(Tables):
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
    capacity: float = option(
        _AMOUNT, "The capacity of the shared facilities, in bbl/day.", _PAN.capacity, topic=_FIELDS
    )
    rate1: float = option(_AMOUNT, "The full rate of field 1, bbl/day.", _PAN.rate1, topic=_FIELDS)
    rate2: float = option(_AMOUNT, "The full rate of field 2, bbl/day.", _PAN.rate2, topic=_FIELDS)
    decline_start: float = option(
        _MONTHS, "The month in which field 1 starts to decline.", _PAN.decline_start, topic=_FIELDS
    )
    decline_months: float = option(
        parsers.POSITIVE,
        "The months that field 1 takes to decline to nothing.",
        _PAN.decline_months,
        topic=_FIELDS,
    )
    wells1: int = option(parsers.whole(0), "The number of wells in field 1.", _PAN.wells1, topic=_FIELDS)
    well_rate: float = option(
        parsers.POSITIVE, "The rate of each well in field 2, in bbl/day.", _PAN.well_rate, topic=_FIELDS
    )
    price: float = option(_AMOUNT, "The price of oil, in $/bbl.", _PAN.price)
    discount_rate: float = option(
        parsers.number(-0.5, 2), "The yearly discount rate, as a fraction.", _PAN.discount_rate
    )
    rigs: int = option(
        parsers.whole(1, 50), "The rigs that share each month's new wells.", _PAN.rigs, topic=_DRILLING
    )
    well_months: int = option(
        parsers.whole(1, 120),
        "The months that it takes to drill one well.",
        _PAN.well_months,
        topic=_DRILLING,
    )
    rig_cost: float = option(
        _AMOUNT, "The cost of a rig while it is drilling, in $/month.", _PAN.rig_cost, topic=_DRILLING
    )
    mobilisation_cost: float = option(
        _AMOUNT,
        "The cost of mobilising a rig for each drilling campaign, in $.",
        _PAN.mobilisation_cost,
        topic=_DRILLING,
    )
    fixed_cost: float = option(
        _AMOUNT, "The fixed cost of operation, in $/month.", _PAN.fixed_cost, topic=_RUNNING
    )
    tax_rate: float = option(
        parsers.FRACTION, "The share of income, after royalty, that is a cost.", _PAN.tax_rate, topic=_RUNNING
    )
    royalty: float = option(
        parsers.FRACTION,
        "The royalty, as the share of income to which --tax-rate does not apply.",
        _PAN.royalty,
        topic=_RUNNING,
    )
    overhead: float = option(
        _AMOUNT,
        "The overhead factor, which multiplies the running costs of wells and barrels.",
        _PAN.overhead,
        topic=_RUNNING,
    )
    well_cost: float = option(
        _AMOUNT, "The cost of running a well, in $/month.", _PAN.well_cost, topic=_RUNNING
    )
    barrel_cost: float = option(
        _AMOUNT, "The cost of lifting oil, in $/bbl.", _PAN.barrel_cost, topic=_RUNNING
    )
    platform_cost: float = option(
        _AMOUNT, "The cost of field 2's platform, in $.", _PAN.platform_cost, topic=_BUILDING
    )
    platform_deposit: float = option(
        parsers.FRACTION,
        "The share of the platform's cost that is paid in the first month.",
        _PAN.platform_deposit,
        topic=_BUILDING,
    )
    platform_months: int = option(
        parsers.whole(2, 6000),
        "The months over which the platform is paid for.",
        _PAN.platform_months,
        topic=_BUILDING,
    )
    platform_lead: float = option(
        _MONTHS, "The months from the platform's first payment to ti2.", _PAN.platform_lead, topic=_BUILDING
    )
    facility_cost: float = option(
        _AMOUNT,
        "The cost of the facilities, in $ for each bbl/day of capacity. It is paid once.",
        _PAN.facility_cost,
        topic=_BUILDING,
    )
    facility_lead: int = option(
        parsers.whole(0, 6000),
        "The months from the payment for the facilities to month 0.",
        _PAN.facility_lead,
        topic=_BUILDING,
    )
    thesis_files: Path | None = shared.thesis_files()


def _plan(job: ModJob) -> Development:
    plan = record_of(job, Development)
    limits.check(-plan.first_month, 6000, "months of drilling", "raise --well-rate or --rigs")
    return plan


def _cases(job: ModJob) -> tuple[Floats, Floats]:
    """Return the month in which field 2 starts, and the months that it takes, in each case."""
    found = cases_of(job, job.at, {"ti2": ["ti2"], "deve": ["deve", "dt"]}, _PANS_CASES)
    if job.at and (lacking := [name for name in _PANS_CASES if name not in found]):
        raise job.at.error(f"it has no column {lacking[0]}; add one, or give --{lacking[0]}")
    return found["ti2"], found["deve"]


def simulate(job: ModJob) -> Outcome:
    """Return the NPV of the job's one case, as `optimize` needs it."""
    if job.ti2 is None or job.deve is None:
        raise InputError("mod needs both ti2 and deve; give each an --axis, or fix it with --set")
    return Outcome(float(schedule_npv(job.ti2.start, job.deve.start, _plan(job))[0]))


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
    plan = _plan(job)
    start, duration = _cases(job)
    npv = schedule_npv(start, duration, plan)
    best = int(npv.argmax())
    table = {"ti2": start, "deve": duration, "npv": npv}

    def case(row: int, months: Range | None = None) -> dict[str, np.ndarray]:
        return monthly_table(plan, start[row : row + 1], duration[row : row + 1], months)

    def side_files() -> dict[str, Iterable[str]]:
        starts, durations = np.array(listings.RECORDED).T
        recorded = [monthly_table(plan, starts[[row]], durations[[row]], None) for row in range(len(starts))]
        files = listings.side_files(table, best, recorded)
        files["mod.in"] = decks.cases(np.column_stack([start, duration]))
        return theses.without_own_deck(files, job.thesis_files, job.at)

    columns = monthly_table(plan, start, duration, job.months) if job.schedule else table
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
        is_printout=True,
    )


workflow = Workflow("mod", ModJob, mod, deck=Deck(deck.recognises, deck.read), table="at", pipe_unless=())
