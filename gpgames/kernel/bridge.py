"""The bridge by which kernels call plain Python.

    DOUBLE = expose("double", lambda number: 2 * number)     # in Python, once in each process
    call_python(DOUBLE, 21)                                  # in a kernel

The function gets numbers and tuples as themselves, and an array as a memoryview that is valid
during the call only. It returns an int64, a truth value or None, which counts as 0. If it raises,
the kernel ends and its caller gets the error. Python objects cross as numbers: see `Handles`.
"""

import functools
import hashlib
import itertools
from collections.abc import Callable
from typing import Any, TypeVar, cast

import llvmlite.binding as llvm
import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numba.np.numpy_support import as_dtype

from gpgames.errors import GpgamesError
from gpgames.mistakes import blamed

T = TypeVar("T")

_ENTRY = "gpgames_python_entry"  # a symbol, since a cached kernel can hold no address
_exposed: dict[int, Callable[..., Any]] = {}


def key_of(name: str) -> int:
    """A number for a name, which is the same in every process."""
    return int.from_bytes(hashlib.sha256(name.encode()).digest()[:7])


def expose(name: str, function: Callable[..., int | None]) -> int:
    """The key by which kernels call the function. It replaces any other of this name."""
    _exposed[key_of(name)] = function
    return key_of(name)


class Handles(dict[int, T]):
    """Objects by number, in bounded memory.

    One is kept until at least `capacity` others have been added or used since its own last use.
    """

    def __init__(self, capacity: int = 100_000) -> None:
        self._capacity = capacity
        self._older: dict[int, T] = {}
        self._numbers = itertools.count(1)

    def add(self, item: T) -> int:
        self.keep(handle := next(self._numbers), item)
        return handle

    def keep(self, handle: int, item: T) -> T:
        """Add an object under a number of the caller's own."""
        if len(self) >= self._capacity:
            self._older = dict(self)
            self.clear()
        self[handle] = item
        return item

    def __missing__(self, handle: int) -> T:
        return self.keep(handle, self._older[handle])


def _enter(key: int, *arguments: Any) -> int:
    try:
        return int(_exposed[key](*arguments) or 0)
    except GpgamesError:
        raise
    except Exception as error:
        raise blamed(error) from error


llvm.add_symbol(_ENTRY, id(_enter))


def _call_python(typing_context: Any, *arguments: Any) -> tuple[Any, Callable[..., Any]]:
    packed = types.StarArgTuple.from_types(tuple(map(types.unliteral, arguments)))

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        python = context.get_python_api(builder)
        lock = python.gil_ensure()
        given = _boxed(context, builder, packed, values[0])
        result = python.call(python.get_c_object(_ENTRY), given)
        python.decref(given)
        answer = cgutils.alloca_once(builder, ir.IntType(64))
        with builder.if_then(cgutils.is_not_null(builder, result), likely=True):
            builder.store(python.long_as_longlong(result), answer)
            python.decref(result)
        has_failed = cgutils.is_not_null(builder, python.err_occurred())
        python.gil_release(lock)
        with builder.if_then(has_failed, likely=False):
            context.call_conv.return_exc(builder)  # the thread keeps the error until Python looks
        return builder.load(answer)

    return types.int64(packed), generate


# call_python(key, *arguments)
call_python = cast(Callable[..., int], intrinsic(_call_python))


def _boxed(context: Any, builder: Any, kind: Any, value: Any) -> Any:
    """A new reference to the value as a Python object."""
    python = context.get_python_api(builder)
    if isinstance(kind, types.Array):
        return _memoryview(context, builder, kind, value)
    if not isinstance(kind, types.BaseTuple):
        return python.from_native_value(types.unliteral(kind), value)
    items = python.tuple_new(len(kind))
    for place, each in enumerate(kind):
        item = _boxed(context, builder, each, builder.extract_value(value, place))
        python.tuple_setitem(items, place, item)
    if not isinstance(kind, types.BaseNamedTuple):
        return items
    owner = python.unserialize(python.serialize_object(kind.instance_class))
    named = python.call(owner, items)
    python.decref(owner)
    python.decref(items)
    return named


def _memoryview(context: Any, builder: Any, kind: Any, value: Any) -> Any:
    array = context.make_array(kind)(context, builder, value)
    size, small, pointer = cgutils.intp_t, ir.IntType(32), cgutils.voidptr_t

    def address(of: Any) -> Any:
        return builder.bitcast(cgutils.alloca_once_value(builder, of), pointer)

    fields = {  # Python's Py_buffer
        "buf": builder.bitcast(array.data, pointer),
        "obj": pointer(None),
        "len": builder.mul(array.nitems, array.itemsize),
        "itemsize": array.itemsize,
        "readonly": small(int(not kind.mutable)),
        "ndim": small(kind.ndim),
        "format": context.insert_const_string(builder.module, _format(as_dtype(kind.dtype))),
        "shape": address(array.shape),
        "strides": address(array.strides),
        "suboffsets": pointer(None),
        "internal": size(0),
    }
    buffer = cgutils.make_anonymous_struct(builder, list(fields.values()))
    signature = ir.FunctionType(pointer, [pointer])
    make = cgutils.get_or_insert_function(builder.module, signature, "PyMemoryView_FromBuffer")
    return builder.call(make, [address(buffer)])


@functools.cache
def _format(dtype: np.dtype[Any]) -> str:
    """As `array.array` spells it on every system, so that one can be assigned to a slice."""
    spelt = {"int64": "q", "uint64": "Q", "int32": "i", "uint32": "I"}
    return spelt.get(dtype.name) or memoryview(np.zeros(1, dtype).data).format
