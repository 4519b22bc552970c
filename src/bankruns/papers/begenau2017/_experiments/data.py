"""The calibration targets that public data can give (Tables 2 and 5)."""

import numpy as np
import pandas as pd

from bankruns.errors import InputError

_SAMPLE, _RATE_SAMPLE = ("1999Q1", "2015Q4"), ("2009Q1", "2015Q4")
_ASSETS = "FL794090005.Q"
# Direct investment abroad, miscellaneous assets, and interbank liabilities.
_DEDUCTED = ["FL793092005.Q", "FL793090005.Q", "FL794110005.Q"]


def _within(frame: pd.DataFrame, span: tuple[str, str]) -> pd.DataFrame:
    return frame[frame["quarter"].between(*span)].set_index("quarter")


def _sector_assets(z1: pd.DataFrame | None, macro: pd.DataFrame) -> dict[str, float]:
    """Nothing if the release lacks table L.108, the domestic financial sectors."""
    if z1 is None or not {_ASSETS, *_DEDUCTED} <= set(z1.columns):
        return {}
    table = _within(z1, _SAMPLE).reindex(macro.index)[[_ASSETS, *_DEDUCTED]]
    if table.isna().to_numpy().any():
        code = table.isna().any().idxmax()
        raise InputError(
            f"the Z.1 release has no {code} for {table[code].isna().idxmax()}; "
            f"begenau2017 needs {_SAMPLE[0]} to {_SAMPLE[1]}"
        )
    billions = (table[_ASSETS] - table[_DEDUCTED].sum(axis=1)) / 1000
    real_per_head = billions / macro["deflator"] / macro["population"]
    return {
        "assets_gdp": (billions / macro["nominal_gdp"]).mean(),
        "asset_growth_sd": np.log(real_per_head).diff().std(),
    }


def data_moments(
    macro: pd.DataFrame, z1: pd.DataFrame | None, cd_rate: pd.DataFrame | None
) -> dict[str, float]:
    """Moments by name; those whose source is absent are left out."""
    sample, paper_rate = _within(macro, _SAMPLE), _within(macro, _RATE_SAMPLE)["financial_cp_3m"]
    # Charge-offs are reported for the year to date, so a fourth quarter covers its year.
    charge_offs = sample.loc[sample.index.str.endswith("Q4"), "charge_offs"].mean()
    moments = {"paper_rate": paper_rate.mean(), "charge_offs": charge_offs}
    if cd_rate is not None:
        deposit_rate = _within(cd_rate, _RATE_SAMPLE).groupby("quarter")["rate"].mean()
        if deposit_rate.empty:
            raise InputError(f"cd_rate has no week from {_RATE_SAMPLE[0]} to {_RATE_SAMPLE[1]}")
        moments["deposit_spread"] = (paper_rate - deposit_rate).mean()
    return moments | _sector_assets(z1, sample)
