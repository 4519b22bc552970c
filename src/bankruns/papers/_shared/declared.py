"""A parameter's meaning, range and origin, stated beside its default for Python and the config.

    beta: Annotated[float, printed("discount factor", "(0, 1)")] = 0.995

A range is an interval as mathematicians write it: a bracket includes its end. The field `lambda_`
is `lambda` in the config.
"""

import difflib
from collections.abc import Iterable, Mapping
from functools import cache, partial
from math import isfinite
from numbers import Real
from typing import Any, NamedTuple, TypeVar, get_args, get_type_hints

from bankruns.errors import InputError

_P = TypeVar("_P", bound=NamedTuple)


class Declaration(NamedTuple):
    """`printed` is the paper's value where the default is another."""

    status: str
    meaning: str
    interval: str
    printed: float | None = None
    note: str = ""

    def ends(self) -> tuple[float, float]:
        """The interval's lower and upper end."""
        low, high = map(float, self.interval[1:-1].split(","))
        return low, high

    def admits(self, value: float) -> bool:
        """Whether a value lies in the interval; NaN does not."""
        low, high = self.ends()
        above = value >= low if self.interval[0] == "[" else value > low
        below = value <= high if self.interval[-1] == "]" else value < high
        return above and below


printed = partial(Declaration, "printed")
inferred = partial(Declaration, "inferred")
fitted = partial(Declaration, "fitted")


@cache
def declarations(kind: Any) -> dict[str, tuple[type, Declaration]]:
    """The number type and the declaration of each field of a paper's `Parameters`."""
    hints = get_type_hints(kind, include_extras=True)
    return {field: get_args(hint) for field, hint in hints.items()}


def config_section(kind: Any) -> dict[str, dict[str, Any]]:
    """The `parameters` and the `provenance` of the paper's section of the config."""
    provenance = {
        field.rstrip("_"): {
            key: value
            for key, value in declaration._asdict().items()
            if key != "interval" and value not in (None, "")
        }
        for field, (_, declaration) in declarations(kind).items()
    }
    return {"parameters": dict(zip(provenance, kind(), strict=True)), "provenance": provenance}


def config_schemas(kind: Any) -> dict[str, dict[str, Any]]:
    """The JSON Schema of each parameter."""
    schemas = {}
    for field, (number, declaration) in declarations(kind).items():
        lower = "minimum" if declaration.interval[0] == "[" else "exclusiveMinimum"
        upper = "maximum" if declaration.interval[-1] == "]" else "exclusiveMaximum"
        ends = zip((lower, upper), declaration.ends(), strict=True)
        schemas[field.rstrip("_")] = {
            "type": "integer" if number is int else "number",
            "description": declaration.meaning,
            **{key: int(end) if end.is_integer() else end for key, end in ends if isfinite(end)},
        }
    return schemas


def checked(paper: str, parameters: _P) -> _P:
    """The parameters as plain numbers of their declared types, so that nothing compiles twice.

    Raises
    ------
    InputError
        Naming every value that is no number or lies outside its range.
    """
    kind = type(parameters)
    if not any(base.__module__.endswith(f"{paper}.parameters") for base in kind.__mro__):
        raise InputError(f"{paper}: expected its own Parameters, not {kind}")
    values, faults = [], []
    for value, (field, (number, declared)) in zip(
        parameters, declarations(kind).items(), strict=True
    ):
        is_number = isinstance(value, Real) and not isinstance(value, bool)
        if is_number and declared.admits(value) and (number is float or value == int(value)):
            values.append(number(value))
        else:
            wanted = "a whole number" if number is int else "a number"
            faults.append(
                f"{paper}: {field.rstrip('_')} ({declared.meaning}) must be {wanted} in "
                f"{declared.interval}, not {value if is_number else repr(value)}"
            )
    if faults:
        raise InputError("\n".join(faults))
    return kind._make(values)


def changed(paper: str, record: _P, changes: Mapping[str, Any], what: str = "parameter") -> _P:
    """A named tuple with some fields replaced, or an error that names an unknown one."""
    fields = {field.rstrip("_"): field for field in record._fields}
    require_known(paper, what, (name.rstrip("_") for name in changes), fields)
    return record._replace(**{fields[name.rstrip("_")]: value for name, value in changes.items()})


def require_known(where: str, what: str, names: Iterable[object], known: Iterable[str]) -> None:
    """Raise an `InputError`, with the nearest name, for the first that is not known."""
    known = list(known)
    for name in names:
        if name not in known:
            close = difflib.get_close_matches(str(name).lower(), known, n=1)
            hint = f"did you mean {close[0]!r}?" if close else f"there are {', '.join(known)}"
            raise InputError(f"{where}: no {what} is called {name!r}; {hint}")
