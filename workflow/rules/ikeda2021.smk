"""Ikeda and Matsumoto (2021). See docs/papers/ikeda2021.md."""

from bankruns.papers._rules import frames, origins, pick


def declare_ikeda2021(paper):
    config, shipped = paper.config, graph.configuration.shipped[paper.name]

    solution = paper.stage(
        "solve", "solve:solve", "solution.npz", settings=pick(config, "parameters", "solver")
    )
    solved = {"solution": solution}
    found = paper.stage(
        "simulate",
        "_experiments.long_run:unregulated",
        frames("fundamentals", "windows", "typical_run", "responses", "global_game", "optimality")
        | frames("window_samples", "other_windows", "free_means")
        | {"errors": "simulate_errors.parquet"},
        solved,
        pick(config, "simulation", "max_leverage"),
    )
    paper.accuracy.append(found.pop("errors"))
    found |= paper.stage(
        "credit",
        "_experiments.credit:credit",
        frames("changes", "regressions", "slopes", "retained_windows")
        | {"errors": "credit_errors.parquet"},
        solved,
        pick(config, "solver", "simulation"),
    )
    paper.accuracy.append(found.pop("errors"))
    found |= paper.stage(
        "policy",
        "_experiments.policy:compare",
        frames("moments", "paths", "sample_means", "path_samples", "fall_in_runs")
        | {"errors": "policy_errors.parquet"},
        solved | pick(found, "free_means", "window_samples"),
        pick(config, "solver", "simulation", "policy"),
    )
    paper.accuracy.append(found.pop("errors"))
    found |= paper.stage(
        "solvers",
        "_experiments.solvers:side_by_side",
        frames("solvers", "rules", "euler"),
        solved,
        pick(config, "solver", "simulation"),
    )
    found |= paper.stage(
        "welfare",
        "_experiments.welfare:welfare_gains",
        frames("gains", "gain_batches"),
        solved,
        pick(config, "solver", "policy", "welfare"),
    )
    found |= paper.stage(
        "data",
        "_experiments.data:evidence",
        frames("banks", "history"),
        pick(graph.data, "bank_panel", "z1", "jst"),
        pick(config, "banks"),
    )
    # Table 1 and its claims show the calibration, so here it is part of the default build.
    found["calibration"] = paper.stage(
        "calibration",
        "_experiments.calibration:derive",
        "calibration.parquet",
        solved,
        pick(config, "solver") | pick(config["calibration"], "targets"),
    )

    found["claims"] = paper.claims(
        "_claims.gather:claims",
        pick(found, "calibration", "banks", "slopes", "fundamentals", "responses", "regressions")
        | pick(found, "window_samples", "other_windows", "retained_windows", "solvers", "euler")
        | pick(found, "moments", "sample_means", "gains", "gain_batches")
        | pick(found, "path_samples", "fall_in_runs"),
        pick(config, "parameters", "policy"),
    )
    paper.exhibits(
        "figures_banks",
        "_exhibits.banks",
        ["figure02", "figure03", "figure04"],
        pick(found, "banks", "changes", "fundamentals"),
        pick(config["parameters"], "chi0"),
    )
    paper.exhibits(
        "figures_crises",
        "_exhibits.crisis",
        ["figure05", "figure06", "figure07"],
        pick(found, "windows", "responses"),
    )
    paper.exhibits(
        "figures_policy",
        "_exhibits.crisis",
        ["figure08", "figure09", "figure_welfare"],
        pick(found, "windows", "paths", "gains", "fall_in_runs"),
        config["policy"],
    )
    paper.exhibits(
        "figures_solvers",
        "_exhibits.solvers",
        ["figure10", "figure11"],
        pick(found, "rules", "euler", "solvers"),
    )
    paper.exhibits(
        "tables",
        "_exhibits.tables",
        ["table1", "table2", "table2_history", "table3"]
        + ["table_policies", "table_solvers", "table_global_game", "table_optimality"],
        pick(found, "claims", "calibration", "regressions", "history", "moments", "gains")
        | pick(found, "solvers", "global_game", "optimality", "fall_in_runs"),
        pick(config, "parameters") | config["policy"] | origins(shipped),
    )

    paper.exhibits(
        "calibrate",
        "_exhibits.tables",
        ["table_calibration"],
        pick(found, "calibration"),
        pick(config, "parameters"),
        optional=True,
    )

    paper.profile = paper.stage(
        "profile",
        "_experiments.profile:profile",
        "profile.npz",
        pick(found, "typical_run", "moments", "gains", "fall_in_runs"),
        config["policy"],
    )
    paper.headline("_experiments.headline:headline", ["parameters", "solver", "simulation", "policy"])


declare_ikeda2021(graph.scope("ikeda2021"))
