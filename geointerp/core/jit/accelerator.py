"""Kernels as cached machine code, which a warm run links without importing numba.

This leans on numba's private names and its calling convention. So nothing is compiled until a self-check
has passed, and the cache's names hold the versions that it passed with. Any exception from here means
only that `plain` must be used.
"""

import functools
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from geointerp.core.jit import cache, machine_code, settings
from geointerp.core.jit.arguments import type_of


def _probe(table: Any, pair: Any, wanted: bool, count: int, found: Any) -> int:
    """Return the kernel of the self-check: it takes every kind of argument, makes an array and returns a
    number.
    """
    scratch = np.empty(count)
    for row in range(count):
        scratch[row] = table[row, 1] * pair[0] + pair[1][row]
    for row in range(count):
        found[row] = scratch[count - 1 - row] if wanted else 0.0
    return table.shape[0] - count


@functools.cache
def _passes_self_check() -> bool:
    from geointerp.core.jit.compiler import compile_kernel

    given = np.arange(20.0).reshape(5, 4)[:, ::2], (0.5, np.array([7, 8, 9], np.int32)), True, 3
    found, expected = np.zeros(3), np.zeros(3)
    linked = machine_code.Linked(compile_kernel(_probe, {}, (*given, found)))
    return linked(*given, found) == _probe(*given, expected) and np.array_equal(found, expected)


def load(
    function: Callable[..., Any],
    helpers: Mapping[Any, Callable[..., Any]],
    constants: Iterable[Any],
    arguments: tuple[Any, ...],
    announce: Callable[[], None],
) -> Callable[..., Any]:
    """Return the function as machine code for arguments like these, from the cache if it is there.

    It calls `announce` before it compiles.
    """
    files = {each.__code__.co_filename for each in (function, *helpers.values())}
    files |= {str(Path(__file__).with_name(name)) for name in ("compiler.py", "plain.py")}
    values = [each.tolist() if isinstance(each, np.ndarray) else each for each in constants]
    circumstances = type_of(arguments), values, machine_code.platform(), settings.of_numba()
    name = cache.name_for(function.__name__, files, repr(circumstances))
    if stored := cache.load(name):
        return machine_code.Linked(stored)
    announce()
    from geointerp.core.jit.compiler import compile_kernel

    if not _passes_self_check():
        raise RuntimeError("the self-check gave a wrong answer")
    code = compile_kernel(function, helpers, arguments)
    linked = machine_code.Linked(code)
    cache.save(name, code)
    return linked
