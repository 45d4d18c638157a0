"""Kernels by `numba.njit` and nothing private: the way that works wherever numba does."""

from collections.abc import Callable, Mapping
from types import FunctionType
from typing import Any

import numpy as np

# Fused multiply-add only: NaN, infinity and the order of sums stay as written.
ARITHMETIC = {"error_model": "numpy", "fastmath": {"contract"}}

_dispatchers: dict[Callable[..., Any], Callable[..., Any]] = {}


def jitted(function: Any, helpers: Mapping[Any, Callable[..., Any]]) -> Callable[..., Any]:
    """A copy of the function in which the name of each helper means that helper's own compiled copy."""
    import numba

    if function not in _dispatchers:
        names = dict(function.__globals__)
        for name in function.__code__.co_names:
            if isinstance(names.get(name), FunctionType) and names[name] in helpers:
                names[name] = jitted(helpers[names[name]], helpers)
        copy = FunctionType(function.__code__, names, function.__name__, function.__defaults__)
        _dispatchers[function] = numba.njit(nogil=True, **ARITHMETIC)(copy)
    return _dispatchers[function]


def interpreted(function: Callable[..., Any]) -> Callable[..., Any]:
    """The function as Python runs it, dividing by zero as quietly as a compiled one."""

    def run(*arguments: Any) -> Any:
        with np.errstate(all="ignore"):
            return function(*(np.float64(each) if isinstance(each, float) else each for each in arguments))

    return run
