"""The decorators that compile every kernel. Division by zero gives inf or NaN, as in NumPy."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar, cast

import numba

from bankruns.numerics._compiled import attach_cache

__all__ = ["inline", "jit", "parallel", "prange"]

_F = TypeVar("_F", bound=Callable[..., Any])

if TYPE_CHECKING:
    prange = range
else:
    prange = numba.prange


def _compile(function: _F, **options: Any) -> _F:
    dispatcher = numba.jit(nopython=True, error_model="numpy", no_cfunc_wrapper=True, **options)(
        function
    )
    if not numba.config.DISABLE_JIT:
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


def parallel(function: _F) -> _F:
    """As `jit`, with `prange` loops spread over threads.

    Write one result per item and add them up outside: a `prange` sum depends on the thread count.
    """
    return _compile(function, parallel=True)
