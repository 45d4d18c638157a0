"""Kernels by `numba.njit` and nothing private: the way that works wherever numba does."""

from collections.abc import Callable, Mapping
from types import CellType, FunctionType
from typing import Any

import numpy as np

# Fused multiply-add only: NaN, infinity and the order of sums stay as written.
ARITHMETIC = {"error_model": "numpy", "fastmath": {"contract"}}

_dispatchers: dict[Callable[..., Any], Callable[..., Any]] = {}


def jitted(function: Any, helpers: Mapping[Any, Callable[..., Any]]) -> Callable[..., Any]:
    """Return a copy of the function in which the name of each helper means that helper's
    own compiled copy.
    """
    import numba

    def compiled(used: Any) -> Any:
        return jitted(helpers[used], helpers) if isinstance(used, FunctionType) and used in helpers else used

    if function not in _dispatchers:
        names, code = dict(function.__globals__), function.__code__
        names |= {name: compiled(names[name]) for name in code.co_names if name in names}
        enclosed = tuple(CellType(compiled(cell.cell_contents)) for cell in function.__closure__ or ())
        copy = FunctionType(code, names, function.__name__, function.__defaults__, enclosed)
        _dispatchers[function] = numba.njit(nogil=True, **ARITHMETIC)(copy)
    return _dispatchers[function]


def interpreted(function: Callable[..., Any]) -> Callable[..., Any]:
    """Return the function as Python runs it, dividing by zero as quietly as a compiled one."""

    def run(*arguments: Any) -> Any:
        with np.errstate(all="ignore"):
            return function(*(np.float64(each) if isinstance(each, float) else each for each in arguments))

    return run
