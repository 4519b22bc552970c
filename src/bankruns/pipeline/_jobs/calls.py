"""Turning a stage's paths and plain settings into the arguments of its function."""

import dataclasses
import inspect
import keyword
import sys
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Annotated, Any, get_args, get_origin

import numpy as np

from bankruns.pipeline import artefacts
from bankruns.pipeline._planning.stage import Stage, map_paths


def resolve(call: str) -> Callable[..., Any]:
    """The function that `module:name` names."""
    module, _, name = call.partition(":")
    function: Callable[..., Any] = getattr(import_module(module), name)
    return function


def load_inputs(stage: Stage) -> dict[str, Any]:
    """The stage's artefacts, loaded, and its files, as paths."""
    return {**map_paths(stage.inputs, artefacts.load), **map_paths(stage.files, Path)}


def invoke(function: Callable[..., Any], inputs: dict[str, Any], settings: dict[str, Any]) -> Any:
    """Call `function` by keyword, with each setting converted to its annotated type."""
    hints = inspect.get_annotations(function)
    converted = {
        name: _convert(value, hints.get(name), function.__module__)
        for name, value in settings.items()
    }
    return function(**inputs, **converted)


def call_stage(stage: Stage) -> Any:
    """Load a stage's inputs and call its function."""
    return invoke(resolve(stage.call), load_inputs(stage), stage.settings)


def _convert(value: Any, hint: Any, module: str) -> Any:
    if isinstance(hint, str) or hasattr(hint, "__forward_arg__"):
        hint = vars(sys.modules[module]).get(getattr(hint, "__forward_arg__", hint))
    if get_origin(hint) is Annotated:
        hint = get_args(hint)[0]
    if value is None:
        return None
    if type(None) in (options := get_args(hint)) and len(options) == 2:
        return _convert(value, options[0], module)
    if hint is np.random.Generator:
        return np.random.default_rng(value)
    if hint in (float, int):
        return hint(value)
    if isinstance(value, dict) and (hasattr(hint, "_fields") or dataclasses.is_dataclass(hint)):
        hints = inspect.get_annotations(hint)
        fields = {key + "_" * keyword.iskeyword(key): item for key, item in value.items()}
        return hint(**{k: _convert(v, hints.get(k), hint.__module__) for k, v in fields.items()})
    if get_origin(hint) is tuple:
        kinds = options[:1] * len(value) if options[-1] is Ellipsis else options
        return tuple(_convert(item, kind, module) for item, kind in zip(value, kinds, strict=True))
    return value
