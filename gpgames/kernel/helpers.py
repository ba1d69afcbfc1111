"""Compiling a helper no further than its callers need.

Numba optimises each function and makes machine code for it, together with all that it calls. So
code that lies five helpers deep is built six times, and five of those builds never run.
"""

from typing import Any

import llvmlite.binding as llvm
from numba.core import codegen, compiler

_ENVIRONMENT = "_ZN08NumbaEnv"  # the prefix of the one symbol that Numba looks up in a helper


class HelperCompiler(compiler.Compiler):  # type: ignore[misc]
    def __init__(self, typing: Any, target: Any, library: Any, *others: Any) -> None:
        super().__init__(typing, target, _LinkedOnly(target.codegen(), "helper"), *others)


class _LinkedOnly(codegen.JITCodeLibrary):  # type: ignore[misc]
    _final_module: Any

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        whole = self._final_module
        symbols = [each for each in whole.global_variables if each.name.startswith(_ENVIRONMENT)]
        self._finalize_dynamic_globals()
        self._final_module = llvm.parse_assembly("\n".join(map(str, symbols)))
        self._final_module.triple, self._final_module.data_layout = whole.triple, whole.data_layout
        super()._finalize_final_module()
        self._final_module = whole
