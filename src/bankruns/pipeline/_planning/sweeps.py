"""Declares the sweeps: the jobs of each point, and one that gathers each sweep."""

import hashlib
import json
import logging
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import product

from bankruns._nested import dotted
from bankruns.pipeline._planning.axes import CAP, fault, nested, read_axes, size
from bankruns.pipeline._planning.config import Config, merge
from bankruns.pipeline._planning.graph import Graph
from bankruns.pipeline._planning.stage import Stage
from bankruns.pipeline._summary.build_files import read_rows

MOST_POINTS = 10_000
_USUAL_RELEASE = 0.75
# Settings in any other section may be ones that a paper's headline does not read.
_OF_THE_HEADLINE = ("parameters", "solver", "simulation")


def declare_sweeps(graph: Graph) -> None:
    """Add every sweep of the config."""
    graph.scope("sweeps", "bankruns")
    sweeps = graph.config["sweeps"]
    sizes = {name: size(name, sweep["parameters"]) for name, sweep in sweeps.items()}
    if (total := sum(sizes.values())) > MOST_POINTS:
        cause = f"the sweeps have {total:,} points in all, and the limit is {MOST_POINTS:,}"
        raise fault(max(sizes, key=sizes.__getitem__), f"{cause}; every combination is a point")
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
        self._axes = read_axes(graph.configuration, name)

    def declare(self) -> None:
        """Add the points and the exhibits."""
        kinds, points, values = list(self._kinds()), [], []
        for point in product(*(axis.values for axis in self._axes)):
            pairs = list(zip(self._axes, point, strict=True))
            changes = reduce(merge, (nested(axis.path, value) for axis, value in pairs))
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
            "reporting._studies.sweeps",
            ["figure_sweep", "table_sweep"],
            {"points": points},
            settings,
            file_name=self._name,
        )

    def _kinds(self) -> Iterator[str]:
        """The jobs of each point: the paper's `headline`, its `claims`, or the common `cap`."""
        sections = {axis.path[0] for axis in self._axes}
        if CAP in sections:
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

    def _require_readers(self, last: str, result: str, read_anyway: Sequence[str]) -> None:
        """Refuse a setting that reaches no stage up to the paper's stage `last`."""
        from bankruns.pipeline._jobs.variants import graph_with

        def settings(graph: Graph) -> list[Config]:
            return [stage.settings for stage in graph.lineage(f"{self._paper}_{last}")]

        for axis in self._axes:
            in_use = dict(dotted(self._section)).get(".".join(axis.path))
            others = [value for value in axis.values if value != in_use]
            if others and axis.path[0] not in (CAP, *read_anyway):
                changed = graph_with(self._paper, self._user, nested(axis.path, others[0]))
                if settings(changed) == settings(self._graph):
                    cause = f"{axis.name} does not enter {result}, so it cannot be swept"
                    raise fault(self._name, cause)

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
        own = {key: value for key, value in changes.items() if key != CAP}
        settings = {"paper": paper, "user": self._user, "changes": own}
        files: Config = {"built": [p for stage in stages[:-1] for p in stage.outputs.values()]}
        if kind == "cap":
            code.add(f"bankruns.papers.{paper}._model")
            settings |= {"release": _USUAL_RELEASE, **changes[CAP], "sample": self._cap_sample()}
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
