"""Finding a steady state, by following it from the default parameters."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from bankruns.errors import ConvergenceError, NoEquilibriumError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.fixed_point import Converged
from bankruns.numerics.roots import continuation, newton
from bankruns.papers._begenau.blocks import Calibration, State

_SHORTEST_STRIDE, _LONGEST_LEAP, _BUMP = 2.0**-10, 2.0, 1e-7

Gaps = Callable[[Calibration, Any, State, Floats], list[Floats]]
"""Five residuals from parameters, regime, state and capital price, for columns of candidates."""


def _unpacked(x: Floats) -> tuple[State, Any]:
    return State(np.exp(x[0]), 1 / (1 + np.exp(-x[1])), x[2], x[3]), x[4]


def _root(gaps: Gaps, par: Calibration, regime: Any, guess: Floats) -> Converged:
    def residuals(x: Floats) -> Floats:
        return np.reshape(gaps(par, regime, *_unpacked(x.reshape(5, -1, 1))), x.shape)

    def direction(x: Floats, at_x: Floats) -> Floats:
        with np.errstate(all="ignore"):
            slopes = (residuals(x[:, None] + _BUMP * np.eye(5)) - at_x[:, None]) / _BUMP
        return np.linalg.solve(slopes, -at_x).astype(float)

    root = newton(residuals, guess, label="steady state", tolerance=1e-12, max_iterations=25,
                  direction=direction)  # fmt: skip
    # A distant root may lie on another branch, on which nearly all S-banks fail.
    if (leap := abs(root.value[1] - guess[1])) > _LONGEST_LEAP:
        raise ConvergenceError("steady state", leap, _LONGEST_LEAP, root.iterations)
    return root


@cache
def _default_root(gaps: Gaps, kind: Any, regime: Any, guess: tuple[float, ...]) -> Floats:
    return _root(gaps, kind(), regime, np.array(guess)).value


def stationary_point(
    paper: str, gaps: Gaps, parameters: Calibration, regime: Any, guess: tuple[float, ...]
) -> tuple[State, float]:
    """The state and capital price that close the `gaps`.

    `guess` holds log K, the logit of the share, b_s, b_c and p, for the default parameters.
    """
    kind: Any = type(parameters)
    start, end = np.array(kind()), np.array(parameters)
    x, done = _default_root(gaps, kind, regime, guess), 0.0

    def stride(guess: Floats, remaining: float) -> Converged:
        nonlocal x, done
        found = _root(gaps, kind(*(end + remaining * (start - end))), regime, guess)
        x, done = found.value, 1 - remaining
        return found

    try:
        continuation(stride, x, shortest_stride=_SHORTEST_STRIDE)
    except ConvergenceError as error:
        where = (
            f"the steady state of {paper}, lost {done:.0%} of the way from the default "
            f"parameters to these, where S-banks hold {_unpacked(x)[0].share:.2g} of "
            "capital (there may be none with both kinds of bank)"
        )
        raise ConvergenceError(where, *error.args[1:]) from error
    return _unpacked(x)


def require_liquid(par: Calibration, b_s: float, p: float) -> None:
    """Raise a `NoEquilibriumError` if S-banks with this debt could not meet a run."""
    sold = par.run_fraction * b_s / ((1 - par.delta_k_run) * p)
    if sold >= 1:
        raise NoEquilibriumError(
            f"S-banks would have to sell {sold:.0%} of their capital to meet a run; "
            "lower run_fraction or delta_k_run"
        )
