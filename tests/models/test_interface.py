"""Every member of an economy, for every model."""

import pickle
import re
import subprocess
import sys
import warnings
from importlib import import_module

import numpy as np
import pandas as pd
import pytest

from bankruns import models
from bankruns.errors import BankrunsError, InputError, OffGridWarning
from bankruns.papers._shared.declared import declarations
from bankruns.papers._shared.long_run import consumption_gain

COMMON = ["run", "run_probability", "output", "consumption", "leverage"]
WITH_LONG_RUN = [name for name in models.names() if name != "gkp2016"]


def test_importing_loads_no_workflow_and_nothing_heavy():
    code = "import sys, bankruns.models as m; m.names(); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"snakemake", "numba", "pandas", "matplotlib", "bankruns.pipeline"} & {*loaded}


def test_every_paper_has_a_model(shipped):
    assert models.names() == sorted(name for name, part in shipped.items() if "about" in part)


def test_all_frames_have_the_documented_columns(economy):
    path, shock = economy.simulate(30), next(iter(economy.shocks))
    for frame in (path, economy.response(shock, quarters=5), economy.decisions()):
        assert list(frame) == list(economy.columns)
    assert set(COMMON) <= set(economy.columns)
    assert path["run"].dtype == bool and path["run_probability"].between(0, 1).all()
    simulate = import_module(f"bankruns.papers.{economy.name}.simulate").simulate
    pd.testing.assert_frame_equal(path, simulate(economy.solution, 3e1, 0))


def test_no_shock_gives_no_response(economy):
    for shock in economy.shocks:
        response = economy.response(shock, size=0, quarters=4)
        assert response.index.tolist() == [0, 1, 2, 3]
        assert (response[COMMON] == 0).all(axis=None)


def test_states_broadcast_and_default_to_rest(economy):
    rest = economy.decisions()
    state = next(name for name in economy.states if name in rest)
    values = rest[state].item() * np.array([[0.999, 1.0], [1.001, 1.002]])
    decided = economy.decisions(**{state: values})
    assert decided[state].to_numpy() == pytest.approx(values.ravel())
    assert decided["output"][1] == pytest.approx(rest["output"].item(), rel=1e-4)


def test_an_economy_prints_plots_and_pickles(economy, tmp_path):
    assert economy.name in repr(economy) and "<table" in economy._repr_html_()
    response = economy.response(next(iter(economy.shocks)), quarters=6)
    figure = models.plot(response, response, labels=["a", "b"])
    assert figure.axes[0].lines[0].get_ydata().tolist() == response["output"].tolist()
    copy = pickle.loads(pickle.dumps(economy))
    pd.testing.assert_frame_equal(copy.simulate(5), economy.simulate(5))


@pytest.mark.parametrize("name", WITH_LONG_RUN)
def test_standard_errors_agree_with_the_spread_over_20_seeds(name, coarse):
    samples = [coarse(name).moments(quarters=40_000, seed=seed) for seed in range(20)]
    spread = np.std([sample["value"] for sample in samples], axis=0, ddof=1)
    claimed = np.mean([sample["standard_error"] for sample in samples], axis=0)
    # With 19 degrees of freedom, 99.9% of sample deviations lie within these ratios.
    assert np.all((spread > 0.5 * claimed) & (spread < 1.6 * claimed)), spread / claimed


@pytest.mark.parametrize("name", WITH_LONG_RUN)
def test_welfare_is_zero_against_itself_and_finds_a_known_gain(name, coarse):
    economy = coarse(name)
    assert economy.welfare(economy, quarters=400) == pytest.approx((0, 0), abs=1e-9)
    path, utility = economy.simulate(400), economy._model.utility
    assert utility(path, 1.02).mean() > utility(path).mean()
    gain = consumption_gain(utility(path, 1.02), lambda scale: utility(path, scale))
    assert gain.value == pytest.approx(2)


def test_the_error_of_welfare_agrees_with_the_spread_over_20_seeds(coarse):
    base, capped = coarse("ikeda2021"), coarse("ikeda2021", policy=models.LeverageCap(1.1))
    gains = np.array([capped.welfare(base, quarters=20_000, seed=seed) for seed in range(20)])
    assert 0.5 < gains[:, 0].std(ddof=1) / gains[:, 1].mean() < 1.6


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", models.names())
def test_joint_changes_of_ten_percent_give_an_answer_or_a_clear_error(name, seed, coarse):
    rng, changes = np.random.default_rng(seed), {}
    defaults = coarse(name).parameters
    for field, (number, declared) in declarations(type(defaults)).items():
        value, factor = getattr(defaults, field), rng.uniform(0.9, 1.1)
        # A discount factor or a persistence moves by a tenth of its distance from one.
        moved = 1 - (1 - value) * factor if 0.85 < value < 1 else value * factor
        if number is float and declared.admits(moved):
            changes[field] = moved
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", OffGridWarning)
            economy = coarse(name, **changes)
            frames = [economy.simulate(60), economy.decisions()]
            frames += [economy.response(shock, quarters=8) for shock in economy.shocks]
    except BankrunsError as error:
        assert len(str(error)) > 40 and not re.search(r"\bnan\b", str(error))
    else:
        for frame in frames:
            assert np.isfinite(frame.loc[~frame["run"], COMMON].to_numpy(float)).all()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda e: models.solve("ikeda2012"), "did you mean 'ikeda2021'"),
        (lambda e: models.solve("ikeda2021", chi_0=0.1), "'chi_0'; did you mean 'chi0'"),
        (lambda e: models.solve("ikeda2021", beta=1.05), r"beta \(.*\) must be .* not 1.05"),
        (lambda e: models.solve("ikeda2021", beta="high"), "beta"),
        (lambda e: models.solve("ikeda2021", beta=np.nan), "beta"),
        (lambda e: models.solve("ikeda2021", solver={"nodes": 3}), "'nodes'"),
        (lambda e: models.solve("ikeda2021", solver={"tfp_nodes": 1}), "tfp_nodes"),
        (lambda e: models.solve("ikeda2021", policy=1.1), "policy"),
        (lambda e: models.LeverageCap(-1), "k must"),
        (lambda e: models.LeverageCap(1, release=75), "release must"),
        (lambda e: e.simulate(2.5), "quarters"),
        (lambda e: e.simulate(1e11), "quarters"),
        (lambda e: e.simulate(10, seed=-1), "seed"),
        (lambda e: e.response("run"), "no shock is called 'run'"),
        (lambda e: e.response("tfp", run_at=40), "run_at"),
        (lambda e: e.decisions(wealth=1), "no state is called 'wealth'"),
        (lambda e: e.decisions(tfp=np.nan), "tfp"),
        (lambda e: e.welfare("ikeda2021"), "against"),
        (lambda e: models.plot(e.simulate(5), columns=["outptu"]), "did you mean 'output'"),
    ],
)
def test_a_bad_argument_is_named(call, message, coarse):
    with pytest.raises(InputError, match=message):
        call(coarse("ikeda2021"))


@pytest.mark.parametrize("name", models.names())
def test_the_papers_own_solve_refuses_an_impossible_value(name):
    parameters = import_module(f"bankruns.papers.{name}.parameters").Parameters(beta=1.05)
    with pytest.raises(InputError, match="beta"):
        import_module(f"bankruns.papers.{name}.solve").solve(parameters)


def test_a_model_without_a_long_run_says_why(coarse):
    economy = coarse("gkp2016")
    for call in (economy.moments, lambda: economy.welfare(economy)):
        with pytest.raises(InputError, match="shock"):
            call()
