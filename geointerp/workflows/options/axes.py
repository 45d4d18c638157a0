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


class TypedAxis(NamedTuple):
    text: str
    name: str
    values: Range | tuple[float, ...]  # or MIN and MAX, whose levels are counted elsewhere
    times: str | None

    def axis(self, levels: int) -> Axis:
        if isinstance(self.values, Range):
            return Axis(self.name, self.values.values, self.times)
        low, high = self.values
        even = np.linspace(low, high, levels)
        typed = Range(low, high, float(f"{(high - low) / max(levels - 1, 1):.12g}")).values
        return Axis(self.name, typed if len(typed) == levels and typed[-1] == high else even, self.times)


def _parse(text: str) -> TypedAxis:
    match = re.fullmatch(r"([^=]+)=([^=*]+)(?:\*([^=*]+))?", text)
    if not match or not match[1].strip():
        raise InputError(f"{text[:60]!r} is no axis; write NAME=START:STOP:STEP")
    name, values, times = match[1].strip(), match[2], match[3] and match[3].strip()
    if values.count(":") == 1:
        span = parsers.numbers("MIN:MAX", 2).parse(values.replace(":", ","))
        if not span[0] < span[1]:
            raise InputError(f"{text[:60]!r} is empty; write NAME=MIN:MAX with MIN below MAX")
        return TypedAxis(text, name, span, times)
    return TypedAxis(text, name, parsers.parse_range(values), times)


AXIS = parsers.Parser("NAME=RANGE", _parse, lambda axis: axis.text)
AXIS_HELP = "A variable's levels: START:STOP:STEP, MIN:MAX or A,B,C; add *OTHER to scale by another axis."


def space_of(axes: Sequence[TypedAxis], levels: int = DEFAULT_LEVELS) -> Space:
    return Space([axis.axis(levels) for axis in axes])
