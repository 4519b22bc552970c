"""The equilibrium conditions at any list of states, given their controls and expectations."""

from typing import Any, NamedTuple

import numpy as np

from bankruns.numerics._machine.threads import in_parts
from bankruns.numerics.arrays import Floats
from bankruns.numerics.jit import jit
from bankruns.papers._shared.cap import Ceiling, least_equity_ratio
from bankruns.papers.rottner2021 import equations as eq
from bankruns.papers.rottner2021._solver.expectations import States
from bankruns.papers.rottner2021.parameters import Parameters

_STATES_PER_THREAD = 1000


class Conditions(NamedTuple):
    """What holds at each state for given controls.

    The first five are `equations.Residuals`. `incentive`, `headroom` (equity over assets above
    the cap's least) and `margin` (the return to leverage) are the three limits to leverage: each
    falls as banks promise more, and they promise more until one is zero.
    """

    phillips_curve: Any
    bond: Any
    securities: Any
    participation: Any
    incentive: Any
    headroom: Any
    margin: Any
    bank_value: Any
    incentive_multiplier: Any
    payoff: Any
    distance: Any
    premium: Any


CONDITION = Conditions(*range(len(Conditions._fields)))


def conditions(
    p: Parameters, ceiling: Ceiling, states: States, controls: Floats, expected: Floats
) -> Floats:
    """For each state's row of controls and of expectations, a row of `Conditions`."""
    out = np.empty((len(controls), len(CONDITION)))

    def work(part: slice) -> None:
        _conditions(p, states.take(part), controls[part], expected[part], out[part])

    in_parts(work, len(out), _STATES_PER_THREAD)
    equity: Any = states.net_worth * states.capital
    out[:, CONDITION.headroom] -= least_equity_ratio(ceiling, equity)
    return out


@jit
def _conditions(p: Parameters, states: States, u: Floats, x: Floats, out: Floats) -> None:
    for i in range(states.pair.size):
        capital = states.capital[i]
        c = eq.Controls(u[i, 0], u[i, 1], u[i, 2], u[i, 3], u[i, 4])
        e = eq.Expectations(
            x[i, 0], x[i, 1], x[i, 2], x[i, 3], x[i, 4], x[i, 5],
            x[i, 6], x[i, 7], x[i, 8], x[i, 9], x[i, 10], x[i, 11],
        )  # fmt: skip
        output, next_capital = eq.goods_market(p, capital, c)
        cost = eq.marginal_cost(p, capital, states.productivity[i], output, c.consumption)
        share = eq.bank_share(states.net_worth[i] * capital, next_capital, c)
        errors = eq.residuals(p, c, output, cost, share, e)
        value, kappa = eq.multipliers(p, c, e)
        row = Conditions(
            errors.phillips_curve, errors.bond, errors.securities, errors.participation,
            errors.incentive, c.equity, eq.return_to_leverage(p, c, e), value, kappa,
            eq.security_payoff(p, capital, output, cost, c.price), e.distance,
            eq.finance_premium(p, c, e),
        )  # fmt: skip
        for field in range(len(row)):
            out[i, field] = row[field]
