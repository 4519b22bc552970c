"""The claims, findings and settings of a build, be it whole, partial or of an earlier release."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from bankruns._project import ROOT
from bankruns.errors import InputError
from bankruns.pipeline._planning.stage import LAST_SETTINGS
from bankruns.pipeline._summary import findings
from bankruns.pipeline._summary.build_files import read_rows

Row = dict[str, str]

_COLUMNS = ("id", "value", "verdict")


class StoredBuild:
    """Reads a results folder, or a folder that holds one.

    Each paper's own `claims.csv` outranks the gathered one, which a build of one paper leaves
    behind. `is_gathered` says whether they agree, and so whether the summaries can be believed.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = (folder / "results" if (folder / "results").is_dir() else folder).absolute()
        gathered = self._claims([self.folder / "claims.csv"])
        own = self._claims(sorted(self.folder.glob("*/claims.csv")))
        self.claims = gathered | own
        if not self.claims:
            cause = (
                "holds no claims.csv; build there first" if folder.is_dir() else "no such folder"
            )
            raise InputError(f"{folder}: {cause}")
        self.is_gathered = bool(gathered) and all(self.claims[n] == c for n, c in gathered.items())

    def findings(self) -> dict[str, Row]:
        """By id; none for a build from before there were findings."""
        stored = self.folder / "findings.csv"
        if self.is_gathered and stored.is_file():
            return {row["id"]: row for row in read_rows(stored, ("id", "statement", "verdict"))}
        claims = self.labelled()
        claims = {name: claim for name, claim in claims.items() if "evidence" in claim}
        files = {"findings": ROOT / "config/claims/findings.csv", "classes": []}
        return {found.id: found._asdict() for found in findings.judged(claims, files, {})}

    def labelled(self) -> dict[str, Row]:
        """The claims, each with the plainest `label` that there is for it."""
        shipped = (row for p in ROOT.glob("config/claims/*[0-9].csv") for row in read_rows(p))
        labels = {row["id"]: row.get("label") for row in shipped}
        return {
            name: {**claim, "label": labels.get(name) or claim.get("quantity", "")}
            for name, claim in self.claims.items()
        }

    def settings(self) -> dict[str, Any]:
        """The `config` and `config_changes` of the whole build, or else of its latest part."""
        whole = [self.folder / "manifest.json"] * self.is_gathered
        for path in (*whole, self.folder / LAST_SETTINGS.relative_to("results")):
            with suppress(OSError, ValueError, KeyError, TypeError):
                stored = json.loads(path.read_bytes())
                return {key: stored[key] for key in ("config", "config_changes")}
        return {}

    @staticmethod
    def _claims(paths: list[Path]) -> dict[str, Row]:
        rows = (row for path in paths if path.is_file() for row in read_rows(path, _COLUMNS))
        return {row["id"]: row for row in rows}
