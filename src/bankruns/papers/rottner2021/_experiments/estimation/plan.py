"""The rounds that the settings ask for. The rule file and `models.estimate` both follow this."""

from collections.abc import Mapping
from typing import Any, NamedTuple


class Planned(NamedTuple):
    """The settings of `rounds.propose`, then those of `rounds.evaluate`, and its number of jobs."""

    proposal: dict[str, Any]
    evaluation: dict[str, Any]
    jobs: int


def plan(case: str, config: Mapping[str, Any], paper: Mapping[str, Any]) -> list[Planned]:
    """The pilot rounds and the last, from the sections `estimation` and `rottner2021`."""
    priors = config["priors"] | (config["error_priors"] if case == "errors_estimated" else {})
    design = {
        "parameters": paper["parameters"] | {"leverage_tax": 0.0},
        "priors": {name: prior for name, prior in priors.items() if prior},
        "measurement_error": paper["filter"]["measurement_error"],
    }
    pilot, final = (_for_case(case, config[name]) for name in ("pilot", "final"))
    stages = [(pilot, power) for power in (0.0, *config["powers"][case])]
    return [
        Planned(
            {
                "design": design,
                "solver": paper["solver"] | sizes["solver"],
                "seed": int(config["seed"]),
                "number": number,
                "draws": sizes["draws"],
                "power": power,
            },
            {"missing": config["missing"], "particles": sizes["particles"]},
            min(sizes["jobs"], sizes["draws"]),
        )
        for number, (sizes, power) in enumerate([*stages, (final, 1.0)])
    ]


def _for_case(case: str, sizes: Mapping[str, Any]) -> dict[str, Any]:
    """A round's sizes as whole numbers, which a schema lets `1e3` pass for."""
    draws = sizes["draws"][case] if isinstance(sizes["draws"], Mapping) else sizes["draws"]
    return {**sizes, "draws": int(draws), "particles": int(sizes["particles"])}
