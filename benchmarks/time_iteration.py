"""Time iteration on an RBC model with elastic hours, through `numerics`, against dolo.

Both use 20 x 50 nodes, linear interpolation, five Gauss-Hermite points, the steady state as the
first guess and the same tolerance. dolo also stops once its residuals are below 1e-6. Ours takes
one Newton step a node and sweep, with Anderson mixing, as the papers' solvers do.
"""

from math import exp, log

import numpy as np
from harness import agree, race_peer, report

from bankruns.numerics.arrays import Floats
from bankruns.numerics.fixed_point import fixed_point
from bankruns.numerics.interpolation import bilinear, locate_even
from bankruns.numerics.jit import inline, jit
from bankruns.numerics.quadrature import Rule, gauss_hermite

BETA, SIGMA, ETA, DELTA, ALPHA, RHO, SHOCK = 0.99, 2.0, 1.0, 0.025, 0.33, 0.9, 0.01
HOURS = 0.33
CAPITAL = HOURS * (ALPHA / (1 / BETA - 1 + DELTA)) ** (1 / (1 - ALPHA))
OUTPUT = CAPITAL**ALPHA * HOURS ** (1 - ALPHA)
CHI = (1 - ALPHA) * OUTPUT / HOURS ** (1 + ETA) / (OUTPUT - DELTA * CAPITAL) ** SIGMA
Z, K = np.linspace(-0.07, 0.07, 20), np.linspace(0.7 * CAPITAL, 1.3 * CAPITAL, 50)
NODES = np.array([(z, k) for z in Z for k in K])
TOLERANCE, STEP, JACOBIAN_SWEEPS = 1e-7, 1e-7, 4


@inline
def residuals(
    z: float, k: float, n: float, i: float, hours: Floats, investment: Floats, rule: Rule
) -> tuple[float, float]:
    """Labour supply and the Euler equation, given next quarter's rules."""
    y = n * exp(z + ALPHA * log(k / n))
    c, k_next = y - i, (1 - DELTA) * k + i
    at_k = locate_even(K[0], K[-1], K.size, k_next)
    expected = 0.0
    for q in range(rule.nodes.size):
        z_next = RHO * z + SHOCK * rule.nodes[q]
        at_z = locate_even(Z[0], Z[-1], Z.size, z_next)
        n_next = bilinear(hours, at_z, at_k)
        y_next = n_next * exp(z_next + ALPHA * log(k_next / n_next))
        growth = c / (y_next - bilinear(investment, at_z, at_k))
        expected += rule.weights[q] * growth**SIGMA * (1 - DELTA + ALPHA * y_next / k_next)
    return CHI * n**ETA * c**SIGMA - (1 - ALPHA) * y / n, 1 - BETA * expected


@jit
def sweep(policy: Floats, jacobians: Floats, refresh: bool, rule: Rule) -> Floats:
    """One Newton step at every node."""
    hours, investment, new = policy[0], policy[1], np.empty_like(policy)
    for a in range(Z.size):
        for b in range(K.size):
            n, i = hours[a, b], investment[a, b]
            f, g = residuals(Z[a], K[b], n, i, hours, investment, rule)
            for j in range(2 if refresh else 0):
                n_moved, i_moved = n + STEP * (j == 0), i + STEP * (j == 1)
                moved = residuals(Z[a], K[b], n_moved, i_moved, hours, investment, rule)
                jacobians[a, b, 0, j] = (moved[0] - f) / STEP
                jacobians[a, b, 1, j] = (moved[1] - g) / STEP
            f_n, f_i = jacobians[a, b, 0, 0], jacobians[a, b, 0, 1]
            g_n, g_i = jacobians[a, b, 1, 0], jacobians[a, b, 1, 1]
            determinant = f_n * g_i - f_i * g_n
            new[0, a, b] = n - (g_i * f - f_i * g) / determinant
            new[1, a, b] = i - (f_n * g - g_n * f) / determinant
    return new


def solve() -> Floats:
    """Hours and investment at each node, one row a node."""
    guess = np.array([HOURS, DELTA * CAPITAL])[:, None, None] * np.ones((Z.size, K.size))
    jacobians, rule = np.empty((Z.size, K.size, 2, 2)), gauss_hermite(5)
    sweeps = iter(range(10_000))
    result = fixed_point(
        lambda policy: sweep(policy, jacobians, next(sweeps) < JACOBIAN_SWEEPS, rule),
        guess,
        label="RBC model",
        tolerance=TOLERANCE,
        memory=10,
        accelerate_below=1e-2,
    )
    return result.value.reshape(2, -1).T


def largest_residual(policy: Floats) -> float:
    """The worst of both equations over the nodes."""
    hours, investment = policy.T.reshape(2, Z.size, K.size).copy()
    rule = gauss_hermite(5)
    gaps = [residuals(*s, *x, hours, investment, rule) for s, x in zip(NODES, policy, strict=True)]
    return float(np.abs(gaps).max())


def check(theirs: Floats) -> str:
    """The policies agree, and ours solves the equations at least as well."""
    ours = solve()
    errors = largest_residual(ours), largest_residual(theirs)
    if not errors[0] <= errors[1] < 2e-6:
        raise RuntimeError(f"residuals, ours and dolo's, are not comparable: {errors}")
    agreement = agree(ours, theirs, 1e-4, "policies")
    return f"{agreement}; residuals {errors[0]:.1e} (ours) and {errors[1]:.1e}"


if __name__ == "__main__":
    outcome = race_peer("dolo_rbc", {"nodes": NODES, "tolerance": TOLERANCE}, check, solve)
    report("time iteration, RBC model", "dolo", *outcome)
