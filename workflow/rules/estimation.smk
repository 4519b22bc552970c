"""The targets `rottner2021_estimate` and `backtest`, on request. See docs/{estimation,backtest}.md."""

from bankruns.errors import InputError
from bankruns.papers._rules import frames, pick
from bankruns.papers._shared.declared import require_known
from bankruns.papers.rottner2021._experiments.estimation.plan import plan


def declare_posterior(paper, case):
    """The rounds of one case, and their summary."""
    config, sample = graph.config["estimation"], "results/rottner2021/sample.parquet"
    folder, pilot, parts = f"estimation/{case}", [], []

    def stage(name, call, output, inputs, settings):
        return paper.stage(f"posterior_{case}_{name}", f"_experiments.estimation.{call}", output,
                           inputs, settings, optional=True)

    for number, planned in enumerate(plan(case, config, paper.config)):
        pilot = pilot + parts
        proposed = stage(f"round{number}", "rounds:propose", f"{folder}/round{number}.npz",
                         {"earlier": pilot}, planned.proposal)
        parts = [
            stage(f"round{number}_part{part}", "rounds:evaluate",
                  f"{folder}/round{number}_part{part}.npz", {"proposed": proposed, "sample": sample},
                  planned.evaluation | {"part": part, "parts": planned.jobs})
            for part in range(planned.jobs)
        ]
    outputs = frames("draws", "parameters", "runs") | {"diagnostics": "diagnostics.npz"}
    return stage(
        "summary",
        "summary:summarise",
        {name: f"{folder}/{file}" for name, file in outputs.items()},
        {"last": proposed, "parts": parts, "pilot": pilot, "sample": sample}
        | {"baseline": "results/rottner2021/solution.npz"},
        planned.evaluation | {"strict": config["strict"]},
    )


def declare_estimation(paper):
    config = graph.config["estimation"]
    estimable = [name for name in paper.config["parameters"] if name != "leverage_tax"]
    require_known("estimation.priors", "parameter", config["priors"], estimable)
    cases = {case: declare_posterior(paper, case) for case in config["cases"]}
    paper.exhibits(
        "estimate",
        "_exhibits.estimation",
        ["figure_posterior_runs", "figure_posterior", "table_estimation", "table_posterior"]
        + ["table_identification", "table_posterior_runs"],
        {"cases": cases, "facts": "results/rottner2021/facts.npz"},
        {"priors": config["priors"] | config["error_priors"]},
        optional=True,
    )
    return cases


def declare_posterior_risk(today, paper, cases):
    """With `run_risk.posterior.case`, the target `run_risk` is also given over a posterior."""
    config = today.config["posterior"]
    if config["case"] not in cases:
        raise InputError(f"run_risk.posterior.case: {config['case']} is not in estimation.cases")
    calibrated = {"risk": "results/run_risk/risk.parquet", "facts": "results/run_risk/facts.npz"}
    found = today.stage(
        "posterior",
        "_experiments.estimation.posterior_risk:posterior_risk",
        {"paths": "posterior.parquet", "doubt": "posterior.npz"},
        calibrated
        | {"weighted": cases[config["case"]]["draws"], "baseline": "results/rottner2021/solution.npz"}
        | pick(cases[config["case"]], "diagnostics"),
        config
        | {"solver": paper.config["solver"] | graph.config["estimation"]["final"]["solver"]}
        | pick(today.config["filter"], "measurement_error", "seed"),
        optional=True,
    )
    names = ["figure_run_risk_posterior", "table_run_risk_posterior"]
    today.exhibits("posterior_exhibits", "_exhibits.run_risk", names, calibrated | found,
                   optional=True)


def declare_backtest(scope):
    config = scope.config
    inputs = {"solution": "results/rottner2021/solution.npz"} | pick(graph.data, "gdp", "leverage")
    settings = pick(config, "first", "missing", "measurement_error", "particles", "paths", "seed")
    settings["scale"] = graph.config["data"]["leverage"]["scale"]
    parts = [
        scope.stage(
            f"part{part}",
            "_experiments.backtest.origins:forecast_origins",
            f"part{part}.parquet",
            inputs,
            {"settings": settings, "part": part, "parts": config["jobs"]} | config["origins"],
            optional=True,
        )
        for part in range(config["jobs"])
    ]
    *_, today = graph.lineage("run_risk_filter")
    found = scope.stage(
        "scores",
        "_experiments.backtest.scores:summarise",
        frames("forecasts", "scores", "hindsight") | {"facts": "facts.npz"},
        inputs | {"parts": parts} | pick(graph.data, "macro"),
        {"settings": settings} | pick(config, "early_until") | pick(today.settings, "files", "us_gdp"),
        optional=True,
    )
    names = ["figure_backtest", "table_scores", "table_forecasts"]
    scope.exhibits("exhibits", "_exhibits.backtest", names, found, pick(config, "alarm"),
                   optional=True)


if "rottner2021" in graph.scopes:
    posteriors = declare_estimation(graph.scopes["rottner2021"])
    if graph.config["run_risk"]["posterior"]["case"]:
        declare_posterior_risk(graph.scopes["run_risk"], graph.scopes["rottner2021"], posteriors)
    declare_backtest(graph.scope("backtest", "bankruns.papers.rottner2021"))
