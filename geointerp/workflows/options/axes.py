"""The --axis option of the commands that work in any number of variables."""

import re

from geointerp.core.errors import InputError
from geointerp.surrogate.typed_axes import TypedAxis
from geointerp.workflows.jobs import parsers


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
