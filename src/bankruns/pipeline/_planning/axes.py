"""The settings that a sweep varies, and their values, checked as the config's are."""

import json
from functools import reduce
from math import isfinite, prod
from typing import Any, NamedTuple

from bankruns._nested import dotted
from bankruns.errors import InputError
from bankruns.pipeline._planning.config import Config, Configuration, merge

CAP = "leverage_cap"


class Axis(NamedTuple):
    """A swept setting: its name as given, its place in the paper's section, and its values."""

    name: str
    path: tuple[str, ...]
    values: list[Any]


def size(sweep: str, grid: Config) -> int:
    """The number of points, found without listing them."""
    for key, values in dotted(grid):
        if not (isinstance(values, list) and values):
            raise fault(sweep, f"{key} needs a list of the values to try")
    return prod(len(values) for _, values in dotted(grid))


def read_axes(configuration: Configuration, sweep: str) -> list[Axis]:
    """The axes of the sweep of that name."""
    given = configuration.values["sweeps"][sweep]
    axes: dict[tuple[str, ...], Axis] = {}
    for name, values in dotted(given["parameters"]):
        path = _path(name, configuration.values[given["paper"]])
        if path in axes:
            raise fault(sweep, f"{name} is given twice; keep one")
        if path[0] == CAP:
            typed = [_cap_value(sweep, path, value) for value in values]
        else:
            typed = [_typed(configuration, sweep, path, value) for value in values]
        if len({json.dumps(value, sort_keys=True) for value in typed}) < len(typed):
            raise fault(sweep, f"{name} lists a value twice")
        axes[path] = Axis(name, path, typed)
    if (CAP, "release") in axes and (CAP, "k") not in axes:
        raise fault(sweep, f"{CAP}.release needs {CAP}.k beside it")
    return list(axes.values())


def nested(path: tuple[str, ...], value: Any) -> Config:
    """The settings that have `value` at `path`."""
    return {path[0]: nested(path[1:], value) if path[1:] else value}


def fault(sweep: str, cause: str) -> InputError:
    """An error that names the sweep."""
    return InputError(f"the config: sweeps.{sweep}: {cause}")


def _path(name: str, section: Config) -> tuple[str, ...]:
    """A bare name is a parameter, unless only a setting has it."""
    is_setting = name in (*section, CAP) and name not in section["parameters"]
    return tuple(name.split(".")) if "." in name or is_setting else ("parameters", name)


def _typed(configuration: Configuration, sweep: str, path: tuple[str, ...], value: Any) -> Any:
    paper = configuration.values["sweeps"][sweep]["paper"]
    around = {key: part for key, part in configuration.values[paper].items() if key == path[0]}
    typed = configuration.checked({paper: merge(around, nested(path, value))}, f"sweeps.{sweep}: ")
    return reduce(dict.__getitem__, path, typed[paper])


def _cap_value(sweep: str, path: tuple[str, ...], value: Any) -> float:
    from bankruns.models._policies import LeverageCap

    if path[1:] not in (("k",), ("release",)):
        raise fault(sweep, f"{'.'.join(path)}: the cap has {CAP}.k and {CAP}.release")
    try:
        if not isfinite(number := float(value)):
            raise ValueError(f"{value} is not finite")
        LeverageCap(**{"k": 1.0, path[1]: number})
    except (TypeError, ValueError) as error:
        raise fault(sweep, f"{'.'.join(path)}: {error}") from error
    return number
