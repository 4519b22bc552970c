"""Begenau and Landvoigt (2017). See docs/papers/begenau2017.md."""

from bankruns.papers._rules import frames, pick
from bankruns.papers.begenau2017._experiments.designs import designs as begenau2017_designs


def declare_begenau2017(paper):
    config, defaults = paper.config, graph.configuration.defaults[paper.name]
    experiments, departures = config["experiments"], config["diagnostics"]
    numerics = pick(config, "solver", "simulation")
    unchecked = numerics | {"simulation": config["simulation"] | {"checked_quarters": 0}}

    solution = paper.stage(
        "solve", "solve:solve", "solution.npz", settings=pick(config, "parameters", "solver")
    )
    found = paper.stage(
        "steady",
        "_experiments.steady:steady",
        {"steady": "steady.npz"} | frames("conditions", "statics"),
        settings=pick(config, "parameters") | pick(experiments, "requirements", "figure_theta"),
    )
    found["economies"] = economies = {
        name: paper.stage(
            name, "_experiments.long_run:economy", f"economies/{name}.npz", settings=design | numerics
        )
        for name, design in begenau2017_designs(config["parameters"], experiments).items()
    }
    welfare = {
        variant: paper.stage(
            f"welfare_{variant}",
            "_experiments.welfare:welfare_curve",
            {"curve": f"welfare_{variant}.parquet", "economies": f"economies/welfare_{variant}.npz"},
            {"known": [economies[f"{variant}_theta{column}"] for column in (10, 15, 20)]},
            {"thetas": experiments["welfare_thetas"]} | numerics,
        )
        for variant in ("benchmark", "low_bailouts")
    }
    found["curves"] = {variant: paths["curve"] for variant, paths in welfare.items()}
    found["curve_economies"] = {variant: paths["economies"] for variant, paths in welfare.items()}
    found["variants"] = paper.stage(
        "variants",
        "_experiments.welfare:variants",
        "economies/variants.npz",
        settings=pick(config, "parameters")
        | pick(experiments, "requirements", "high_default_rate")
        | {"printed_penalty": departures["literal"]["delta_c"]}
        | numerics,
    )
    found |= paper.stage(
        "simulate",
        "_experiments.responses:runs",
        {"profile": "profile.npz"} | frames("responses", "moments", "errors"),
        {"solution": solution, "economies": economies},
        pick(experiments, "responses") | numerics,
    )
    found["data"] = paper.stage(
        "data",
        "_experiments.data:data_moments",
        "data_moments.npz",
        pick(graph.data, "macro", "z1", "cd_rate"),
    )

    # The diagnostics are about the paper's own tables, so a user's parameters do not move them.
    for name, changes, regime in (
        ("literal", departures["literal"], {}),
        ("short_rows", {}, pick(departures, "run_row_sum")),
    ):
        parameters = defaults["parameters"] | changes
        designs = begenau2017_designs(parameters, defaults["experiments"], **regime)
        found[name] = paper.stage(
            f"diagnostic_{name}",
            "_experiments.long_run:economies",
            f"diagnostics/{name}.npz",
            settings={"designs": designs} | unchecked,
        )
    found["refitted"] = paper.stage(
        "diagnostic_table1",
        "_experiments.steady:market_and_planner",
        "diagnostics/table1.npz",
        settings={"parameters": defaults["parameters"] | departures["table1"]},
    )

    found["claims"] = paper.claims(
        "_claims.gather:claims",
        pick(found, "steady", "conditions", "statics", "economies", "curve_economies")
        | pick(found, "variants", "responses", "data", "short_rows"),
    )
    for name, figures, inputs in (
        ("steady", ["figure03", "figure04", "figure05", "figure06"], ["conditions", "statics"]),
        ("dynamic", ["figure07", "figure_welfare"], ["responses", "curves", "variants"]),
    ):
        paper.exhibits(f"figures_{name}", f"_exhibits.{name}", figures, pick(found, *inputs))
    paper.exhibits(
        "tables",
        "_exhibits.tables",
        [f"table{number}" for number in range(1, 10)],
        pick(found, "claims", "economies", "refitted"),
        {"departures": departures},
    )
    paper.exhibits(
        "tables_checks",
        "_exhibits.checks",
        ["table_economies", "table_welfare", "table_diagnostics", "table_effects", "table_variants"],
        pick(found, "claims", "economies", "curves", "literal", "short_rows")
        | pick(found, "curve_economies", "variants"),
        {"departures": departures},
    )

    found["calibration"] = paper.stage(
        "calibration",
        "calibrate:calibrate",
        "calibration.parquet",
        settings=pick(config, "parameters", "solver")
        | pick(config["calibration"], "targets")
        | pick(config["simulation"], "quarters", "burn_in", "seed"),
        optional=True,
    )
    found["table1_fit"] = paper.stage(
        "calibration_table1",
        "_experiments.calibration:table1_fit",
        "diagnostics/table1_fit.parquet",
        settings=pick(config, "parameters") | {"targets": config["calibration"]["table1_targets"]},
        optional=True,
    )
    paper.exhibits(
        "calibrate",
        "_exhibits.calibration",
        ["table_calibration"],
        pick(found, "calibration", "table1_fit"),
        pick(config, "parameters") | {"shipped": defaults["parameters"], "departures": departures},
        optional=True,
    )

    paper.accuracy.append(found["errors"])
    paper.profile = found["profile"]
    paper.headline("_experiments.headline:headline", ["parameters", "solver", "simulation", "experiments"])


declare_begenau2017(graph.scope("begenau2017"))
