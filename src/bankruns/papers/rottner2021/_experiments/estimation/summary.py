"""What the last round says: the posterior, what it implies for runs, and how sound it is."""

from math import nan
from typing import Any

import numpy as np
import pandas as pd

from bankruns.econometrics.importance_sampling import Weighted, weigh
from bankruns.errors import InputError
from bankruns.papers.rottner2021._experiments.estimation import likelihood, rounds
from bankruns.papers.rottner2021._experiments.estimation.likelihood import Design, Evaluation
from bankruns.papers.rottner2021._experiments.estimation.rounds import Part, Round
from bankruns.papers.rottner2021.solve import Solution

_LEVELS = {"q05": 0.05, "median": 0.5, "q95": 0.95}
_PRIOR_SCORES = {"prior_q05": -1.6448536, "prior_median": 0.0, "prior_q95": 1.6448536}
_IDENTIFIED = ((0.5, "yes"), (0.8, "weakly"), (np.inf, "no"))  # By posterior over prior s.d.
_CALIBRATED_PARTICLES = 10  # Times those of a draw.
_PARAMETER_COLUMNS = [*_LEVELS, "mean", "standard_error", "sd_ratio", "identified"]
_RUN_COLUMNS = [
    "mean", "mean_error", "mean_q05", "mean_q95", *_LEVELS, "run_weight", "run_weight_error"
]  # fmt: skip


def summarise(
    last: Round,
    parts: list[Part],
    pilot: list[Part],
    baseline: Solution,
    sample: pd.DataFrame,
    missing: list[str],
    particles: int,
    strict: bool,
) -> dict[str, Any]:
    """`draws`, `parameters`, `runs` and `diagnostics`; `docs/estimation.md` lists their columns.

    If the weights are unsound, the posterior's columns are NaN and `diagnostics["fault"]` says why.

    Raises
    ------
    InputError
        Instead of that, if `strict`.
    """
    design, final = last.design, rounds.joined(parts)
    log_likelihood = final.found.log_likelihood.sum(axis=1)
    weighted = weigh(last.draws, log_likelihood)
    if (fault := weighted.fault()) and strict:
        raise InputError(
            f"the posterior is not summarised: {fault}. Raise estimation.final.draws or "
            ".particles, or add pilot rounds to estimation.powers"
        )
    calibrated = likelihood.evaluate(
        baseline,
        rounds.observed(sample, missing),
        design.at({})[1],
        _CALIBRATED_PARTICLES * particles,
        np.random.default_rng(last.seed),
    )
    draws = pd.DataFrame(design.values(final.scores)).assign(
        weight=weighted.weights, log_likelihood=log_likelihood, failure=final.failures
    )
    runs = _runs(weighted, final.found).set_axis(sample.index)
    runs["calibrated"] = calibrated.run_probability
    runs["calibrated_run_weight"] = calibrated.run_weight
    tried = rounds.joined(pilot).failures
    diagnostics = {
        "draws": len(draws),
        "effective_draws": weighted.effective_size,
        "pareto_k": weighted.pareto_k,
        "log_marginal": nan if fault else weighted.log_marginal,
        "log_marginal_error": nan if fault else weighted.log_marginal_error,
        "log_likelihood_calibrated": calibrated.log_likelihood.sum(),
        "failed": weighted.failed,
        "failed_share": weighted.failed_share,
        "pilot_draws": len(tried),
        "pilot_failed": sum(map(bool, tried)),
        "fault": fault,
    }
    parameters = _parameters(weighted, design, final.scores)
    return {"draws": draws, "parameters": parameters, "runs": runs, "diagnostics": diagnostics}


def _parameters(weighted: Weighted, design: Design, scores: np.ndarray) -> pd.DataFrame:
    rows = {}
    for (name, prior), score in zip(design.laws().items(), scores.T, strict=True):
        row: dict[str, Any] = {"calibrated": design.fixed()[name]}
        row |= dict.fromkeys(_PARAMETER_COLUMNS, nan) | {"identified": ""}
        if not weighted.fault():
            values = prior.value(score)
            row |= zip(_LEVELS, weighted.quantiles(values, [*_LEVELS.values()]), strict=True)
            row["mean"], row["standard_error"] = weighted.mean(values)
            ratio = np.sqrt(weighted.mean((score - weighted.mean(score)[0]) ** 2)[0])
            verdict = next(word for limit, word in _IDENTIFIED if ratio < limit)
            row |= {"sd_ratio": ratio, "identified": verdict}
        rows[name] = row | {key: float(prior.value(z)) for key, z in _PRIOR_SCORES.items()}
    return pd.DataFrame(rows.values(), pd.Index(rows, name="parameter"))


def _runs(weighted: Weighted, found: Evaluation) -> pd.DataFrame:
    """`mean_q05` and `mean_q95` hold doubt about the parameters; `q05` to `q95` add the state."""
    quarters = range(found.run_weight.shape[1])
    runs = pd.DataFrame(nan, quarters, _RUN_COLUMNS)
    if not weighted.fault():
        runs["mean"], runs["mean_error"] = weighted.mean(found.run_probability)
        runs["run_weight"], runs["run_weight_error"] = weighted.mean(found.run_weight)
        runs[["mean_q05", "mean_q95"]] = [
            weighted.quantiles(found.run_probability[:, t], [0.05, 0.95]) for t in quarters
        ]
        runs[list(_LEVELS)] = [
            weighted.quantiles(found.run_probabilities[:, t], [*_LEVELS.values()]) for t in quarters
        ]
    return runs
