"""What a kernel may be given."""

from typing import Any

import numpy as np


def type_of(value: Any) -> Any:
    """Return all that numba would know of an argument's type."""
    if isinstance(value, np.ndarray):
        flags = value.flags
        layout = "C" if flags.c_contiguous else "F" if flags.f_contiguous else "A"
        return value.dtype.str, value.ndim, layout, flags.writeable
    if isinstance(value, tuple):
        return getattr(value, "_fields", ()), *map(type_of, value)
    if isinstance(value, bool | np.bool_):
        return "bool"
    if isinstance(value, float):
        return "float"
    if isinstance(value, int | np.int64):
        return "int"
    raise TypeError(f"a kernel cannot take a {type(value).__name__}")
