"""Pan's (1995) development schedule: when to bring a second field into facilities shared with a first."""

import math
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from geointerp.core import workers
from geointerp.core.arrays import ArrayLike, Floats, Ints, as_finite
from geointerp.core.errors import InputError
from geointerp.core.scalars import as_number, as_whole

# The constants that count something, each with its least; a platform has a deposit and an instalment.
_COUNTS = {"life": 1, "wells1": 0, "rigs": 1, "well_months": 1, "platform_months": 2, "facility_lead": 0}
_DIVISORS = ("days_per_month", "decline_months", "well_rate")
_SHARES = ("tax_rate", "royalty", "platform_deposit")
_CASES_AT_ONCE = 64  # whose months fit the processor's cache


@dataclass(frozen=True)
class Development:
    """The constants, with Pan's values: rates in bbl/day, times in months, money in dollars.

    Args:
        life: Months of production.
        days_per_month: Days of production in a month.
        capacity: The capacity of the shared facilities.
        rate1: The full rate of field 1.
        rate2: The full rate of field 2.
        decline_start: The month in which field 1 starts to decline.
        decline_months: The months from then until it is dry.
        wells1: The wells of field 1.
        well_rate: The rate of each well of field 2.
        price: The price of a barrel.
        discount_rate: The rate for a year, as a fraction.
        rigs: The number of rigs that share each month's new wells.
        well_months: The months to drill one well.
        rig_cost: The cost of a rig for a month, while drilling.
        mobilisation_cost: The cost of starting each drilling campaign.
        fixed_cost: The cost of operation for a month.
        tax_rate: The share of income, after royalty, that is a cost.
        royalty: The share of income that the tax passes over.
        overhead: Multiplies the costs of wells and barrels.
        well_cost: The cost of running a well for a month.
        barrel_cost: The cost of lifting a barrel.
        platform_cost: The cost of field 2's platform.
        platform_deposit: The share of that paid in the first month.
        platform_months: The months over which it is paid.
        platform_lead: The months from its first payment to the start of field 2.
        facility_cost: The cost of each bbl/day of capacity, paid once.
        facility_lead: The months from that payment to month 0.

    >>> Development(rigs=1).first_month
    -40
    """

    life: int = 360
    days_per_month: float = 30.0
    capacity: float = 15000.0
    rate1: float = 15000.0
    rate2: float = 15000.0
    decline_start: float = 144.0
    decline_months: float = 60.0
    wells1: int = 10
    well_rate: float = 1500.0
    price: float = 30.0
    discount_rate: float = 0.1
    rigs: int = 2
    well_months: int = 4
    rig_cost: float = 2.0e6
    mobilisation_cost: float = 0.4e6
    fixed_cost: float = 12500.0
    tax_rate: float = 0.05
    royalty: float = 0.13
    overhead: float = 1.15
    well_cost: float = 5000.0
    barrel_cost: float = 1.0
    platform_cost: float = 1.0e8
    platform_deposit: float = 0.3
    platform_months: int = 24
    platform_lead: float = 28.0
    facility_cost: float = 400.0
    facility_lead: int = 12

    def __post_init__(self) -> None:
        for each in fields(self):
            name = each.name
            value = as_number(getattr(self, name), name)
            if name in _COUNTS:
                object.__setattr__(self, name, as_whole(value, name, _COUNTS[name]))
            elif name in _SHARES and not 0 <= value <= 1:
                raise InputError(f"`{name}` is {value:g}; give a fraction from 0 to 1")
            elif name in _DIVISORS and value <= 0:
                raise InputError(f"`{name}` is {value:g}; it must be above 0")
            elif name == "discount_rate" and not -0.5 <= value <= 2:
                raise InputError(f"`{name}` is {value:g}; give a fraction from -0.5 to 2 (10% is 0.1)")
            elif name != "discount_rate" and value < 0:
                raise InputError(f"`{name}` is {value:g}; it cannot be negative")

    @property
    def first_month(self) -> int:
        """The first month of the cash flow, before which no schedule makes a payment."""
        longest_campaign = self.well_months * math.ceil(self.rate2 / self.well_rate / self.rigs)
        return -max(self.facility_lead, math.ceil(self.platform_lead), longest_campaign)


