"""The checks that public functions make on arguments that are one number."""

import math
import numbers
from typing import Any

from geointerp.core.errors import InputError


def as_number(value: Any, name: str) -> float:
    """Return a real number, Python's or NumPy's, as a float; refuse anything else, or one not finite."""
    if not isinstance(value, numbers.Real) or not math.isfinite(value):
        raise InputError(f"`{name}` is {value!r:.60}; give one finite number")
    return float(value)


def as_whole(value: Any, name: str, least: int = 0) -> int:
    """Return a whole number, which may be written as 3.0, as an int; refuse one below `least`."""
    if not as_number(value, name).is_integer() or value < least:
        raise InputError(f"`{name}` is {value}; give a whole number, {least} or more")
    return int(value)
