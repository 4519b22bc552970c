"""Tables, and their CSV and LaTeX forms. Every string is plain text and is escaped."""

import csv
import io
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from math import isnan, nan
from numbers import Integral, Real
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    import pandas as pd

_LATEX = {
    **{mark: "\\" + mark for mark in "&%$#_{}"},
    **{mark: f"${mark}$" for mark in "<>|"},
    **{mark: f"{{{mark}}}" for mark in "[]*"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "\n": " ",
}
_CHARACTERS_ACROSS = 100


class Table(NamedTuple):
    """A table to publish: the frame's columns are shown and its index is not.

    `digits` gives significant digits for all columns, or decimals for those that it names.
    `shown`, if given, is what readers see in the report and in LaTeX; the CSV file keeps `frame`.
    """

    title: str
    frame: "pd.DataFrame"
    notes: str = ""
    digits: int | Mapping[str, int] = 4
    shown: "pd.DataFrame | None" = None


def by_name(claims: "pd.DataFrame", prefix: str = "") -> "pd.DataFrame":
    """The scored claims whose id, less its paper, starts with `prefix`, indexed by the rest."""
    names = claims["id"].str.partition(".")[2].rename("id")
    return claims.set_index(names.str.removeprefix(prefix))[names.str.startswith(prefix).to_numpy()]


def printed_values(
    provenance: Mapping[str, Mapping[str, Any]], shipped: Mapping[str, float]
) -> dict[str, float]:
    """What the paper prints for each parameter, or NaN, from its config's two sections."""
    return {
        name: origin.get("printed", shipped[name] if origin["status"] == "printed" else nan)
        for name, origin in provenance.items()
    }


def format_number(value: float, significant: int = 4) -> str:
    """A number for reading; empty for NaN."""
    if isnan(value):
        return ""
    return (
        f"{value:.0f}" if 10**significant <= abs(value) < 1e12 else f"{value + 0:.{significant}g}"
    )


def cells(table: Table) -> list[list[str]]:
    """The header and the rows, formatted."""
    frame = table.frame if table.shown is None else table.shown
    header = [str(name) for name in frame.columns]

    def text(value: object, column: str) -> str:
        if not isinstance(value, Real) or isinstance(value, Integral):
            return "" if value is None else str(value)
        if isinstance(table.digits, int):
            return format_number(float(value), table.digits)
        if column in table.digits and not isnan(value):
            return f"{float(value):z.{table.digits[column]}f}"
        return format_number(float(value))

    rows = frame.itertuples(index=False, name=None)
    return [header, *([text(*pair) for pair in zip(row, header, strict=True)] for row in rows)]


def is_number(text: str) -> bool:
    """Whether a cell reads as a number."""
    try:
        float(text)
    except ValueError:
        return False
    return True


def to_csv(header: Iterable[object], rows: Iterable[Iterable[object]]) -> str:
    """CSV in full precision. Text that a spreadsheet would run as a formula gets an apostrophe."""

    def safe(value: object) -> object:
        if isinstance(value, float):
            return "" if isnan(value) else repr(float(value))
        if isinstance(value, str) and value.startswith(tuple("=+-@\t\r")) and not is_number(value):
            return "'" + value
        return value

    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    writer.writerows([safe(value) for value in row] for row in (header, *rows))
    return buffer.getvalue()


def escape_latex(text: str) -> str:
    """Plain text as ASCII LaTeX: accents are dropped and other scripts become question marks."""
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return "".join(_LATEX.get(c, c if " " <= c <= "~" else "?") for c in letters)


def to_latex(table: Table) -> str:
    """A `longtable` that fits the text width; needs `array`, `booktabs` and `longtable`."""
    header, *rows = cells(table)
    columns = list(zip(header, *rows, strict=True))
    # Columns of prose wrap harder until the table fits in small type.
    for wrap in range(36, 10, -2):
        widths = [_width(column, wrap) for column in columns]
        if sum(widths) <= 1.25 * _CHARACTERS_ACROSS:
            break
    total = max(sum(widths), _CHARACTERS_ACROSS)
    layout = "".join(
        rf">{{\ragged{'left' if is_numeric(column[1:]) else 'right'}\arraybackslash}}"
        rf"p{{\dimexpr{0.99 * width / total:.3f}\linewidth-2\tabcolsep}}"
        for column, width in zip(columns, widths, strict=True)
    )
    head, *body = (" & ".join(map(escape_latex, row)) + r" \\" for row in (header, *rows))
    size = r"\footnotesize" if total == _CHARACTERS_ACROSS else r"\scriptsize"
    lines = [
        rf"\begingroup{size}\setlength{{\tabcolsep}}{{3pt}}",
        rf"\begin{{longtable}}{{{layout}}}",
        rf"\caption*{{{escape_latex(table.title)}}} \\",
        *(r"\toprule", head, r"\midrule\endhead", *body, r"\bottomrule", r"\end{longtable}"),
        rf"\noindent {escape_latex(table.notes)}\par\endgroup",
    ]
    return "\n".join(lines) + "\n"


def is_numeric(column: Sequence[str]) -> bool:
    """Whether most of a column's filled cells are numbers, so that it is aligned right."""
    filled = [cell for cell in column if cell]
    return 2 * sum(is_number(cell.partition(" (")[0]) for cell in filled) > len(filled)


def _width(column: Sequence[str], wrap: int) -> int:
    longest_word = max((len(word) for cell in column for word in cell.split()), default=1)
    return 3 + max(longest_word, min(wrap, max(map(len, column[1:]), default=0)))
