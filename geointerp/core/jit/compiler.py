"""From a kernel to machine code: the only module that imports numba."""

from collections.abc import Callable, Mapping
from typing import Any

import numba
from numba.core import compiler
from numba.extending import overload

from geointerp.core.jit.machine_code import MachineCode, flatten

# Fused multiply-add only: NaN, infinity and the order of sums stay as written.
_OPTIONS = {
    "error_model": "numpy",
    "fastmath": {"contract"},
    "no_cfunc_wrapper": True,
    "no_cpython_wrapper": True,
    "no_rewrites": True,
}
_introduced: set[Callable[..., Any]] = set()


class _HelperCompiler(compiler.Compiler):
    """Stops at LLVM's intermediate code, which the calling kernel links, optimises and assembles.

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
    """numba's result of compiling a function for arguments like these."""
    for called in helpers.keys() - _introduced:
        options = {**_OPTIONS, "pipeline_class": _HelperCompiler}
        overload(called, jit_options=options, strict=False)(_returning(helpers[called]))
        _introduced.add(called)
    dispatcher, signature = numba.njit(**_OPTIONS)(function), tuple(map(numba.typeof, arguments))
    dispatcher.compile(signature)
    return dispatcher.overloads[signature]


def compile_kernel(
    function: Callable[..., Any], helpers: Mapping[Any, Callable[..., Any]], arguments: tuple[Any, ...]
) -> MachineCode:
    built = build(function, helpers, arguments)
    entry, functions = built.fndesc.llvm_func_name, list(built.library._final_module.functions)
    # A numba that passed arguments in another way must be an error here, and not a crash later.
    theirs = [str(each.type) for each in built.library.get_function(entry).arguments][2:]
    words: list[Any] = []
    flatten(arguments, words)
    if [kind == "double" for kind in theirs] != [isinstance(word.value, float) for word in words]:
        raise RuntimeError(
            f"numba {numba.__version__} calls its functions in an unknown way; install an earlier one"
        )
    needs = [each.name for each in functions if each.is_declaration and not each.name.startswith("llvm.")]
    return MachineCode(
        entry, needs, built.signature.return_type != numba.none, built.library._get_compiled_object()
    )
