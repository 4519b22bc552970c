"""What moved between two builds: findings, claims, settings and figures."""

import argparse
import base64
from collections.abc import Iterator
from pathlib import Path
from textwrap import shorten

import jinja2

from bankruns._files import write_text
from bankruns._project import PACKAGE
from bankruns.errors import InputError
from bankruns.pipeline._commands.changes import Change, Changes
from bankruns.pipeline._commands.stored_build import StoredBuild

_SHOWN = 10


def main(arguments: list[str]) -> int:
    """Print the largest changes and write a page with all of them."""
    parser = argparse.ArgumentParser(prog="bankruns compare", description=__doc__)
    for name, role in (("a", "from"), ("b", "to")):
        summary = f"the build to measure {role}: a results folder, or one that holds results/"
        parser.add_argument(name, type=Path, metavar=name.upper(), help=summary)
    parser.add_argument(
        "--output",
        type=Path,
        default=Path("compare.html"),
        metavar="FILE",
        help="the page to write (default: compare.html)",
    )
    parser.add_argument("--all", action="store_true", help="print every change")
    options = parser.parse_args(arguments)
    a, b = StoredBuild(options.a), StoredBuild(options.b)
    changes = Changes(a, b)
    try:
        write_text(options.output, _page(a, b, changes))
    except OSError as error:
        raise InputError(f"{options.output}: cannot be written ({error.strerror})") from error
    print(f"A: {a.folder}\nB: {b.folder}")
    for heading, rows in _sections(changes):
        most = len(rows) if options.all or rows is changes.findings else _SHOWN
        print(f"\n{heading}", *_lines(rows, most), sep="\n")
    print("", *changes.notes, sep="\n")
    print(f"{_exhibits(changes)} Side by side: {options.output.absolute()}")
    return 0


def _sections(changes: Changes) -> Iterator[tuple[str, list[Change]]]:
    findings = f"{len(changes.findings)} of {changes.shared_findings} changed verdict"
    yield f"Findings: {findings if changes.shared_findings else 'none in both'}", changes.findings
    moved = (
        f"Claims: {len(changes.simulated) + len(changes.exact)} of {changes.shared_claims} moved"
    )
    if changes.simulated:
        yield f"{moved}; {len(changes.simulated)} have a standard error", changes.simulated
        moved = f"Claims without a standard error: {len(changes.exact)} moved"
    yield moved, changes.exact
    yield f"Settings: {len(changes.settings)} changed", changes.settings


def _exhibits(changes: Changes) -> str:
    figures = f"{len(changes.figures)} of {len(changes.figures) + changes.same_figures}"
    return f"Figures that differ: {figures}. Tables that differ: {len(changes.tables)}."


def _lines(rows: list[Change], most: int) -> Iterator[str]:
    width = max((len(row.name) for row in rows[:most]), default=0)
    for row in rows[:most]:
        a, b = (shorten(text, 60, placeholder="...") for text in (row.a, row.b))
        yield f"  {row.name:<{width}}  {a} -> {b}  {row.size}".rstrip()
    if len(rows) > most:
        yield f"  and {len(rows) - most} more"


def _page(a: StoredBuild, b: StoredBuild, changes: Changes) -> str:
    loader = jinja2.FileSystemLoader(
        [Path(__file__).with_name("templates"), PACKAGE / "reporting/templates"]
    )
    environment = jinja2.Environment(
        loader=loader, autoescape=True, undefined=jinja2.StrictUndefined
    )
    figures = {
        name.with_suffix("").as_posix(): [
            base64.b64encode((build.folder / name).read_bytes()).decode() for build in (a, b)
        ]
        for name in changes.figures
    }
    return environment.get_template("compare.html").render(
        folders=(a.folder, b.folder),
        sections=_sections(changes),
        notes=changes.notes,
        exhibits=_exhibits(changes),
        figures=figures,
        tables=changes.tables,
    )
