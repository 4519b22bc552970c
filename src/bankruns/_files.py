"""Atomic writes, file hashes and the location of the cache."""

import hashlib
import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path


@contextmanager
def atomic(path: Path) -> Iterator[Path]:
    """Yield a scratch path that takes the place of `path` only if the block succeeds."""
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f".partial-{os.urandom(6).hex()}-{path.name}")
    try:
        yield scratch
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)


def write_text(path: Path, text: str) -> None:
    """Write UTF-8 text atomically."""
    with atomic(path) as scratch:
        scratch.write_bytes(text.encode())


def sha256(path: Path) -> str:
    """Hash a file's bytes."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def cache_folder() -> Path:
    """Where compiled code and source digests are kept. Deleting it is always safe."""
    if chosen := os.environ.get("BANKRUNS_CACHE"):
        return Path(chosen)
    return user_cache() / "bankruns"


def user_cache() -> Path:
    """The user's folder for caches or, if that cannot be written, a private temporary one."""
    usual = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
    return usual if is_writable(usual) else _private_folder()


def is_writable(folder: Path) -> bool:
    """Whether an absolute folder can be written to, or else made."""
    existing = next((p for p in (folder, *folder.parents) if os.path.exists(p)), folder)
    return folder.is_absolute() and existing.is_dir() and os.access(existing, os.W_OK | os.X_OK)


@cache
def _private_folder() -> Path:
    """Compiled code is loaded from it, so nobody else may have made it or be able to write it."""
    import tempfile

    user = os.getuid() if hasattr(os, "getuid") else 0
    folder = Path(tempfile.gettempdir(), f"bankruns-cache-{user}")
    folder.mkdir(mode=0o700, exist_ok=True)
    status = folder.lstat()
    if os.name == "nt" or (status.st_uid == user and not status.st_mode & 0o077):
        return folder
    return Path(tempfile.mkdtemp(prefix="bankruns-cache-"))
