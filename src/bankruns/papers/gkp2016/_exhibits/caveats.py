"""What a figure says on its face about how it departs from the paper."""

from collections.abc import Mapping

import pandas as pd
from matplotlib.figure import Figure

from bankruns.reporting import style
from bankruns.reporting.tables import by_name


def departures(claims: pd.DataFrame, figure: str, phrases: Mapping[str, str]) -> str:
    """A sentence on those of a figure's claims that differ; `{}` in a phrase is our value."""
    scored, parts = by_name(claims, f"{figure}."), []
    for name, phrase in phrases.items():
        claim = scored.loc[name]
        if claim["verdict"] == "differs" and pd.notna(claim["value"]):
            paper = f" (paper {float(claim['published']):g})" if "{" in phrase else ""
            parts.append(phrase.format(claim["value"]) + paper)
    return f"Departs from the paper: {'; '.join(parts)}." if parts else ""


def say(figure: Figure, *remarks: str) -> Figure:
    """The figure with those remarks that are not empty under its title."""
    if text := " ".join(filter(None, remarks)):
        style.caveat(figure, text)
    return figure
