"""Our numbers set beside the published ones.

A paper's `claims` stage returns one `Finding` for each claim and never sees the published values
or their bands: the verdict is given here.
"""

from collections.abc import Iterable, Mapping
from math import inf, isfinite, isnan, nan
from typing import NamedTuple, SupportsFloat

COLUMNS = (
    "id", "exhibit", "quantity", "unit", "published", "low", "high", "value", "verdict", "note"
)  # fmt: skip
VERDICTS = ("reproduced", "differs", "fitted", "proxy", "needs-data", "cited")


class Finding(NamedTuple):
    """What the archive has for one claim. Make it with one of the functions below."""

    kind: str
    value: float = nan
    note: str = ""
    cause: str = ""


def computed(value: SupportsFloat, note: str = "", cause: str = "") -> Finding:
    """Evidence: `reproduced` inside the band, else `differs`. `cause` is shown only for a miss."""
    return Finding("computed", float(value), note, cause)


def undefined(reason: str) -> Finding:
    """A number that does not exist at these parameters; it `differs`, for the given reason."""
    return Finding("computed", cause=reason)


def if_defined(value: SupportsFloat, reason: str, note: str = "", cause: str = "") -> Finding:
    """`computed` if the value is finite, and otherwise `undefined` for the given reason."""
    return computed(value, note, cause) if isfinite(value) else undefined(reason)


def fitted(value: SupportsFloat, note: str = "", cause: str = "") -> Finding:
    """An input, or a number that a parameter was fitted to."""
    return Finding("fitted", float(value), note, cause)


def proxy(value: SupportsFloat, note: str = "", cause: str = "") -> Finding:
    """A number computed on a public stand-in, which `note` names, for proprietary data."""
    return Finding("proxy", float(value), note, cause)


def needs_data(source: str) -> Finding:
    """A number that cannot be computed without `source`."""
    return Finding("needs-data", note=f"Needs {source}.")


def cited(note: str = "") -> Finding:
    """A number that the paper quotes from elsewhere."""
    return Finding("cited", note=note)


def in_band(value: float, low: str, high: str) -> bool:
    """Whether a value lies in a band as the claims file writes it; an empty end is open."""
    return isfinite(value) and float(low or -inf) <= value <= float(high or inf)


def score(
    published: Iterable[Mapping[str, str]], findings: Mapping[str, Finding], notice: str = ""
) -> list[dict[str, str | float]]:
    """Give each published claim its verdict; `notice` opens every note.

    `findings` is keyed by claim id without the paper's prefix, and must cover the claims exactly.
    """
    claims = {claim["id"].partition(".")[2]: claim for claim in published}
    if missing := sorted(claims.keys() - findings.keys()):
        raise KeyError(f"claims without a finding: {', '.join(missing)}")
    if extra := sorted(findings.keys() - claims.keys()):
        raise KeyError(f"findings without a claim: {', '.join(extra)}")
    return [_row(claim, findings[name], notice) for name, claim in claims.items()]


def _row(claim: Mapping[str, str], finding: Finding, notice: str) -> dict[str, str | float]:
    inside = in_band(finding.value, claim["low"], claim["high"])
    verdict, notes = finding.kind, [notice, finding.note]
    if verdict == "computed":
        verdict = "reproduced" if inside else "differs"
        if not inside:
            notes.append(finding.cause or "The cause is unknown.")
    elif not inside:
        notes += ["" if isnan(finding.value) else "Outside the band.", finding.cause]
    row: dict[str, str | float] = {name: claim[name] for name in COLUMNS[:7]}
    return row | {"value": finding.value, "verdict": verdict, "note": " ".join(filter(None, notes))}
