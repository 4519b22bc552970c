"""From the snapshot and the user's files to validated Parquet. See docs/data.md."""

from bankruns.data._sources.catalogue import Catalogue
from bankruns.errors import InputError

catalogue = Catalogue(graph.config["data"])


def declare_data():
    data = graph.scope("data", "bankruns.data")
    snapshot = {n: graph.root / f"data/snapshot/{n}.csv" for n in ("macro", "dealer_leverage")}

    def declare(name, call, files, settings, inputs=None, optional=False):
        graph.data[name] = data.stage(
            name, call, f"{name}.parquet", inputs, settings, files=files, optional=optional
        )

    # Three jobs, so that a user's own observable reruns only what reads it.
    graph.data |= data.stage(
        "shipped", "_datasets.shipped:shipped", {n: f"{n}.parquet" for n in snapshot}, files=snapshot
    )
    gdp, spread = catalogue.source("gdp"), catalogue.source("baa_spread")
    graph.data |= data.stage(
        "gdp_and_spread",
        "_datasets.observables:gdp_and_spread",
        {name: f"{name}.parquet" for name in ("gdp", "baa_spread")},
        settings={"gdp_options": gdp.options, "spread_options": spread.options},
        files={"gdp": gdp.files or [snapshot["macro"]], "spread": spread.files or [snapshot["macro"]]},
    )

    # A source that was merely found is read only if a paper of this build uses it.
    modules = {
        "_datasets.optional": ["xlf", "ebp", "cd_rate"],
        "_datasets.panels": ["z1", "spf", "jst", "tfp", "bank_panel"],
        "_datasets.compustat": ["compustat"],
    }
    for module, names in modules.items():
        for name in names:
            files, options = catalogue.source(name)
            graph.data[name] = None
            settings = {"options": options}
            if name == "compustat":
                settings["us_only"] = data.config[name]["us_only"]
            if files:
                declare(name, f"{module}:{name}", {"files": files}, settings,
                        optional=not catalogue.is_named(name))

    rates = {name: catalogue.source(name) for name in ("financial_cp", "abcp", "bill")}
    absent = [f"data.{name}" for name, source in rates.items() if not source.files]
    asked_for = any(map(catalogue.is_named, rates))
    graph.data["daily_rates"] = None
    if absent and asked_for:
        raise InputError(f"{' and '.join(absent)}: no file, but the three daily rates go together")
    if not absent:
        declare("daily_rates", "_datasets.optional:daily_rates",
                {"files": {name: source.files for name, source in rates.items()}},
                {"options": {name: source.options for name, source in rates.items()}},
                optional=not asked_for)

    measure = catalogue.leverage_measure()
    choices = {key: data.config["leverage"][key] for key in ("rescale", "proxy", "scale")}
    settings = {"treatment": {"measure": measure, **choices}}
    if measure == "compustat":
        settings["two_years"] = data.config["compustat"]["two_years"]
        declare("leverage", "_datasets.leverage:from_compustat", None, settings,
                {"compustat": graph.data["compustat"]})
    elif measure != "file" and catalogue.is_named("dealer_assets"):
        sides = {side: catalogue.source(f"dealer_{side}") for side in ("assets", "liabilities")}
        settings |= {f"{side}_options": source.options for side, source in sides.items()}
        declare("leverage", "_datasets.leverage:from_balance_sheets",
                {side: source.files for side, source in sides.items()}, settings)
    else:
        own = catalogue.source("leverage")
        files = own.files if measure == "file" else [snapshot["dealer_leverage"]]
        # Options written for a file that is not in use must not be applied to the snapshot.
        settings["options"] = own.options if measure == "file" or not own.files else {}
        declare("leverage", "_datasets.leverage:from_ratio", {"files": files}, settings)


declare_data()
graph.downloads = catalogue.downloads
