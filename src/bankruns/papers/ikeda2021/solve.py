"""The global solution of the model, with or without a restriction on leverage."""

from math import inf

from bankruns.errors import InputError
from bankruns.papers._shared.arguments import count
from bankruns.papers._shared.cap import Ceiling
from bankruns.papers._shared.declared import checked
from bankruns.papers.ikeda2021._solver.equilibrium import equilibrium, is_capped
from bankruns.papers.ikeda2021._solver.records import METHODS, Solution, Solver
from bankruns.papers.ikeda2021.parameters import Parameters, Regulation

__all__ = ["Solution", "Solver", "solve"]


def solve(
    parameters: Parameters,
    solver: Solver = Solver(),
    *,
    regulation: Regulation = Regulation(),
    ceiling: Ceiling = Ceiling(),
) -> Solution:
    """Solve the economy, with any regulation known to everyone and lasting for ever.

    As in the paper, leverage meets the bank's first-order condition wherever no restriction binds,
    even in states where that is not the bank's global optimum. `ceiling` is the cap that all
    models share, which `models.LeverageCap` sets.

    Raises
    ------
    InputError
        If a parameter is out of its range, there is no steady state with deposits, or the settings
        do not go together.
    ConvergenceError
        If the solver falls short of its tolerance.
    """
    p = checked("ikeda2021", parameters)
    if not isinstance(regulation, Regulation):
        raise InputError(f"ikeda2021: regulation must be a Regulation, not {regulation!r}")
    regulation = Regulation(float(regulation.tau), float(regulation.cap), bool(regulation.literal))
    ceiling = Ceiling(*map(float, ceiling))
    _check(solver, regulation, ceiling)
    return equilibrium(p, solver, regulation, ceiling)


def _check(solver: Solver, regulation: Regulation, ceiling: Ceiling) -> None:
    capped = is_capped(regulation, ceiling)
    for name in ("leverage_nodes", "output_nodes", "tfp_nodes", "quadrature_nodes"):
        count(f"ikeda2021: {name}", getattr(solver, name), least=2, most=1000)
    if solver.method not in METHODS:
        raise InputError(f"ikeda2021: method {solver.method!r} is not {' or '.join(METHODS)}")
    if not (0 <= regulation.tau < 1 and regulation.cap > 1):
        raise InputError(f"ikeda2021: {regulation} needs 0 <= tau < 1 and cap > 1")
    if not (ceiling.leverage > 1 and 0 <= ceiling.eased_below < inf):
        raise InputError(f"ikeda2021: {ceiling} needs leverage > 1 and a finite eased_below >= 0")
    if regulation.literal and capped:
        raise InputError("ikeda2021: the literal reading of tau cannot be combined with a cap")
    if solver.method != "time_iteration" and (regulation.literal or capped):
        raise InputError(
            "ikeda2021: the three polynomials have no regime for a binding cap or the literal "
            "reading of tau; solve these by time_iteration"
        )
