"""Names for the rows that the tables of both versions have."""


def paired(row: str, label: str) -> dict[str, str]:
    """A row for each sector; `label` has a gap for its letter."""
    return {f"{row}_{sector.lower()}": label.format(sector) for sector in "SC"}


SHARED_ROWS = {
    **paired("deposit_rate", "Deposit rate {}, %"),
    **paired("convenience_yield", "Convenience yield {}"),
    **paired("leverage", "Leverage {}"),
    **paired("default_rate", "Default rate {}, %"),
    "capital_price": "Capital price",
    "capital_stock": "Capital stock",
    "capital_stock_s": "Capital stock S",
    "capital_share_s": "Capital share S",
    "early_liquidation_share": "Early liquidation share",
    "investment": "Investment",
    "liquidity": "Liquidity services",
    "consumption": "Consumption",
    "gdp": "GDP",
}
