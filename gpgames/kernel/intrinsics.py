"""Machine operations for kernels. Those that a game may use also run in Python, for `--debug`."""

from collections.abc import Callable
from typing import Any, cast

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import _Intrinsic, intrinsic
from numba.np.arrayobj import populate_array
from numpy.typing import NDArray

Array = NDArray[Any]

# Numba makes a float of a variable that is signed on one path and unsigned on another, and reads
# small unsigned items as unsigned. These casts settle the type, for Numba and for mypy.
i64 = cast(Callable[[Any], int], np.int64)
u64 = cast(Callable[[Any], int], np.uint64)

_WORD = ir.IntType(64)
_WORD_BYTES = 8
_Lowering = tuple[Any, Callable[..., Any]]


class _Operation(_Intrinsic):  # type: ignore[misc]
    def __call__(self, *arguments: Any) -> Any:
        return self.in_python(*arguments)


def _operation(typed: Callable[..., Any], in_python: Callable[..., Any], **options: Any) -> Any:
    operation = _Operation(typed.__name__, typed, **options)
    operation.in_python = in_python
    operation._register()
    return operation


def _bit_count(
    count: Callable[[Any, Any], Any], in_python: Callable[[int], int]
) -> Callable[[int], int]:
    def counted(typing_context: Any, word: Any) -> _Lowering:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            return count(builder, context.cast(builder, arguments[0], word, types.uint64))

        return types.int64(word), generate

    return cast(
        Callable[[int], int], _operation(counted, lambda word: in_python(int(word) % 2**64))
    )


# Each counts over 64 bits, so a zero has 64 leading and 64 trailing zeros.
popcount = _bit_count(lambda builder, word: builder.ctpop(word), int.bit_count)
trailing_zeros = _bit_count(
    lambda builder, word: builder.cttz(word, cgutils.false_bit),
    lambda word: (word & -word).bit_length() - 1 if word else 64,
)
leading_zeros = _bit_count(
    lambda builder, word: builder.ctlz(word, cgutils.false_bit), lambda word: 64 - word.bit_length()
)


def _scratch(typing_context: Any, length: Any, dtype: Any) -> _Lowering | None:
    if not isinstance(length, types.IntegerLiteral):
        return None
    array_type = types.Array(dtype.instance_type, 1, "C")

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        item = context.get_data_type(array_type.dtype)
        item_size = context.get_constant(types.intp, context.get_abi_sizeof(item))
        array = context.make_array(array_type)(context, builder)
        data = cgutils.alloca_once(builder, ir.ArrayType(item, max(length.literal_value, 1)))
        populate_array(
            array,
            data=builder.bitcast(data, item.as_pointer()),
            shape=[context.get_constant(types.intp, length.literal_value)],
            strides=[item_size],
            itemsize=item_size,
            meminfo=None,
        )
        return array._getvalue()

    return array_type(length, dtype), generate


# scratch(LENGTH, np.int32): a zeroed array on the stack, gone when the function returns. The
# length is a literal or a module's constant. In a loop, every pass gets the same memory.
scratch = cast(Callable[[int, Any], Array], _operation(_scratch, np.zeros, prefer_literal=True))


def _data(context: Any, builder: Any, array_type: Any, array: Any) -> Any:
    return context.make_array(array_type)(context, builder, array).data


def _word_at(context: Any, builder: Any, array_type: Any, array: Any, index: Any) -> Any:
    """A pointer to a 64-bit word of a contiguous array, checked under NUMBA_BOUNDSCHECK."""
    if context.enable_boundscheck:
        view = context.make_array(array_type)(context, builder, array)
        words = builder.udiv(builder.mul(view.nitems, view.itemsize), _WORD(_WORD_BYTES))
        cgutils.do_boundscheck(context, builder, index, words)
    start = builder.bitcast(_data(context, builder, array_type, array), _WORD.as_pointer())
    return builder.gep(start, [index])


def _load_word(typing_context: Any, array: Any, index: Any) -> _Lowering:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_word_at(context, builder, array, *arguments), align=1)

    return types.uint64(array, types.intp), generate


def _store_word(typing_context: Any, array: Any, index: Any, word: Any) -> _Lowering:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.store(arguments[2], _word_at(context, builder, array, *arguments[:2]), align=1)
        return context.get_dummy_value()

    return types.none(array, types.intp, types.uint64), generate


def _copy_words(typing_context: Any, source: Any, target: Any, count: Any) -> _Lowering:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        last = builder.sub(arguments[2], _WORD(1))
        for array_type, array in zip((source, target), arguments, strict=False):
            _word_at(context, builder, array_type, array, last)
        origin = _data(context, builder, source, arguments[0])
        destination = _data(context, builder, target, arguments[1])
        cgutils.raw_memcpy(builder, destination, origin, arguments[2], _WORD_BYTES)
        return context.get_dummy_value()

    return types.none(source, target, types.intp), generate


def _words(array: Array) -> Array:
    data = np.asarray(array).reshape(-1).view(np.uint8)
    return data[: len(data) - len(data) % _WORD_BYTES].view(np.uint64)


def _put_word(array: Array, index: int, word: int) -> None:
    _words(array)[index] = int(word) % 2**64


def _put_words(source: Array, target: Array, count: int) -> None:
    _words(target)[np.arange(count)] = _words(source)[np.arange(count)]  # a slice would not check


# A contiguous array of any item type, seen as 64-bit words: load_word(array, index),
# store_word(array, index, word) and copy_words(source, target, count).
load_word = cast(
    Callable[[Array, int], int], _operation(_load_word, lambda a, index: _words(a)[index])
)
store_word = cast(Callable[[Array, int, int], None], _operation(_store_word, _put_word))
copy_words = cast(Callable[[Array, Array, int], None], _operation(_copy_words, _put_words))


def _call_address(typing_context: Any, address: Any, values: Any) -> _Lowering | None:
    if values.dtype != types.float64 or values.layout != "C":
        return None

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        callee = ir.FunctionType(ir.DoubleType(), [ir.DoubleType().as_pointer(), cgutils.voidptr_t])
        first_word = builder.inttoptr(arguments[0], _WORD.as_pointer())
        entry = builder.load_atomic(first_word, "acquire", _WORD_BYTES)  # it changes on compiling
        record = builder.inttoptr(arguments[0], cgutils.voidptr_t)
        data = _data(context, builder, values, arguments[1])
        return builder.call(builder.inttoptr(entry, callee.as_pointer()), [data, record])

    return types.float64(types.int64, values), generate


# call_address(address, values): run a player's program on an array of float64 feature values.
call_address = cast(Callable[[int, Array], float], intrinsic(_call_address))


def _is_set(typing_context: Any, flag: Any) -> _Lowering:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        value = builder.load_atomic(_data(context, builder, flag, arguments[0]), "monotonic", 1)
        return cgutils.is_not_null(builder, value)

    return types.boolean(flag), generate


# is_set(flag): read a one-byte flag that another thread sets. LLVM would hoist a plain read.
is_set = cast(Callable[[Array], bool], _operation(_is_set, lambda flag: bool(flag[0])))
