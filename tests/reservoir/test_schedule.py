"""Pan's tables fix one set of constants, in which several are equal. Here each differs from the others."""

import math
from collections import defaultdict

import pytest

from geointerp.reservoir import Development, schedule_npv

PLAN = Development(
    life=90, days_per_month=30.4, capacity=9000, rate1=7000, rate2=11000, decline_start=20, decline_months=35,
    wells1=6, well_rate=1300, price=41, discount_rate=0.07, rigs=3, well_months=2, rig_cost=1.7e6,
    mobilisation_cost=3e5, fixed_cost=9e3, tax_rate=0.08, royalty=0.2, overhead=1.3, well_cost=4e3,
    barrel_cost=2.5, platform_cost=6e7, platform_deposit=0.25, platform_months=13, platform_lead=17,
    facility_cost=350, facility_lead=9,
)  # fmt: skip


def ledger(start, duration, plan):
    """Every payment, entered under its month."""
    cash, drilled = defaultdict(float), 0
    cash[-plan.facility_lead] -= plan.facility_cost * plan.capacity
    ordered, instalments = start - plan.platform_lead, plan.platform_months - 1
    cash[ordered] -= plan.platform_cost * plan.platform_deposit
    for month in range(ordered + 1, ordered + 1 + instalments):
        cash[month] -= plan.platform_cost * (1 - plan.platform_deposit) / instalments
    for month in range(plan.life + 1):
        left = min(1, max(0, plan.decline_start + plan.decline_months - month) / plan.decline_months)
        second = plan.rate2 * min(1, max(0, month - start) / duration)
        barrels = plan.days_per_month * min(plan.rate1 * left + second, plan.capacity) if month else 0
        needed = math.ceil(second / plan.well_rate)
        for rig in range(plan.rigs):
            months = len(range(rig, needed - drilled, plan.rigs)) * plan.well_months
            cash[month - months] -= plan.mobilisation_cost if months else 0
            for earlier in range(month - months, month):
                cash[earlier] -= plan.rig_cost
        drilled = needed
        running = plan.well_cost * (needed + (plan.wells1 if left else 0)) + plan.barrel_cost * barrels
        income = plan.price * barrels * (1 - plan.tax_rate * (1 - plan.royalty))
        cash[month] += income - plan.fixed_cost - plan.overhead * running
    return {month: amount for month, amount in cash.items() if month <= plan.life}


@pytest.mark.parametrize(("start", "duration"), [(0, 1), (10, 2), (25, 30), (60, 7), (85, 40), (100, 5)])
def test_the_npv_is_that_of_a_ledger(start, duration):
    entries = ledger(start, duration, PLAN).items()
    expected = sum(amount / 1.07 ** (month / 12) for month, amount in entries) / 1e6
    assert schedule_npv(start, duration, PLAN) == pytest.approx([expected], rel=1e-12)
