"""The --axis option of the commands that work in any number of variables."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geointerp.core.errors import InputError
from geointerp.core.ranges import Range
from geointerp.surrogate.axes import Axis, Space
from geointerp.workflows.jobs import parsers

DEFAULT_LEVELS = 101
_LOG_DIGITS = 6  # so that a level reads 100, and not 99.99999999999997, on every machine


class TypedAxis(NamedTuple):
    text: str
    name: str
    values: Range | tuple[float, ...]  # or MIN and MAX, whose levels are counted elsewhere
    times: str | None
    log: bool = False

    def axis(self, levels: int) -> Axis:
        if isinstance(self.values, Range):
            return Axis(self.name, self.values.values, self.times)
        low, high = self.values
        if self.log:
            inner = [float(f"{level:.{_LOG_DIGITS}g}") for level in np.geomspace(low, high, levels)[1:-1]]
            return Axis(self.name, np.unique(np.clip([low, *inner, high], low, high)), self.times, log=True)
        even = np.linspace(low, high, levels)
        typed = Range(low, high, float(f"{(high - low) / max(levels - 1, 1):.12g}")).values
        return Axis(self.name, typed if len(typed) == levels and typed[-1] == high else even, self.times)


def _parse(text: str) -> TypedAxis:
    match = re.fullmatch(r"([^=]+)=([^=*]+)(?:\*([^=*]+))?", text)
    if not match or not match[1].strip():
        raise InputError(f"{text[:60]!r} is no axis; write NAME=START:STOP:STEP")
    name, values, times = match[1].strip(), match[2], match[3] and match[3].strip()
    log = values.strip().lower().startswith("log:")
    if log:
        values = values.partition(":")[2]
        if values.count(":") != 1:
            raise InputError(
                f"{text[:60]!r} is no logarithmic axis; write NAME=log:MIN:MAX, and use --levels"
            )
    if values.count(":") == 1:
        span = parsers.numbers("MIN:MAX", 2).parse(values.replace(":", ","))
        if not span[0] < span[1]:
            raise InputError(f"{text[:60]!r} is empty; write NAME=MIN:MAX with MIN below MAX")
        if log and span[0] <= 0:
            raise InputError(f"{text[:60]!r} has no logarithm; write NAME=log:MIN:MAX with MIN above 0")
        return TypedAxis(text, name, span, times, log)
    return TypedAxis(text, name, parsers.parse_range(values), times)


AXIS = parsers.Parser("NAME=RANGE", _parse, lambda axis: axis.text)
AXIS_HELP = "A variable's levels: START:STOP:STEP, MIN:MAX, log:MIN:MAX or A,B,C; *OTHER scales by an axis."


def space_of(axes: Sequence[TypedAxis], levels: int = DEFAULT_LEVELS) -> Space:
    return Space([axis.axis(levels) for axis in axes])
