"""A development schedule month by month, as in Tables 5.2 and 5.3 of Pan (1995)."""

import numpy as np

from geointerp.core import limits, notices
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError, listed
from geointerp.core.ranges import Range, shortest
from geointerp.reservoir.schedule import Development, Schedules


def monthly_table(
    plan: Development, start: Floats, duration: Floats, months: Range | None
) -> dict[str, np.ndarray]:
    """Return a row for each case in each of the `months`, or else in each month from its first cost.

    Money is in millions.
    """
    limits.check(
        len(start) * (plan.life - plan.first_month),
        limits.RANGE_STEPS,
        "monthly rows",
        "give fewer cases with `schedule`",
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
        raise InputError(f"`months` {months} holds no month of the schedule; it ends at {plan.life}")
    if months is not None and len(absent := np.setdiff1d(months.values, found.month)):
        notices.note(f"the schedule has no month {listed(map(shortest, absent))}")
    return {name: np.broadcast_to(column, shown.shape)[shown] for name, column in columns.items()}
