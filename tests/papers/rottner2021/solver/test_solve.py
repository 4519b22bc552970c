import numpy as np
import pytest
from scipy import integrate, stats

from bankruns.errors import ConvergenceError, InputError
from bankruns.papers.rottner2021._solver.accuracy import equation_errors, evaluate
from bankruns.papers.rottner2021._solver.grid import build_grid, clear_market
from bankruns.papers.rottner2021._solver.history import History
from bankruns.papers.rottner2021._solver.lookup import interpolate
from bankruns.papers.rottner2021._solver.simulation import draw, follow, resting_state
from bankruns.papers.rottner2021._solver.transition import advance
from bankruns.papers.rottner2021.equations import default_put
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.papers.rottner2021.solve import solve


def rows(path, which):
    return History(*(values[which] for values in path))


def real_side(p, q):
    """Marginal cost and the payoff of a security, from (B.3) and (B.16) to (B.20)."""
    labour = (q.output / q.productivity / q.capital**p.alpha) ** (1 / (1 - p.alpha))
    cost = p.chi * labour**p.varphi * q.consumption * labour / ((1 - p.alpha) * q.output)
    return cost, cost * p.alpha * q.output / q.capital + (1 - p.delta) * q.price


def test_the_put_is_the_integral_of_equation_25():
    law = stats.lognorm(0.07, scale=np.exp(-(0.07**2 + 0.01) / 2))
    value = integrate.quad(lambda omega: (0.93 - omega) * law.pdf(omega), 0, 0.93)[0]
    assert default_put(0.93, 0.07, 0.01) == pytest.approx((value, law.cdf(0.93)))


@pytest.mark.parametrize("economy", ["baseline", "taxed"])
def test_the_papers_own_equations_hold_by_brute_force(economy, request):
    """Appendix B in its own symbols, summed over a fine lattice with the exact run indicator."""
    solution = request.getfixturevalue(economy)
    p, path = solution.parameters, draw(solution, 3000, np.random.default_rng(3))
    ticks = stats.norm.ppf((np.arange(150) + 0.5) / 150)
    shocks = np.stack(np.meshgrid(ticks, ticks), axis=-1).reshape(-1, 2)
    shocks, sunspots = np.tile(shocks, (2, 1)), np.repeat([0, 1], len(shocks))
    first_run = np.flatnonzero(path.run)[0]
    for date in (10, first_run - 1, first_run, first_run + 20, path.run_probability.argmax()):
        now = rows(path, date)
        then = History(*advance(solution, np.tile(now, (len(shocks), 1)), shocks, sunspots).T)
        run, phi = then.run > 0, now.leverage
        value, next_value = (np.exp(interpolate(solution, q).log_bank_value) for q in (now, then))
        cost, m = real_side(p, now)[0], p.beta * now.consumption / then.consumption
        r_k = real_side(p, then)[1] / now.price
        r_bar = now.promise / now.price * phi / (phi - 1) - p.leverage_tax
        omega = (r_bar + p.leverage_tax) * (phi - 1) / (r_k * phi)
        d = (np.log(omega) + (p.psi + then.volatility**2) / 2) / then.volatility
        poor = np.exp(-p.psi / 2)
        put = omega * stats.norm.cdf(d) - poor * stats.norm.cdf(d - then.volatility)
        worth = p.theta * next_value + 1 - p.theta
        interest = now.inflation**p.kappa_pi * (cost / 0.9) ** p.kappa_y / p.beta
        holding = p.intermediation_cost * (1 - now.share - p.gamma_f) * now.consumption
        future = m * (then.inflation - 1) * then.inflation * then.output / now.output
        errors = [
            (now.inflation - 1) * now.inflation - 0.01 * (cost - 0.9) - future,
            m * interest / then.inflation - 1,
            m * r_k * now.price / (now.price + holding) - 1,
            m * np.where(run, r_k * phi / (phi - 1) - p.leverage_tax, r_bar) - 1,
            m * r_k * np.where(run, omega - poor - put, worth * (1 - poor - put)) / worth.mean(),
            m * r_k * ~run * worth * (1 - omega) / value - 1 / phi,
        ]
        limits = [2e-5, 4e-4, 6e-4, 4e-4, 5e-5, 6e-4]
        assert (np.abs(np.mean(errors, axis=1)) < limits).all(), np.mean(errors, axis=1)
        assert run.mean() == pytest.approx(now.run_probability, abs=0.004)


def test_a_path_obeys_the_accounts(baseline, path):
    p, before, now = baseline.parameters, rows(path, slice(0, -1)), rows(path, slice(1, None))
    a1, a2 = p.delta**p.eta / (1 - p.eta), -p.delta * p.eta / (1 - p.eta)
    rate = (now.price * a1 * (1 - p.eta)) ** (1 / p.eta)
    growth = 1 - p.delta + a1 * rate ** (1 - p.eta) + a2
    np.testing.assert_allclose(now.next_capital, growth * before.next_capital)
    costs = p.rho_r / 2 * (now.inflation - 1) ** 2 * now.output
    np.testing.assert_allclose(now.output, now.consumption + rate * now.capital + p.g + costs)
    np.testing.assert_allclose(
        now.price * now.securities, now.leverage * now.net_worth * now.capital
    )
    retained = (1 - now.run) * before.share * (real_side(p, now)[1] - before.promise)
    entry = (1 - p.theta) * p.zeta
    np.testing.assert_allclose(now.net_worth, p.theta * retained + entry, atol=3e-5)


