"""Kernels: functions that numba compiles once for each machine.

`@kernel` marks a function that Python calls; `@helper` marks one that kernels call. A helper stays a plain
function, and `some_kernel.python(...)` runs a kernel uncompiled: a small job skips numba without a second
copy of the formula. Kernels release the GIL; `workers.spread` runs them in parallel.

A kernel takes arrays, numbers and tuples of them. It writes its results into arrays, and returns nothing
or a whole number. It runs as cached machine code (`accelerator`), or where that fails by `numba.njit`
(`plain`).
"""

import threading
from collections.abc import Callable, Iterator
from types import FunctionType
from typing import Any, Generic, ParamSpec, TypeVar

import numpy as np

from geointerp.core import workers
from geointerp.core.jit import plain, settings
from geointerp.core.jit.arguments import type_of

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result", None, int)
Function = TypeVar("Function", bound=Callable[..., Any])

_helpers: dict[Callable[..., Any], Callable[..., Any]] = {}  # as Python runs it -> as numba compiles it
_lock = threading.Lock()
failures: list[str] = []  # why kernels of this process fell back to plain numba


def helper(function: Function) -> Function:
    """Let kernels call this function by its bare name."""
    _helpers[function] = function
    return function


def compiled_as(replacement: Callable[..., Any]) -> Callable[[Function], Function]:
    """Mark a helper that kernels compile as `replacement`: a form of a library call that vectorises."""

    def register(function: Function) -> Function:
        _helpers[function] = replacement
        return function

    return register


def _globals_of(function: Any) -> Iterator[Any]:
    """Yield what a function, and its helpers in turn, use from their modules and from enclosing functions."""
    enclosed = [cell.cell_contents for cell in function.__closure__ or ()]
    for used in (*map(function.__globals__.get, function.__code__.co_names), *enclosed):
        yield used
        if isinstance(used, FunctionType) and used in _helpers:
            yield from _globals_of(_helpers[used])


class kernel(Generic[Arguments, Result]):
    """A function that is loaded from the cache, or else compiled, when it is first called."""

    def __init__(self, function: Callable[Arguments, Result]) -> None:
        self.python: Callable[Arguments, Result] = function
        self.__doc__ = function.__doc__
        self.__module__ = function.__module__
        self.loaded: dict[tuple[Any, ...], Callable[..., Any]] = {}  # by the arguments' types

    def __reduce__(self) -> str:
        return self.python.__qualname__

    def __call__(self, *args: Arguments.args, **_: Arguments.kwargs) -> Result:
        signature = type_of(args)
        with _lock:
            if signature not in self.loaded:
                self.loaded[signature] = self._load(args)
        result: Result = self.loaded[signature](*args)
        return result

    @property
    def helpers(self) -> dict[Callable[..., Any], Callable[..., Any]]:
        """The helpers that it calls, directly or not, each mapped to the form that numba compiles."""
        functions = (used for used in _globals_of(self.python) if isinstance(used, FunctionType))
        return {used: _helpers[used] for used in functions if used in _helpers}

    def _load(self, arguments: tuple[Any, ...]) -> Callable[..., Any]:
        way = settings.way()
        if way == "python":
            return plain.interpreted(self.python)
        announce = workers.current().on_compile or (lambda: None)
        if way == "cached":
            used = _globals_of(self.python)
            constants = [each for each in used if isinstance(each, int | float | tuple | np.ndarray)]
            try:
                from geointerp.core.jit import accelerator

                return accelerator.load(self.python, self.helpers, constants, arguments, announce)
            except Exception as error:  # whatever it was, numba may manage; a kernel's own fault will recur
                failures.append(f"{type(error).__name__}: {error}".partition("\n")[0])
        announce()
        return plain.jitted(self.python, self.helpers)
