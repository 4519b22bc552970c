"""The geometry of the small picture beside a finding: one panel of a figure, or its claims."""

import re
from collections.abc import Iterable, Mapping, Sequence
from math import isfinite
from typing import Any

from bankruns.reporting._findings import Deciding
from bankruns.reporting.tables import format_number

LEFT, RIGHT, TOP, BOTTOM = 38, 252, 8, 98
_MOST_POINTS, _MOST_SERIES = 250, 4
_UNNAMED = re.compile(r"(line|points|bars|band|steps|segments)( \d+)?")

Points = list[tuple[float, float]]


def panel(rows: Iterable[Mapping[str, str]], title: str) -> dict[str, Any] | None:
    """The lines of one panel, from a figure's plotted numbers; None if it has none."""
    series: dict[str, Points] = {}
    for row in rows:
        is_edge = row["series"].endswith((", low", ", high"))
        if row["panel"] == title and row["x"] and row["y"] and not is_edge:
            point = float(row["x"]), float(row["y"])
            if all(map(isfinite, point)):
                series.setdefault(row["series"], []).append(point)
    longest = sorted(series, key=lambda name: -len(series[name]))[:_MOST_SERIES]
    series = {name: points for name, points in series.items() if name in longest}
    if not series:
        return None
    xs, ys = zip(*(point for points in series.values() for point in points), strict=True)
    across, up = (min(xs), max(xs)), (min(ys), max(ys))
    lines = []
    for name, points in series.items():
        is_curve = len(points) > 1 and points in (sorted(points), sorted(points, reverse=True))
        placed = [
            (round(_scaled(x, across, LEFT, RIGHT), 1), round(_scaled(y, up, BOTTOM, TOP), 1))
            for x, y in points[:: 1 + len(points) // _MOST_POINTS]
        ]
        label = "" if _UNNAMED.fullmatch(name) else _plain(name)
        lines.append({"name": label, "points": placed, "is_curve": is_curve})
    return {
        "title": _plain(title),
        "lines": lines,
        "x": [format_number(end, 4) for end in across],
        "y": [format_number(end * (abs(end) > 1e-3 * (up[1] - up[0])), 3) for end in up],
        "zero": round(_scaled(0, up, BOTTOM, TOP), 1) if up[0] < 0 < up[1] else None,
    }


def bands(claims: Sequence[Deciding]) -> list[dict[str, Any]]:
    """For each computed claim, its band, the paper's value and ours on a scale that holds zero."""
    rows = []
    for claim, inside, _ in claims:
        if inside is not None:
            names = ("low", "high", "published", "value")
            known = {name: float(claim[name]) for name in names if claim[name] != ""}
            span = min(0, *known.values()), max(0, *known.values())
            at = {name: round(_scaled(x, span, 20, 240), 1) for name, x in known.items()}
            open_ends = {"low": 4, "high": 256, "published": None}
            rows.append(open_ends | at | {"inside": inside, "label": claim["label"]})
    return rows[:_MOST_SERIES]


def _scaled(value: float, span: tuple[float, float], first: float, last: float) -> float:
    share = (value - span[0]) / (span[1] - span[0]) if span[1] > span[0] else 0.5
    return first + share * (last - first)


def _plain(text: str) -> str:
    """A label less the marks of its mathematics."""
    return re.sub(r"\\(mathrm|bar|hat)|[$\\{}^_]", "", text)
