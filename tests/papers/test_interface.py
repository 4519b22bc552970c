"""The calls that docs/python-api.md promises for every paper."""

import inspect
from functools import cache
from importlib import import_module
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml

from bankruns.errors import InputError
from bankruns.pipeline import artefacts
from bankruns.pipeline._planning.config import Configuration

CONFIG = Path(__file__).parents[2] / "config"
PAPERS = yaml.safe_load((CONFIG / "config.yaml").read_text())["papers"]
POSITIONAL = {
    "steady_state": ["parameters"],
    "solve": ["parameters", "solver"],
    "simulate": ["solution", "quarters", "rng"],
    "calibrate": ["parameters", "targets", "solver"],
}


def module(paper, name):
    return import_module(f"bankruns.papers.{paper}.{name}")


@cache
def section(paper):
    return Configuration(CONFIG.parent, {}).shipped[paper]


@cache
def solution(paper):
    solver = module(paper, "solve").Solver(**section(paper)["presets"]["quick"]["solver"])
    return module(paper, "solve").solve(module(paper, "parameters").Parameters(), solver)


@pytest.mark.parametrize("paper", PAPERS)
def test_the_same_arguments_come_first_and_the_rest_are_keywords(paper):
    for name, expected in POSITIONAL.items():
        arguments = inspect.signature(getattr(module(paper, name), name)).parameters.values()
        assert [a.name for a in arguments if a.kind != a.KEYWORD_ONLY] == expected
        assert all(a.default is not a.empty for a in arguments if a.kind == a.KEYWORD_ONLY)


@pytest.mark.parametrize("paper", PAPERS)
def test_the_default_targets_are_the_configs(paper):
    assert (
        module(paper, "calibrate").Targets()._asdict() == section(paper)["calibration"]["targets"]
    )


@pytest.mark.parametrize("paper", PAPERS)
def test_a_stored_solution_simulates_to_the_same_frame(paper, tmp_path):
    artefacts.save(tmp_path / "solution.npz", solution(paper))
    stored = artefacts.load(tmp_path / "solution.npz")
    assert stored.parameters.beta == section(paper)["parameters"]["beta"]
    assert stored.iterations > 0 and stored.residual < 1e-2
    simulate = module(paper, "simulate").simulate
    path, again = (simulate(s, 30, np.random.default_rng(0)) for s in (solution(paper), stored))
    pd.testing.assert_frame_equal(path, again)
    assert path.index.tolist() == list(range(30))
    assert path["run"].dtype == bool
    assert (path["output"] > 0).all()
    assert 2 < path["leverage"].median() < 40


@pytest.mark.parametrize(("paper", "shape"), [("ikeda2021", 40), ("rottner2021", (40, 2))])
def test_a_response_to_the_same_draws_is_the_simulation(paper, shape):
    paths, solved = module(paper, "simulate"), solution(paper)
    drawn = paths.simulate(solved, 30, np.random.default_rng(1), burn_in=10)
    given = paths.response(solved, np.random.default_rng(1).standard_normal(shape))
    assert given["output"][10:].tolist() == drawn["output"].tolist()
    with pytest.raises(InputError, match="finite"):
        paths.response(solved, np.full(shape, np.nan))


def test_euler_errors_of_a_frame_are_small_and_see_a_wrong_path():
    paths, solved = module("ikeda2021", "simulate"), solution("ikeda2021")
    path = paths.simulate(solved, 200, np.random.default_rng(0))
    assert np.abs(paths.euler_errors(solved, path)).max() < 1e-3
    assert np.abs(paths.euler_errors(solved, path.assign(output=1.1 * path["output"]))).min() > 1e-2


def test_the_risky_steady_state_does_not_grow():
    rest = module("rottner2021", "simulate").risky_steady_state(solution("rottner2021"))
    assert rest["growth"] == pytest.approx(0, abs=1e-6)
    assert rest["capital"] == pytest.approx(rest["next_capital"])
