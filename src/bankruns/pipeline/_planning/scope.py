"""What a rule file calls to declare its stages."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

from bankruns import _sources
from bankruns._nested import dotted
from bankruns.pipeline._planning.config import Config
from bankruns.pipeline._planning.stage import Stage, map_paths
from bankruns.pipeline._summary.build_files import read_rows

if TYPE_CHECKING:
    from bankruns.pipeline._planning.graph import Graph

Inputs = Mapping[str, Any] | None
Settings = Mapping[str, Any] | None


@cache
def _imports_digest(modules: tuple[str, ...]) -> str:
    return _sources.digest(_sources.closure(modules))


class Scope:
    """Declares stages whose rules are named `<name>_<stage>` and write to `results/<name>/`.

    Calls are written `module:function`, relative to the package. Arguments are passed by keyword:
    `inputs` as loaded artefacts (lists and dictionaries of them too, and None as None), `files` as
    paths, and `settings` converted to the annotated type, be it a named tuple or, from a seed,
    a `numpy.random.Generator`.
    """

    def __init__(self, graph: "Graph", name: str, package: str) -> None:
        self._graph = graph
        self._package = package
        self.name = name
        self.config: Config = graph.config.get(name, {})
        self.accuracy: list[str] = []
        self.profile: str | None = None
        self.claims_notice = ""
        self.headline_call = ""
        self.headline_sections: Sequence[str] = ()

    def stage(
        self,
        name: str,
        call: str,
        output: str | Mapping[str, str],
        inputs: Inputs = None,
        settings: Settings = None,
        *,
        files: Inputs = None,
        threads: int = 1,
        optional: bool = False,
        imports: Sequence[str] = (),
        also_depends_on: Any = None,
    ) -> Any:
        """Store what `call` returns as `output`, a `.parquet` or `.npz` name; return its path.

        With a dictionary of names, the result's entries or fields are stored one to a file and a
        dictionary of paths is returned. An optional stage is built only when asked for. `imports`
        names modules that the call imports from a string, so that an edit to them reruns it, as
        does a change of the plain values in `also_depends_on`.
        """
        names = {"": output} if isinstance(output, str) else output
        outputs = {key: f"results/{self.name}/{file}" for key, file in names.items()}
        options = {"imports": _imports_digest(tuple(imports))} if imports else {}
        options |= {"depends_on": also_depends_on} if also_depends_on else {}
        self._add(name, call, outputs, inputs, settings, files, threads=threads, optional=optional,
                  options=options)  # fmt: skip
        return outputs.get("", dict(outputs))

    def exhibits(
        self,
        name: str,
        module: str,
        exhibits: Sequence[str],
        inputs: Inputs = None,
        settings: Settings = None,
        *,
        optional: bool = False,
        file_name: str | None = None,
    ) -> None:
        """Publish what the module's functions `figure...` and `table...` return, in one job.

        Each function is given those inputs and settings that it has an argument for. Its files
        are named after it, or `file_name`.
        """
        stems, outputs = {}, {}
        for exhibit in exhibits:
            is_figure = exhibit.startswith("figure")
            folder = "figures" if is_figure else "tables"
            stems[exhibit] = f"results/{self.name}/{folder}/{file_name or exhibit}"
            for suffix in ("png", "pdf", "csv") if is_figure else ("csv", "tex", "json"):
                outputs[f"{exhibit}.{suffix}"] = f"{stems[exhibit]}.{suffix}"
        options = {"exhibits": stems, "notice": self._graph.notice}
        self._add(name, module, outputs, inputs, settings, None, runner="exhibits",
                  options=options, optional=optional)  # fmt: skip

    def claims(
        self,
        call: str,
        inputs: Inputs = None,
        settings: Settings = None,
        *,
        sources: Sequence[str] = (),
    ) -> str:
        """Score the findings that `call` returns; return the path of the scored data frame.

        The notes name changed settings, and those of the shipped `sources` that were replaced.
        """
        outputs = {kind: f"results/{self.name}/claims.{kind}" for kind in ("csv", "parquet")}
        files = {
            "published": self._graph.root / f"config/claims/{self.name}.csv",
            "classes": self._graph.root / f"config/claims/evidence/{self.name}.csv",
        }
        configuration = self._graph.configuration
        defaults = dict(dotted(configuration.defaults[self.name]))
        changed = [
            key.removeprefix("parameters.")
            for key, value in dotted(configuration.user.get(self.name, {}))
            if value != defaults.get(key)
        ]
        data, shipped = self._graph.config["data"], configuration.defaults["data"]
        changed += [f"data.{name}" for name in sources if data[name] != shipped[name]]
        notice = f"At your own {', '.join(sorted(changed))}." if changed else ""
        notice = self.claims_notice = f"{self._graph.notice} {notice}".strip()
        options = {"notice": notice, "usual_misses": self._usual_misses() if notice else None}
        self._add("claims", call, outputs, inputs, settings, files, runner="claims",
                  options=options)  # fmt: skip
        return outputs["parquet"]

    def headline(self, call: str, sections: Sequence[str]) -> None:
        """Name the function behind sweeps and the finer grid.

        It takes the given sections of the paper's config as arguments of the same names, solves
        the model from nothing, and returns a dictionary of named numbers.
        """
        self.headline_call = f"{self._package}.{call}"
        self.headline_sections = sections

    def _usual_misses(self) -> list[str]:
        """The claims that the default build misses too, by the reference."""
        rows = read_rows(self._graph.root / "reference/claims.csv", ("id", "verdict"))
        return [
            r["id"] for r in rows if r["id"].startswith(self.name) and r["verdict"] == "differs"
        ]

    def _add(
        self,
        name: str,
        call: str,
        outputs: dict[str, str],
        inputs: Inputs,
        settings: Settings,
        files: Inputs,
        **fields: Any,
    ) -> None:
        if self.name in self._graph.optional_papers:
            fields["optional"] = True
        stage = Stage(
            name=f"{self.name}_{name}",
            scope=self.name,
            call=f"{self._package}.{call}",
            outputs=outputs,
            inputs=map_paths(dict(inputs or {}), str),
            files=map_paths(dict(files or {}), str),
            settings=dict(settings or {}),
            **fields,
        )
        self._graph.add(stage)
