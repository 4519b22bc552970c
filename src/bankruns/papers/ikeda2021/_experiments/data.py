"""The paper's measures on data: bank balance sheets (Figure 2) and historical crises (Table 2)."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from bankruns.econometrics.crisis_regressions import past_growth
from bankruns.econometrics.events import follows_event
from bankruns.errors import InputError
from bankruns.papers.ikeda2021._experiments.regressions import LAGS, regression_row

_DEALER_ASSETS, _DEALER_LIABILITIES = "FL664090005.Q", "FL664190005.Q"
_WORLD_WARS = (*range(1914, 1920), *range(1939, 1948))
_LEVELS = ["assets", "debt", "equity"]
_CHANGES = [*_LEVELS, "asset_growth", "leverage_growth"]


class BankSample(NamedTuple):
    """The quarters of Figure 2."""

    first: str = "1994Q2"
    last: str = "2007Q3"
    skipped_years: tuple[int, ...] = (2001,)


def evidence(
    bank_panel: pd.DataFrame | None,
    z1: pd.DataFrame | None,
    jst: pd.DataFrame | None,
    banks: BankSample,
) -> dict[str, pd.DataFrame]:
    """Both measures; a frame is empty if it has no source."""
    if bank_panel is not None:
        changes = bank_changes(bank_panel, banks).assign(source="own")
    elif z1 is not None:
        changes = bank_changes(_dealers(z1), banks).assign(source="proxy")
    else:
        changes = pd.DataFrame(columns=["quarter", *_CHANGES, "source"])
    return {"banks": changes, "history": pd.DataFrame() if jst is None else history(jst)}


def _dealers(z1: pd.DataFrame) -> pd.DataFrame:
    """All brokers and dealers as one bank, in billions of dollars."""
    if missing := sorted({_DEALER_ASSETS, _DEALER_LIABILITIES} - set(z1.columns)):
        raise InputError(f"z1: the release lacks {', '.join(missing)}, which Figure 2 needs")
    assets, debt = z1[_DEALER_ASSETS] / 1000, z1[_DEALER_LIABILITIES] / 1000
    levels = {"assets": assets, "debt": debt, "equity": assets - debt}
    return pd.DataFrame({"bank": "dealers", "quarter": z1["quarter"], **levels})


def bank_changes(panel: pd.DataFrame, sample: BankSample) -> pd.DataFrame:
    """Each quarter's changes and growth rates, with banks weighted by their previous assets.

    A bank counts only if it has positive equity in both quarters, so entry and exit add nothing.
    """
    panel = panel[panel["equity"] > 0].dropna(subset=_LEVELS)
    now = panel.assign(quarter=pd.PeriodIndex(panel["quarter"], freq="Q"))
    before = now.assign(quarter=now["quarter"] + 1)
    now, before = (frame.set_index(["quarter", "bank"])[_LEVELS] for frame in (now, before))
    now, before = now.align(before, join="inner")
    growth = now / before
    changes = (now - before).assign(
        asset_growth=100 * (growth["assets"] - 1),
        leverage_growth=100 * (growth["assets"] / growth["equity"] - 1),
    )
    weights = before["assets"] / before["assets"].groupby("quarter").transform("sum")
    mean = changes.mul(weights, axis=0).groupby("quarter").sum()
    inside = (mean.index >= sample.first) & (mean.index <= sample.last)
    mean = mean[inside & ~mean.index.year.isin(sample.skipped_years)]
    if len(mean) < 3:
        raise InputError(
            f"the bank data give {len(mean)} quarterly changes from {sample.first} to "
            f"{sample.last}, too few for Figure 2; set ikeda2021.banks.first and last to your span"
        )
    return mean.rename(index=str).reset_index()


def history(jst: pd.DataFrame) -> pd.DataFrame:
    """Table 2's regressions on real bank loans, pooled over countries, without the world wars."""
    crises, calm, growth = [], [], []
    for _, country in jst.groupby("iso"):
        years = np.arange(country["year"].min(), country["year"].max() + 1)
        country = country.set_index("year").reindex(years)
        peace = ~np.isin(years, _WORLD_WARS)
        real = country["loans"] / country["cpi"]
        loans = real.where(peace & (real > 0)).to_numpy(float)
        crisis = (country["crisis"] == 1).to_numpy()
        kept = peace & country["crisis"].notna().to_numpy()
        crises.append(crisis[kept])
        calm.append(~follows_event(crisis, LAGS)[kept])
        growth.append(past_growth(loans, LAGS)[kept])
    y, quiet, x = map(np.concatenate, (crises, calm, growth))
    span = f"{jst['iso'].nunique()} countries, {jst['year'].min()}-{jst['year'].max()}"
    rows = {"calm": regression_row(y[quiet], x[quiet]), "all": regression_row(y, x)}
    return pd.DataFrame([{"years": years, "span": span, **row} for years, row in rows.items()])
