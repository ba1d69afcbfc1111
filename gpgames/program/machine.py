"""LLVM IR to machine code, and how long that code lives."""

import functools
import weakref
from typing import Any

import llvmlite.binding as llvm

from gpgames.program import ir


class MachineCode:
    """A module's function `ir.ENTRY`, which is freed when nothing refers to this any more."""

    def __init__(self, text: str, optimised: bool = True) -> None:
        # LLVM keeps every constant until its context goes, so each module has its own.
        with llvm.create_context() as context, llvm.parse_assembly(text, context) as module:
            code = _generator(optimised).emit_object(module)
        # An engine that only loads code is small. One that has generated any keeps 700 kB.
        loader = _target().create_target_machine(opt=0, jit=True)
        engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), loader)
        weakref.finalize(self, engine.close).atexit = False
        engine.add_object_file(llvm.ObjectFileRef.from_data(code))
        engine.finalize_object()
        self.address: int = engine.get_function_address(ir.ENTRY)


@functools.cache
def _generator(optimised: bool) -> Any:
    return _target().create_target_machine(opt=int(optimised), jit=True)


@functools.cache
def _target() -> Any:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    return llvm.Target.from_triple(llvm.get_process_triple())
