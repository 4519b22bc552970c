"""The fourteen economies of Tables 3, 4 and 6-9, as plain settings for the rule file."""

from typing import Any

_Settings = dict[str, Any]


def designs(parameters: _Settings, experiments: _Settings, **regime: float) -> dict[str, _Settings]:
    """Each economy's `parameters` and `regime`. Names follow the paper's columns, 10, 15 and 20."""
    variants: dict[str, _Settings] = {
        "benchmark": {},
        "low_bailouts": {"pi_b": experiments["low_pi_b"]},
        "large_haircuts": {"delta_k_run": experiments["large_delta_k_run"]},
        "no_runs": {"run_fraction": 0.0},
    }
    policies = {
        "fair_kappa": {"fair_fee": True},
        "time_varying_theta": {"default_target": experiments["default_target"]},
    }
    thetas = [parameters["theta"], *experiments["requirements"]]
    return {
        f"{variant}_theta{column}": {
            "parameters": parameters | changes | {"theta": theta},
            "regime": regime,
        }
        for variant, changes in variants.items()
        for column, theta in zip((10, 15, 20), thetas, strict=True)
    } | {
        name: {"parameters": parameters, "regime": regime | policy}
        for name, policy in policies.items()
    }
