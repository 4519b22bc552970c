"""The deposit's README, in the order of the Social Science Data Editors' template."""

import platform
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import jinja2

from bankruns._project import PACKAGE, ROOT
from bankruns.data._sources import credits
from bankruns.pipeline._commands.deposit_data import Input
from bankruns.pipeline._planning.config import read_yaml
from bankruns.pipeline._planning.stage import LIBRARIES
from bankruns.pipeline._summary.build_files import read_exhibit, read_rows
from bankruns.reporting._report.page import count, exhibit_order

_FINDINGS = Path("results/findings.csv")

Rows = Sequence[Mapping[str, str]]


def render(
    manifest: Mapping[str, Any], claims: Rows, inputs: Sequence[Input], configured: bool
) -> str:
    """Fill the template. `configured` says whether the deposit has a `deposit.yaml`."""
    stages, record = manifest["stages"], credits.read()
    findings = read_rows(_FINDINGS, ["id", "verdict"]) if _FINDINGS.is_file() else []
    names = dict.fromkeys(claim["id"].partition(".")[0] for claim in claims)
    papers = [
        _paper(name, claims, findings, stages)
        | {"outlet": record["papers"].get(name, "Version not recorded")}
        for name in names
    ]
    scopes = list(dict.fromkeys(stage["scope"] for stage in stages.values()))
    exhibits = [
        {**exhibit, **read_exhibit(exhibit["stem"]), "program": _program(exhibit["call"])}
        for exhibit in manifest["exhibits"]
    ]
    exhibits.sort(key=lambda exhibit: (scopes.index(exhibit["scope"]), exhibit_order(exhibit)))
    used = [source.entry for source in inputs if source.entry]
    shipped = [entry for entry in record["sources"].values() if entry["included"]]
    environment = jinja2.Environment(
        undefined=jinja2.StrictUndefined, trim_blocks=True, keep_trailing_newline=True
    )
    environment.filters["cell"] = lambda text: " ".join(str(text).split()).replace("|", r"\|")
    template = (PACKAGE / "reporting/templates/deposit.md").read_text(encoding="utf-8")
    return environment.from_string(template).render(
        manifest=manifest,
        configured=configured,
        papers=papers,
        has_findings=bool(findings),
        exhibits=exhibits,
        jobs=list(stages.values()),
        shipped=shipped,
        inputs=inputs,
        withheld=[source for source in inputs if not source.included],
        unused=[e for e in record["sources"].values() if e not in shipped and e not in used],
        citations=dict.fromkeys(entry["citation"] for entry in (*shipped, *used)),
        libraries=sorted({*LIBRARIES, "snakemake"} & manifest["libraries"].keys()),
        system=_operating_system(),
        megabytes=sum(Path(p).stat().st_size for s in stages.values() for p in s["outputs"]) / 1e6,
    )


def _paper(name: str, claims: Rows, findings: Rows, stages: Mapping[str, Any]) -> dict[str, Any]:
    mine = [claim for claim in claims if claim["id"].startswith(f"{name}.")]
    return {
        **read_yaml(ROOT / f"config/{name}.yaml")[name]["about"],
        "id": name,
        "n": count(mine),
        "findings": Counter(row["verdict"] for row in findings if row["id"].startswith(f"{name}.")),
        "needs": sorted({claim["note"] for claim in mine if claim["verdict"] == "needs-data"}),
        "program": _program(stages[f"{name}_claims"]["call"]),
    }


def _program(call: str) -> str:
    module, _, function = call.partition(":")
    return f"`src/{module.replace('.', '/')}.py`, `{function}`"


def _operating_system() -> str:
    """That of this machine, which made the build: a deposit is refused of one made elsewhere."""
    with suppress(OSError):
        return platform.freedesktop_os_release()["PRETTY_NAME"]
    return platform.platform(terse=True)
