"""`child[:] = state` in a kernel.

Numba's assignment needs its runtime for two rare things: a copy of a source that overlaps its
target, and the wording of an error. In kernels, `malloc` and a plain message take their places.
"""

from typing import Any

from llvmlite import ir
from numba.core import cgutils
from numba.core.runtime.context import NRTContext
from numba.extending import register_jitable
from numba.np import arrayobj

_numbas_own = arrayobj.fancy_setslice


class _Heap(NRTContext):  # type: ignore[misc]
    def allocate(self, builder: Any, size: Any) -> Any:
        return _call(builder, "malloc", cgutils.voidptr_t, size)

    def free(self, builder: Any, pointer: Any) -> Any:
        return _call(builder, "free", ir.VoidType(), pointer)


def _call(builder: Any, name: str, result: Any, argument: Any) -> Any:
    signature = ir.FunctionType(result, [argument.type])
    return builder.call(cgutils.get_or_insert_function(builder.module, signature, name), [argument])


@register_jitable(_nrt=False)  # type: ignore[untyped-decorator]
def _raise_mismatch(source_shape: Any, target_shape: Any) -> None:
    raise IndexError("a slice is assigned an array of another size")


def _assign(context: Any, *arguments: Any) -> Any:
    if context.enable_nrt:  # somebody else's function
        return _numbas_own(context, *arguments)
    wording, arrayobj.raise_with_shape_context = arrayobj.raise_with_shape_context, _raise_mismatch
    try:  # Numba compiles under a lock, so no other thread sees the exchange
        return _numbas_own(context.subtarget(nrt=_Heap(context, False)), *arguments)
    finally:
        arrayobj.raise_with_shape_context = wording


def allow_slice_assignment() -> None:
    arrayobj.fancy_setslice = _assign
