"""Whether simulated states lie on the grid, and a wider grid where they do not."""

from math import sqrt

import numpy as np

from bankruns.errors import InputError
from bankruns.numerics.arrays import Bools
from bankruns.numerics.stencils import Axis, axis_nodes, even_axis
from bankruns.papers.rottner2021._solver.grid import REACH, Grid, build_grid
from bankruns.papers.rottner2021._solver.history import History
from bankruns.papers.rottner2021._solver.records import Solution
from bankruns.papers.rottner2021._solver.simulation import draw

_PROBE_QUARTERS, _PROBE_SEED = 20_000, 0
_TOLERATED, _RARE = 0.01, 0.001
_STENCIL_REACH = 1.5  # Cells beyond an even axis from which functions are held constant.
# The nodes of a parabola lie inside the range that it fits best. Capital is trusted for a quarter
# of a cell beyond them, and productivity over as many standard deviations as volatility.
_CAPITAL_MARGIN, _PRODUCTIVITY_SDS = 0.25, 3.6
_ROUNDING = 1e-9


def off_grid(solution: Solution, path: History) -> dict[str, Bools]:
    """For each state, the quarters in which it lies outside the range that the grid covers."""
    p, grid = solution.parameters, solution.grid
    spread = _PRODUCTIVITY_SDS * p.sigma_a / sqrt(1 - p.rho_a**2)
    low, high = _ends(grid.productivity, 0)
    covered = {
        "net_worth": (0.0, grid.net_worth[-1]),
        "volatility": _ends(grid.volatility, 0),
        "productivity": (min(p.a - spread, low), max(p.a + spread, high)),
        "capital": _ends(grid.capital, _CAPITAL_MARGIN),
    }
    return {name: _outside(path, name, *ends) for name, ends in covered.items()}


def require_within_reach(grid: Grid, path: History, advice: str = "") -> None:
    """Raise an `InputError` for a state to which the solution cannot be extrapolated."""
    below_top, top = grid.net_worth[-2:]
    reach = {
        "volatility": _ends(grid.volatility, _STENCIL_REACH),
        "productivity": _ends(grid.productivity, _STENCIL_REACH),
        "capital": _ends(grid.capital, _STENCIL_REACH),
        "net_worth": (grid.net_worth[0], top + REACH * (top - below_top)),
    }
    for name, (low, high) in reach.items():
        if (outside := _outside(path, name, low, high)).any():
            raise InputError(
                f"rottner2021: {name} is {getattr(path, name)[outside][0]:.6g}, and the solution "
                f"reaches from {low:.6g} to {high:.6g}{advice}"
            )


def widened(grid: Grid, rough: Solution) -> Grid:
    """The grid, with more room for capital if a simulation of `rough` often leaves it.

    Frequent runs hold capital far below its steady state, by an amount that only a solution tells.
    """
    path = draw(rough, _PROBE_QUARTERS, np.random.default_rng(_PROBE_SEED))
    if not _outside(path, "capital", *_ends(grid.capital, 0)).mean() > _TOLERATED:
        return grid
    return _covering(grid, *np.quantile(path.capital, [_RARE, 1 - _RARE]))


def widened_like(grid: Grid, capital: float, guess: Solution) -> Grid:
    """The grid around a steady-state `capital`, with whatever room was added to that of `guess`."""
    usual = build_grid(guess.parameters, guess.steady_state, guess.functions.shape[1:])
    ends = np.array(_ends(guess.grid.capital, 0))
    if np.allclose(ends, _ends(usual.capital, 0)):
        return grid
    return _covering(grid, *ends * capital / guess.steady_state.capital)


def _covering(grid: Grid, low: float, high: float) -> Grid:
    first, last = _ends(grid.capital, 0)
    return grid._replace(capital=even_axis(min(low, first), max(high, last), grid.capital.size))


def _ends(axis: Axis, cells: float) -> tuple[float, float]:
    """The points that many cells beyond either end, kept positive."""
    nodes, margin = axis_nodes(axis), cells / axis.density
    return max(nodes[0] - margin, nodes[0] / 10), nodes[-1] + margin


def _outside(path: History, name: str, low: float, high: float) -> Bools:
    values = getattr(path, name)
    outside: Bools = ~((values >= low * (1 - _ROUNDING)) & (values <= high * (1 + _ROUNDING)))
    return outside
