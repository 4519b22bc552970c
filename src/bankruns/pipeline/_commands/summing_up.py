"""What `bankruns verify` prints: its problems in a few lines, and the scoreboard."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from bankruns.reporting import _findings

Rows = Sequence[Mapping[str, str]]

_FEW = 3
_SCORED = ("reproduced", "differs")
_APART = ("fitted", "proxy", "needs-data", "cited")


def summed_up(problems: Sequence[str]) -> Iterator[str]:
    """The problems, with many of one kind in one paper cut to the first and a count."""
    groups: dict[tuple[str, str], list[str]] = {}
    for problem in problems:
        kind, subject = problem.split()[:2]
        scope = re.split(r"[./_:]", subject.removeprefix("results/"))[0]
        groups.setdefault((kind, scope), []).append(problem)
    for (_, scope), lines in groups.items():
        if len(lines) <= _FEW:
            yield from lines
        else:
            yield f"{lines[0]}, and {len(lines) - 1} more in {scope}"


def scoreboard(claims: Rows, findings: Rows) -> Iterator[str]:
    """Findings by verdict, then claims. Only a claim that could have failed counts as a test."""
    if findings:
        verdicts = [(finding["id"], finding["verdict"]) for finding in findings]
        yield from _counts("Findings", verdicts, list(_findings.VERDICTS))
    classed = [(claim["id"], _column(claim)) for claim in claims]
    yield from _counts("Tests", classed, [*_SCORED, "|", "no test", *_APART])


def _column(claim: Mapping[str, str]) -> str:
    is_test = claim.get("evidence", "test") == "test"
    return claim["verdict"] if is_test or claim["verdict"] not in _SCORED else "no test"


def _counts(title: str, items: list[tuple[str, str]], columns: list[str]) -> Iterator[str]:
    counts = Counter((name.partition(".")[0], column) for name, column in items)
    yield f"\n{title:<12}" + "".join(f"  {column}" for column in columns)
    for paper in dict.fromkeys(paper for paper, _ in counts):
        cells = (f"  {c if c == '|' else counts[paper, c]:>{len(c)}}" for c in columns)
        yield f"{paper:<12}{''.join(cells)}"
