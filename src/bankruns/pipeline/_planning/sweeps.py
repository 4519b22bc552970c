"""Declares the sweeps: the jobs of each point, and one that gathers each sweep."""

import hashlib
import json
import logging
from collections.abc import Iterator
from functools import reduce
from itertools import product
from math import isfinite, prod
from typing import Any, NamedTuple

from bankruns._nested import dotted
from bankruns.errors import InputError
from bankruns.pipeline._planning.config import Config, merge
from bankruns.pipeline._planning.graph import Graph
from bankruns.pipeline._planning.stage import Stage
from bankruns.pipeline._summary.build_files import read_rows

MOST_POINTS = 10_000
_CAP = "leverage_cap"
_USUAL_RELEASE = 0.75
# Settings in any other section may be ones that a paper's headline does not read.
_OF_THE_HEADLINE = ("parameters", "solver", "simulation")


class _Axis(NamedTuple):
    """A swept setting: its name as given, its place in the paper's section, and its values."""

    name: str
    path: tuple[str, ...]
    values: list[Any]


def declare_sweeps(graph: Graph) -> None:
    """Add every sweep of the config."""
    graph.scope("sweeps", "bankruns")
    sweeps = graph.config["sweeps"]
    sizes = {name: _size(name, sweep["parameters"]) for name, sweep in sweeps.items()}
    if (total := sum(sizes.values())) > MOST_POINTS:
        raise InputError(
            f"the config: sweeps.{max(sizes, key=sizes.__getitem__)}: the sweeps have {total:,} "
            f"points in all, and the limit is {MOST_POINTS:,}; every combination is a point"
        )
    declared: dict[str, str] = {}
    for name, sweep in sweeps.items():
        if sweep["paper"] in graph.scopes:
            _Sweep(graph, name, declared).declare()
        else:
            logging.getLogger("bankruns").warning(
                "The sweep %s is skipped, as `papers` leaves out %s.", name, sweep["paper"]
            )


def headline_point(
    graph: Graph, scope: str, label: str, paper: str, section: Config, optional: bool = False
) -> str:
    """Add a job for a paper's headline results at the given settings; return its output."""
    source, path = graph.scopes[paper], f"results/{scope}/points/{label}.npz"
    stage = Stage(
        name=f"{scope}_{label}",
        scope=scope,
        call=source.headline_call,
        outputs={"": path},
        settings={name: section[name] for name in source.headline_sections},
        runner="point",
        optional=optional,
    )
    graph.add(stage)
    return path


