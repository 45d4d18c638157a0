"""The signals, the environment and the warning filters, which the whole process shares."""

import os
import re
import signal
import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NoReturn, cast

INTERRUPTED = 130
_BLAS_VARIABLES = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
# Ctrl-C, `kill`, a terminal that closes, and Windows's Ctrl-Break.
_ENDINGS = [
    getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)
]
_PR_SET_CHILD_SUBREAPER = 36  # of Linux's prctl
_as_found: dict[str, str | None] = {}
_importing = threading.RLock()  # one thread must not remove a variable that another's import is about to read


def hold_blas_to_one_thread() -> None:
    """Limit BLAS to one thread; call it before NumPy is imported.

    Threaded BLAS changes the last bits with the number of threads.
    """
    for name in _BLAS_VARIABLES:
        _as_found.setdefault(name, os.environ.get(name))
        os.environ[name] = "1"


def is_command_line() -> bool:
    """Return whether this process is the `geointerp` program, and not another that calls its functions."""
    return bool(_as_found)


def adopt_orphans() -> None:
    """Make the command line the parent of whatever its programs leave behind, where Linux allows that.

    They can then be cleared away when they are killed. A container's first process may never do so.
    """
    if sys.platform == "linux" and is_command_line():
        import ctypes

        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, *map(ctypes.c_ulong, (1, 0, 0, 0)))


def users_environment() -> dict[str, str]:
    """Return the environment as the user gave it, for programs that we start on their behalf."""
    return {name: value for name, value in {**os.environ, **_as_found}.items() if value is not None}


@contextmanager
def environment_kept() -> Iterator[None]:
    """Remove the variables that are added to the environment inside a `with` block.

    GDAL's wheels, netCDF4 and threadpoolctl each add some when they are imported.
    """
    with _importing:
        before = set(os.environ)
        try:
            yield
        finally:
            for name in set(os.environ) - before:
                del os.environ[name]


@contextmanager
def warnings_ignored(modules: str, category: type[Warning] = Warning) -> Iterator[None]:
    """Ignore the warnings of the modules whose names match a pattern, inside a `with` block.

    Unlike `warnings.catch_warnings`, it leaves the other threads' warnings and filters alone.
    """
    rule = ("ignore", None, category, re.compile(modules), 0)
    filters: Any = warnings.filters
    filters.insert(0, rule)
    try:
        yield
    finally:
        for each in (filters, cast(Any, warnings.filters)):  # another thread may have put a copy in its place
            each[:] = [other for other in each if other is not rule]


def die_on_interrupt() -> None:
    """Let Ctrl-C end the process at once, even inside LAPACK. See `tidying_up` for the exceptions."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)


def _interrupt(*_: object) -> NoReturn:
    raise KeyboardInterrupt


@contextmanager
def tidying_up() -> Iterator[None]:
    """Make the signals that end us raise KeyboardInterrupt inside a `with` block.

    It is for code that has drafts to remove or children to stop.
    """
    in_main = threading.current_thread() is threading.main_thread()
    fatal = [s for s in _ENDINGS if in_main and signal.getsignal(s) is signal.SIG_DFL]
    for number in fatal:
        signal.signal(number, _interrupt)
    try:
        yield
    finally:
        for number in fatal:
            signal.signal(number, signal.SIG_DFL)
