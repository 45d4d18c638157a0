"""From a kernel to machine code: the only module that uses numba's private names."""

import ctypes
from collections.abc import Callable, Mapping
from typing import Any

import numba
from numba.core import compiler
from numba.extending import overload

from geointerp.core.jit import settings
from geointerp.core.jit.machine_code import MachineCode, words_of
from geointerp.core.jit.plain import ARITHMETIC

_OPTIONS = {
    **ARITHMETIC,
    "no_cfunc_wrapper": True,
    "no_cpython_wrapper": True,
    "no_rewrites": True,
}
_LLVM_TYPES = {
    "ptr": ctypes.c_void_p,
    "double": ctypes.c_double,
    "i64": ctypes.c_int64,
    "i8": ctypes.c_bool,
    "i1": ctypes.c_bool,
}
# Those of numba's settings that shape its code, as they are when nobody has touched them.
_USUAL = {
    "OPT": 3,
    "LOOP_VECTORIZE": 1,
    "BOUNDSCHECK": None,
    "CPU_NAME": None,
    "CPU_FEATURES": None,
    "DEBUGINFO_DEFAULT": 0,
}
_introduced: set[Callable[..., Any]] = set()


class _HelperCompiler(compiler.Compiler):
    """A compiler that stops at LLVM's intermediate code.

    The calling kernel links, optimises and assembles that code.

    numba would otherwise do both again at every level of calls, which doubles the wait on a first run.
    """

    def __init__(self, typing: Any, target: Any, _library: Any, arguments: Any, *rest: Any) -> None:
        library = target.codegen().create_library("helper")
        library._optimize_final_module = lambda: None
        super().__init__(typing, target, library, arguments, *rest)


def _returning(body: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *argument_types: body


def build(
    function: Callable[..., Any], helpers: Mapping[Any, Callable[..., Any]], arguments: tuple[Any, ...]
) -> Any:
    """Return numba's result of compiling a function for arguments like these."""
    for called in helpers.keys() - _introduced:
        options = {**_OPTIONS, "pipeline_class": _HelperCompiler}
        overload(called, jit_options=options, strict=False)(_returning(helpers[called]))
        _introduced.add(called)
    dispatcher, signature = numba.njit(**_OPTIONS)(function), tuple(map(numba.typeof, arguments))
    dispatcher.compile(signature)
    return dispatcher.overloads[signature]


def _check_settings() -> None:
    """Refuse to compile if the program has assigned to numba.config.

    The cache's names hold only what `settings` sees, and it does not see such assignments.
    """
    seen = settings.of_numba()
    for name, usual in _USUAL.items():
        if not seen and getattr(numba.config, name, usual) != usual:
            raise RuntimeError(f"this program has changed numba.config.{name}")


def compile_kernel(
    function: Callable[..., Any], helpers: Mapping[Any, Callable[..., Any]], arguments: tuple[Any, ...]
) -> MachineCode:
    """Compile a function for arguments like these, and check numba's calling convention."""
    _check_settings()
    built = build(function, helpers, arguments)
    entry, functions = built.fndesc.llvm_func_name, list(built.library._final_module.functions)
    # A numba that passed arguments in another way must be an error here, and not a crash later.
    theirs = [str(each.type) for each in built.library.get_function(entry).arguments]
    ours = [ctypes.c_void_p, ctypes.c_void_p, *map(type, words_of(arguments))]
    if [_LLVM_TYPES.get("ptr" if kind.endswith("*") else kind) for kind in theirs] != ours:
        raise RuntimeError(f"numba {numba.__version__} calls its functions in an unknown way")
    needs = [each.name for each in functions if each.is_declaration and not each.name.startswith("llvm.")]
    return MachineCode(
        entry, needs, built.signature.return_type != numba.none, built.library._get_compiled_object()
    )
