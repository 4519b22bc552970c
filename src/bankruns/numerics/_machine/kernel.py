"""A compiled function, with a lighter twin for calls from compiled code.

The entry from Python unpacks each field of each record, and takes a fifth of the time to compile.
Most functions are called only by other compiled ones, which have no use for it.
"""

from functools import cached_property
from typing import Any

from numba import types
from numba.core.registry import CPUDispatcher

from bankruns.numerics._machine.cache import attach_cache


class Kernel(CPUDispatcher):
    """numba's dispatcher. Compiled callers take its type, and so reach the twin."""

    @cached_property
    def _twin(self) -> CPUDispatcher:
        options = self.targetoptions | {"no_cpython_wrapper": True}
        twin = CPUDispatcher(self.py_func, targetoptions=options)
        attach_cache(twin)
        return twin

    @property
    def _numba_type_(self) -> Any:
        # numba knows a recursive call by its reaching the very dispatcher that is compiling.
        return types.Dispatcher(self if self.is_compiling else self._twin)
