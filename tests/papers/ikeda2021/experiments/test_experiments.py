import numpy as np
import pandas as pd
import pytest
from scipy.optimize import brentq

from bankruns.errors import InputError
from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021._claims import crisis as crisis_claims
from bankruns.papers.ikeda2021._claims import policy as policy_claims
from bankruns.papers.ikeda2021._experiments import credit, crisis, data, long_run
from bankruns.papers.ikeda2021._experiments.data import BankSample
from bankruns.papers.ikeda2021._experiments.headline import headline
from bankruns.papers.ikeda2021._experiments.policy import Restrictions, compare
from bankruns.papers.ikeda2021._experiments.sampling import Simulation, crises, samples
from bankruns.papers.ikeda2021._experiments.solvers import side_by_side
from bankruns.papers.ikeda2021._experiments.welfare import Welfare, welfare_gains
from bankruns.papers.ikeda2021._solver.simulation import draw, respond
from bankruns.papers.ikeda2021.parameters import Regulation
from bankruns.papers.ikeda2021.solve import Solver, solve


@pytest.fixture(scope="module")
def path(solution):
    return draw(solution, 20_000, np.random.default_rng(2))


def test_runs_occur_as_often_as_agents_expect(path):
    risk = path.run_probability[:-1]
    assert abs(path.run[1:].sum() - risk.sum()) < 3 * np.sqrt((risk * (1 - risk)).sum())


def test_a_crisis_is_a_run_after_twelve_calm_quarters(solution):
    shocks = np.zeros(60)
    shocks[[5, 17, 30]] = -4
    assert np.flatnonzero(crises(respond(solution, shocks))).tolist() == [5, 30]


def test_table_2_against_a_plain_loop(path):
    d, run, starts, rows = path.deposits, path.run, crises(path), []
    for t in range(16, len(d), 4):
        if not run[t - 12 : t].any():
            growth = [d[t - 1] / d[t - 5], d[t - 5] / d[t - 9], d[t - 9] / d[t - 13]]
            rows.append([starts[t : t + 4].any(), 1, *growth])
    table = np.array(rows)
    found = credit.annual_regression(path, calm_only=True)
    assert found["observations"] == len(rows)
    slopes = np.linalg.lstsq(table[:, 1:], table[:, 0])[0][1:]
    assert [found[f"ols{lag}"] for lag in (1, 2, 3)] == pytest.approx(slopes)


def test_the_bankless_response_is_the_brock_mirman_path(solution):
    p = solution.parameters
    rows = crisis.responses(solution).query("case == 'no banks' and quarter >= 0")

    def output(tfp, capital):
        scale = np.exp(tfp) * capital**p.alpha
        hours = ((1 - p.alpha) * scale / p.psi) ** (p.nu / (1 + p.alpha * p.nu))
        return scale * hours ** (1 - p.alpha)

    y = 1.0
    for _ in range(200):
        y = output(0.0, p.alpha * p.beta * y)
    rest = y
    for quarter, change in zip(rows["quarter"], rows["output"], strict=True):
        y = output(p.sigma_a * solution.rest.threshold * p.rho_a**quarter, p.alpha * p.beta * y)
        assert change == pytest.approx(100 * (y / rest - 1))


def test_optimality_against_a_search_over_leverage(solution):
    p, path = solution.parameters, respond(solution, [0, -3, -2, 2, 0, 0, -2, 1, 0, 0, 0])
    beaten = []
    for chosen, spread in zip(path.leverage, path.mean_return - np.log(path.rate), strict=True):
        best = max(eq.bank_objective(p, other, spread) for other in np.linspace(1.5, 100, 300))
        beaten.append(best > eq.bank_objective(p, chosen, spread) + 1e-9)
    table = long_run.optimality(solution, path, 100.0).set_index("case")
    assert 0 < np.mean(beaten) < 1
    assert table.at["Any of these", "all_quarters"] == pytest.approx(100 * np.mean(beaten))


def test_a_welfare_gain_against_a_root_search_on_utility(solution):
    welfare, p = (
        Welfare(taus=(0.01,), paths=70, constrained_paths=2, quarters=60),
        solution.parameters,
    )
    found = welfare_gains(solution, Solver(), Restrictions(), welfare)
    shocks = np.random.default_rng(welfare.seed).standard_normal((70, 60))
    shocks[:, 0] = 0

    def utility(solved, scale=1.0):
        paths = respond(solved, shocks, solution.rest)
        toil = p.psi * paths.hours ** (1 + 1 / p.nu) / (1 + 1 / p.nu)
        return (np.log(scale * paths.consumption - toil) @ p.beta ** np.arange(60)).mean()

    restricted = utility(solve(p, regulation=Regulation(0.025)))
    scale = brentq(lambda scale: utility(solution, scale) - restricted, 0.9, 1.1)
    row, batches = (frame.query("economy == 'tau' and tau == 0.025") for frame in found.values())
    assert row["gain"].item() == pytest.approx(100 * (scale - 1), rel=1e-4)
    assert batches["gain"].sem() == pytest.approx(row["error"].item(), rel=0.03)


