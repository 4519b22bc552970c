"""The paper's own solver: parameterised expectations with three regimes (Appendix B.1)."""

from itertools import product

import numpy as np

from bankruns.errors import ConvergenceError
from bankruns.numerics.arrays import Floats, Ints
from bankruns.numerics.fixed_point import Converged, fixed_point
from bankruns.numerics.jit import jit
from bankruns.numerics.quadrature import Rule
from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021._solver.expectations import SHOCK_LIMIT
from bankruns.papers.ikeda2021._solver.history import History
from bankruns.papers.ikeda2021._solver.node import (
    LOSS,
    NORMAL,
    RUN,
    cubic_in_cover,
    fitted_marginal_utility,
    regime,
)
from bankruns.papers.ikeda2021._solver.records import Economy, Polynomials, Solver
from bankruns.papers.ikeda2021._solver.transition import follow, position_at, positions
from bankruns.papers.ikeda2021.parameters import Parameters

# In the order in which `cubic_in_cover` reads the coefficients.
_POWERS = np.array([powers for powers in product(range(4), repeat=4) if sum(powers) <= 3])
_WEIGHT_ON_NEW = 0.7
_BURN_IN_SHARE = 0.05
_ENOUGH = 5 * len(_POWERS)
_FORCED_RUN_EVERY = 40
_LABEL = "ikeda2021 parameterised expectations"


def iterate(
    economy: Economy, start: eq.Position, solver: Solver
) -> tuple[Economy, Converged, float]:
    """Simulate, integrate and regress until the polynomials settle; also return the worst R^2.

    The first guess is fitted to a sample drawn with the constant saving rate in `economy`.
    The trapezoid rule jumps whenever a run threshold passes one of its nodes, so the coefficients
    can end in a small cycle: the tolerance cannot be set much below its default.
    """
    burn_in = max(int(_BURN_IN_SHARE * solver.sample_quarters), 1)
    shocks = _sample_shocks(economy, start, solver)
    rule = trapezoid(solver.trapezoid_nodes)
    first = follow(economy, start, shocks, burn_in - 1)
    terms, regimes = _regressors(first, economy.polynomials)
    guess, fits = _regress(terms, regimes, -np.log(first.surplus[1:]))
    # In this basis a change in coefficients is a root mean square change in the fitted values.
    bases = np.array([np.linalg.qr(x / len(x) ** 0.5, "r") for x in _by_regime(terms, regimes)])

    def holding(rotated: Floats) -> Economy:
        coefficients = np.linalg.solve(bases, rotated[..., None]).reshape(rotated.shape)
        return economy._replace(polynomials=economy.polynomials._replace(coefficients=coefficients))

    def update(rotated: Floats) -> Floats:
        current = holding(rotated)
        path = follow(current, start, shocks, burn_in - 1)
        targets = np.log(trapezoid_values(current, path, rule)[1:])
        coefficients, fits[:] = _regress(*_regressors(path, economy.polynomials), targets)
        return np.matvec(bases, coefficients)

    found = fixed_point(
        update,
        np.matvec(bases, guess),
        label=_LABEL,
        tolerance=solver.sample_tolerance,
        max_iterations=solver.max_iterations,
        damping=_WEIGHT_ON_NEW,
        weights=np.sqrt(np.bincount(regimes, minlength=3) / len(regimes))[:, None],
        describe=lambda entry: f"the {('normal', 'run', 'loss')[entry[0]]} regime",
    )
    return holding(found.value), found, float(fits.min())


def trapezoid(nodes: int) -> Rule:
    """The paper's rule for the expectation over the shock: evenly spaced, blind to the jump."""
    shocks = np.linspace(-SHOCK_LIMIT, SHOCK_LIMIT, nodes)
    weights = np.exp(-(shocks**2) / 2)
    weights[[0, -1]] /= 2
    return Rule(shocks, weights / weights.sum())


def trapezoid_values(economy: Economy, path: History, rule: Rule) -> Floats:
    """beta R E[v' / u'] in each quarter of a path, as step (2b) computes it."""
    values = np.empty(len(path.tfp))
    _integrate(economy.parameters, economy.polynomials, positions(path), rule, values)
    return values


def regimes_of(path: History) -> Ints:
    """Which polynomial applies in each quarter."""
    return np.where(path.run, RUN, np.where(path.profit < 0, LOSS, NORMAL))


def _sample_shocks(economy: Economy, start: eq.Position, solver: Solver) -> Floats:
    """Normal draws, with runs forced at intervals if too few occur to fit their polynomial.

    The Euler equation holds in a state however it was reached, so this biases nothing.
    """
    shocks = np.random.default_rng(solver.seed).standard_normal(solver.sample_quarters)
    path = follow(economy, start, shocks)
    if path.run.sum() < 2 * _ENOUGH:
        dates = np.arange(1, len(shocks), _FORCED_RUN_EVERY)
        dates = dates[path.threshold[dates - 1] > -SHOCK_LIMIT]
        shocks[dates] = path.threshold[dates - 1] - 0.3 - np.abs(shocks[dates])
    return shocks


def _regressors(path: History, centre: Polynomials) -> tuple[Floats, Ints]:
    """The 35 terms and the regime of each quarter but the first."""
    inherited = (path.assets / centre.assets, path.rate, path.equity / centre.equity)
    states = [*(np.log(series[:-1]) for series in inherited), path.cover[1:]]
    terms = np.ones((len(_POWERS), len(path.cover) - 1))
    for state, powers in zip(states, _POWERS.T, strict=True):
        terms *= np.vander(state, 4, increasing=True).T[powers]
    return terms.T, regimes_of(path)[1:]


def _by_regime(values: Floats, regimes: Ints) -> list[Floats]:
    """Each regime's rows. One that is all but absent borrows the whole sample."""
    chosen = (regimes == which for which in (NORMAL, RUN, LOSS))
    return [values[rows] if rows.sum() >= 2 * len(_POWERS) else values for rows in chosen]


def _regress(terms: Floats, regimes: Ints, targets: Floats) -> tuple[Floats, Floats]:
    """The coefficients and the R^2 of each regime."""
    if not np.isfinite(targets).all():
        raise ConvergenceError(f"{_LABEL}, marginal utility is not positive", np.nan, 0.0, 0)
    coefficients, fits = [], []
    for x, y in zip(_by_regime(terms, regimes), _by_regime(targets, regimes), strict=True):
        scale = np.linalg.norm(x, axis=0)
        coefficients.append(np.linalg.lstsq(x / scale, y)[0] / scale)
        fits.append(1 - np.var(y - x @ coefficients[-1]) / np.var(y))
    return np.array(coefficients), np.array(fits)


@jit
def _integrate(
    p: Parameters, polynomials: Polynomials, rows: Floats, rule: Rule, values: Floats
) -> None:
    for quarter in range(values.size):
        past = position_at(rows, quarter)
        row, cubic = -1, (0.0, 0.0, 0.0, 0.0)
        total = 0.0
        for i in range(rule.nodes.size):
            now = eq.outcome(p, past, rule.nodes[i])
            if regime(now) != row:
                row = regime(now)
                cubic = cubic_in_cover(polynomials, row, past)
            total += rule.weights[i] * now.recovery * fitted_marginal_utility(cubic, now.cover)
        values[quarter] = p.beta * past.rate * total
