"""What compiled code is written with: the decorators, and operations that Numba lacks."""

from gpgames.kernel.intrinsics import (
    Array,
    call_address,
    copy_words,
    i64,
    is_set,
    leading_zeros,
    load_word,
    popcount,
    scratch,
    store_word,
    trailing_zeros,
    u64,
)
from gpgames.kernel.jit import hook, inline, kernel, optional_hook
from gpgames.kernel.rng import mix, random_below, random_unit, random_word

__all__ = [
    "Array",
    "call_address",
    "copy_words",
    "hook",
    "i64",
    "inline",
    "is_set",
    "kernel",
    "leading_zeros",
    "load_word",
    "mix",
    "optional_hook",
    "popcount",
    "random_below",
    "random_unit",
    "random_word",
    "scratch",
    "store_word",
    "trailing_zeros",
    "u64",
]
