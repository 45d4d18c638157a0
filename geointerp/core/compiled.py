"""Kernels that numba compiles on first call, so that importing them costs nothing.

`@kernel` marks a function that Python calls; `@helper` marks one that kernels call. A helper stays a plain
function, and `some_kernel.python(...)` runs a kernel uncompiled: a small job skips numba without a second
copy of the formula. Kernels release the GIL; `workers.spread` runs them in parallel.
"""

import threading
from collections.abc import Callable
from types import FunctionType
from typing import Any, Generic, ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
Function = TypeVar("Function", bound=Callable[..., Any])

_helpers: dict[Callable[..., Any], Callable[..., Any]] = {}  # as Python runs it -> as numba compiles it
_introduced: set[Callable[..., Any]] = set()
_lock = threading.RLock()

# Fused multiply-add only: NaN, infinity and the order of sums stay as written.
_OPTIONS = {
    "nogil": True,
    "error_model": "numpy",
    "fastmath": {"contract"},
    "no_cfunc_wrapper": True,
    "no_rewrites": True,
}


def helper(function: Function) -> Function:
    """Let kernels call this function by its bare name."""
    _helpers[function] = function
    return function


def compiled_as(replacement: Callable[..., Any]) -> Callable[[Function], Function]:
    """Like `helper`, for a library call that kernels replace with a form that vectorises."""

    def register(function: Function) -> Function:
        _helpers[function] = replacement
        return function

    return register


def _introduce(function: Any, sources: set[str]) -> None:
    """Make a function's helpers known to numba, and gather the files that it is compiled from."""
    from numba.extending import overload

    from geointerp.core.helper_compiler import HelperCompiler

    sources.add(function.__code__.co_filename)
    for name in function.__code__.co_names:
        callee = function.__globals__.get(name)
        if isinstance(callee, FunctionType) and callee in _helpers:
            body = _helpers[callee]
            _introduce(body, sources)
            if callee not in _introduced:
                _introduced.add(callee)
                options = {**_OPTIONS, "no_cpython_wrapper": True, "pipeline_class": HelperCompiler}
                overload(callee, jit_options=options, strict=False)(_returning(body))


def _returning(body: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *argument_types: body


class kernel(Generic[Arguments, Result]):
    """A function that is compiled, or loaded from the cache, when it is first called."""

    def __init__(self, function: Callable[Arguments, Result]) -> None:
        self.python = function
        self.__doc__ = function.__doc__
        self.__module__ = function.__module__
        self._dispatcher: Any = None

    def __reduce__(self) -> str:
        return self.python.__qualname__

    def __call__(self, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        result: Result = self.dispatcher(*args, **kwargs)
        return result

    @property
    def dispatcher(self) -> Any:
        with _lock:
            if self._dispatcher is None:
                import numba

                from geointerp.core.kernel_cache import KernelCache

                sources = {__file__}
                _introduce(self.python, sources)
                dispatcher = numba.njit(**_OPTIONS)(self.python)
                dispatcher._cache = KernelCache(self.python.__name__, sources)
                self._dispatcher = dispatcher
            return self._dispatcher
