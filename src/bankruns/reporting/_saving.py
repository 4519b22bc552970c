"""A figure as PNG, as PDF, and as the numbers that it plots."""

from pathlib import Path

from fontTools import subset
from matplotlib.figure import Figure

from bankruns._files import atomic, write_text
from bankruns.reporting._plotted import COLUMNS, plotted_numbers
from bankruns.reporting.tables import to_csv

_DOTS_PER_INCH = 130

# A PDF places each glyph itself, so it needs no typesetting tables. Subsetting them would take
# longer than drawing the figure.
getattr(subset.Options, "_drop_tables_default", []).extend(["GDEF", "GPOS", "GSUB", "MATH", "kern"])


def save_figure(figure: Figure, stem: str, notice: str = "") -> None:
    """Write the three files. A notice goes above the title, and in a last column of the CSV."""
    title = figure.get_suptitle()
    if notice:
        figure.suptitle(f"{notice}\n{title}", color="#B22222")
    metadata = {"Title": " ".join(title.split())}
    # Laid out once and fixed; left to itself, each file would cost a trial drawing too.
    figure.set_dpi(_DOTS_PER_INCH)
    if engine := figure.get_layout_engine():
        engine.execute(figure)
    figure.set_layout_engine(None)
    with atomic(Path(f"{stem}.png")) as scratch:
        figure.savefig(scratch, dpi=_DOTS_PER_INCH, metadata=metadata)
    with atomic(Path(f"{stem}.pdf")) as scratch:
        figure.savefig(scratch, metadata={**metadata, "CreationDate": None})
    extra = {"notice": notice} if notice else {}
    rows = ((*row, *extra.values()) for row in plotted_numbers(figure))
    write_text(Path(f"{stem}.csv"), to_csv([*COLUMNS, *extra], rows))
