"""Gertler, Kiyotaki and Prestipino (2016). See docs/papers/gkp2016.md."""

from bankruns.papers._rules import frames, pick


def declare_gkp2016(paper):
    config = paper.config
    experiments, calibration = config["experiments"], config["calibration"]
    model = pick(config, "parameters", "solver") | pick(experiments, "shock", "floor_valued")
    targets = pick(calibration, "targets", "two_asset_targets")

    solution = paper.stage(
        "solve", "_experiments.anticipated:solution_or_reason", "solution.npz", settings=model
    )
    data = paper.stage(
        "data",
        "_experiments.data:evidence",
        frames("shipped", "flows", "premium", "paper_spreads"),
        pick(graph.data, "macro", "dealer_leverage", "z1", "ebp", "daily_rates"),
    )
    found = paper.stage(
        "steady",
        "_experiments.steady:steady_states",
        frames("calibration", "states", "halves"),
        pick(data, "flows"),
        pick(config, "parameters", "two_assets") | targets,
    )
    paths = {
        "recessions": paper.stage(
            "recessions",
            "_experiments.recessions:recessions",
            "paths_recessions.parquet",
            settings=pick(config, "parameters", "two_assets")
            | pick(experiments, "shock", "run_date"),
        )
    }
    dates = pick(experiments, "run_date", "lender_run_date", "crisis_shock", "crisis_run_date")
    caps = pick(experiments, "tight_cap", "loose_cap")
    for name, call, inputs, settings in (
        ("anticipated", "unregulated", {"solution": solution}, dates),
        ("lender", "lender", {}, model | pick(dates, "lender_run_date")),
        *((cap, "capped", {}, model | {"name": cap, "multiple": caps[cap]}) for cap in caps),
    ):
        files = {kind: f"{kind}_{name}.parquet" for kind in ("paths", "errors")}
        outputs = paper.stage(name, f"_experiments.anticipated:{call}", files, inputs, settings)
        paths[name] = outputs["paths"]
        paper.accuracy.append(outputs["errors"])
    # The study explains a gap to the published numbers, so it stays at the paper's calibration.
    found["studies"] = [
        paper.stage(
            name, f"_experiments.assumptions:{name}", f"{name}.parquet", settings=config["study"]
        )
        for name in ("assumptions", "appendix_e")
    ]
    found |= {"paths": list(paths.values()), "evidence": list(data.values())}

    found["claims"] = paper.claims(
        "_claims.gather:claims", pick(found, "calibration", "states", "halves", "paths", "evidence")
    )
    paper.exhibits(
        "figures_data",
        "_exhibits.data",
        ["figure03", "figure04", "figure05", "figure06", "figure19"],
        pick(found, "evidence", "claims"),
    )
    paper.exhibits(
        "figures_steady",
        "_exhibits.steady",
        ["figure07", "figure08"],
        pick(found, "states", "halves"),
    )
    for name, numbers, shown, inputs, settings in (
        ("recessions", [9, 10], ["recessions"], [], {}),
        ("runs", [11, 12, 13], ["recessions", "anticipated"], ["evidence", "claims"], {}),
        ("spillover", [14], ["recessions"], ["claims"], {}),
        ("lender", [15, 16], ["anticipated", "lender"], ["claims"], {}),
        ("caps", [17, 18], ["anticipated", *caps], ["claims"], caps),
    ):
        paper.exhibits(
            f"figures_{name}",
            "_exhibits.responses",
            [f"figure{number:02}" for number in numbers],
            {"paths": [paths[key] for key in shown]} | pick(found, *inputs),
            settings,
        )
    paper.exhibits(
        "tables",
        "_exhibits.tables",
        ["table2", "table3", "table4", "table5", "table_conditions", "table_assumptions"],
        pick(found, "claims", "calibration", "studies", "paths"),
    )

    lender = pick(experiments, "shock", "lender_run_date", "floor_valued")
    derived = paper.stage(
        "calibration",
        "_experiments.calibration:derive",
        "derived.parquet",
        settings=pick(config, "parameters", "solver")
        | targets
        | {"options": calibration["other_targets"] | lender},
        optional=True,
    )
    paper.exhibits(
        "calibrate",
        "_exhibits.tables",
        ["table_calibration"],
        {"derived": derived},
        pick(config, "parameters", "two_assets"),
        optional=True,
    )
    grids = paper.stage("refine", "_experiments.assumptions:grids", "grids.parquet", optional=True)
    paper.exhibits(
        "grids",
        "_exhibits.tables",
        ["table_grids"],
        pick(found, "claims") | {"studies": [grids]},
        optional=True,
    )

    paper.profile = paper.stage(
        "profile", "_experiments.profile:profile", "profile.npz", pick(found, "paths", "states"), caps
    )
    paper.headline("_experiments.headline:headline", ["parameters", "solver", "experiments"])


declare_gkp2016(graph.scope("gkp2016"))
