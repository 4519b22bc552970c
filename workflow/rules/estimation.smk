"""Rottner's model estimated, on request: `snakemake rottner2021_estimate`. See docs/estimation.md."""

from bankruns.papers._rules import frames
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


if "rottner2021" in graph.scopes:
    declare_estimation(graph.scopes["rottner2021"])