def test_runs_need_the_fragile_zone_and_come_as_often_as_expected(path):
    assert not path.run[path.recovery >= 1].any()
    assert path.run[path.recovery < 1].mean() == pytest.approx(0.5, abs=0.03)
    expected = path.run_probability.sum()
    assert abs(path.run.sum() - expected) < 3 * np.sqrt(expected)


def test_errors_off_the_grid_are_small_and_multipliers_positive(baseline, path):
    sample = rows(path, slice(None, None, 300))
    found = evaluate(baseline, sample)
    for name, errors in equation_errors(baseline, sample, found).items():
        in_returns = errors / sample.leverage if name.endswith("to lambda") else errors
        assert np.log10(np.abs(in_returns) + 1e-16).mean() < -4, name
    assert np.percentile([found.bank_value, found.incentive_multiplier], 1, axis=1).min() > 0


def test_the_market_clears_at_the_highest_root_of_any_rising_payoff():
    rng, p, nodes = np.random.default_rng(5), Parameters(), np.geomspace(2e-4, 0.04, 25)
    fine, outcomes = np.linspace(nodes[0], nodes[-1], 20_001), set()
    for _ in range(300):
        payoff, share = 0.93 + np.cumsum(rng.exponential(0.003, 25)), rng.uniform(0.05, 0.4)
        promise = rng.uniform(0.92, 0.97)
        gaps = p.theta * share * (np.interp(fine, nodes, payoff) - promise) - fine
        gaps += (1 - p.theta) * p.zeta
        if gaps[-1] < 0 and abs(gaps.max()) > 1e-5:
            cell, up, solvent = clear_market.py_func(
                lambda node, values: values[node], payoff, p, nodes, share, promise
            )
            assert solvent == (gaps.max() > 0)
            expected = fine[gaps >= 0].max() if solvent else fine[gaps.argmax()]
            assert nodes[cell] + up * np.diff(nodes)[cell] == pytest.approx(expected, abs=1e-5)
            outcomes.add(solvent)
    assert outcomes == {True, False}


def test_paths_share_their_shocks_and_the_tax_is_levied_only_on_request(baseline, taxed):
    one, other = (
        draw(solution, 3000, np.random.default_rng(1), burn_in=10, sunspots=runs)
        for solution, runs in ((baseline, True), (taxed, False))
    )
    np.testing.assert_array_equal(one.volatility, other.volatility)
    assert one.run.any() and not other.run.any()
    assert (baseline.parameters.leverage_tax, taxed.parameters.leverage_tax) == (0, 0.000625)


@pytest.mark.parametrize(
    "change",
    [
        {"upsilon": 1},
        {"sigma_sigma": 0.0058},
        {"intermediation_cost": 0.06},
        {"psi": 0.02},
        {"sigma": 0.05},
        {"kappa_y": 0.125},
        {"zeta": 0.0131, "theta": 0.92, "gamma_f": 0.355},
    ],
    ids=str,
)
def test_other_parameters_solve_and_are_used_as_given(small, change):
    solution = solve(Parameters(**change), small)
    assert solution.parameters == Parameters(**change, leverage_tax=0)
    path = draw(solution, 2000, np.random.default_rng(0))
    assert np.isfinite(path).all() and not path.insolvent.any()


def test_failures_say_why(small, baseline):
    with pytest.raises(ConvergenceError, match=r"baseline, worst at .* N/S = .* 3 iterations"):
        solve(Parameters(), small._replace(max_iterations=3))
    with pytest.raises(InputError, match="no steady state"):
        solve(Parameters(zeta=0.2))
    with pytest.raises(InputError, match=r"beta .* not 1.05"):
        solve(Parameters(beta=1.05))
    with pytest.raises(InputError, match="volatility_nodes must be a whole number from 4"):
        solve(Parameters(), small._replace(volatility_nodes=2))
    with pytest.raises(InputError, match="nodes"):
        solve(Parameters(), small, guess=baseline)
    with pytest.raises(InputError, match="two columns"):
        follow(baseline, resting_state(baseline), np.zeros(4))


def test_threads_change_no_bit(small, monkeypatch):
    solutions, clouds = [], []
    for threads in ("1", "3"):
        monkeypatch.setenv("NUMBA_NUM_THREADS", threads)
        solutions.append(solve(Parameters(), small))
        start = np.tile(resting_state(solutions[-1]), (4000, 1))
        shocks = np.random.default_rng(0).standard_normal((4000, 2))
        clouds.append(advance(solutions[-1], start, 3 * shocks, 1))
    np.testing.assert_array_equal(solutions[0].functions, solutions[1].functions)
    np.testing.assert_array_equal(*clouds)


@pytest.mark.parametrize("sizes", [(6, 5, 3, 3), (6, 5, 4, 3), (6, 4, 3, 5)])
def test_polynomials_of_the_stencils_degrees_are_interpolated_exactly(baseline, sizes):
    def polynomials(n, sigma, a, capital):
        one = (1 + 30 * n) * (40 * sigma) ** 3 * a**2 * capital**2 + a - capital
        return np.array([k * one + k**2 for k in range(1, len(baseline.functions) + 1)])

    grid = build_grid(baseline.parameters, baseline.steady_state, sizes)
    nodes = grid.nodes().reshape(4, -1)
    points = np.random.default_rng(0).uniform(nodes.min(axis=1), nodes.max(axis=1), (50, 4)).T
    made_up = baseline._replace(grid=grid, functions=polynomials(*grid.nodes()))
    at = History(*points, *np.zeros(len(History._fields) - 4))
    np.testing.assert_allclose(interpolate(made_up, at), polynomials(*points), rtol=1e-11)
