"""What moved between two builds."""

from collections.abc import Iterator
from math import hypot, inf, isfinite, nan
from pathlib import Path
from typing import NamedTuple

from bankruns._nested import dotted
from bankruns._project import ROOT
from bankruns.pipeline._commands.stored_build import Row, StoredBuild
from bankruns.pipeline._commands.verify import has_moved
from bankruns.pipeline._planning.config import read_yaml
from bankruns.reporting.tables import format_number, is_number


class Change(NamedTuple):
    """One thing as it is in each build, as text. `size` says how far it moved."""

    name: str
    a: str
    b: str
    about: str = ""
    size: str = ""


class Changes:
    """Everything that differs, each kind with the largest change first."""

    def __init__(self, a: StoredBuild, b: StoredBuild) -> None:
        self._builds = a, b
        self.notes: list[str] = []
        self.findings = self._findings(a.findings(), b.findings())
        self.shared_claims = len(a.claims.keys() & b.claims.keys())
        self.simulated, self.exact = self._claims()
        self.settings = list(self._settings())
        self.figures, self.same_figures = self._files("figures/*.png")
        self.tables, _ = self._files("tables/*.csv")

    def _findings(self, a: dict[str, Row], b: dict[str, Row]) -> list[Change]:
        self.shared_findings = len(shared := [name for name in a if name in b])
        for letter, found in (("A", a), ("B", b)):
            if not found:
                self.notes.append(f"{letter} records no findings, so none can be compared.")
        return [
            Change(name, a[name]["verdict"], b[name]["verdict"], b[name]["statement"])
            for name in shared
            if a[name]["verdict"] != b[name]["verdict"]
        ]

    def _claims(self) -> tuple[list[Change], list[Change]]:
        """Those with a standard error, and those without."""
        a, b = self._builds[0].claims, self._builds[1].labelled()
        self._note_unshared("claims", {name: name.partition(".")[0] for name in a},
                            {name: name.partition(".")[0] for name in b})  # fmt: skip
        tolerances = read_yaml(ROOT / "reference/tolerances.yaml")["tolerances"]
        ranked: dict[bool, list[tuple[float, Change]]] = {True: [], False: []}
        for name, old in a.items():
            new = b.get(name)
            if new and (old["verdict"] != new["verdict"] or has_moved(old, new, tolerances)):
                before, after = _number(old["value"]), _number(new["value"])
                error = _error_of_change(old, new)
                distance, size = _distance(before, after, error)
                values = (
                    _described(claim, old["verdict"] != new["verdict"]) for claim in (old, new)
                )
                change = Change(name, next(values), next(values), new["label"], size)
                ranked[error > 0].append((distance, change))
        simulated, exact = (sorted(ranked[key], key=lambda pair: -pair[0]) for key in (True, False))
        return [change for _, change in simulated], [change for _, change in exact]

    def _settings(self) -> Iterator[Change]:
        a, b = (dict(dotted(build.settings().get("config", {}))) for build in self._builds)
        if not (a and b):
            self.notes.append(f"{'B' if a else 'A'} records no settings, so none can be compared.")
            return
        papers_a, papers_b = ({n.partition(".")[0] for n in x.claims} for x in self._builds)
        for key in a | b:
            if key.partition(".")[0] in papers_a ^ papers_b:
                continue
            is_own = key.startswith(("sweeps.", "data."))  # These have no defaults to fill in.
            if a.get(key) != b.get(key) and (is_own or (key in a and key in b)):
                yield Change(key, str(a.get(key, "unset")), str(b.get(key, "unset")))

    def _files(self, pattern: str) -> tuple[list[Path], int]:
        """The files of both builds whose bytes differ, and the count of those that do not."""
        a, b = (
            {path.relative_to(build.folder): path for path in build.folder.glob(f"*/{pattern}")}
            for build in self._builds
        )
        groups = ({str(name): name.parts[0] for name in files} for files in (a, b))
        self._note_unshared(pattern.partition("/")[0], *groups)
        shared = sorted(a.keys() & b.keys())
        differing = [name for name in shared if a[name].read_bytes() != b[name].read_bytes()]
        return differing, len(shared) - len(differing)

    def _note_unshared(self, kind: str, a: dict[str, str], b: dict[str, str]) -> None:
        """`a` and `b` give each item's paper or study."""
        for letter, own, other in (("A", a, b), ("B", b, a)):
            if only := [group for name, group in own.items() if name not in other]:
                groups = ", ".join(sorted(set(only)))
                self.notes.append(f"Only {letter} has {len(only)} of the {kind} ({groups}).")


def _number(text: str) -> float:
    return float(text) if is_number(text) else nan


def _error_of_change(old: Row, new: Row) -> float:
    """As if the two simulations were independent. One build's error serves for both, if alone."""
    errors = [_number(claim.get("standard_error", "")) for claim in (old, new)]
    known = [error for error in errors if isfinite(error)]
    return hypot(known[0], known[-1]) if known else 0.0


def _distance(before: float, after: float, error: float) -> tuple[float, str]:
    """A change's rank, and its size in standard errors or else in percent."""
    change = after - before
    if not isfinite(change):
        return inf, ""
    if error > 0:
        return abs(change) / error, f"{change / error:+.1f} s.e."
    if not change:
        return 0.0, "same value"
    size = f"{format_number(100 * change / abs(before), 3)}%" if before else ""
    return abs(change) / max(abs(before), abs(after)), size and "+" * (change > 0) + size


def _described(claim: Row, with_verdict: bool) -> str:
    value = format_number(_number(claim["value"]), 5) or "no value"
    return f"{value} ({claim['verdict']})" if with_verdict else value
