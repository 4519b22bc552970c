"""Begenau and Landvoigt (2022), built only when asked for. See docs/papers/begenau2022.md."""

from bankruns.papers._rules import frames, pick
from bankruns.papers.begenau2022._experiments.designs import designs as begenau2022_designs


def declare_begenau2022(paper):
    config = paper.config
    parameters, model = pick(config, "parameters"), pick(config, "parameters", "solver")

    solution = paper.stage("solve", "solve:solve", "solution.npz", settings=model)
    steady = paper.stage("steady", "_experiments.steady:steady", "steady.npz", settings=parameters)
    families = {
        name: paper.stage(
            name,
            "_experiments.long_run:family",
            f"economies/{name}.npz",
            settings={"designs": designs} | pick(config, "solver"),
        )
        for name, designs in begenau2022_designs(config["parameters"], config["experiments"]).items()
    }
    found = {"steady": steady, "families": families} | paper.stage(
        "simulate",
        "_experiments.responses:runs",
        frames("responses", "errors"),
        {"solution": solution, "families": families},
        config["experiments"]["responses"],
    )

    found["claims"] = paper.claims("_claims.gather:claims", pick(found, "steady", "families", "responses"))
    figures = ["figure_responses", "figure_welfare"]
    paper.exhibits("figures", "_exhibits.figures", figures, pick(found, "responses", "families", "claims"))
    tables = ["steady_state", "baseline", "impact", "requirements", "no_demand", "quality", "accuracy"]
    paper.exhibits(
        "tables",
        "_exhibits.tables",
        [f"table_{name}" for name in tables],
        pick(found, "claims", "families", "errors"),
    )

    derived = paper.stage(
        "calibration",
        "calibrate:calibrate",
        "calibration.parquet",
        settings=model | config["calibration"],
        optional=True,
    )
    paper.exhibits(
        "calibrate", "_exhibits.tables", ["table_calibration"], {"calibration": derived}, parameters, optional=True
    )

    paper.accuracy.append(found["errors"])
    paper.headline("_experiments.headline:headline", ["parameters", "solver", "experiments"])


declare_begenau2022(graph.scope("begenau2022"))
