import numpy as np
import pytest

from bankruns.papers.rottner2021._solver.grid import build_grid, clear_market
from bankruns.papers.rottner2021._solver.history import History
from bankruns.papers.rottner2021._solver.lookup import interpolate, on_grid
from bankruns.papers.rottner2021._solver.transition import FORCED_RUN, WIDTH, advance, decide


def scattered(path, count, rng):
    """Quarters of a path, with promises that leave banks anywhere from insolvent to very rich."""
    past = History(*np.array(path)[:, rng.integers(len(path.run), size=count)])
    return past._replace(promise=past.promise + rng.uniform(-0.15, 0.15, count))


@pytest.mark.parametrize("size", [6, 11, 12, 23, 24, 25, 60])
def test_a_quarter_is_what_the_solvers_search_finds_on_a_grid_of_any_size(baseline, path, size):
    p, rng, count = baseline.parameters, np.random.default_rng(size), 500
    grid = build_grid(p, baseline.steady_state, (size, 5, 3, 4))
    solution, nodes = baseline._replace(grid=grid, functions=on_grid(baseline, grid)), grid[0]
    past, sunspots = scattered(path, count, rng), rng.choice([0, 0, 0, 1, FORCED_RUN], count)
    now = History(*advance(solution, np.transpose(past), rng.normal(size=(count, 2)), sunspots).T)

    payoffs = [interpolate(solution, now._replace(net_worth=np.full(count, n))) for n in nodes]
    payoffs = np.transpose([functions.payoff for functions in payoffs])
    markets = [
        clear_market.py_func(lambda node, values: values[node], values, p, nodes, share, promise)
        for values, share, promise in zip(payoffs, past.share, past.promise, strict=True)
    ]
    cell, up, solvent = map(np.array, zip(*markets, strict=True))
    panic = (sunspots == FORCED_RUN) | ((sunspots == 1) & (payoffs[:, 0] < past.promise))
    expected = np.where(panic | ~solvent, nodes[0], nodes[cell] + up * np.diff(nodes)[cell])
    np.testing.assert_allclose(now.net_worth, expected, rtol=1e-10)
    np.testing.assert_array_equal([now.run, now.insolvent], [panic | ~solvent, ~panic & ~solvent])
    assert now.insolvent.any() and (now.net_worth > nodes[-1]).any()

    functions = interpolate(solution, now)
    for name in ("price", "consumption", "inflation", "promise", "premium"):
        np.testing.assert_allclose(getattr(now, name), getattr(functions, name), rtol=1e-10)
    decided = decide(solution, np.array(now[:4]))
    for name in ("leverage", "share", "output", "next_capital", "run_probability"):
        np.testing.assert_allclose(getattr(now, name), getattr(decided, name), rtol=1e-8)


def test_a_path_in_time_is_a_cloud_of_its_own_quarters(baseline, path):
    rng, rows = np.random.default_rng(0), np.empty((101, WIDTH))
    rows[0] = np.array(path)[:, path.run_probability.argmax()]
    shocks, sunspots = rng.normal(size=(100, 2)), rng.integers(2, size=100)
    advance(baseline, rows[:-1], shocks, sunspots, out=rows[1:])
    np.testing.assert_array_equal(advance(baseline, rows[:-1], shocks, sunspots), rows[1:])
