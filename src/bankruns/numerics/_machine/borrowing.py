"""Compiled functions that only borrow their arrays.

numba counts references, atomically, to each array of a record whenever the record is passed on.
In a deep nest of short calls that can cost more than the arithmetic, and threads contend for it.
"""

from collections.abc import Callable
from typing import Any, TypeVar

from bankruns.numerics.jit import _compile

_F = TypeVar("_F", bound=Callable[..., Any])


def borrowing(function: _F) -> _F:
    """As `jit`, without reference counts. Neither it nor a callee may make or return an array."""
    return _compile(function, _nrt=False)
