"""Time iteration on the saving rate.

Once a quarter's run is known to have happened or not, the paper's four states matter only through
output, equity and TFP, and in these the saving rate has neither a jump nor a kink.
"""

from math import ceil, exp, inf, log, sqrt

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.numerics.fixed_point import Converged, fixed_point
from bankruns.numerics.jit import jit
from bankruns.papers._shared.cap import Ceiling
from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021._solver.expectations import marginal_value
from bankruns.papers.ikeda2021._solver.node import bank_position
from bankruns.papers.ikeda2021._solver.records import Economy, SavingGrid, Solver
from bankruns.papers.ikeda2021.parameters import Parameters, Regulation
from bankruns.papers.ikeda2021.steady_state import SteadyState

_DEVIATIONS = 4.5
_MOST_STRETCH = 4


def first_grid(
    p: Parameters, regulation: Regulation, ceiling: Ceiling, steady: SteadyState, solver: Solver
) -> SavingGrid:
    """A grid around the steady state, holding its saving rate everywhere.

    The widths come from the economy with that constant saving rate, where ln y is an AR(2).
    """
    impact = eq.tfp_elasticity(p)
    inertia = p.alpha * impact
    tfp = _DEVIATIONS * p.sigma_a / sqrt(1 - p.rho_a**2)
    slope = impact / (1 - inertia * p.rho_a)
    swing = slope * tfp * sqrt((1 - (inertia * p.rho_a) ** 2) / (1 - inertia**2))
    given_tfp = sqrt(swing**2 - (slope * tfp) ** 2)
    centre, rest = log(steady.output), steady.position
    runs = inertia / (1 - inertia) * log(eq.run_premium(p))
    low = centre - given_tfp - runs + inertia * log(1 - regulation.tau)
    high = centre + given_tfp
    nodes = solver.output_nodes
    # After a run a cap holds capital at this level, however high TFP is.
    after_run = min(regulation.cap * p.nbar, ceiling.leverage * max(p.nbar, ceiling.eased_below))
    if after_run < inf:
        floor = centre + inertia * log(after_run / rest.assets)
        floor = min(low, floor - (slope - impact) * tfp)
        nodes, low = ceil(nodes * min((high - floor) / (high - low), _MOST_STRETCH)), floor
    least, most = sorted((centre - log(rest.equity), centre - log(p.nbar)))
    saving = np.full((solver.leverage_nodes, nodes, solver.tfp_nodes), rest.assets / steady.output)
    leverage = (least - 0.5 - p.chi0 / 2, most + swing)
    return SavingGrid(leverage, (low, high), (-tfp, tfp), slope, saving)


def iterate(economy: Economy, solver: Solver) -> tuple[Economy, Converged]:
    """Step back a quarter at a time until the saving rate stops changing."""
    grid = economy.grid
    axes = [np.linspace(*ends, n) for ends, n in zip(grid[:3], grid.saving.shape, strict=True)]

    def holding(saving: Floats) -> Economy:
        return economy._replace(grid=grid._replace(saving=saving))

    def update(saving: Floats) -> Floats:
        earlier = np.empty_like(saving)
        _step_back(holding(saving), axes[0], axes[1], axes[2], earlier)
        return earlier

    def describe(node: tuple[int, ...]) -> str:
        ratio, _, tfp = (axis[i] for axis, i in zip(axes, node, strict=True))
        return f"output over equity {exp(ratio):.3g}, log TFP {tfp:.3g}"

    found = fixed_point(
        update,
        grid.saving,
        label="ikeda2021 time iteration",
        tolerance=solver.tolerance,
        max_iterations=solver.max_iterations,
        memory=6,
        accelerate_below=1e-2,
        describe=describe,
    )
    return holding(found.value), found


@jit
def _step_back(
    economy: Economy, ratios: Floats, outputs: Floats, tfps: Floats, earlier: Floats
) -> None:
    """Solve the Euler equation for this quarter's saving rate, given the next quarter's.

    Times k', it reads s / (omega - s) = k' beta R E[v' / u']. With log utility and full
    depreciation the right side barely moves with s, so one substitution replaces a root search.
    """
    p, regulation, schedule, _, grid, _, _ = economy
    omega = eq.net_output_share(p)
    for i in range(ratios.size):
        for j in range(outputs.size):
            for k in range(tfps.size):
                output = exp(outputs[j] + grid.slope * tfps[k])
                assets, equity = grid.saving[i, j, k] * output, output * exp(-ratios[i])
                choice = bank_position(p, regulation, schedule, tfps[k], assets, equity)
                odds = assets * marginal_value(economy, choice)
                earlier[i, j, k] = omega * odds / (1 + odds)
