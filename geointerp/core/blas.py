"""Holding BLAS to one thread, since threaded BLAS changes the last bits with the number of threads."""

import contextlib
import importlib
import threading
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any

from geointerp.core import process


def _load_scipys_blas() -> None:
    """Load the BLAS that SciPy brings beside NumPy's, since a limit reaches only those that are loaded.

    Opening one library that is linked to it takes an eighth of the time of importing `scipy.linalg`.
    """
    import ctypes
    from importlib.machinery import PathFinder

    import scipy

    found = PathFinder.find_spec("cython_blas", [str(Path(scipy.__file__).with_name("linalg"))])
    if found and found.origin:
        with contextlib.suppress(OSError):
            ctypes.CDLL(found.origin)
            return
    importlib.import_module("scipy.linalg")


@cache
def _libraries() -> Any:
    """Return threadpoolctl's controller of every BLAS that a job may come to use."""
    _load_scipys_blas()
    with process.environment_kept():
        from threadpoolctl import ThreadpoolController

        return ThreadpoolController().select(user_api="blas")


def _in_new_thread(action: Callable[[], Any]) -> Any:
    """Return the result of an action that is run by a thread which ends with it."""
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(1) as pool:
        return pool.submit(action).result()


class _ThisThread(threading.local):
    """How many blocks a thread is in, and the limit that its outermost one set."""

    depth = 0
    limits: Any = None


class SingleThread:
    """A context that holds BLAS to one thread until the last of any overlapping `with` blocks ends.

    Some libraries have a limit for each thread, so each sets its own. Others have one for the process, which
    the first block sets and the last lifts. threadpoolctl lets no second thread change that one while the
    thread that set it lives, so both changes are made by threads that end at once.
    """

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._holders = 0
        self._shared: Any = None
        self._own = _ThisThread()

    def __enter__(self) -> None:
        if process.is_command_line():  # which sets the limit before NumPy loads, and need not find libraries
            return
        with self._lock:
            limit = partial(_libraries().limit, limits=1)
            if not self._holders:
                self._shared = _in_new_thread(limit)
            if not self._own.depth:
                self._own.limits = limit().__enter__()
            self._holders += 1
            self._own.depth += 1

    def __exit__(self, *_: object) -> None:
        if process.is_command_line():
            return
        with self._lock:
            self._holders -= 1
            self._own.depth -= 1
            if not self._own.depth:
                self._own.limits.__exit__(None, None, None)
            if not self._holders:
                _in_new_thread(self._shared.restore_original_limits)
