"""The decorators that compile every kernel. Division by zero gives inf or NaN, as in NumPy."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from bankruns.numerics._machine.cache import attach_cache
from bankruns.numerics._machine.kernel import Kernel

_F = TypeVar("_F", bound=Callable[..., Any])


def _compile(function: _F, **options: Any) -> _F:
    if numba.config.DISABLE_JIT:
        return function
    options |= {"nopython": True, "nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    dispatcher = Kernel(function, targetoptions=options)
    attach_cache(dispatcher)
    return cast(_F, dispatcher)


def jit(function: _F) -> _F:
    """Compile on first call and keep the result on disk."""
    return _compile(function)


def inline(function: _F) -> _F:
    """As `jit`, but pasted into each compiled caller.

    Use it for a generic algorithm that takes a compiled function as an argument, so that the
    caller can be cached, and for tiny helpers that take arrays, to spare their reference counts.
    """
    return _compile(function, inline="always")


def fused(function: _F) -> _F:
    """As `jit`, but merged into each caller's machine code, which compiles faster than `inline`.

    Use it for a short function in an innermost loop whose arguments are costly to pass.
    """
    return _compile(function, forceinline=True)
