"""Gertler, Kiyotaki and Prestipino (2020). See docs/papers/gkp2020.md."""

from bankruns.papers._rules import frames, origins, pick


def declare_gkp2020(paper):
    config, shipped = paper.config, graph.configuration.shipped[paper.name]
    model = pick(config, "parameters", "solver") | {"variant": config["reading"]}

    solution = paper.stage("solve", "solve:solve", "solution.npz", settings=model, threads=2)
    solved = {"baseline": solution}
    others = paper.stage(
        "other_economies",
        "_experiments.responses:other_economies",
        {name: f"solution_{name}.npz" for name in ("flexible", "frictionless")},
        solved,
    )
    found = paper.stage(
        "data",
        "_experiments.data:measures",
        {"series": "data_series.parquet", "facts": "data_moments.parquet"},
        pick(graph.data, "macro", "xlf", "spf"),
        pick(config, "chain_weighted"),
    )
    found |= paper.stage(
        "responses",
        "_experiments.responses:responses",
        {"paths": "responses.parquet", "choices": "single_bank.parquet"} | frames("rest"),
        solved | others,
    )
    found |= paper.stage(
        "simulate",
        "_experiments.long_run:long_run",
        {"profile": "profile.npz"} | frames("moments", "errors") | {"batches": "moments_by_batch.parquet"},
        solved | others,
        pick(config, "simulation"),
    )
    news = paper.stage(
        "crisis",
        "_experiments.crisis:crisis",
        {"paths": "crisis.parquet", "errors": "errors_news.parquet"} | frames("beliefs", "headers"),
        solved | pick(found, "series"),
        pick(config, "printed_shocks"),
    )
    found |= {"crisis": news["paths"]} | pick(news, "beliefs", "headers")
    cases = config["sensitivity"]["cases"]
    found["readings"] = paper.stage(
        "readings",
        "_experiments.readings:readings",
        "readings.parquet",
        solved,
        {"cases": [{"name": name, **case} for name, case in cases.items() if case is not None]}
        | pick(config["sensitivity"], "solver")
        | pick(config, "simulation"),
    )

    found["claims"] = paper.claims(
        "_claims.gather:claims",
        pick(found, "rest", "paths", "moments", "batches", "crisis", "beliefs", "headers", "series", "facts"),
        pick(config, "parameters"),
    )
    for name, module, numbers, inputs in (
        ("responses", "_exhibits.responses", ["01", "02"], ["paths"]),
        ("prices", "_exhibits.responses", ["03", "04"], ["paths"]),
        ("bank", "_exhibits.responses", ["A1", "A2"], ["choices"]),
        ("crisis", "_exhibits.crisis", ["05", "07"], ["crisis", "series", "claims"]),
        ("beliefs", "_exhibits.crisis", ["06", "08"], ["crisis", "beliefs", "series"]),
    ):
        figures = [f"figure{number}" for number in numbers]
        paper.exhibits(f"figures_{name}", module, figures, pick(found, *inputs))
    paper.exhibits(
        "tables",
        "_exhibits.tables",
        ["table1", "table2", "table_shocks", "table_sensitivity"],
        pick(found, "claims", "readings", "headers"),
        pick(config, "parameters") | origins(shipped),
    )

    found["calibration"] = paper.stage(
        "calibration",
        "calibrate:calibrate",
        "calibration.parquet",
        settings=model
        | {"parameters": config["parameters"] | config["calibration"]["guess"]}
        | {"shocks": config["printed_shocks"]["boom"]}
        | pick(config["calibration"], "targets")
        | pick(config["simulation"], "quarters", "seed"),
        optional=True,
    )
    paper.exhibits(
        "calibrate", "_exhibits.tables", ["table_calibration"], pick(found, "calibration"), optional=True
    )

    paper.accuracy += [found["errors"], news["errors"]]
    paper.profile = found["profile"]
    paper.headline("_experiments.headline:headline", ["parameters", "solver", "reading", "simulation"])


declare_gkp2020(graph.scope("gkp2020"))
