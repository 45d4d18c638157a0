"""An axis as a user types it, before its levels are counted."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geointerp.core.ranges import Range
from geointerp.surrogate.axes import Axis, Space

DEFAULT_LEVELS = 101
_LOG_DIGITS = 6  # so that a level reads 100, and not 99.99999999999997, on every machine


class TypedAxis(NamedTuple):
    """A variable's name with its levels, or with only their least and greatest."""

    text: str
    name: str
    values: Range | tuple[float, ...]  # or MIN and MAX, whose levels are counted elsewhere
    times: str | None
    log: bool = False

    def axis(self, levels: int) -> Axis:
        """Return the axis, with so many `levels` if only its ends were given."""
        if isinstance(self.values, Range):
            return Axis(self.name, self.values.values, self.times)
        low, high = self.values
        if self.log:
            inner = [float(f"{level:.{_LOG_DIGITS}g}") for level in np.geomspace(low, high, levels)[1:-1]]
            return Axis(self.name, np.unique(np.clip([low, *inner, high], low, high)), self.times, log=True)
        even = np.linspace(low, high, levels)
        typed = Range(low, high, float(f"{(high - low) / max(levels - 1, 1):.12g}")).values
        return Axis(self.name, typed if len(typed) == levels and typed[-1] == high else even, self.times)


def space_of(axes: Sequence[TypedAxis], levels: int = DEFAULT_LEVELS) -> Space:
    """Return the space of cases that the axes span."""
    return Space([axis.axis(levels) for axis in axes])
