"""A disk cache for compiled functions that cannot go stale and needs no lock.

numba's own cache keeps the old code of a callee edited in another file, and its shared index can
pair a signature with the wrong code when two processes write at once. Here the folder is named
after the digest of everything the function's module imports, and each signature is one file,
written atomically, that carries its own key and checksum. Each edit leaves a folder behind, so a
process that adds to the cache also prunes it.
"""

import hashlib
import os
import pickle
import shutil
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.core.caching import CompileResultCacheImpl, NullCache
from numba.core.runtime import rtsys
from numba.core.serialize import dumps

from bankruns import _sources
from bankruns._files import atomic, cache_folder

_KEPT_DAYS = 30
_KEPT_BYTES = 500 * 2**20
_imported: dict[str, str] = {}


class _Codec(CompileResultCacheImpl):
    """numba's serialiser, without its search for a writable folder beside the source."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._lineno = function.__code__.co_firstlineno
        self._py_file = function.__code__.co_filename
        self._locator: Any = self


class _DigestCache(NullCache):
    def __init__(self, function: Callable[..., Any], folder: Path, options: Any) -> None:
        self._name = function.__qualname__
        self._options = sorted(options.items())
        self._folder = folder
        self._codec = _Codec(function)

    def _path(self, signature: Any, codegen: Any) -> Path:
        key = repr((signature, self._options, codegen.magic_tuple()))
        return self._folder / f"{self._name}-{hashlib.sha256(key.encode()).hexdigest()[:20]}"

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            content = self._path(sig, target_context.codegen()).read_bytes()
        except OSError:
            return None
        if hashlib.sha256(content[32:]).digest() != content[:32]:
            return None
        with suppress(OSError):
            os.utime(self._folder)  # Its date says when it was last used.
        # Finished code needs only the runtime, not the half second that readies the compiler.
        rtsys.initialize(target_context)
        signature, payload = pickle.loads(content[32:])
        return self._codec.rebuild(target_context, payload) if signature == sig else None

    def save_overload(self, sig: Any, cres: Any) -> None:
        takes_function = any(isinstance(kind, numba.types.Dispatcher) for kind in sig)
        if takes_function or not self._codec.check_cachable(cres):
            return
        content = dumps((sig, self._codec.reduce(cres)))
        with suppress(OSError), atomic(self._path(sig, cres.codegen)) as scratch:
            scratch.write_bytes(hashlib.sha256(content).digest() + content)
        _prune_once()


def prune(root: Path, days: float = _KEPT_DAYS, size: int = _KEPT_BYTES) -> None:
    """Remove entries unused for `days`, and those longest unused beyond `size` bytes in all."""
    entries = []
    for path in (*root.glob("compiled/bankruns.*"), *root.glob(f"sources/{'[0-9a-f]' * 64}")):
        with suppress(OSError):  # Another process may be pruning too.
            files = path.iterdir() if path.is_dir() else [path]
            entries.append((path.stat().st_mtime, sum(f.stat().st_size for f in files), path))
    oldest_kept, total = time.time() - days * 86_400, 0
    for used, weight, path in sorted(entries, reverse=True):
        total += weight
        if used < oldest_kept or total > size:
            with suppress(OSError):
                shutil.rmtree(path) if path.is_dir() else path.unlink()


@cache
def _prune_once() -> None:
    prune(cache_folder())


def attach_cache(dispatcher: Any) -> None:
    """Give a module-level function of this package its cache; leave any other uncached."""
    function = dispatcher.py_func
    if "<locals>" in function.__qualname__:
        return
    if folder := _folder(function.__module__, id(sys.modules[function.__module__].__spec__)):
        dispatcher._cache = _DigestCache(function, folder, dispatcher.targetoptions)


@cache
def _folder(module: str, _import: int) -> Path | None:
    sources = _sources.closure([module])
    # After an edit in a live interpreter, the code in memory may not be the code on disk.
    edited = [n for n, s in sources.items() if _imported.setdefault(n, s.digest) != s.digest]
    if edited or module not in sources:
        return None
    versions = (sys.version, numba.__version__, np.__version__, numba.config.BOUNDSCHECK)
    key = hashlib.sha256(f"{_sources.digest(sources)}{versions}".encode()).hexdigest()
    return cache_folder() / "compiled" / f"{module}-{key[:20]}"
