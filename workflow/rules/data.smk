"""From the snapshot and the user's files to validated Parquet. See docs/data.md."""

from bankruns.data import _catalogue

data = graph.scope("data", "bankruns.data")
snapshot = {name: graph.root / f"data/snapshot/{name}.csv" for name in ("macro", "dealer_leverage")}

graph.data |= data.stage(
    "shipped", "_shipped:shipped", {name: f"{name}.parquet" for name in snapshot}, files=snapshot
)
graph.data |= data.stage(
    "gdp_and_spread",
    "_observables:gdp_and_spread",
    {name: f"{name}.parquet" for name in ("gdp", "baa_spread")},
    files={"macro": snapshot["macro"]},
)
graph.data["leverage"] = data.stage(
    "leverage",
    "_observables:leverage",
    "leverage.parquet",
    settings={"scale": data.config["leverage"]["scale"]},
    files={"ratios": snapshot["dealer_leverage"]},
)

graph.data |= {"bank_panel": None, "compustat": None}
for data_set in ("z1", "xlf", "spf", "jst", "tfp", "ebp", "daily_rates", "cd_rate"):
    parts = ["financial_cp", "abcp", "bill"] if data_set == "daily_rates" else [data_set]
    found = [_catalogue.locate(part, data.config["mirror"]) for part in parts]
    graph.data[data_set] = None
    if all(found):
        graph.data[data_set] = data.stage(
            data_set,
            f"_optional:{data_set}",
            f"{data_set}.parquet",
            files={"files": sum(found, [])},
            optional=True,
        )
