"""Plain functions that serve NumPy arrays as they are, and numbers inside compiled code.

Their own module need not import numba: the compiled module that calls them registers them.
"""

from collections.abc import Callable
from inspect import getmembers, isfunction
from types import ModuleType
from typing import Any

from numba.extending import overload

_OPTIONS = {"error_model": "numpy", "forceinline": True}


def compile_as(function: Callable[..., Any], body: Callable[..., Any] | None = None) -> None:
    """Let compiled code call `function`; there it runs `body` instead, if one is given."""
    overload(function, jit_options=_OPTIONS, strict=False)(lambda *args, **kwargs: body or function)


def compile_functions(module: ModuleType) -> None:
    """Let compiled code call each public function that a module defines."""
    for name, function in getmembers(module, isfunction):
        if function.__module__ == module.__name__ and not name.startswith("_"):
            compile_as(function)
