"""A figure as PNG, as PDF, and as the numbers that it plots."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from fontTools import subset
from matplotlib.figure import Figure

from bankruns._files import atomic, write_text
from bankruns.reporting._layout import fix_layout
from bankruns.reporting._plotted import COLUMNS, plotted_numbers
from bankruns.reporting.tables import to_csv

_DOTS_PER_INCH = 130
_NOT_EMBEDDED = ("GDEF", "GPOS", "GSUB", "MATH", "OS/2", "cmap", "kern", "post")
_load_font = subset.load_font


def _load_outlines(*arguments: Any, **options: Any) -> Any:
    """A font without its typesetting tables, character map and glyph names, for embedding.

    A PDF places each glyph itself, by number, and parsing those takes longer than the drawing.
    """
    font = _load_font(*arguments, **options)
    for table in filter(font.__contains__, _NOT_EMBEDDED):
        del font[table]
    font.setGlyphOrder([".notdef", *(f"g{i}" for i in range(1, font["maxp"].numGlyphs))])
    return font


@contextmanager
def _embedding_outlines() -> Iterator[None]:
    subset.load_font = _load_outlines
    try:
        yield
    finally:
        subset.load_font = _load_font


def save_figure(figure: Figure, stem: str, notice: str = "") -> None:
    """Write the three files. A notice goes above the title, and in a last column of the CSV."""
    title = figure.get_suptitle()
    if notice:
        figure.suptitle(f"{notice}\n{title}", color="#B22222")
    metadata = {"Title": " ".join(title.split())}
    figure.set_dpi(_DOTS_PER_INCH)
    fix_layout(figure)
    with atomic(Path(f"{stem}.png")) as scratch:
        figure.savefig(scratch, dpi=_DOTS_PER_INCH, metadata=metadata)
    with atomic(Path(f"{stem}.pdf")) as scratch, _embedding_outlines():
        figure.savefig(scratch, metadata={**metadata, "CreationDate": None})
    extra = {"notice": notice} if notice else {}
    rows = ((*row, *extra.values()) for row in plotted_numbers(figure))
    write_text(Path(f"{stem}.csv"), to_csv([*COLUMNS, *extra], rows))
