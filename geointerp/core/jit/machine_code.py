"""Calling a compiled kernel without importing numba, which alone takes longer than most jobs.

numba's native functions return a status, and take a place for the result, a place for an exception, and
then their arguments with every tuple and array spelled out field by field.
"""

import ctypes
import importlib.machinery
import importlib.util
import sys
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import llvmlite.binding as llvm
import numpy as np

from geointerp.core.jit.arguments import type_of

_NO_OWNER = [ctypes.c_void_p()] * 2  # the caller keeps an array alive, so the kernel counts no references
_NUMBERS: dict[str, Any] = {"bool": ctypes.c_bool, "float": ctypes.c_double, "int": ctypes.c_int64}
_RETURNED = (0, -2)  # a value, and None
# LLVM turns its own operations into calls of these, so they are not among a kernel's `needs`.
_IMPLIED = ("sin", "cos", "tan", "exp", "exp2", "log", "log2", "log10", "pow", "fmod", "ldexp")


class MachineCode(NamedTuple):
    """A compiled kernel: its object file, and what is needed to link and call it."""

    entry: str
    needs: list[str]  # the functions that it calls and does not hold
    returns: bool
    object_file: bytes


def words_of(value: Any) -> list[Any]:
    """Return the machine words of an argument."""
    if isinstance(value, np.ndarray):
        sizes = map(ctypes.c_ssize_t, (value.size, value.itemsize))
        layout = map(ctypes.c_ssize_t, value.shape + value.strides)
        return [*_NO_OWNER, *sizes, ctypes.c_void_p(value.ctypes.data), *layout]
    if isinstance(value, tuple):
        return [word for item in value for word in words_of(item)]
    return [_NUMBERS[type_of(value)](value)]


@cache
def _numba_folder() -> Path:
    spec = importlib.util.find_spec("numba")
    assert spec and spec.origin
    return Path(spec.origin).parent


@cache
def platform() -> tuple[str, ...]:
    """Return all that must be the same for machine code to be used again."""
    try:
        features = llvm.get_host_cpu_features().flatten()
    except RuntimeError:  # LLVM cannot tell on this system
        features = ""
    versions = (_numba_folder() / "_version.py").read_text("utf-8"), sys.version, np.__version__
    return *versions, llvm.get_process_triple(), llvm.get_host_cpu_name(), features


@cache
def _offer_allocator() -> None:
    """Give LLVM the symbols of numba's allocator, from which a kernel's arrays come.

    It is a C module that stands on its own.
    """
    name = "numba.core.runtime._nrt_python"
    module = sys.modules.get(name)
    if module is None:
        spec = importlib.machinery.PathFinder.find_spec(name, [str(_numba_folder() / "core" / "runtime")])
        assert spec is not None
        module = importlib.util.module_from_spec(spec)
        sys.modules.pop(name, None)  # numba, if it is imported later, finds it in the usual way
    for helper, address in module.c_helpers.items():
        llvm.add_symbol(f"NRT_{helper}", address)


def _offer_c_library(names: Iterable[str]) -> None:
    """Give LLVM these functions from the C library that Python and numba use on Windows.

    It would otherwise find those of the older msvcrt.dll, whose last bits differ.
    """
    library = ctypes.CDLL("ucrtbase")
    for name in names:
        if function := getattr(library, name, None):
            llvm.add_symbol(name, ctypes.cast(function, ctypes.c_void_p).value)


class Linked:
    """Machine code in memory. Call it with arguments of the types that it was compiled for."""

    def __init__(self, code: MachineCode) -> None:
        llvm.initialize_native_target()
        llvm.initialize_native_asmprinter()
        machine = llvm.Target.from_triple(llvm.get_process_triple()).create_target_machine(jit=True)
        self._engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), machine)
        _offer_allocator()
        if sys.platform == "win32":
            _offer_c_library([*_IMPLIED, *code.needs])
        if not all(map(llvm.address_of_symbol, code.needs)):
            from numba.core.registry import cpu_target

            cpu_target.target_context.refresh()  # offers all of numba's helpers
        # LLVM ends the process if it cannot link.
        if not all(map(llvm.address_of_symbol, code.needs)):
            raise ImportError(f"a kernel cannot be linked to all of {', '.join(code.needs)}")
        self._engine.add_object_file(llvm.ObjectFileRef.from_data(code.object_file))
        self._engine.finalize_object()
        address = self._engine.get_function_address(code.entry)
        if not address:
            raise ImportError("a kernel's machine code has no entry")
        self._function = ctypes.CFUNCTYPE(ctypes.c_int)(address)
        self._returns = code.returns

    def __call__(self, *arguments: Any) -> int | None:
        words = words_of(arguments)
        result, exception = ctypes.c_int64(), ctypes.c_void_p()
        if self._function(ctypes.byref(result), ctypes.byref(exception), *words) not in _RETURNED:
            raise MemoryError("a kernel could not make an array")  # nothing else in one can raise
        return result.value if self._returns else None
