"""`bankruns verify`: is the build whole and current, and are its numbers the reference's?"""

import argparse
import runpy
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from bankruns._files import write_text
from bankruns._project import ROOT
from bankruns.errors import InputError
from bankruns.pipeline._planning.config import Configuration, read_yaml
from bankruns.pipeline._planning.graph import Graph
from bankruns.pipeline._summary.build_files import MANIFEST, read_manifest, read_rows
from bankruns.reporting.claims import VERDICTS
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
    options = parser.parse_args(arguments)
    manifest = read_manifest()
    problems = list(faults(manifest))
    claims = read_rows(CLAIMS, _COLUMNS) if CLAIMS.is_file() else []
    stored = options.reference / "claims.csv"
    if options.update and not problems:
        if manifest["config_changes"] and options.reference == ROOT / "reference":
            raise InputError(
                f"{stored}: the shipped reference is of the default config, and this build "
                "changes it; name a folder of your own with --reference"
            )
        write_text(stored, reference_text(claims))
        print(f"Wrote {stored}.")
    tolerances = options.reference / "tolerances.yaml"
    rules = read_yaml(tolerances if tolerances.is_file() else ROOT / "reference/tolerances.yaml")
    problems += differences(claims, read_rows(stored, _COLUMNS), rules["tolerances"])
    for problem in problems:
        print(problem)
    if problems and manifest["config_changes"]:
        print(f"This build changes the config: {manifest['config_changes']}")
    if problems:
        print(f"\nThe archive did NOT rebuild: {len(problems)} changed, missing or stale.")
    else:
        print(
            f"The archive rebuilt: all {len(claims)} claims match the reference; nothing is stale."
        )
    print("\nWhether the papers reproduce is another matter, which does not set the exit status:")
    print(_scoreboard(claims))
    return 1 if problems else 0


def faults(manifest: Mapping[str, Any]) -> Iterator[str]:
    """Results that are missing, altered, or not what today's code, config and data would give."""
    graph = Graph(ROOT, Configuration(ROOT, manifest["config_changes"], [MANIFEST]))
    graph.only_optional = manifest["stages"]
    for rule_file in graph.rule_files():
        runpy.run_path(str(rule_file), {"graph": graph})
    for stage in graph.in_build():
        if missing := [path for path in stage.outputs.values() if not Path(path).is_file()]:
            yield from (f"missing  {path}" for path in missing)
        elif not stage.is_current(graph.hash_file):
            recorded = manifest["stages"].get(stage.name, {}).get("outputs", {})
            altered = [p for p in stage.outputs.values() if recorded.get(p) != graph.hash_file(p)]
            if recorded and altered:
                yield from (f"altered  {path}: not the file in the manifest" for path in altered)
            elif stage.receipt.is_file():
                yield f"stale    {stage.name}: its code, settings or inputs have changed"
            else:
                yield f"stale    {stage.name}: not built in this folder"


def differences(
    claims: Claims, reference: Claims, tolerances: Sequence[Mapping[str, Any]]
) -> Iterator[str]:
    """Claims that moved by more than the first tolerance whose pattern matches their id."""
    ours = {claim["id"]: claim for claim in claims}
    for line, old in enumerate(reference, start=2):
        if old["value"] and not is_number(old["value"]):
            raise InputError(f"the reference's claims.csv, line {line}: the value is not a number")
        new = ours.pop(old["id"], None)
        if new is None:
            yield f"missing  {old['id']}"
        elif new["verdict"] != old["verdict"] or _moved(old, new, tolerances):
            before, after = (f"{c['value'] or 'no value'} ({c['verdict']})" for c in (old, new))
            yield f"changed  {old['id']}: {before} -> {after}"
    yield from (f"new      {name}: not in the reference" for name in ours)


def reference_text(claims: Iterable[Mapping[str, str]]) -> str:
    """The reference file for these claims."""
    rows = ((c["id"], c["value"] and f"{float(c['value']):.10g}", c["verdict"]) for c in claims)
    return to_csv(_COLUMNS, rows)


def _moved(
    old: Mapping[str, str], new: Mapping[str, str], tolerances: Sequence[Mapping[str, Any]]
) -> bool:
    if old["value"] == new["value"]:
        return False
    if not (is_number(old["value"]) and is_number(new["value"])):
        return True
    rule = next((t for t in tolerances if any(fnmatchcase(old["id"], p) for p in t["ids"])), {})
    before, after = float(old["value"]), float(new["value"])
    allowed = float(rule.get("absolute", 0)) + float(rule.get("relative", 0)) * abs(before)
    return not abs(after - before) <= allowed


def _scoreboard(claims: Claims) -> str:
    counts = Counter((claim["id"].partition(".")[0], claim["verdict"]) for claim in claims)
    papers = dict.fromkeys(paper for paper, _ in counts)
    rows = [("", *VERDICTS), *((p, *(counts[p, v] for v in VERDICTS)) for p in papers)]
    return "\n".join(f"{row[0]:<12}" + "".join(f"{cell:>11}" for cell in row[1:]) for row in rows)
