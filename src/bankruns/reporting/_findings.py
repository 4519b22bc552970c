"""Each paper's main findings, judged by the values and bands of their claims and nothing else."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from math import isfinite
from typing import Any, NamedTuple

from bankruns.reporting.claims import in_band, near_edge
from bankruns.reporting.tables import format_number

COLUMNS = ("id", "statement", "verdict", "rests_on", "note")
VERDICTS = {
    "holds": "in direction and in size",
    "direction-only": "the direction holds, but not every size",
    "in-part": "some of its statements hold, and some do not",
    "not-reproduced": "none of its statements holds here",
    "untested": "none of its statements could be computed",
}
SUPPORTS = {
    "proxy": "a public stand-in for the paper's data",
    "fitted": "a number that a parameter was fitted to",
    "guided": "a reading chosen with this result in view",
}


class Deciding(NamedTuple):
    """A claim as it bears on a finding. `inside` is None if it could not be computed."""

    claim: Mapping[str, Any]
    inside: bool | None
    is_close: bool


class Judged(NamedTuple):
    """A finding with its claims. The first five fields are the columns of `findings.csv`."""

    id: str
    statement: str
    verdict: str
    rests_on: str
    note: str
    where: str
    direction: list[Deciding]
    size: list[Deciding]
    remarks: list[str]


def judge(
    finding: Mapping[str, str],
    claims: Mapping[str, Mapping[str, Any]],
    guided: Collection[str] = (),
    remarks: Iterable[str] = (),
) -> Judged:
    """Judge a row of `config/claims/findings.csv` by the scored `claims`, which have labels.

    `guided` holds the ids of guided claims, those that also restate another included.
    """
    direction, size = (
        [deciding(claims[name]) for name in finding[part].split()] for part in ("direction", "size")
    )
    used = [item.claim for item in direction + size if item.inside is not None]
    kinds = {c["verdict"] for c in used} | {"guided" for c in used if c["id"] in guided}
    remarks = [*remarks, *_doubts(direction, size)]
    return Judged(
        id=finding["id"],
        statement=finding["statement"],
        verdict=verdict([item.inside for item in direction], [item.inside for item in size]),
        rests_on=" ".join(kind for kind in SUPPORTS if kind in kinds),
        note=" ".join([*_shortfalls(direction, size), *remarks]),
        where=finding["where"],
        direction=direction,
        size=size,
        remarks=remarks,
    )


def verdict(direction: Sequence[bool | None], size: Sequence[bool | None]) -> str:
    """The verdict from whether each claim is in band."""
    if True not in direction:
        return "not-reproduced" if False in direction else "untested"
    if False in direction:
        return "in-part"
    return "direction-only" if False in size else "holds"


def deciding(claim: Mapping[str, Any]) -> Deciding:
    """Where a claim's value lies against its band, whatever its own verdict."""
    value, error = (float(claim[name] or "nan") if isinstance(claim[name], str) else claim[name]
                    for name in ("value", "standard_error"))  # fmt: skip
    band = claim["low"], claim["high"]
    inside = in_band(value, *band) if isfinite(value) else None
    return Deciding(claim, inside, near_edge(value, error, *band))


def band_in_words(claim: Mapping[str, Any]) -> str:
    """The values that would pass."""
    low, high = (claim[end] and format_number(float(claim[end]), 5) for end in ("low", "high"))
    if low and high:
        return low if low == high else f"{low} to {high}"
    return f"at least {low}" if low else f"at most {high}" if high else ""


def _shortfalls(direction: list[Deciding], size: list[Deciding]) -> Iterable[str]:
    for opening, items in (("Does not hold", direction), ("The size differs", size)):
        yield from _listed(opening, [_beside(i.claim) for i in items if i.inside is False])


def _doubts(direction: list[Deciding], size: list[Deciding]) -> Iterable[str]:
    if {item.claim.get("evidence") for item in direction if item.inside is not None} == {"weak"}:
        yield "Every computed statement of it also passes without the mechanism."
    close = [item.claim["label"] for item in direction + size if item.is_close]
    yield from _listed("Within two standard errors of the band's edge", close)
    absent = [item.claim["label"] for item in direction + size if item.inside is None]
    yield from _listed("Not computed", absent)


def _listed(opening: str, items: list[str]) -> list[str]:
    return [f"{opening}: {'; '.join(items)}."] if items else []


def _beside(claim: Mapping[str, Any]) -> str:
    ours = format_number(float(claim["value"]), 3)
    theirs = f"paper {claim['published']}" if claim["published"] else None
    return f"{claim['label']} (ours {ours}, {theirs or 'needs ' + band_in_words(claim)})"
