"""The config: shipped defaults, then the quick preset, then the user's values, then the schema."""

import difflib
import re
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from importlib import import_module
from math import isfinite
from pathlib import Path
from typing import Any

from jsonschema import Draft202012Validator, ValidationError

from bankruns._nested import merge
from bankruns.errors import InputError
from bankruns.papers._shared import declared
from bankruns.pipeline._planning.config_files import Config, read_yaml

__all__ = ["Config", "Configuration", "merge", "read_yaml"]

# Parts of a section's file that describe the archive and are not settings.
_DESCRIPTIVE = ("about", "provenance", "presets")
_QUARTER = re.compile(r"(\d{4})[-: ]?[Qq]([1-4])")


class Configuration:
    """The checked settings of a build (`values`), and what the shipped files say about them."""

    def __init__(
        self, root: Path, user: Mapping[str, Any], sources: Sequence[Path | str] = ()
    ) -> None:
        self._sources = sources
        self.shipped = {
            path.stem: read_yaml(path)[path.stem]
            for path in sorted((root / "config").glob("*.yaml"))
            if path.stem not in ("config", "quick")
        }
        self.defaults = read_yaml(root / "config/config.yaml")
        self.schema = read_yaml(root / "workflow/schemas/config.schema.yaml")
        described = [name for name, section in self.shipped.items() if "about" in section]
        self.papers = list(dict.fromkeys([*self.defaults["papers"], *described]))
        top, a_paper = self.schema["properties"], {"enum": self.papers}
        top["papers"]["items"] = a_paper
        top["sweeps"]["additionalProperties"]["properties"]["paper"] = a_paper
        for name, section in self.shipped.items():
            schema = read_yaml(root / f"workflow/schemas/{name}.schema.yaml")
            if "about" in section:
                _declare_parameters(name, section, schema)
            self.defaults[name] = {k: v for k, v in section.items() if k not in _DESCRIPTIVE}
            top[name] = _inlined(schema, schema.get("$defs", {}))
        base = self.defaults
        if _as_typed(user.get("quick"), {"type": "boolean"}) is True:
            base = merge(base, {name: self.preset(name, "quick") for name in self.shipped})
        self.values = self.checked(merge(base, user))
        self.user: Config = _as_typed(user, self.schema)

    def preset(self, section: str, name: str) -> Config:
        """The changes that a section's file lists under `presets`."""
        changes: Config = self.shipped[section].get("presets", {}).get(name, {})
        return changes

    def checked(self, values: Config, origin: str = "") -> Config:
        """`values` with numbers read as numbers, or an `InputError` that lists every fault."""
        typed: Config = _as_typed(values, self.schema)
        errors = Draft202012Validator(self.schema).iter_errors(typed)
        if faults := sorted({fault for error in errors for fault in _explain(error)}):
            where = ", ".join(map(str, self._sources)) or "the config"
            raise InputError("\n".join(f"{where}: {origin}{fault}" for fault in faults))
        return typed


def _declare_parameters(paper: str, section: Config, schema: Config) -> None:
    """Fill in a paper's section and schema from its `Parameters`.

    The schema gets `$defs/parameters`, and any part of it that says `withParameters` gets them
    beside its own properties.
    """
    kind = import_module(f"bankruns.papers.{paper}.parameters").Parameters
    section.update(merge(declared.config_section(kind), section))
    whole: Config = {"type": "object", "additionalProperties": False, "withParameters": True}
    schema.setdefault("$defs", {})["parameters"] = whole
    for part in (whole, *schema["properties"].values()):
        if part.get("withParameters"):
            part["properties"] = declared.config_schemas(kind) | part.get("properties", {})


def _inlined(schema: Any, definitions: Config) -> Any:
    """A schema with each `$ref` written out: looking them up takes jsonschema a second."""
    if isinstance(schema, list):
        return [_inlined(part, definitions) for part in schema]
    if not isinstance(schema, dict):
        return schema
    own = {k: _inlined(v, definitions) for k, v in schema.items() if k not in ("$ref", "$defs")}
    if "$ref" not in schema:
        return own
    return merge(_inlined(definitions[schema["$ref"].rpartition("/")[2]], definitions), own)


def _as_typed(value: Any, schema: Mapping[str, Any]) -> Any:
    """Undo two losses of type: YAML reads 1e-6 as text, and so does a nested `--config`."""
    kinds = schema.get("type", ())
    if isinstance(value, Mapping):
        other = schema.get("additionalProperties")
        known, other = schema.get("properties", {}), other if isinstance(other, dict) else {}
        return {str(k): _as_typed(v, known.get(k, other)) for k, v in value.items()}
    if isinstance(value, list):
        return [_as_typed(item, schema.get("items") or {}) for item in value]
    if "Q[1-4]" in schema.get("pattern", "") and (quarter := _QUARTER.fullmatch(str(value))):
        return quarter.expand(r"\1Q\2")
    if isinstance(value, date) and "string" in kinds:  # YAML reads a bare 2016-12-08 as a date.
        return value.isoformat()
    if isinstance(value, str) and "boolean" in kinds:
        return {"true": True, "false": False}.get(value.lower(), value)
    if isinstance(value, str) and "null" in kinds and value.lower() in ("null", "~"):
        return None
    if type(value) in (str, float, int) and ("number" in kinds or "integer" in kinds):
        try:
            number = float(value)
        except (ValueError, OverflowError):
            return value
        if not isfinite(number):
            return str(value)
        if "integer" in kinds and number.is_integer():
            return value if isinstance(value, int) else int(number)
        return number
    return value


def _explain(error: ValidationError) -> Iterator[str]:
    place = [str(part) for part in error.absolute_path]
    schema: Any = error.schema
    given: Any = error.instance
    if error.validator != "additionalProperties":
        meaning = f" ({schema['description'].rstrip('.')})" if "description" in schema else ""
        message = error.message
        if error.validator in ("maxItems", "maxProperties"):  # The message would list them all.
            message = f"{len(given)} entries are more than the limit of {error.validator_value}"
        yield f"{'.'.join(place)}: {message}{meaning}"
        return
    known = list(schema.get("properties", ()))
    for key in given.keys() - known:
        close = difflib.get_close_matches(key.lower(), known, n=1)
        hint = f"did you mean {close[0]!r}?" if close else f"the keys here are {', '.join(known)}"
        yield f"{'.'.join([*place, key])}: unknown key; {hint}"
