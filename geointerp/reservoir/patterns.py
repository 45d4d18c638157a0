"""Pan's (1995) five-well pattern, its economics, and what a flood of it gives."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError

MOST_ELONGATED = 50.0
_CLEARANCE = 1e-6


@dataclass(frozen=True)
class Pattern:
    """The cell [-1, 1] x [-b, b], with an injector of rate 1 at (c, d).

    Producers 2 to 5 are at (1, b), (-1, b), (-1, -b) and (1, -b), and take a quarter of their `rates` each.
    A pattern is `repeated` by reflection, which closes its walls, or else isolated in an open reservoir.
    """

    b: float = 1.0
    c: float = 0.0
    d: float = 0.0
    rates: tuple[float, ...] = (1.0, 1.0, 1.0, 1.0)
    repeated: bool = True

    def __post_init__(self) -> None:
        check_rates(self.rates)
        if not 1 / MOST_ELONGATED <= self.b <= MOST_ELONGATED:
            raise InputError(f"b is {self.b:g}; give b/a from {1 / MOST_ELONGATED:g} to {MOST_ELONGATED:g}")
        if not (abs(self.c) <= 1 + 1e-12 and abs(self.d) <= self.b * (1 + 1e-12)):
            raise InputError(
                f"the injector ({self.c:g}, {self.d:g}) is outside the cell; "
                f"keep |c| <= 1 and |d| <= b = {self.b:g}"
            )
        if self.clearance < _CLEARANCE:
            raise InputError(
                f"the injector ({self.c:g}, {self.d:g}) is on a producer; move it off the corner"
            )

    @property
    def producers(self) -> Floats:
        return np.array([[1, 1], [-1, 1], [-1, -1], [1, -1]]) * np.array([1.0, self.b])

    @property
    def pore_volume(self) -> float:
        return 4 * self.b

    @property
    def clearance(self) -> float:
        """From the injector to the nearest producer."""
        return math.hypot(1 - abs(self.c), self.b - abs(self.d))

    def mirrored(self) -> "Pattern":
        """One pattern for all the mirror images that have the same rates, and so the same flood."""
        q2, q3, q4, q5 = self.rates
        images = [
            (1, 1, (q2, q3, q4, q5)),
            (-1, 1, (q3, q2, q5, q4)),
            (1, -1, (q5, q4, q3, q2)),
            (-1, -1, (q4, q5, q2, q3)),
        ]
        c, d = max(
            (x * self.c + 0.0, y * self.d + 0.0) for x, y, rates in images if rates == (q2, q3, q4, q5)
        )
        return replace(self, c=c, d=d)


def check_rates(rates: tuple[float, ...]) -> None:
    if len(rates) != 4 or not min(rates) >= 0 or abs(sum(rates) - 4) > 1e-6:
        shown = ",".join(f"{rate:g}" for rate in rates)
        raise InputError(
            f"the rates {shown} do not balance the injector; give four, none negative, that add up to 4"
        )


@dataclass(frozen=True)
class Economics:
    """Prices per unit volume. Money loses `discount_rate` in each `period`; times are in pore volumes."""

    price: float = 1.0
    cost_injection: float = 0.1
    cost_oil: float = 0.2
    cost_water: float = 0.3
    discount_rate: float = 0.1
    period: float = 0.2
    end_time: float = 2.0

    def __post_init__(self) -> None:
        if not (
            self.period > 0
            and 0 < self.end_time <= 1000
            and self.discount_rate > -1
            and self.decay * self.end_time > -200
        ):
            raise InputError(
                "give a `period` above 0, an `end_time` from 0 to 1,000 and a usual `discount_rate`"
            )

    @property
    def decay(self) -> float:
        """The discount factor is exp(-decay t)."""
        return math.log1p(self.discount_rate) / self.period

    def margin(self, water: Floats | float) -> Floats:
        """The profit on a unit injected, when this share of what is produced is water."""
        return np.asarray(
            (self.price - self.cost_oil) * (1 - water) - self.cost_water * water - self.cost_injection
        )


@dataclass(frozen=True)
class History:
    """One row for each time. Volumes are cumulative, in the units of the cell's area."""

    time: Floats
    producer_cuts: Floats  # (times, 4): the water at each producer, as a share of the injection
    injected: Floats
    water: Floats
    npv: Floats

    @property
    def water_cut(self) -> Floats:
        return np.asarray(self.producer_cuts.sum(axis=1))

    @property
    def oil(self) -> Floats:
        return self.injected - self.water


@dataclass(frozen=True)
class Flood:
    """Times are in pore volumes injected. `history(times)` gives the state at any of them."""

    breakthrough: float  # NaN if the thesis's method sees none by the end time
    t_opt: float
    npv_opt: float
    history: Callable[[Floats], History]
    lost: int = 0  # streamlines that could not be followed
