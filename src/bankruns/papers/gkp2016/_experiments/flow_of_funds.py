"""Appendix D's measures, from a Z.1 release. Series are named by code, as table numbers change."""

import logging

import pandas as pd

from bankruns.errors import InputError

RELEASE = "the December 2016 release of the Financial Accounts, Z.1 (data.z1)"
_FIRST_QUARTER = "1980Q1"

# Holdings and debts by instrument. Retail is depository institutions (70, 76), money market funds
# (63) and mutual funds (65). Wholesale is government-sponsored enterprises (40) and their pools
# (41), issuers of asset-backed securities (67), finance companies (61), real estate investment
# trusts (64), brokers and dealers (66), holding companies (73) and funding corporations (50).
SERIES = {
    "equity_households": "LM153064105",
    "equity_retail": "LM703064105 LM653064100",
    "equity_wholesale": "LM663064103 FL503064105",
    "equity_of_firms": "LM103164103",
    "equity_of_others": "LM793164105 LM263164103",
    "bonds_households": "FL153063005",
    "bonds_retail": "FL703063005 FL633063003 LM653063005",
    "bonds_wholesale": "FL403063005 FL613063003 FL643063005 FL663063005 FL733063003 FL503063005",
    "bonds_of_firms": "FL103163003",
    "bonds_of_retail": "FL763163005",
    "bonds_of_wholesale": "FL673163005 FL613163005 FL643163005 FL663163003 FL733163003 FL503163005",
    "paper_retail": "FL703069175 FL633069175 LM653069100",
    "paper_wholesale": "FL403069105 FL663069103 FL503069105",
    "paper_of_firms": "FL103169100",
    "paper_of_retail": "FL703169175",
    "paper_of_wholesale": "FL673169105 FL613169100 FL643169173 FL733169103 FL503169105",
    "loans_retail": "FL153168005 FL143168005 FL703065005 FL703066005",
    "loans_wholesale": "FL403065005 FL413065005 FL673065005 FL613065000 FL643065005 "
    "FL403066005 FL673066000 FL613066005",
    "repo_wholesale": "FL402050005 FL662051003 FL732051003 FL502051003",
    "repo_of_wholesale": "FL402150005 FL642151073 FL662151003 FL732151003",
    "agency_wholesale": "FL403061705 FL673061703 FL643061773 FL663061703 FL733061703",
    "agency_of_wholesale": "FL403161705 FL413065005",
    "deposits": "FL153020005 FL153030005 FL153034005 LM153064205 "
    "FL143020005 FL143030005 FL143034005 LM103064203",
    "retail_short_term": "FL703127005 FL703131005 FL703135005 FL634090005",
    "abcp": "FL673169105 FL763169103",
    "dealer_repo_assets": "FL662051003",
    "dealer_repo_debts": "FL662151003",
    "dealer_credit_assets": "FL663067003",
    "dealer_credit_debts": "FL153067005",
    "dealer_assets": "FL664090005",
    "dealer_debts": "FL664190005",
    "dealer_parents": "FL663194735",
    "finance_assets": "FL614090005",
    "finance_debts": "FL614190005",
    "finance_parents": "FL613194733",
    "gse_assets": "FL404090005",
    "gse_debts": "FL404190005",
}


def measures(z1: pd.DataFrame) -> pd.DataFrame:
    """Each quarter's measures from 1980; amounts are in billions of dollars.

    Raises
    ------
    InputError
        If the release lacks a series. Codes change, so it names the release to get.
    """
    z1 = z1.set_index("quarter").loc[_FIRST_QUARTER:]
    columns = {name: [f"{code}.Q" for code in codes.split()] for name, codes in SERIES.items()}
    if missing := sorted({code for codes in columns.values() for code in codes} - set(z1)):
        logging.getLogger("bankruns").debug("the Z.1 release lacks %s", ", ".join(missing))
        raise InputError(f"{RELEASE}; the release at hand lacks some of its series")
    s = pd.DataFrame({name: z1[codes].sum(axis=1, min_count=1) for name, codes in columns.items()})
    s /= 1000
    security_credit = s.dealer_credit_debts - s.dealer_credit_assets
    short_term = sum(
        s[f"{kind}_of_wholesale"] - s[f"{kind}_wholesale"] for kind in ("repo", "paper", "agency")
    )
    others = {
        "interbank": short_term + security_credit,
        "deposits": s.deposits,
        "retail_short_term": s.retail_short_term,
        "abcp": s.abcp,
        "repo": s.repo_of_wholesale,
        "retail_paper_ratio": s.paper_of_retail / s.paper_of_wholesale,
        "retail_bond_ratio": s.bonds_of_retail / s.bonds_of_wholesale,
    }
    return pd.DataFrame(_credit(s) | _leverage(s) | others).reset_index()


def _credit(s: pd.DataFrame) -> dict[str, pd.Series]:
    """Credit to the non-financial sector from each of the three sectors (item 1)."""
    eta = s.equity_of_firms / (s.equity_of_firms + s.equity_of_others)
    unmet = s.bonds_of_firms - s.bonds_households
    bond_share = unmet / (unmet + s.bonds_of_wholesale - s.bonds_wholesale)
    paper_share = s.paper_of_firms / (s.paper_of_firms + s.paper_of_wholesale - s.paper_wholesale)
    securities = bond_share * (s.bonds_retail - s.bonds_of_retail)
    securities += paper_share * (s.paper_retail - s.paper_of_retail)
    return {
        "k_h": eta * s.equity_households + s.bonds_households,
        "k_r": eta * s.equity_retail + securities + s.loans_retail,
        "k_w": eta * s.equity_wholesale + s.loans_wholesale,
    }


def _leverage(s: pd.DataFrame) -> dict[str, pd.Series]:
    """Dealers' net leverage as in Figure 4, and item 3's average over three sectors."""
    offsetting = s[["dealer_repo_assets", "dealer_repo_debts"]].min(axis=1)
    offsetting += s[["dealer_credit_assets", "dealer_credit_debts"]].min(axis=1)
    equity = s.dealer_assets - s.dealer_debts
    sectors = (
        (s.dealer_assets, equity + s.dealer_parents),
        (s.finance_assets, s.finance_assets - s.finance_debts + s.finance_parents),
        (s.gse_assets, s.gse_assets - s.gse_debts),
    )
    total = sum(assets for assets, _ in sectors)
    return {
        "dealer_net": (s.dealer_assets - offsetting) / equity,
        "phi_w": sum(assets / total * assets / own for assets, own in sectors),
    }