class Schedules:
    """The monthly rates, wells and cash flow of several cases: arrays (cases, months) or (months,)."""

    def __init__(self, start: Floats, duration: Floats, plan: Development) -> None:
        if (start < 0).any() or (duration <= 0).any():
            raise InputError("`ti2` cannot be negative, and `deve` must be above zero; give both in months")
        self._plan, self._start = plan, start
        self.month = month = np.arange(plan.first_month, plan.life + 1)
        remaining = np.clip(1 - (month - plan.decline_start) / plan.decline_months, 0, 1)
        self.rate1 = plan.rate1 * remaining * (month > 0)
        self.rate2 = plan.rate2 * np.clip((month - start[:, None]) / duration[:, None], 0, 1)
        self.rate = np.minimum(self.rate1 + self.rate2, plan.capacity)
        self.wells1 = plan.wells1 * ((month >= 0) & (remaining > 0))
        # A rate of exactly so many wells must not need one more by rounding.
        self.wells2 = np.ceil(self.rate2 / plan.well_rate - 1e-9).astype(np.int64)
        self.income = plan.price * plan.days_per_month * self.rate

    def completions(self, rig: int) -> Ints:
        """Return the wells that a rig (from 0) finishes in each month. The last rigs take the odd ones."""
        return np.asarray((np.diff(self.wells2, prepend=0) + rig) // self._plan.rigs)

    def _investment(self) -> Floats:
        """Return the monthly spending on rigs, platform and facilities.

        Each payment starts and stops a step, and the steps are summed.
        """
        plan, cases = self._plan, np.arange(len(self._start))
        steps = np.zeros((len(cases), len(self.month) + 1))

        def pay(rows: Ints, first: Ints | int, months: Ints | int, amount: float) -> None:
            for column, change in ((first, amount), (first + months, -amount)):
                np.add.at(steps, (rows, np.minimum(column, len(self.month))), change)

        new = np.diff(self.wells2, prepend=0)
        case, column = np.nonzero(new)
        for rig in range(plan.rigs):  # campaigns that overlap simply add, and each is mobilised
            months = (new[case, column] + rig) // plan.rigs * plan.well_months
            pay(case, column - months, months, plan.rig_cost)
            pay(case, column - months, np.minimum(months, 1), plan.mobilisation_cost)
        ordered = (
            np.minimum(np.trunc(self._start - plan.platform_lead), plan.life + 1).astype(np.int64)
            - plan.first_month
        )
        pay(cases, ordered, 1, plan.platform_cost * plan.platform_deposit)
        instalments = plan.platform_months - 1
        pay(cases, ordered + 1, instalments, plan.platform_cost * (1 - plan.platform_deposit) / instalments)
        pay(cases, -plan.facility_lead - plan.first_month, 1, plan.facility_cost * plan.capacity)
        return np.round(steps.cumsum(axis=1)[:, :-1], 6)  # or a step that has stopped would leave dust

    @cached_property
    def cost(self) -> Floats:
        """Each month's cost in dollars, with tax and investment: shape (cases, months)."""
        plan = self._plan
        lifting = (
            plan.well_cost * (self.wells1 + self.wells2) + plan.barrel_cost * plan.days_per_month * self.rate
        )
        running = plan.fixed_cost * (self.month >= 0) + plan.tax_rate * (1 - plan.royalty) * self.income
        return np.asarray(running + plan.overhead * lifting + self._investment())

    @property
    def discounted(self) -> Floats:
        """Each month's income less its cost, in dollars discounted to month 0: shape (cases, months)."""
        return np.asarray((self.income - self.cost) * (1 + self._plan.discount_rate) ** (-self.month / 12))


def schedule_npv(start: ArrayLike, duration: ArrayLike, plan: Development | None = None) -> Floats:
    """Return the net present value of bringing the second field in.

    Args:
        start: The month in which it starts (Pan's ti2): one number, or an array.
        duration: The months that it takes to reach its full rate (his dt). It is broadcast with `start`.
        plan: The constants; by default Pan's.

    Returns:
        Million dollars for each case, as a flat array.

    >>> schedule_npv([144], [60]).round(3)
    array([1390.592])
    """
    if not isinstance(plan, Development | None):
        raise InputError("`plan` must be a Development, or None")
    given = as_finite(start, "starts"), as_finite(duration, "durations")
    try:
        starts, durations = (each.ravel() for each in np.broadcast_arrays(*given))
    except ValueError:
        raise InputError(
            f"starts of shape {given[0].shape} and durations of shape {given[1].shape} do not pair up; "
            "give as many of each"
        ) from None
    npv = np.empty(len(starts))
    parts = workers.slices(len(starts), _CASES_AT_ONCE)
    for done, part in enumerate(parts, 1):
        npv[part] = (
            Schedules(starts[part], durations[part], plan or Development()).discounted.sum(axis=1) / 1e6
        )
        workers.report("schedules", done, len(parts))
    return npv
