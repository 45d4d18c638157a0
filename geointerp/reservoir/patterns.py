"""Pan's (1995) five-well pattern, its economics, and what a flood of it gives."""

import math
from collections.abc import Callable
from dataclasses import dataclass, fields, replace

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import ArrayLike, Floats, as_finite
from geointerp.core.errors import InputError
from geointerp.core.scalars import as_number

MOST_ELONGATED = 50.0  # the rows of images grow in number with the elongation
_CLEARANCE = 1e-6  # the radius at which streamlines start


@dataclass(frozen=True)
class Pattern:
    """The cell [-1, 1] x [-b, b], with an injector of rate 1 at (c, d).

    Args:
        b: The cell's half height, from 0.02 to 50.
        c: The injector's x.
        d: Its y.
        rates: The rates of producers 2 to 5, at (1, b), (-1, b), (-1, -b) and (1, -b). They add up to 4, and
            each producer takes a quarter of its own.
        repeated: Repeat it by reflection, which closes the walls. If False, it is alone in an open reservoir.

    >>> Pattern(b=2, c=0.5).pore_volume
    8
    """

    b: float = 1.0
    c: float = 0.0
    d: float = 0.0
    rates: tuple[float, ...] = (1.0, 1.0, 1.0, 1.0)
    repeated: bool = True

    def __post_init__(self) -> None:
        for name in ("b", "c", "d"):
            as_number(getattr(self, name), name)
        object.__setattr__(self, "rates", tuple(as_finite(self.rates, "rates").ravel().tolist()))
        check_rates(self.rates)
        if self.repeated not in (True, False):
            raise InputError(f"`repeated` is {self.repeated!r}; give True or False")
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
        """The places of producers 2 to 5: shape (4, 2)."""
        return np.array([[1, 1], [-1, 1], [-1, -1], [1, -1]]) * np.array([1.0, self.b])

    @property
    def pore_volume(self) -> float:
        """The cell's area, which is the unit of time."""
        return 4 * self.b

    @property
    def clearance(self) -> float:
        """The distance from the injector to the nearest producer."""
        return math.hypot(1 - abs(self.c), self.b - abs(self.d))

    def mirrored(self) -> "Pattern":
        """Return one pattern for all the mirror images that have the same rates, and so the same flood."""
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
    """Refuse producers' rates unless they are four, none negative, that add up to 4."""
    if len(rates) != 4 or not min(rates) >= 0 or abs(sum(rates) - 4) > 1e-6:
        shown = ",".join(f"{rate:g}" for rate in rates)
        raise InputError(
            f"the rates {shown} do not balance the injector; give four, none negative, that add up to 4"
        )


@dataclass(frozen=True)
class Economics:
    """The prices of a pattern's flood, with Pan's values. Times are in pore volumes injected.

    Args:
        price: The price of a unit of oil.
        cost_injection: The cost of injecting a unit of water.
        cost_oil: The cost of producing a unit of oil.
        cost_water: The cost of producing a unit of water.
        discount_rate: The rate for each `period`, as a fraction.
        period: The period of discounting.
        end_time: The latest time at which the flood may stop, up to 1,000.

    >>> Economics().margin(0.5).round(9).item()
    0.15
    """

    price: float = 1.0
    cost_injection: float = 0.1
    cost_oil: float = 0.2
    cost_water: float = 0.3
    discount_rate: float = 0.1
    period: float = 0.2
    end_time: float = 2.0

    def __post_init__(self) -> None:
        for each in fields(self):
            as_number(getattr(self, each.name), each.name)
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
        """The continuous discount rate, such that the discount factor is exp(-decay t)."""
        return math.log1p(self.discount_rate) / self.period

    def margin(self, water: Floats | float) -> Floats:
        """Return the profit on a unit injected, when this share of what is produced is water."""
        return np.asarray(
            (self.price - self.cost_oil) * (1 - water) - self.cost_water * water - self.cost_injection
        )


@dataclass(frozen=True)
class History:
    """A flood's state, with one row for each time. Volumes are cumulative, in the units of the cell's area.

    Attributes:
        time: The time, in pore volumes injected.
        producer_cuts: The water at each producer as a share of the injection, shape (times, 4).
        injected: The water put in.
        water: The water produced.
        npv: The net present value of stopping then.
    """

    time: Floats
    producer_cuts: Floats
    injected: Floats
    water: Floats
    npv: Floats

    @property
    def water_cut(self) -> Floats:
        """The water cut of the four producers together, at each time."""
        return np.asarray(self.producer_cuts.sum(axis=1))

    @property
    def oil(self) -> Floats:
        """The oil produced."""
        return self.injected - self.water


@dataclass(frozen=True)
class Flood:
    """The result of `flood_pattern`. Times are in pore volumes injected.

    Attributes:
        breakthrough: When water first reaches a producer; NaN if the thesis's method sees none.
        t_opt: The best time to stop, at most the end time.
        npv_opt: The net present value of stopping then.
        history: A function from times, between 0 and the end time, to their `History`.
        lost: The number of streamlines that could not be followed.
    """

    breakthrough: float
    t_opt: float
    npv_opt: float
    history: Callable[[ArrayLike], History]
    lost: int = 0


def warn_of_discount_rate(rate: float) -> None:
    """Warn of a discount rate that was probably meant in percent."""
    if rate >= 1:
        notices.warn(f"`discount_rate={rate:g}` is {rate:.0%}; 10% is written 0.1")
