"""Run risk today, on request: `snakemake run_risk`. See docs/run-risk.md."""

from bankruns.data._sources.catalogue import Catalogue


def own_files():
    """The name of the user's file, and of the series in it, for each observable that has one."""
    names, sources = {}, Catalogue(graph.config["data"])
    for observable, key in {"growth": "gdp", "leverage": "leverage", "spread": "baa_spread"}.items():
        files, options = sources.source(key)
        if files:
            series = f" ({options['series']})" if "series" in options else ""
            names[observable] = files[0].name + series
    return names


if "rottner2021" in graph.scopes:
    today = graph.scope("run_risk", "bankruns.papers.rottner2021")
    settings = dict(today.config)
    filtering = dict(settings.pop("filter"))
    seed = filtering.pop("seed")
    del settings["posterior"]  # Its stages are in estimation.smk, after those that they read.
    settings["files"] = own_files()
    risk = today.stage(
        "filter",
        "_experiments.run_risk:run_risk",
        {"risk": "risk.parquet", "facts": "facts.npz"},
        {
            "solution": "results/rottner2021/solution.npz",
            "gdp": graph.data["gdp"],
            "macro": graph.data["macro"],
            "leverage": graph.data["leverage"] if "leverage" in settings["observables"] else None,
            "baa_spread": graph.data["baa_spread"] if "spread" in settings["observables"] else None,
        },
        settings | {"settings": filtering, "rng": seed},
        optional=True,
    )
    today.exhibits(
        "exhibits", "_exhibits.run_risk", ["figure_run_risk", "table_run_risk"], risk, optional=True
    )
