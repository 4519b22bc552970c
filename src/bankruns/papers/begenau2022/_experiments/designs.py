"""The economies of the authors' three tables, as plain settings for the rule file."""

from typing import Any

_Settings = dict[str, Any]


def designs(parameters: _Settings, experiments: _Settings) -> dict[str, list[_Settings]]:
    """By family, each economy's `parameters` and `regime`. The first is the family's base."""

    def economy(*changes: _Settings, **regime: bool) -> _Settings:
        merged = {key: value for part in (parameters, *changes) for key, value in part.items()}
        return {"parameters": merged, "regime": regime}

    def raised(thetas: list[float], *changes: _Settings, **regime: bool) -> list[_Settings]:
        return [economy(*changes, {"theta": x}, **regime) for x in (parameters["theta"], *thetas)]

    thetas, no_runs = experiments["no_demand_requirements"], {"run_fraction": 0.0}
    no_demand = {"gamma_h": 0.0, "psi": experiments["no_demand_psi"]}
    alike = {f"{name}_s": parameters[f"{name}_c"] for name in ("xi", "delta", "sigma_rho")}
    alone = {"psi": experiments["commercial_only_psi"]}
    return {
        "requirements": raised(experiments["requirements"]),
        "commercial_only": raised(thetas, no_demand, no_runs, alone, commercial_only=True),
        "simple": raised(thetas, no_demand, no_runs, alike, {"pi_b": 0.0}),
        "no_demand": raised(thetas, no_demand),
        "quality": [
            economy(),
            *(economy({"nu": nu}) for nu in experiments["default_nus"]),
            economy({"nu": experiments["run_nu"]}, runs_spoil_liquidity=True),
        ],
    }
