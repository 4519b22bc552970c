"""Gertler, Kiyotaki and Prestipino (2016). See docs/papers/gkp2016.md."""


def declare_gkp2016(paper):
    known = {**paper.config, **paper.config["experiments"]}

    def settings(*names):
        return {name: known[name] for name in names}

    def files(*names):
        return {name: f"{name}.parquet" for name in names}

    calibrated = settings("parameters", "two_assets", "targets", "two_asset_targets")
    solved = settings("parameters", "solver", "shock")

    data = paper.stage(
        "data", "_experiments_data:evidence", files("shipped", "flows", "premium", "paper_spreads"),
        {name: graph.data[name] for name in ("macro", "dealer_leverage", "z1", "ebp", "daily_rates")},
    )
    evidence = {"evidence": list(data.values())}
    steady = paper.stage(
        "steady", "_experiments_steady:steady_states", files("calibration", "states", "halves"),
        {"flows": data["flows"]}, calibrated,
    )
    paths = {
        "recessions": paper.stage(
            "recessions", "_experiments_recessions:recessions", "paths_recessions.parquet",
            settings=settings("parameters", "two_assets", "shock", "run_date"),
        )
    }
    for name, call, own in (
        ("solve", "unregulated", settings("run_date", "lender_run_date", "crisis_shock", "crisis_run_date")),
        ("lender", "lender", settings("lender_run_date")),
        ("tight_cap", "capped", {"name": "tight_cap", "multiple": known["tight_cap"]}),
        ("loose_cap", "capped", {"name": "loose_cap", "multiple": known["loose_cap"]}),
    ):
        stem = "anticipated" if name == "solve" else name
        outputs = paper.stage(
            name, f"_experiments_anticipated:{call}",
            {kind: f"{kind}_{stem}.parquet" for kind in ("paths", "errors")}, settings=solved | own,
        )
        paths[stem] = outputs["paths"]
        paper.accuracy.append(outputs["errors"])
    every_path = {"paths": list(paths.values())}

    # The study explains a gap to the published numbers, so it stays at the paper's calibration.
    studies = [
        paper.stage(name, f"_experiments_assumptions:{name}", f"{name}.parquet", settings=known["study"])
        for name in ("assumptions", "appendix_e")
    ]
    claims = paper.claims("_claims:claims", steady | every_path | evidence)

    caps = settings("tight_cap", "loose_cap")
    paper.exhibits(
        "figures_data", "_figures_data",
        ["figure03", "figure04", "figure05", "figure06", "figure19"], evidence,
    )
    paper.exhibits("figures_steady", "_figures_steady", ["figure07", "figure08"], steady)
    paper.exhibits(
        "figures_runs", "_figures_paths",
        ["figure09", "figure10", "figure11", "figure12", "figure13", "figure14"],
        {"paths": [paths["recessions"], paths["anticipated"]]} | evidence,
    )
    paper.exhibits(
        "figures_policy", "_figures_paths", ["figure15", "figure16", "figure17", "figure18"],
        {"paths": [path for name, path in paths.items() if name != "recessions"]}, caps,
    )
    paper.exhibits(
        "tables", "_tables",
        ["table2", "table3", "table4", "table5", "table_conditions", "table_assumptions"],
        {"claims": claims, "calibration": steady["calibration"], "studies": studies} | every_path,
    )
    paper.profile = paper.stage(
        "profile", "_profile:profile", "profile.npz", every_path | {"states": steady["states"]}, caps
    )
    paper.headline("_headline:headline", ["parameters", "solver", "experiments"])

    paper.stage(
        "calibrate", "_experiments_calibration:derive", "derived.parquet",
        settings=calibrated | solved | settings("other_targets", "lender_run_date"), optional=True,
    )
    grids = paper.stage("refine", "_experiments_assumptions:grids", "grids.parquet", optional=True)
    paper.exhibits(
        "grids", "_tables", ["table_grids"], {"claims": claims, "studies": [grids]}, optional=True
    )


declare_gkp2016(graph.scope("gkp2016"))
