"""The estimation of the target `rottner2021_estimate`, in one process and from a data frame."""

import json
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import yaml
from jsonschema import Draft202012Validator
from jsonschema.exceptions import best_match

from bankruns._nested import merge
from bankruns._project import ROOT
from bankruns.errors import InputError
from bankruns.models._data import require_rottner
from bankruns.papers._shared.declared import changed, checked, require_known
from bankruns.papers.rottner2021._experiments.estimation import rounds, summary
from bankruns.papers.rottner2021._experiments.estimation.likelihood import Design
from bankruns.papers.rottner2021._experiments.estimation.plan import plan
from bankruns.papers.rottner2021._experiments.observed import as_sample
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.papers.rottner2021.solve import Solver, solve

_SETTINGS = ("priors", "error_priors", "missing", "seed", "powers", "pilot", "final")


class Posterior:
    """What `models.estimate` returns. `docs/estimation.md` lists the columns.

    Attributes
    ----------
    draws
        The last round: each draw's parameters, weight and log-likelihood, or why it failed.
    diagnostics
        Effective draws, Pareto k, the log marginal likelihood, failures and any `fault`.
    """

    def __init__(self, found: Mapping[str, Any]) -> None:
        self._found = found
        self.draws: pd.DataFrame = found["draws"]
        self.diagnostics: dict[str, Any] = found["diagnostics"]

    @property
    def parameters(self) -> pd.DataFrame:
        """Prior and posterior of each parameter, or an `InputError` if the weights are unsound."""
        return self._sound("parameters")

    @property
    def runs(self) -> pd.DataFrame:
        """Run probabilities by quarter, or an `InputError` if the weights are unsound."""
        return self._sound("runs")

    def __repr__(self) -> str:
        if fault := self.diagnostics["fault"]:
            return f"rottner2021, not summarised: {fault}"
        heading = (
            "rottner2021: {effective_draws:.0f} effective draws of {draws}, Pareto k {pareto_k:.2f}"
        )
        shown = self.parameters[["calibrated", "q05", "median", "q95", "identified"]]
        return f"{heading.format(**self.diagnostics)}\n{shown}"

    def _sound(self, name: str) -> pd.DataFrame:
        if fault := self.diagnostics["fault"]:
            raise InputError(f"the posterior is not summarised: {fault}; take more draws")
        return self._found[name]


def estimate(
    name: str,
    data: pd.DataFrame | None = None,
    *,
    case: str = "paper",
    parameters: Mapping[str, float] | None = None,
    quick: bool = False,
    growth_unit: str | None = None,
    rescale: bool | None = None,
    allow_missing: bool = False,
    **settings: Any,
) -> Posterior:
    """Estimate Rottner's model by importance sampling. It takes about twelve minutes on one core.

    Parameters
    ----------
    data, growth_unit, rescale, allow_missing
        As in `models.filter`. By default, the shipped data of 1985Q1 to 2014Q4.
    case
        `paper` keeps the paper's measurement errors, and `errors_estimated` estimates them too.
    parameters
        Changes to those that are not estimated.
    quick
        Try the machinery in seconds, on a small grid and with too few draws for a summary.
    **settings
        Changes to the config's section `estimation`: `priors`, `error_priors`, `missing`, `seed`,
        `powers`, `pilot` and `final`.

    Examples
    --------
    >>> posterior = estimate("rottner2021", priors={"upsilon": None}, final={"draws": 400})
    ... # doctest: +SKIP
    """
    require_rottner("estimate", name)
    config, paper = _config("estimation", quick), _config(name, quick)
    require_known("estimate", "case", [case], config["cases"])
    require_known("estimate", "setting", settings, _SETTINGS)
    plain = json.loads(json.dumps(settings, default=float))  # As a config file would give them.
    config = _validated(merge(config, plain))
    fixed = checked(name, changed(name, Parameters(), parameters or {}))
    if data is None:
        data, rescale = _shipped(**paper["sample"]), True
    sample = as_sample(data, growth_unit=growth_unit, rescale=rescale, allow_missing=allow_missing)

    parts: list[rounds.Part] = []
    for planned in plan(case, config, paper | {"parameters": fixed._asdict()}):
        design = Design(**planned.proposal["design"])
        typed: dict[str, Any] = {
            "design": design._replace(parameters=fixed.in_force(False)),
            "solver": Solver(**planned.proposal["solver"]),
        }
        last = rounds.propose(parts, **planned.proposal | typed)
        parts.append(rounds.evaluate(last, sample, **planned.evaluation))
    baseline = solve(fixed, Solver(**paper["solver"]))
    found = summary.summarise(
        last, parts[-1:], parts[:-1], baseline, sample, strict=False, **planned.evaluation
    )
    if fault := found["diagnostics"]["fault"]:
        warnings.warn(f"The posterior is not summarised: {fault}.", stacklevel=2)
    return Posterior(found)


def _config(section: str, quick: bool = False) -> dict[str, Any]:
    values = yaml.safe_load((ROOT / f"config/{section}.yaml").read_bytes())[section]
    presets = values.pop("presets", {})
    return merge(values, presets["quick"] if quick else {})


def _validated(config: dict[str, Any]) -> dict[str, Any]:
    schema = yaml.safe_load((ROOT / "workflow/schemas/estimation.schema.yaml").read_bytes())
    if error := best_match(Draft202012Validator(schema).iter_errors(config)):
        raise InputError(f"estimate: {'.'.join(map(str, error.absolute_path))}: {error.message}")
    return config


def _shipped(first: str, last: str) -> pd.DataFrame:
    """The sample of the default build."""
    macro, dealers = (
        pd.read_csv(ROOT / f"data/snapshot/{name}.csv", index_col="quarter")
        for name in ("macro", "dealer_leverage")
    )
    growth = 100 * np.log(macro["real_gdp"]).diff()
    return (
        pd.DataFrame({"growth": growth, "leverage": dealers["leverage"]})
        .sort_index()
        .loc[first:last]
    )
