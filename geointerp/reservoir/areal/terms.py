"""A flood's duration, fluids and prices as a user states them, and the plan that follows."""

from dataclasses import dataclass

import numpy as np

from geointerp.core import limits
from geointerp.reservoir.areal.fluids import Fluids
from geointerp.reservoir.areal.forecast import Observed, Plan
from geointerp.reservoir.areal.wells import Wells
from geointerp.reservoir.patterns import Economics

_REPORTS = 100  # by default: enough for a smooth curve


@dataclass(frozen=True)
class FloodTerms:
    """Times are in days. The price and the cost of oil are of a stock-tank volume."""

    fluids: Fluids
    days: float
    every: float | None
    price: float
    cost_injection: float
    cost_oil: float
    cost_water: float
    discount_rate: float
    period: float

    def plan(self, wells: Wells, observed: Observed | None) -> Plan:
        """Return the plan of a flood by those of the wells that are open."""
        every, bo = self.every or self.days / _REPORTS, self.fluids.bo
        limits.check(self.days / every * len(wells.names), limits.RANGE_STEPS, "rows", "raise `every`")
        days = [float(f"{day:.12g}") for day in np.arange(1, self.days / every - 1e-6) * every]
        economics = Economics(
            self.price / bo, self.cost_injection, self.cost_oil / bo, self.cost_water,
            self.discount_rate, self.period / self.days, end_time=1.0,
        )  # fmt: skip
        return Plan(
            wells.part(wells.rates != 0), self.fluids, np.array([*days, self.days]), economics, observed
        )
