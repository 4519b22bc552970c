"""A fall in both the endowment and productivity, with and without a run."""

import numpy as np
import pandas as pd

from bankruns.errors import ConvergenceError, InputError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.fixed_point import fixed_point
from bankruns.papers._begenau.blocks import State
from bankruns.papers._begenau.shocks import CALM, OUTLOOK, shock_at
from bankruns.papers.begenau2022._results.economies import Economy, errors_frame
from bankruns.papers.begenau2022._solver.simulation import Simulator
from bankruns.papers.begenau2022.solve import Solution


def _start(simulator: Simulator, capital: float, share: float) -> tuple[State, Floats]:
    """The state with this capital and share, chosen in a calm quarter that also began in it."""

    def chosen_at(log_price: Floats) -> tuple[State, Floats]:
        position = np.array([[np.log(capital)], [np.log(share / (1 - share))], log_price])
        return simulator.next_state(position, simulator.decide(position, OUTLOOK[CALM])), position

    def calm_price(log_price: Floats) -> Floats:
        state, position = chosen_at(log_price)
        price: Floats = simulator.at(state, simulator.rest.shock, position).position[2]
        return price

    label = "the price before the shock"
    return chosen_at(fixed_point(calm_price, np.zeros(1), label=label, tolerance=1e-10).value)


def impulse_responses(
    solution: Solution, capital: float, share: float, quarters: int
) -> pd.DataFrame:
    """Levels by `scenario` and `quarter`, from the given state, with the shock in quarter 0.

    Later the endowment is what was expected, productivity is at its middle, and no run comes.
    """
    simulator, par, dates = Simulator(solution), solution.parameters, np.arange(quarters + 1)
    start, first, none = _start(simulator, capital, share), 1.0 * (dates == 0), 0.0 * dates
    low = -(par.rho_y**dates), -first
    scenarios = {"no_shock": (none, none, none), "no_run": (*low, none), "run": (*low, first)}
    frames = [
        simulator.joined(simulator.through(*start, shock_at(par, *shocks))).assign(
            scenario=name, quarter=dates
        )
        for name, shocks in scenarios.items()
    ]
    return pd.concat(frames, ignore_index=True)


def runs(
    solution: Solution, families: dict[str, list[Economy]], capital: float, share: float,
    quarters: int,
) -> dict[str, pd.DataFrame]:  # fmt: skip
    """The responses, and all economies' errors.

    There are no responses if the authors' starting state is out of this economy's reach.
    """
    try:
        responses = impulse_responses(solution, capital, share, quarters)
    except (InputError, ConvergenceError):
        responses = pd.DataFrame({"scenario": [], "quarter": []})
    return {"responses": responses, "errors": errors_frame(families)}
