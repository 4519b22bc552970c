"""Our numbers set beside the published ones.

A paper's `claims` stage returns one `Finding` for each claim and never sees the published values
or their bands: the verdict is given here.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from math import inf, isfinite, isnan, nan, sqrt
from statistics import stdev
from typing import NamedTuple, SupportsFloat

COLUMNS = (
    "id", "exhibit", "quantity", "unit", "published", "low", "high", "value", "verdict", "note",
    "standard_error", "evidence",
)  # fmt: skip
VERDICTS = ("reproduced", "differs", "fitted", "proxy", "needs-data", "cited")
EVIDENCE = ("by-construction", "restated", "guided", "weak", "test")
HOW_TO_GET = "Run `bankruns download`, then build again."


class Finding(NamedTuple):
    """What the archive has for one claim. Make it with one of the functions below.

    `without` is its value in the economy that lacks the mechanism, which `without_in` names.
    """

    kind: str
    value: float = nan
    note: str = ""
    cause: str = ""
    standard_error: float = nan
    without: float = nan
    without_in: str = ""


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


def needs_data(source: str, *, public: bool = False) -> Finding:
    """A number that needs `source`. If `public`, the note says how to get it."""
    return Finding("needs-data", note=f"Needs {source}." + f" {HOW_TO_GET}" * public)


def cited(note: str = "") -> Finding:
    """A number that the paper quotes from elsewhere."""
    return Finding("cited", note=note)


def with_errors(
    findings: Mapping[str, Finding],
    repeats: Sequence[Mapping[str, Finding]],
    *,
    batches: bool = True,
) -> dict[str, Finding]:
    """The findings with Monte Carlo errors, from the same findings on each of several repeats.

    The repeats are equal batches of the one sample, or with `batches=False` whole samples on
    other seeds. A finding that is the same in all of them keeps the error that it has.
    """
    result = dict(findings)
    for name, finding in findings.items():
        values = [r[name].value for r in repeats if name in r and isfinite(r[name].value)]
        if len(set(values)) > 1 and isfinite(finding.value):
            error = stdev(values) / (sqrt(len(values)) if batches else 1)
            result[name] = finding._replace(standard_error=error)
    return result


def against(
    findings: Mapping[str, Finding], without: Mapping[str, Finding], economy: str
) -> dict[str, Finding]:
    """The findings, each with its value in an `economy` that lacks the mechanism or policy.

    `economy` is a phrase such as "the untaxed economy". A claim that passes there is `weak`.
    """
    return {
        name: finding._replace(without=without[name].value, without_in=economy)
        if name in without
        else finding
        for name, finding in findings.items()
    }


def near_edge(value: float, error: float, low: str, high: str) -> bool:
    """Whether another seed might turn the verdict: an end of the band is within two errors."""
    return any(abs(value - float(end)) < 2 * error for end in (low, high) if end)


def in_band(value: float, low: str, high: str) -> bool:
    """Whether a value lies in a band as the claims file writes it; an empty end is open."""
    return isfinite(value) and float(low or -inf) <= value <= float(high or inf)


def score(
    published: Iterable[Mapping[str, str]],
    findings: Mapping[str, Finding],
    notice: str = "",
    *,
    classes: Iterable[Mapping[str, str]] = (),
    usual_misses: Collection[str] | None = None,
) -> list[dict[str, str | float]]:
    """Give each published claim its verdict and its class of evidence; `notice` opens every note.

    Parameters
    ----------
    findings
        Keyed by claim id without the paper's prefix. They must cover the claims exactly.
    classes
        Rows of `id`, `evidence` and `why` for the claims that are no independent test.
    usual_misses
        For a build with changed settings, the ids that differ at the defaults. Any other miss is
        then put down to the change.
    """
    claims = {claim["id"].partition(".")[2]: claim for claim in published}
    if missing := sorted(claims.keys() - findings.keys()):
        raise KeyError(f"claims without a finding: {', '.join(missing)}")
    if extra := sorted(findings.keys() - claims.keys()):
        raise KeyError(f"findings without a claim: {', '.join(extra)}")
    reasons: dict[str, dict[str, str]] = {claim["id"]: {} for claim in claims.values()}
    for row in classes:
        if row["id"] not in reasons or row["evidence"] not in EVIDENCE[:-1]:
            raise KeyError(f"unknown claim or class of evidence: {row['id']}, {row['evidence']}")
        reasons[row["id"]][row["evidence"]] = row["why"]
    rows = []
    for name, claim in claims.items():
        finding = findings[name]
        is_new_miss = usual_misses is not None and claim["id"] not in usual_misses
        if is_new_miss and finding.kind == "computed" and isfinite(finding.value):
            finding = finding._replace(cause="The miss follows from this change.")
        rows.append(_row(claim, finding, notice, reasons[claim["id"]]))
    return rows


def _row(
    claim: Mapping[str, str], finding: Finding, notice: str, reasons: dict[str, str]
) -> dict[str, str | float]:
    band = claim["low"], claim["high"]
    inside = in_band(finding.value, *band)
    verdict, evidence, notes = finding.kind, "", [notice, finding.note]
    if verdict == "computed":
        verdict = "reproduced" if inside else "differs"
        if not inside:
            notes.append(finding.cause or "The cause is unknown.")
    elif not inside:
        notes += ["" if isnan(finding.value) else "Outside the band.", finding.cause]
    if near_edge(finding.value, finding.standard_error, *band):
        notes.append("It is within two standard errors of the band's edge.")
    if in_band(finding.without, *band):
        reasons = reasons | {"weak": f"{finding.without_in} passes, with {finding.without:.4g}"}
    if finding.kind == "computed":
        evidence = next((kind for kind in EVIDENCE if kind in reasons), "test")
    notes += [
        f"{kind.replace('-', ' ').capitalize()}: {reasons[kind].rstrip('.')}."
        for kind in EVIDENCE
        if reasons.get(kind) and not isnan(finding.value)
    ]
    cells = (
        finding.value,
        verdict,
        " ".join(filter(None, notes)),
        finding.standard_error,
        evidence,
    )
    return dict(zip(COLUMNS, (*(claim[name] for name in COLUMNS[:7]), *cells), strict=True))
