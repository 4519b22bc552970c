"""Begenau and Landvoigt (2017). See docs/papers/begenau2017.md."""

from bankruns.papers.begenau2017._designs import designs as begenau2017_designs


def begenau2017_stages(paper, defaults):
    parameters, experiments = paper.config["parameters"], paper.config["experiments"]
    departures = paper.config["diagnostics"]
    numerics = {key: paper.config[key] for key in ("solver", "simulation")}

    steady = paper.stage(
        "steady_state",
        "_experiments_steady:steady",
        {"steady": "steady.npz", "conditions": "conditions.parquet", "statics": "statics.parquet"},
        settings={"parameters": parameters}
        | {key: experiments[key] for key in ("requirements", "figure_theta")},
    )
    economies = {
        name: paper.stage(
            name, "_experiments:economy", f"economies/{name}.npz", settings=design | numerics
        )
        for name, design in begenau2017_designs(parameters, experiments).items()
    }
    curves = {
        variant: paper.stage(
            f"welfare_{variant}",
            "_experiments_welfare:welfare_curve",
            f"welfare_{variant}.parquet",
            inputs={"known": [economies[f"{variant}_theta{column}"] for column in (10, 15, 20)]},
            settings={"thetas": experiments["welfare_thetas"]} | numerics,
        )
        for variant in ("benchmark", "low_bailouts")
    }
    runs = paper.stage(
        "runs",
        "_experiments_runs:runs",
        {name: f"{name}.npz" for name in ("solution", "profile")}
        | {name: f"{name}.parquet" for name in ("responses", "moments", "errors")},
        inputs={"economies": economies},
        settings={"parameters": parameters, "responses": experiments["responses"]} | numerics,
    )
    data = paper.stage(
        "data_moments",
        "_data_moments:data_moments",
        "data_moments.npz",
        inputs={name: graph.data[name] for name in ("macro", "z1", "cd_rate")},
    )

    # The diagnostics are about the paper's own tables, so a user's parameters do not move them.
    shipped = defaults["parameters"], defaults["experiments"]
    designs = {
        "literal": begenau2017_designs(shipped[0] | departures["literal"], shipped[1]),
        "short_rows": begenau2017_designs(*shipped, run_row_sum=departures["run_row_sum"]),
    }
    diagnostics = {
        name: paper.stage(
            f"diagnostic_{name}",
            "_experiments:economies",
            f"diagnostics/{name}.npz",
            settings={"designs": design} | numerics,
        )
        for name, design in designs.items()
    }
    refitted = paper.stage(
        "diagnostic_table1",
        "_experiments_steady:market_and_planner",
        "diagnostics/table1.npz",
        settings={"parameters": shipped[0] | departures["table1"]},
    )

    results = steady | {"economies": economies, "curves": curves, "responses": runs["responses"]}
    claims = paper.claims(
        "_claims:claims", results | {"data": data, "short_rows": diagnostics["short_rows"]}
    )
    paper.exhibits(
        "figures_steady",
        "_figures_steady",
        ["figure03", "figure04", "figure05", "figure06"],
        {name: steady[name] for name in ("conditions", "statics")},
    )
    paper.exhibits(
        "figures_dynamic",
        "_figures_dynamic",
        ["figure07", "figure_welfare"],
        {name: results[name] for name in ("responses", "curves")},
    )
    paper.exhibits(
        "tables",
        "_tables",
        [f"table{number}" for number in range(1, 10)],
        {"claims": claims, "economies": economies, "refitted": refitted},
        {"departures": departures},
    )
    paper.exhibits(
        "tables_checks",
        "_tables_checks",
        ["table_economies", "table_welfare", "table_diagnostics"],
        {"claims": claims, "economies": economies, "curves": curves} | diagnostics,
        {"departures": departures},
    )
    paper.exhibits(
        "calibrate",
        "calibrate",
        ["table_calibration"],
        settings={"parameters": parameters, "targets": paper.config["targets"]}
        | {"departures": departures, **numerics},
        optional=True,
    )

    paper.accuracy.append(runs["errors"])
    paper.profile = runs["profile"]
    paper.headline("_headline:headline", ["parameters", "solver", "simulation", "experiments"])


begenau2017_stages(graph.scope("begenau2017"), graph.configuration.defaults["begenau2017"])