class _Sweep:
    """One sweep. `declared` has the points so far, by label, as sweeps may share them."""

    def __init__(self, graph: Graph, name: str, declared: dict[str, str]) -> None:
        self._graph, self._name, self._declared = graph, name, declared
        sweep = graph.config["sweeps"][name]
        self._paper, self._chosen = sweep["paper"], sweep.get("results", [])
        self._section = graph.config[self._paper]
        self._published = graph.root / f"config/claims/{self._paper}.csv"
        given = graph.configuration.user
        self._user = {key: given[key] for key in ("quick", "data", self._paper) if key in given}
        self._axes = [self._axis(*entry) for entry in dotted(sweep["parameters"])]
        paths = [axis.path for axis in self._axes]
        if twice := [axis for axis in self._axes if paths.count(axis.path) > 1]:
            raise self._fault(f"{twice[0].name} is given twice; keep one")
        if (_CAP, "release") in paths and (_CAP, "k") not in paths:
            raise self._fault(f"{_CAP}.release needs {_CAP}.k beside it")

    def declare(self) -> None:
        """Add the points and the exhibits."""
        kinds, points, values = list(self._kinds()), [], []
        for point in product(*(axis.values for axis in self._axes)):
            pairs = list(zip(self._axes, point, strict=True))
            changes = reduce(merge, (_nested(axis.path, value) for axis, value in pairs))
            points.append([self._point(kind, changes) for kind in kinds])
            values.append({axis.name: value for axis, value in pairs})
        settings = {
            "title": f"Sweep {self._name}: {self._graph.citation(self._paper)}",
            "name": self._name,
            "values": values,
            "chosen": [result.removeprefix(f"{self._paper}.") for result in self._chosen],
        }
        self._graph.scopes["sweeps"].exhibits(
            self._name,
            "reporting._sweeps",
            ["figure_sweep", "table_sweep"],
            {"points": points},
            settings,
            file_name=self._name,
        )

    def _axis(self, name: str, values: list[Any]) -> _Axis:
        path = tuple(name.split("."))
        is_setting = name in self._section and name not in self._section["parameters"]
        if len(path) == 1 and not is_setting and name != _CAP:
            path = ("parameters", name)
        typed = [self._typed(path, value) for value in values]
        if len({json.dumps(value, sort_keys=True) for value in typed}) < len(typed):
            raise self._fault(f"{name} lists a value twice")
        return _Axis(name, path, typed)

    def _typed(self, path: tuple[str, ...], value: Any) -> Any:
        """A value as the paper's schema reads it."""
        if path[0] == _CAP:
            return self._cap_value(path, value)
        changed = {self._paper: _nested(path, value)}
        if path[0] in self._section:
            changed = merge({self._paper: {path[0]: self._section[path[0]]}}, changed)
        typed = self._graph.configuration.checked(changed, f"sweeps.{self._name}: ")
        return reduce(dict.__getitem__, path, typed[self._paper])

    def _cap_value(self, path: tuple[str, ...], value: Any) -> float:
        from bankruns.models._policies import LeverageCap

        if path[1:] not in (("k",), ("release",)):
            raise self._fault(f"{'.'.join(path)}: the cap has {_CAP}.k and {_CAP}.release")
        try:
            if not isfinite(number := float(value)):
                raise ValueError(f"{value} is not finite")
            LeverageCap(**{"k": 1.0, path[1]: number})
        except (TypeError, ValueError) as error:
            raise self._fault(f"{'.'.join(path)}: {error}") from error
        return number

    def _kinds(self) -> Iterator[str]:
        """The jobs of each point: the paper's `headline`, its `claims`, or the common `cap`."""
        sections = {axis.path[0] for axis in self._axes}
        if _CAP in sections:
            self._require_readers("solve", "the capped economy", ())
            yield "cap"
            return
        in_headline = self._graph.scopes[self._paper].headline_sections
        if not sections.isdisjoint(in_headline):
            yield "headline"
        ids = {row["id"] for row in read_rows(self._published)}
        names_claim = any({name, f"{self._paper}.{name}"} & ids for name in self._chosen)
        if names_claim or not sections <= {*in_headline} & {*_OF_THE_HEADLINE}:
            self._require_readers("claims", f"any result of {self._paper}", in_headline)
            yield "claims"

    def _require_readers(self, last: str, result: str, read_anyway: Any) -> None:
        """Refuse a setting that reaches no stage up to the paper's stage `last`."""
        from bankruns.pipeline._jobs.variants import graph_with

        def settings(graph: Graph) -> list[Config]:
            return [stage.settings for stage in graph.lineage(f"{self._paper}_{last}")]

        for axis in self._axes:
            in_use = dict(dotted(self._section)).get(".".join(axis.path))
            others = [value for value in axis.values if value != in_use]
            if others and axis.path[0] not in (_CAP, *read_anyway):
                changed = graph_with(self._paper, self._user, _nested(axis.path, others[0]))
                if settings(changed) == settings(self._graph):
                    raise self._fault(f"{axis.name} does not enter {result}, so it cannot be swept")

    def _point(self, kind: str, changes: Config) -> str:
        section = merge(self._section, changes)
        others = {key: value for key, value in changes.items() if key != "parameters"}
        named = json.dumps(section["parameters"] | ({"": others} if others else {}), sort_keys=True)
        label = f"{self._paper}_{hashlib.sha256(named.encode()).hexdigest()[:10]}"
        label += "" if kind == "headline" else f"_{kind}"
        if label not in self._declared:
            self._declared[label] = (
                headline_point(self._graph, "sweeps", label, self._paper, section)
                if kind == "headline"
                else self._variant(kind, label, changes)
            )
        return self._declared[label]

    def _variant(self, kind: str, label: str, changes: Config) -> str:
        """A job that reruns those of the paper's own stages that the changes reach."""
        graph, paper = self._graph, self._paper
        stages = graph.lineage(f"{paper}_{'solve' if kind == 'cap' else 'claims'}")
        code = {stage.call.partition(":")[0] for stage in stages}
        own = {key: value for key, value in changes.items() if key != _CAP}
        settings = {"paper": paper, "user": self._user, "changes": own}
        files: Config = {"built": [p for stage in stages[:-1] for p in stage.outputs.values()]}
        if kind == "cap":
            code.add(f"bankruns.papers.{paper}._model")
            settings |= {"release": _USUAL_RELEASE, **changes[_CAP], "sample": self._cap_sample()}
        else:
            files["published"] = self._published
            settings["first"] = graph.configuration.shipped[paper]["about"].get("headline", [])
        path: str = graph.scopes["sweeps"].stage(
            label,
            f"pipeline._jobs.swept:{kind}",
            f"points/{label}.npz",
            settings=settings,
            files=files,
            imports=sorted(code),
            also_depends_on=[sorted(dotted(self._section)), [stage.key for stage in stages]],
        )
        return path

    def _cap_sample(self) -> Config:
        study = self._graph.config["regulation"]
        sample = {key: study[key] for key in ("transitions", "checked_quarters", "seed")}
        return sample | {
            "quarters": study["quarters"].get(self._paper, study["quarters"]["default"])
        }

    def _fault(self, cause: str) -> InputError:
        return InputError(f"the config: sweeps.{self._name}: {cause}")


def _size(name: str, grid: Config) -> int:
    for key, values in dotted(grid):
        if not (isinstance(values, list) and values):
            raise InputError(f"the config: sweeps.{name}: {key} needs a list of the values to try")
    return prod(len(values) for _, values in dotted(grid))


def _nested(path: tuple[str, ...], value: Any) -> Config:
    return {path[0]: _nested(path[1:], value) if path[1:] else value}