def test_claims_on_one_sample_take_their_errors_from_the_others(solution):
    sampling, p = Simulation(quarters=6000, samples=3), solution.parameters
    found = long_run.unregulated(solution, sampling, 100.0)
    changes = []
    for sample in samples(solution, sampling):
        dates = np.flatnonzero(crises(sample))
        dates = dates[(dates >= 9) & (dates < len(sample.tfp) - 20)]
        risk = 400 * sample.run_probability
        changes.append((risk[dates - 1] - risk[dates - 8]).mean())
    windows = found["window_samples"], found["other_windows"], pd.DataFrame()
    builds = crisis_claims.figures5_and_6(p, *windows)["fig6.run_probability.builds"]
    assert (builds.value, builds.standard_error) == pytest.approx(
        (changes[0], np.std(changes, ddof=1))
    )
    assert "falls from" in builds.cause

    coarse = Solver(leverage_nodes=31, output_nodes=4, tfp_nodes=7)
    policy = compare(solution, found["free_means"], windows[0], coarse, sampling, Restrictions())
    gap = policy_claims.table3(policy["moments"], policy["sample_means"])["table3.mean.gap.output"]
    restricted = solve(p, coarse, regulation=Regulation(0.025))
    pairs = zip(samples(restricted, sampling), samples(solution, sampling), strict=True)
    gaps = pd.Series([100 * (a.output.mean() / b.output.mean() - 1) for a, b in pairs])
    assert gap.standard_error == pytest.approx(gaps.sem(), rel=1e-3)


def test_restrictions_that_do_not_bite_are_worth_nothing(solution):
    welfare = Welfare(taus=(), paths=20, constrained_paths=5, quarters=100)
    gains = welfare_gains(solution, Solver(), Restrictions(tau=1e-9, cap=500.0), welfare)["gains"]
    assert set(gains["economy"]) == {"tau", "literal", "cap"}
    # The literal reading is left out: however small tau, it picks the lowest rate that clears.
    assert gains.query("economy != 'literal'")["gain"].abs().max() < 1e-4


def test_the_comparison_survives_a_failure_of_the_solver_not_chosen(solution):
    solver = Solver(sample_quarters=2000, max_iterations=1)
    solvers = side_by_side(solution, solver, Simulation(quarters=2000))["solvers"]
    assert solvers["rest_leverage"].notna().tolist() == [True, False]
    assert "no convergence" in solvers["reason"][1]


def test_headline_results_hold_on_a_coarse_grid(solution):
    coarse = Solver(leverage_nodes=31, output_nodes=4, tfp_nodes=7)
    p, sampling = solution.parameters, Simulation(quarters=20_000, samples=2)
    usual, rough = (headline(p, s, sampling, Restrictions()) for s in (Solver(), coarse))
    assert rough == pytest.approx(usual, rel=0.02)
    assert usual["Steady-state leverage"] == pytest.approx(
        solution.rest.assets / solution.rest.equity
    )


def bank(name, first, assets, equity):
    quarters = pd.period_range(first, periods=len(assets), freq="Q").astype(str)
    frame = pd.DataFrame({"bank": name, "quarter": quarters, "assets": assets, "equity": equity})
    return frame.assign(debt=frame["assets"] - frame["equity"])


def test_banks_are_weighted_by_assets_and_entry_adds_nothing():
    growing = bank("a", "1999Q4", 100 * 1.1 ** np.arange(10), 10.0)
    entrant = bank("b", "2000Q2", np.full(8, 363.0), 30.0)
    changes = data.bank_changes(pd.concat([entrant, growing]), BankSample())
    assert changes["quarter"].tolist() == ["2000Q1", "2000Q2", "2000Q3", "2000Q4", "2002Q1"]
    assert changes["asset_growth"][:3].tolist() == pytest.approx([10, 10, 10 * 121 / 484])
    assert changes["leverage_growth"].tolist() == pytest.approx(changes["asset_growth"].tolist())


def test_the_users_banks_outrank_the_proxy_and_must_cover_the_sample():
    own = bank("a", "1995Q1", np.linspace(100, 200, 10), 10.0)
    z1 = own.rename(columns={"assets": "FL664090005.Q", "debt": "FL664190005.Q"})
    sources = [
        set(data.evidence(panel, z1, None, BankSample())["banks"]["source"])
        for panel in (own, None)
    ]
    assert sources == [{"own"}, {"proxy"}]
    with pytest.raises(InputError, match=r"banks\.first"):
        data.evidence(own, None, None, BankSample("2010Q1", "2015Q4"))


def test_the_panel_regression_finds_a_planted_lag():
    rng, frames = np.random.default_rng(3), []
    for iso in range(60):
        growth, cpi = rng.uniform(0, 0.2, 70), np.cumprod(rng.uniform(1, 1.3, 70))
        struck = rng.uniform(size=70) < 0.02 + 2 * np.roll(growth, 2)
        columns = {"crisis": struck.astype(int), "loans": np.cumprod(1 + growth) * cpi, "cpi": cpi}
        frames.append(pd.DataFrame({"iso": str(iso), "year": np.arange(1950, 2020), **columns}))
    row = data.history(pd.concat(frames)).set_index("years").loc["all"]
    assert row["observations"] == 60 * 66
    assert row[["ols1", "ols2", "ols3"]].tolist() == pytest.approx([0, 2, 0], abs=0.35)
