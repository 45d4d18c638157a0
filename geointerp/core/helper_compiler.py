"""A numba pipeline for functions that only kernels call."""

from typing import Any

from numba.core import compiler


class HelperCompiler(compiler.Compiler):
    """Stops at LLVM's intermediate code, which the calling kernel links, optimises and assembles.

    numba would otherwise do both again at every level of calls, which doubles the wait on a first run.
    """

    def __init__(self, typing: Any, target: Any, _library: Any, arguments: Any, *rest: Any) -> None:
        library = target.codegen().create_library("helper")
        library._optimize_final_module = lambda: None
        super().__init__(typing, target, library, arguments, *rest)
