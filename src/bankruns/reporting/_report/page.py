"""Arranges claims, exhibits and errata for the HTML report."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import jinja2

from bankruns.reporting import _findings
from bankruns.reporting._findings import Judged, band_in_words, deciding
from bankruns.reporting._report import sketch
from bankruns.reporting.claims import EVIDENCE, VERDICTS, in_band
from bankruns.reporting.tables import format_number, is_numeric

Claim = Mapping[str, str]

_CLASS_REMARK = re.compile(
    r" (?:By construction|Restated|Guided|Weak): | It is within two standard"
)


def paper(
    name: str,
    about: Mapping[str, Any],
    claims: Sequence[Claim],
    exhibits: Iterable[dict[str, Any]],
    accuracy: Sequence[Mapping[str, str]],
    manual: str,
    findings: Sequence[Judged] = (),
) -> dict[str, Any]:
    """One paper's part of the report. Each claim goes under the first exhibit that it names."""
    ordered = [{**exhibit, "claims": []} for exhibit in sorted(exhibits, key=exhibit_order)]
    pictures = about.get("pictures", {})
    by_label = {_label(exhibit["stem"]): exhibit for exhibit in ordered}
    by_file = {Path(exhibit["stem"]).name: exhibit for exhibit in ordered}
    tables = about.get("tables", {})
    by_label |= {label: by_file[name] for label, name in tables.items()}
    in_text: list[Claim] = []
    for claim in claims:
        named = re.findall(r"(?:Figure|Table) A?\d+", claim["exhibit"]) or [claim["exhibit"]]
        home = next((by_label[label]["claims"] for label in named if label in by_label), in_text)
        home.append(claim)
    by_id = {claim["id"]: claim for claim in claims}
    return {
        **about,
        "id": name,
        "claims": claims,
        "findings": [
            _card(finding, pictures.get(finding.id.partition(".")[2], {}), ordered)
            for finding in findings
        ],
        "headline": [by_id[f"{name}.{short}"] for short in about["headline"]],
        "cells": [claim for claim in claims if _is_cell(claim, tables)],
        "statements": [claim for claim in claims if not _is_cell(claim, tables)],
        "misses": _by_cause(claims),
        "exhibits": ordered,
        "in_text": in_text,
        "accuracy": accuracy,
        "errata": errata(manual),
    }


def exhibit_order(exhibit: Mapping[str, Any]) -> tuple[bool, bool, str]:
    """The paper's own tables, its figures, then our additions."""
    name = Path(exhibit["stem"]).name
    return not _label(name), name.startswith("figure"), name.replace("_", "")


def errata(manual: str) -> list[list[str]]:
    """The header and rows of the first table under a Markdown page's heading `Errata`."""
    section = manual.partition("\n## Errata")[2].partition("\n## ")[0]
    table = re.search(r"(^\|.*\n?)+", section, re.MULTILINE)
    rows = [
        [c.strip().replace(r"\|", "|").replace("`", "") for c in re.split(r"(?<!\\)\|", line)[1:-1]]
        for line in (table[0].splitlines() if table else ())
    ]
    return rows[:1] + rows[2:]


def count(claims: Iterable[Claim]) -> Counter[str]:
    """Claims by verdict and by class of evidence; also tests `passed`, and `proxy_in_band`."""
    counts: Counter[str] = Counter()
    for claim in claims:
        counts[claim["verdict"]] += 1
        counts[claim["evidence"]] += 1
        counts["passed"] += (claim["evidence"], claim["verdict"]) == ("test", "reproduced")
        if claim["verdict"] == "proxy":
            value = float(claim["value"] or "nan")
            counts["proxy_in_band"] += in_band(value, claim["low"], claim["high"])
    return counts


def render(**content: Any) -> str:
    """The page, with all text escaped."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parents[1] / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        number=_number, band=band_in_words, tally=count, numeric=_numeric_columns,
        deciding=deciding, anchor=_anchor,
    )  # fmt: skip
    return environment.get_template("report.html").render(
        verdicts=VERDICTS, classes=EVIDENCE, outcomes=_findings.VERDICTS,
        supports=_findings.SUPPORTS, frame=sketch, **content,
    )  # fmt: skip


def _card(
    finding: Judged, picture: Mapping[str, str], exhibits: Sequence[dict[str, Any]]
) -> dict[str, Any]:
    """A finding with its small picture, and the exhibits that hold its claims."""
    ids = {item.claim["id"] for item in finding.direction + finding.size}
    chosen = [e for e in exhibits if Path(e["stem"]).name == picture.get("exhibit")]
    holding = [e for e in exhibits if ids & {c["id"] for c in e["claims"]} and e not in chosen]
    drawn = [e for e in chosen if "numbers" in e and "panel" in picture]
    return {
        **finding._asdict(),
        "panel": sketch.panel(drawn[0]["numbers"](), picture["panel"]) if drawn else None,
        "bands": sketch.bands(finding.size) or sketch.bands(finding.direction),
        "links": {_anchor(e["stem"]): _label(e["stem"]) or e["title"] for e in chosen + holding},
    }


def _anchor(stem: str) -> str:
    return "-".join(Path(stem).parts[1:])


def _label(stem: str) -> str:
    """`figure04` as the papers write it, `Figure 4`; empty for an exhibit that we add."""
    found = re.fullmatch(r"(figure|table)_?(a?)0*(\d+)", Path(stem).name, re.IGNORECASE)
    return f"{found[1].capitalize()} {found[2].upper()}{found[3]}" if found else ""


def _is_cell(claim: Claim, unnumbered: Mapping[str, str]) -> bool:
    return claim["exhibit"].startswith("Table") or claim["exhibit"] in unnumbered


def _by_cause(claims: Iterable[Claim]) -> list[tuple[str, list[Claim]]]:
    groups: dict[str, list[Claim]] = {}
    for claim in claims:
        if claim["verdict"] == "differs":
            groups.setdefault(_CLASS_REMARK.split(claim["note"])[0], []).append(claim)
    return list(groups.items())


def _number(value: str | float, significant: int = 4) -> str:
    return "" if value == "" else format_number(float(value), significant)


def _numeric_columns(cells: Sequence[Sequence[str]]) -> list[bool]:
    return [is_numeric(column[1:]) for column in zip(*cells, strict=False)]
