"""Recessions and runs that nobody expects, sections 4.3 and 6."""

import logging
from math import nan

import numpy as np

from bankruns.errors import NoEquilibriumError
from bankruns.numerics.arrays import Floats
from bankruns.papers.gkp2016._solver import node, paths
from bankruns.papers.gkp2016._solver.paths import Legacy, Path, World
from bankruns.papers.gkp2016.parameters import Economy
from bankruns.papers.gkp2016.steady_state import steady_state

_STEPS = 4


def recession(e: Economy, shock: float) -> tuple[World, list[Path]]:
    """The steady state and the path after the shock.

    Wholesale banks may take deposits on the way if they do so in the steady state.
    """
    s = steady_state(e.parameters, z_l=e.z_l, alpha_l=e.alpha_l)
    world = World(e._replace(wholesale_deposits=e.wholesale_deposits or s.kind != "C"), shock)
    end = paths.rest(world, node.at_rest(s))
    return world, [end, paths.solve_path(world, end, paths.legacy(end, -1), 0, False, end.x)]


def run_after(world: World, end: Path, past: Legacy, date: int, like: Path | None = None) -> Path:
    """The path from a run at `date`; `like` is a similar one, to start from."""
    if past.held.interbank < 1e-9:
        raise NoEquilibriumError(
            "Wholesale banks have no interbank debt, so there is nothing to run on."
        )
    try:
        guess = like.x if like else _recovery(world, end)
    except NoEquilibriumError as error:
        raise NoEquilibriumError(
            "No path was found on which wholesale banks recover from a run."
        ) from error
    return paths.solve_path(world, end, past, date, True, guess)


def recovery_rates(world: World, end: Path, path: Path, dates: int) -> tuple[Floats, Floats]:
    """The recovery rate (40) and liquidation price that a run next quarter would bring.

    The first entries are for the steady state with no shock, and the rest for `dates` from 0 on.
    Dates are taken from the last to the first, and are NaN from the first without a run path.
    """
    x, price = np.full((2, dates + 1), nan)
    run = None
    for date in (-1, *range(dates - 1, -1, -1)):
        past = paths.legacy(path if date >= 0 else end, date)
        # A run in the steady state is one long after the shock.
        when = date + 1 if date >= 0 else world.length
        try:
            run = run_after(world, end, past, when, run)
        except NoEquilibriumError as error:
            logging.getLogger("bankruns").debug("no run path after date %d: %s", date, error)
            break
        x[date + 1], price[date + 1] = paths.recovery_rate(past, run), run.x["q"][0]
    return x, price


def _recovery(world: World, end: Path) -> dict[str, Floats]:
    """A guess for a run: the recovery from ever smaller wholesale net worth, one date later."""
    m, past, path = world.economy.parameters, paths.legacy(end, -1), end
    # With no debt coming due, wholesale net worth hardly depends on the opening price.
    past = past._replace(now=past.now._replace(b=0.0, d_w=0.0))
    for n_w in np.geomspace(past.n_w, m.w_w, _STEPS + 1)[1:]:
        path = paths.solve_path(world, end, past._replace(n_w=n_w), world.length, False, path.x)
    guess = {name: np.append(values[0], values[:-1]) for name, values in path.x.items()}
    guess["n_w"][0], guess["n_r"][0] = np.log([path.state.n_w[0], path.state.n_r[0]])
    guess["k_r"][0] += path.outcome.held.k_w[0]
    guess["q"][0] *= 1 - m.w_w / path.outcome.held.c[0]
    for name in guess.keys() & {"b", "d_w"}:
        guess[name][0] = 0.0
    return guess
