"""The stages that the rule files declare, from which `workflow/rules/stages.smk` makes rules."""

from collections.abc import Collection, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from bankruns import _sources
from bankruns._files import sha256
from bankruns.pipeline._planning.config import Configuration
from bankruns.pipeline._planning.scope import Scope
from bankruns.pipeline._planning.stage import Stage

QUICK_NOTICE = "Quick build on small grids: not the replication."
EXTENSIONS = "extensions"
_STUDIES = ("run_risk", "estimation", "regulation", "sensitivity")


class Graph:
    """All stages of a build.

    `data` maps each data set's name to its Parquet file, or to None if its source is absent.
    `requested` holds the words of the command line. `only_optional`, if set, names the
    optional stages that count as part of the build. Every stage of the `optional_papers` is
    optional: they are those that neither the shipped config nor the user's lists under `papers`.
    """

    def __init__(
        self, root: Path, configuration: Configuration, requested: Collection[str] = ()
    ) -> None:
        self.root = root
        self.requested = requested
        self.hash_file = cache(lambda path: sha256(Path(path)))
        self.configuration = configuration
        self.config = configuration.values
        self.papers = [paper for paper in configuration.papers if paper in self.config["papers"]]
        usual = [*self.papers, *configuration.defaults["papers"]]
        self.optional_papers = [paper for paper in configuration.papers if paper not in usual]
        self.notice = QUICK_NOTICE if self.config["quick"] else ""
        self.stages: list[Stage] = []
        self.scopes: dict[str, Scope] = {}
        self.data: dict[str, str | None] = {}
        self.downloads: Mapping[Path, Any] = {}
        self.also_builds: dict[str, list[str]] = {}
        self.only_optional: Collection[str] | None = None

    def scope(self, name: str, package: str | None = None) -> Scope:
        """A group of stages that call into `package`, by default the paper of that name."""
        self.scopes[name] = Scope(self, name, package or f"bankruns.papers.{name}")
        return self.scopes[name]

    def add(self, stage: Stage) -> Stage:
        """Give a stage its rerun key and make it part of the build."""
        if not _sources.module_path(module := stage.call.partition(":")[0]):
            raise ImportError(f"stage {stage.name} calls into {module}, which does not exist")
        stage.key = stage.rerun_key()
        self.stages.append(stage)
        return stage

    def citation(self, paper: str) -> str:
        """A paper's authors and year."""
        return "{authors} ({year})".format(**self.configuration.shipped[paper]["about"])

    def rule_files(self) -> list[Path]:
        """The rule files of this build, each after those whose stages it reads."""
        names = ["data", *self.papers, *self.optional_papers, *_STUDIES, "report"]
        return [p for name in names if (p := self.root / f"workflow/rules/{name}.smk").is_file()]

    def outputs(self, scope: str | None = None) -> list[str]:
        """What the target `scope` builds, or the default target if there is none."""
        stages = [s for s in self.stages if scope in (None, s.scope)]
        if scope is None or not self.is_optional(scope):
            stages = [stage for stage in stages if not stage.optional]
        paths = [path for stage in stages for path in stage.outputs.values()]
        return paths + self.also_builds.get(scope or "", [])

    def in_build(self) -> list[Stage]:
        """The default stages, optional ones that are asked for or up to date, and their needs."""
        wanted = {stage.name for stage in self.stages if not stage.optional}
        stale: set[str] = set()
        for stage in self.stages:
            if not (stale.isdisjoint(stage.reads) and stage.is_current(self.hash_file)):
                stale.update(stage.outputs.values())
            elif self.only_optional is None:
                wanted.add(stage.name)
            if self._is_requested(stage) or stage.name in (self.only_optional or ()):
                wanted.add(stage.name)
        return self.lineage(*wanted)

    def lineage(self, *names: str) -> list[Stage]:
        """The named stages and all that they need, each after those that it reads."""
        wanted, needed = set(names), set[str]()
        for stage in reversed(self.stages):
            if stage.name in wanted or not needed.isdisjoint(stage.outputs.values()):
                wanted.add(stage.name)
                needed.update(stage.reads)
        return [stage for stage in self.stages if stage.name in wanted]

    def _is_requested(self, stage: Stage) -> bool:
        if EXTENSIONS in self.requested and stage.scope != "data":
            return True
        is_in_target = stage.scope in self.requested and self.is_optional(stage.scope)
        return is_in_target or stage.name in self.requested

    def is_optional(self, scope: str) -> bool:
        """Whether nothing of a scope is built unless it is asked for."""
        return all(stage.optional for stage in self.stages if stage.scope == scope)
