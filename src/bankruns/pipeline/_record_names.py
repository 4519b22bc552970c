"""The names under which record types are stored, such as `gkp2020.Solution`.

A name is the owner, which is a paper or a top-level package, and the class. So a class may move
within its owner, or out of it if a module there names it in `__all__`. It may not be renamed, and
no owner may have two records of one name.
"""

import dataclasses
import re
from functools import cache
from importlib import import_module
from typing import Any

from bankruns._project import PACKAGE


def name_of(record_type: type) -> str:
    """The stored name of a named tuple or dataclass."""
    return _stable(record_type.__module__, record_type.__name__)


@cache
def record_type(stored: str) -> Any:
    """The class of a stored name. Files may also spell it `module:Class`, with any old module."""
    name = _stable(*stored.split(":", 1)) if ":" in stored else stored
    if re.fullmatch(r"\w+\.\w+", name, re.ASCII):
        owner, class_name = name.split(".")
        pattern = rf'^class {class_name}\b|^__all__ = \[[^\]]*"{class_name}"'
        definition = re.compile(pattern.encode(), re.MULTILINE)
        for folder in (PACKAGE / "papers" / owner, PACKAGE / owner):
            # Searching the text spares the import of every other module.
            for path in sorted(folder.rglob("*.py")):
                if definition.search(path.read_bytes()):
                    parts = path.relative_to(PACKAGE.parent).with_suffix("").parts
                    found = getattr(import_module(".".join(parts)), class_name)
                    if hasattr(found, "_fields") or dataclasses.is_dataclass(found):
                        return found
    raise ValueError(f"{stored} is not a record type of this release")


def _stable(module: str, class_name: str) -> str:
    if not module.startswith("bankruns."):
        return f"{module}:{class_name}"
    owner = module.removeprefix("bankruns.").removeprefix("papers.").partition(".")[0]
    return f"{owner}.{class_name}"
