"""The end of a build: why jobs failed, the findings, and whether the report can be trusted."""

import hashlib
import os
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

from bankruns._files import atomic, sha256
from bankruns.errors import InputError
from bankruns.pipeline._planning.graph import Graph
from bankruns.pipeline._summary.build_files import read_rows

REPORT = Path("results/report.html")
FINDINGS = Path("results/findings.csv")
_MAIN = b"<main>"
_BANNER = (
    b'<p class="banner" id="out-of-date">This report is out of date: the code, settings, data or '
    b"results have changed since it was written. A complete build, with no target, renews it.</p>"
)


def mark_report(graph: Graph) -> bool:
    """Whether the report is current. One that is not gets a banner, and one that is loses it."""
    try:
        page, dates = REPORT.read_bytes(), REPORT.stat()
    except OSError:
        return False
    plain = page.replace(_BANNER, b"", 1)
    plain_hash = hashlib.sha256(plain).hexdigest()
    hash_file = cache(lambda path: plain_hash if Path(path) == REPORT else sha256(Path(path)))
    is_current = all(s.is_current(hash_file) for s in reversed(graph.lineage("report_html")))
    wanted = plain if is_current else plain.replace(_MAIN, _MAIN + _BANNER, 1)
    if wanted != page:
        with suppress(OSError), atomic(REPORT) as scratch:
            scratch.write_bytes(wanted)
            os.utime(scratch, ns=(dates.st_atime_ns, dates.st_mtime_ns))
    return is_current


def is_marked(path: str) -> bool:
    """Whether a file is the report, with the banner."""
    return Path(path) == REPORT and _BANNER in REPORT.read_bytes()


def errors(graph: Graph, since: float) -> Iterator[str]:
    """Why this build's jobs failed, as Snakemake's own messages bury it."""
    for stage in graph.stages:
        with suppress(OSError):
            if stage.log.stat().st_mtime >= since:
                lines = stage.log.read_text(encoding="utf-8").splitlines()
                yield from (line for line in lines if line.startswith(f"[{stage.name}] error: "))


def last_words(graph: Graph) -> Iterator[str]:
    """The count of findings and the report's path, or else what to do for a current report."""
    if mark_report(graph):
        with suppress(InputError):
            yield f"{graph.notice} {count_findings(read_rows(FINDINGS))}".strip()
        yield f"Report: {REPORT.absolute()}"
    elif REPORT.is_file():
        yield f"{REPORT.absolute()} is out of date, and is marked so; a complete build renews it."
    else:
        yield f"Results are in {REPORT.parent.absolute()}; a complete build adds the report."


def count_findings(findings: list[dict[str, str]]) -> str:
    """One line with the number of findings of each verdict."""
    from bankruns.reporting._findings import VERDICTS

    counts = Counter(finding["verdict"] for finding in findings)
    listed = ", ".join(f"{verdict} {counts[verdict]}" for verdict in VERDICTS if counts[verdict])
    return f"{len(findings)} findings: {listed}." if findings else "No findings."
