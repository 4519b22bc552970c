"""What the trials of the target `sensitivity` do to the tests and to the findings."""

from collections.abc import Mapping, Sequence
from math import nan
from pathlib import Path
from typing import Any

import pandas as pd

from bankruns.pipeline._summary.build_files import read_rows
from bankruns.pipeline._summary.findings import Claims, judged, labelled
from bankruns.reporting._findings import Judged, deciding

COLUMNS = ["paper", "kind", "parameter", "meaning", "in_use", "tried", "status", "tests_passed",
           "tests_failing", "tests_undefined", "findings_changed", "refitted",
           "message"]  # fmt: skip


def summarise(
    trials: Sequence[dict[str, Any]],
    designs: Sequence[Mapping[str, Any]],
    scored: Sequence[Path],
    judging: Mapping[str, Any],
) -> pd.DataFrame:
    """A row for each trial, set against the build's own `scored` claims."""
    claims = labelled((row for path in scored for row in read_rows(path)), judging["published"])
    before = {finding.id: finding for finding in judged(claims, judging, {})}
    rows = []
    for trial, design in zip(trials, designs, strict=True):
        row = {**design, "status": trial["status"], "message": trial["message"]}
        refitted = {n: v for n, v in trial["parameters"].items() if n != design["parameter"]}
        row["refitted"] = ", ".join(f"{name} {value:.4g}" for name, value in refitted.items())
        if "claims" in trial:
            tried: Claims = {
                name: {**claims[name], "value": value, "standard_error": nan}
                for name, value in trial["claims"].items()
            }
            passed = [
                c for c in tried.values() if (c["evidence"], c["verdict"]) == ("test", "reproduced")
            ]
            now = [deciding(claim).inside for claim in passed]
            row |= {
                "tests_passed": len(passed),
                "tests_failing": len(now) - now.count(True),
                "tests_undefined": now.count(None),
                "findings_changed": "; ".join(
                    _change(before[finding.id], finding)
                    for finding in judged(tried, judging, {})
                    if finding.verdict != before[finding.id].verdict
                ),
            }
        rows.append(row)
    return pd.DataFrame(rows, columns=COLUMNS)


def _change(old: Judged, new: Judged) -> str:
    """A verdict can improve merely because a failing claim has ceased to exist, so that is said."""
    had, has = (sum(c.inside is not None for c in f.direction + f.size) for f in (old, new))
    lost = f" (on {has} of its {had} claims)" if 0 < has < had else ""
    return f"{new.id.partition('.')[2]}: {old.verdict} to {new.verdict}{lost}"
