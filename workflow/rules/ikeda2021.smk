"""Ikeda and Matsumoto (2021). See docs/papers/ikeda2021.md."""


def declare_ikeda2021(paper):
    settings = paper.config

    def sections(*names):
        return {name: settings[name] for name in names}

    numbers = {}

    def frames(*names):
        return {name: numbers[name] for name in names}

    def experiment(name, call, outputs, inputs, used):
        """A stage that returns named frames. One called `errors` joins the accuracy table."""
        files = {key: f"{name}_errors.parquet" if key == "errors" else f"{key}.parquet" for key in outputs}
        numbers.update(paper.stage(name, call, files, inputs, sections(*used)))
        if "errors" in numbers:
            paper.accuracy.append(numbers.pop("errors"))

    solution = paper.stage("solve", "solve:solve", "solution.npz", settings=sections("parameters", "solver"))
    solved = {"solution": solution}

    experiment(
        "simulate", "_experiments:unregulated",
        ["fundamentals", "windows", "typical_run", "responses", "global_game", "optimality", "errors"],
        solved, ["simulation", "max_leverage"],
    )
    experiment(
        "credit", "_experiments_credit:credit", ["changes", "regressions", "errors"],
        solved, ["solver", "simulation"],
    )
    experiment(
        "policy", "_experiments_policy:compare", ["moments", "paths", "errors"],
        solved | frames("windows"), ["solver", "simulation", "policy"],
    )
    experiment(
        "solvers", "_experiments_solvers:side_by_side", ["solvers", "rules", "euler"],
        solved, ["solver", "simulation"],
    )
    experiment(
        "data", "_experiments_data:evidence", ["banks", "history"],
        {name: graph.data[name] for name in ("bank_panel", "z1", "jst")}, ["banks"],
    )
    numbers["gains"] = paper.stage(
        "welfare", "_experiments_policy:welfare_gains", "gains.parquet",
        solved, sections("solver", "policy", "welfare"),
    )
    numbers["calibration"] = paper.stage(
        "calibrate", "_experiments_calibration:derive", "calibration.parquet",
        solved, sections("solver", "targets"),
    )

    numbers["claims"] = paper.claims(
        "_claims:claims",
        frames("calibration", "banks", "changes", "fundamentals", "windows", "responses",
               "regressions", "moments", "gains", "paths", "solvers"),
        sections("parameters", "policy"),
    )
    paper.exhibits(
        "figures_banks", "_figures_banks", ["figure02", "figure03", "figure04"],
        frames("banks", "changes", "fundamentals"), {"chi0": settings["parameters"]["chi0"]},
    )
    paper.exhibits(
        "figures_crises", "_figures_crises",
        ["figure05", "figure06", "figure07", "figure08", "figure09", "figure_welfare"],
        frames("windows", "responses", "paths", "gains"), settings["policy"],
    )
    paper.exhibits(
        "figures_solvers", "_figures_solvers", ["figure10", "figure11"], frames("rules", "euler", "solvers")
    )

    shipped = graph.configuration.shipped["ikeda2021"]
    paper.exhibits(
        "tables", "_tables",
        ["table1", "table2", "table2_history", "table3", "table_policies", "table_solvers",
         "table_global_game", "table_optimality"],
        frames("claims", "calibration", "regressions", "history", "moments", "gains", "solvers",
               "global_game", "optimality"),
        {**sections("parameters"), **settings["policy"], "provenance": shipped["provenance"], "shipped": shipped["parameters"]},
    )

    paper.profile = paper.stage(
        "profile", "_profile:profile", "profile.npz", frames("typical_run", "moments", "gains"), settings["policy"]
    )
    paper.headline("_headline:headline", ["parameters", "solver", "simulation", "policy"])


declare_ikeda2021(graph.scope("ikeda2021"))
