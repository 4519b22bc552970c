"""The data sets that always come from the snapshot."""

from pathlib import Path

import pandas as pd

from bankruns.data._datasets.schemas import checked


def shipped(macro: Path, dealer_leverage: Path) -> dict[str, pd.DataFrame]:
    """The snapshot, with the implicit deflator of GDP added."""
    accounts = pd.read_csv(macro)
    accounts["deflator"] = 100 * accounts["nominal_gdp"] / accounts["real_gdp"]
    ratios = pd.read_csv(dealer_leverage)
    return {
        "macro": checked("macro", accounts, macro),
        "dealer_leverage": checked("dealer_leverage", ratios, dealer_leverage),
    }
