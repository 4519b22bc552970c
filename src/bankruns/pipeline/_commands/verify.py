"""`bankruns verify`: is the build whole and current, and are its numbers the reference's?"""

import argparse
import runpy
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from fnmatch import fnmatchcase
from pathlib import Path
from textwrap import shorten
from typing import Any

from bankruns._files import write_text
from bankruns._project import ROOT
from bankruns.errors import InputError
from bankruns.pipeline._commands.stored_build import StoredBuild
from bankruns.pipeline._commands.summing_up import scoreboard, summed_up
from bankruns.pipeline._planning.config import Configuration, read_yaml
from bankruns.pipeline._planning.graph import Graph
from bankruns.pipeline._running.ending import is_marked
from bankruns.pipeline._summary.build_files import MANIFEST, read_manifest, read_rows
from bankruns.reporting.tables import is_number, to_csv

Claims = Sequence[Mapping[str, str]]

CLAIMS = Path("results/claims.csv")
_COLUMNS = ("id", "value", "verdict")


def main(arguments: list[str]) -> int:
    """Return 0 if the archive rebuilt and 1 if not."""
    parser = argparse.ArgumentParser(prog="bankruns verify", description=__doc__)
    parser.add_argument(
        "--reference",
        type=Path,
        default=ROOT / "reference",
        metavar="FOLDER",
        help="holds claims.csv and, if it has its own, tolerances.yaml (default: the shipped one)",
    )
    parser.add_argument(
        "--update", action="store_true", help="make this build's numbers the reference"
    )
    parser.add_argument("--all", action="store_true", help="list every problem")
    options = parser.parse_args(arguments)
    manifest, claims, findings = _read_build()
    graph = _graph(manifest)
    problems = list(_faults(graph, manifest))
    stored = options.reference / "claims.csv"
    not_built = set(graph.optional_papers) - {_paper(claim) for claim in claims}
    if options.update and not problems:
        if manifest["config_changes"] and options.reference == ROOT / "reference":
            raise InputError(
                f"{stored}: the shipped reference is of the default config, and this build "
                "changes it; name a folder of your own with --reference"
            )
        earlier = read_rows(stored, _COLUMNS) if stored.is_file() else []
        kept = [row for row in earlier if _paper(row) in not_built]
        write_text(stored, reference_text([*claims, *kept]))
        print(f"Wrote {stored}.")
    tolerances = options.reference / "tolerances.yaml"
    rules = read_yaml(tolerances if tolerances.is_file() else ROOT / "reference/tolerances.yaml")
    reference = read_rows(stored, _COLUMNS)
    problems += differences(claims, reference, rules["tolerances"], not_built)
    for line in problems if options.all else summed_up(problems):
        print(line)
    if problems and manifest["config_changes"]:
        print(shorten(f"This build changes the config: {manifest['config_changes']}", 300))
    if problems:
        count = f"{len(problems)} changed, missing or stale"
        print(
            f"\nThe archive did NOT rebuild: {count}{'' if options.all else '; --all lists them'}."
        )
    else:
        print(
            f"The archive rebuilt: all {len(claims)} claims match the reference; nothing is stale."
        )
    if unchecked := sorted(not_built & set(map(_paper, reference))):
        print(f"Optional, not built, and so not checked: {', '.join(unchecked)}.")
    print("\nWhether the papers reproduce is another matter, which does not set the exit status.")
    print(*scoreboard(claims, findings), sep="\n")
    return 1 if problems else 0


def _read_build() -> tuple[Mapping[str, Any], Claims, Claims]:
    """The manifest, claims and findings; a build of single papers has no manifest of its own."""
    if not any(CLAIMS.parent.glob("*/claims.csv")):
        return read_manifest(), [], []
    build = StoredBuild(CLAIMS.parent)
    claims, findings = list(build.claims.values()), list(build.findings().values())
    if not MANIFEST.is_file():
        return {"config_changes": {}, "stages": {}} | build.settings(), claims, findings
    manifest = read_manifest()
    claims, findings = (
        [row for row in rows if f"{_paper(row)}_claims" in manifest["stages"]]
        for rows in (claims, findings)
    )
    return manifest, claims, findings


def _paper(row: Mapping[str, str]) -> str:
    return row["id"].partition(".")[0]


def faults(manifest: Mapping[str, Any]) -> Iterator[str]:
    """Results that are missing, altered, or not what today's code, config and data would give."""
    return _faults(_graph(manifest), manifest)


def _graph(manifest: Mapping[str, Any]) -> Graph:
    graph = Graph(ROOT, Configuration(ROOT, manifest["config_changes"], [MANIFEST]))
    graph.only_optional = manifest["stages"]
    for rule_file in graph.rule_files():
        runpy.run_path(str(rule_file), {"graph": graph})
    return graph


def _faults(graph: Graph, manifest: Mapping[str, Any]) -> Iterator[str]:
    for stage in graph.in_build():
        if missing := [path for path in stage.outputs.values() if not Path(path).is_file()]:
            yield from (f"missing  {path}" for path in missing)
        elif not stage.is_current(graph.hash_file):
            recorded = manifest["stages"].get(stage.name, {}).get("outputs", {})
            altered = [p for p in stage.outputs.values() if recorded.get(p) != graph.hash_file(p)]
            if recorded and altered and not any(map(is_marked, altered)):
                yield from (f"altered  {path}: not the file in the manifest" for path in altered)
            elif stage.receipt.is_file():
                yield f"stale    {stage.name}: its code, settings or inputs have changed"
            else:
                yield f"stale    {stage.name}: not built in this folder"


def differences(
    claims: Claims,
    reference: Claims,
    tolerances: Sequence[Mapping[str, Any]],
    not_built: Collection[str] = (),
) -> Iterator[str]:
    """Claims that moved by more than the first tolerance whose pattern matches their id."""
    ours = {claim["id"]: claim for claim in claims}
    for line, old in enumerate(reference, start=2):
        if old["value"] and not is_number(old["value"]):
            raise InputError(f"the reference's claims.csv, line {line}: the value is not a number")
        new = ours.pop(old["id"], None)
        if new is None:
            if _paper(old) not in not_built:
                yield f"missing  {old['id']}"
        elif new["verdict"] != old["verdict"] or has_moved(old, new, tolerances):
            before, after = (f"{c['value'] or 'no value'} ({c['verdict']})" for c in (old, new))
            yield f"changed  {old['id']}: {before} -> {after}"
    yield from (f"new      {name}: not in the reference" for name in ours)


def reference_text(claims: Iterable[Mapping[str, str]]) -> str:
    """The reference file for these claims."""
    rows = ((c["id"], c["value"] and f"{float(c['value']):.10g}", c["verdict"]) for c in claims)
    return to_csv(_COLUMNS, rows)


def has_moved(
    old: Mapping[str, str], new: Mapping[str, str], tolerances: Sequence[Mapping[str, Any]]
) -> bool:
    """Whether a claim's value has changed by more than its tolerance."""
    if old["value"] == new["value"]:
        return False
    if not (is_number(old["value"]) and is_number(new["value"])):
        return True
    rule = next((t for t in tolerances if any(fnmatchcase(old["id"], p) for p in t["ids"])), {})
    before, after = float(old["value"]), float(new["value"])
    allowed = float(rule.get("absolute", 0)) + float(rule.get("relative", 0)) * abs(before)
    return not abs(after - before) <= allowed
