"""Evenly spaced values with both ends included, or a few that are listed."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from geointerp.core import limits
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError


def shortest(number: float) -> str:
    """Return the shortest text that reads back as the same number: 2000, 0.1, 1e-07."""
    return repr(float(number)).removesuffix(".0")


@dataclass(frozen=True)
class Range:
    """The values START:STOP:STEP. A single number is a range that stops where it starts."""

    start: float
    stop: float
    step: float = 1.0
    listed: tuple[float, ...] = ()  # in place of the steps

    @classmethod
    def of_list(cls, values: Iterable[float]) -> "Range":
        """Return the range that holds just these values, sorted and without repeats."""
        rising = tuple(sorted(set(values)))
        return cls(rising[0], rising[0], listed=rising)

    def __post_init__(self) -> None:
        if self.step == 0 or (self.stop - self.start) / self.step < 0:
            raise InputError(f"the range {self} never reaches its end; change the step")
        limits.check((self.stop - self.start) / self.step, limits.RANGE_STEPS, "steps", "use a longer step")

    def __len__(self) -> int:
        return len(self.listed) or math.floor((self.stop - self.start) / self.step + 1e-9) + 1

    def __str__(self) -> str:
        parts = [self.start] if self.start == self.stop else [self.start, self.stop, self.step]
        return ",".join(map(shortest, self.listed)) or ":".join(map(shortest, parts))

    @property
    def values(self) -> Floats:
        """The values as they would be typed: 0:1:0.1 holds 0.3, not 0.30000000000000004."""
        if self.listed:
            return np.array(self.listed)
        steps = np.arange(len(self), dtype=np.float64)
        for digits in range(13):
            scale = 10.0**digits
            if all(round(number * scale) / scale == number for number in (self.start, self.step)):
                return (float(round(self.start * scale)) + float(round(self.step * scale)) * steps) / scale
        return self.start + self.step * steps


def finite_number(text: str) -> float:
    """Return the number that a user typed."""
    try:
        value = float(text) if text.isascii() and "_" not in text else math.nan
    except ValueError:
        value = math.nan
    if not abs(value) <= limits.MAGNITUDE:
        raise InputError(f"{text[:60]!r} is not a finite number; write it like 12.5 or 1e-4")
    return value


def usable_number(text: str) -> float:
    """Return the number that a user typed, if it is neither too large nor too small to be squared."""
    value = finite_number(text)
    if 0 < abs(value) < 1 / limits.MAGNITUDE:
        raise InputError(f"{text} is too small to work with; use other units")
    return value


def named_numbers(prefix: str, numbers: Sequence[float]) -> dict[str, float]:
    """Return each number by a name made of the prefix and six of its digits, or all if it needs them.

    >>> named_numbers("p", [12.3456789, 15.00001, 15.00004])
    {'p12.3457': 12.3456789, 'p15.00001': 15.00001, 'p15.00004': 15.00004}
    """
    uses = Counter(f"{number:g}" for number in set(numbers))
    return {prefix + (f"{each:g}" if uses[f"{each:g}"] == 1 else shortest(each)): each for each in numbers}
