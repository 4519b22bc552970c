"""Which files of a folder or archive hold tables."""

from pathlib import Path

from bankruns.errors import InputError

_SUFFIXES = (".csv", ".txt", ".tsv", ".prn", ".dat", ".xlsx", ".xls", ".dta", ".parquet")


def is_table(path: Path) -> bool:
    """Whether the file is worth opening. A Z.1 release's dictionaries are not."""
    aside = path.name.startswith((".", "~$")) or path.parent.name == "data_dictionary"
    return path.suffix.lower() in _SUFFIXES and not aside


def files_of(path: Path) -> list[Path]:
    """A file itself, or the tables in a folder and in the folders directly below it."""
    if not path.is_dir():
        return [path]
    found = sorted(p for p in (*path.glob("*"), *path.glob("*/*")) if is_table(p) and p.is_file())
    if not found:
        raise InputError(f"{path}: the folder holds no table")
    return found
