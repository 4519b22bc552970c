"""Rottner (2021). See docs/papers/rottner2021.md."""

from bankruns.papers._rules import frames, origins, pick


def declare_rottner2021(paper):
    config, shipped = paper.config, graph.configuration.shipped[paper.name]
    simulation, filtering = config["simulation"], config["filter"]
    # The baseline levies no tax, so a change of the tax does not solve it again.
    untaxed = config["parameters"] | {"leverage_tax": 0.0}

    baseline = paper.stage(
        "solve",
        "solve:solve",
        "solution.npz",
        settings={"parameters": untaxed} | pick(config, "solver"),
        threads=2,
    )
    taxed = paper.stage(
        "solve_tax",
        "solve:solve",
        "solution_tax.npz",
        {"guess": baseline},
        pick(config, "parameters", "solver") | {"taxed": True},
    )
    found = {"baseline": baseline, "taxed": taxed, "dealers": graph.data["dealer_leverage"]}
    found |= paper.stage(
        "simulate",
        "_experiments.long_run:long_run",
        {"profile": "profile.npz"}
        | frames("moments", "steady", "window", "runs", "errors", "batch_moments", "batch_window"),
        pick(found, "baseline", "taxed"),
        pick(simulation, "quarters", "burn_in", "checked_quarters") | {"rng": simulation["seed"]},
    )
    found |= paper.stage(
        "mechanism",
        "_experiments.mechanism:mechanism",
        {"responses": "responses.npz", "run_risk": "sunspot_effect.npz"} | frames("frontier"),
        pick(found, "baseline", "runs"),
        pick(config, "solver"),
    )
    found |= paper.stage(
        "data",
        "_experiments.data:observables",
        {"facts": "facts.npz"} | frames("sample"),
        pick(graph.data, "gdp", "leverage", "baa_spread", "compustat", "jst", "tfp", "macro"),
        config["sample"] | pick(graph.config["run_risk"], "us_gdp"),
    )
    shared = pick(filtering, "particles", "measurement_error")
    main_filter = {
        "settings": shared | pick(filtering, "proposal", "least_effective"),
        "rng": filtering["seed"],
    }
    found |= paper.stage(
        "filter",
        "_experiments.crisis:crisis",
        {"forecast": "forecast.npz"} | frames("filtered"),
        pick(found, "baseline", "taxed", "sample"),
        main_filter,
    )
    found |= paper.stage(
        "filter_repeats",
        "_experiments.crisis:filter_repeats",
        {"repeat_facts": "repeat_facts.npz"} | frames("repeats"),
        pick(found, "baseline", "taxed", "sample"),
        main_filter | pick(filtering, "repeats"),
    )
    found["paper_filters"] = paper.stage(
        "paper_filters",
        "_experiments.crisis:paper_filters",
        "paper_filters.parquet",
        pick(found, "baseline", "sample"),
        {"settings": shared, "rng": filtering["seed"]},
    )
    found |= paper.stage(
        "growth_at_risk",
        "_experiments.growth_at_risk:growth_at_risk",
        frames("quantiles", "densities"),
        pick(found, "sample"),
    )

    found["claims"] = paper.claims(
        "_claims.gather:claims",
        pick(found, "moments", "steady", "window", "runs", "frontier", "responses", "run_risk")
        | pick(found, "facts", "filtered", "forecast", "paper_filters", "quantiles")
        | pick(found, "batch_moments", "batch_window", "repeats", "repeat_facts"),
        pick(config, "parameters"),
        sources=["gdp", "baa_spread"],
    )
    paper.exhibits(
        "figures_model",
        "_exhibits.model",
        ["figure02", "figure03", "figure04"],
        pick(found, "steady", "window", "runs", "frontier"),
        {"parameters": pick(config["parameters"], "sigma", "psi")},
    )
    paper.exhibits(
        "figures_filter",
        "_exhibits.crisis",
        ["figure05", "figure06", "figure07", "figure08", "figure09"],
        pick(found, "filtered", "forecast", "facts", "steady") | pick(graph.data, "baa_spread"),
    )
    paper.exhibits(
        "figures_data",
        "_exhibits.data",
        ["figure01", "figure10", "figure11", "figure12"],
        pick(found, "sample", "facts", "quantiles", "densities", "dealers"),
    )
    paper.exhibits(
        "tables",
        "_exhibits.tables",
        ["table1", "table2", "table_steady_states", "table_run_output", "table_filters"],
        pick(found, "claims", "steady", "moments", "runs", "filtered", "paper_filters", "facts"),
        pick(config, "parameters") | origins(shipped),
    )

    found["calibration"] = paper.stage(
        "calibration",
        "calibrate:calibrate",
        "calibration.parquet",
        settings={"parameters": untaxed | config["calibration"]["guess"]}
        | pick(config, "solver")
        | pick(config["calibration"], "targets", "tolerance")
        | pick(simulation, "quarters", "burn_in", "seed"),
        optional=True,
    )
    paper.exhibits(
        "calibrate",
        "_exhibits.tables",
        ["table_calibration"],
        pick(found, "calibration"),
        {"parameters": untaxed},
        optional=True,
    )

    paper.accuracy.append(found["errors"])
    paper.profile = found["profile"]
    paper.headline("_experiments.headline:headline", ["parameters", "solver", "simulation"])


declare_rottner2021(graph.scope("rottner2021"))
