import numpy as np
import pytest
from scipy import stats

from bankruns.papers._shared.cap import Ceiling, least_equity_ratio
from bankruns.papers.rottner2021._model import Model
from bankruns.papers.rottner2021._solver.accuracy import evaluate
from bankruns.papers.rottner2021._solver.history import History
from bankruns.papers.rottner2021._solver.lookup import interpolate
from bankruns.papers.rottner2021._solver.simulation import draw
from bankruns.papers.rottner2021._solver.transition import advance
from bankruns.papers.rottner2021.equations import default_put
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.papers.rottner2021.solve import Solver, solve
from bankruns.pipeline.artefacts import load, save


@pytest.fixture(scope="module")
def capped(baseline):
    leverage, equity = Model(baseline).resting_banks()
    return Model(baseline).capped(Ceiling(1.05 * leverage, 0.75 * equity), Solver())


def one_bank(solution, now):
    """A bank's value and its gain from shifting risk, by leverage, over a lattice of shocks."""
    p, ticks = solution.parameters, stats.norm.ppf((np.arange(60) + 0.5) / 60)
    shocks = np.tile(np.stack(np.meshgrid(ticks, ticks), axis=-1).reshape(-1, 2), (2, 1))
    sunspots = np.repeat([0, 1], len(shocks) // 2)
    then = History(*advance(solution, np.tile(now, (len(shocks), 1)), shocks, sunspots).T)
    ahead = interpolate(solution, then)
    m, gross = p.beta * now.consumption / then.consumption, ahead.payoff / now.price
    worth = np.where(then.run > 0, 1, p.theta * np.exp(ahead.log_bank_value) + 1 - p.theta)

    def at(leverage):
        owed = leverage - 1
        for _ in range(30):  # The promise at which depositors break even, default included.
            owed += leverage - 1 - np.mean(m * np.minimum(owed, leverage * gross))
        threshold = owed / (leverage * gross)
        put = np.vectorize(default_put)(threshold, then.volatility, p.psi)[0]
        weight = m * worth * leverage * gross
        value = np.mean(weight * np.maximum(1 - threshold, 0))
        return value, np.mean(weight * (np.exp(-p.psi / 2) - threshold + put)) - value

    return at


def test_a_slack_cap_gives_the_unregulated_solution(baseline):
    slack = solve(Parameters(), guess=baseline, ceiling=Ceiling(200.0), complementarity=False)
    np.testing.assert_allclose(slack.functions[:5], baseline.functions[:5], atol=1e-5)


def test_the_complementarity_matters_only_where_the_multiplier_is_negative(baseline, path):
    free = solve(Parameters(), guess=baseline, complementarity=True)
    risky = History(*(values[path.run_probability > 0.07][:600] for values in path))
    found = evaluate(baseline, risky)
    clear = np.abs(found.margin) > np.abs(found.participation)  # The two agree given (42).
    assert (found.margin * found.incentive_multiplier > 0)[clear].all()
    assert (interpolate(free, risky).equity > 1 / risky.leverage)[found.margin < -1e-3].all()
    other = draw(free, len(path.run), np.random.default_rng(7))
    assert other.run.mean() == pytest.approx(path.run.mean(), rel=0.02)


def test_one_bank_wants_more_leverage_where_the_cap_binds(capped):
    solution, rows = capped.solution, capped.simulate(4000, np.random.default_rng(0)).iloc[::20]
    binds, path = capped.binding(rows), History.of(rows)
    cap = 1 / least_equity_ratio(solution.ceiling, path.net_worth * path.capital)
    assert 0.15 < binds.mean() < 0.55
    np.testing.assert_allclose(path.leverage[binds], cap[binds], rtol=0.03)
    assert (path.leverage < 1.03 * cap).all()
    for date in np.flatnonzero(binds & (path.volatility < 0.062))[:4]:
        now = History(*(values[date] for values in path))
        bank = one_bank(solution, now)
        value, temptation = bank(now.leverage)
        assert value == pytest.approx(np.exp(interpolate(solution, now).log_bank_value[0]), 0.01)
        assert temptation < 0
        assert bank(0.8 * now.leverage)[0] < bank(0.98 * now.leverage)[0] < value
        assert bank(1.02 * now.leverage)[0] > value


def test_the_cap_is_stored_with_the_solution_and_keeps_the_tax(capped, taxed, tmp_path):
    save(tmp_path / "capped.npz", capped.solution)
    stored = load(tmp_path / "capped.npz")
    assert (stored.ceiling, stored.complementarity) == (capped.solution.ceiling, True)
    both = Model(taxed).capped(stored.ceiling, Solver(tolerance=1e-4))
    assert both.solution.parameters.leverage_tax > stored.parameters.leverage_tax == 0
