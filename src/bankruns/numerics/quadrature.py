"""Quadrature rules for expectations over normal shocks."""

from typing import NamedTuple

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.numerics.jit import jit
from bankruns.numerics.special import normal_cdf, normal_pdf


class Rule(NamedTuple):
    """Nodes and their weights."""

    nodes: Floats
    weights: Floats


def gauss_hermite(points: int) -> Rule:
    """Rule for a standard normal variable, exact for polynomials below degree `2 * points`."""
    nodes, weights = np.polynomial.hermite_e.hermegauss(points)
    return Rule(nodes, weights / weights.sum())


def gauss_legendre(points: int) -> Rule:
    """Rule for the uniform distribution on [0, 1]."""
    nodes, weights = np.polynomial.legendre.leggauss(points)
    return Rule((nodes + 1) / 2, weights / 2)


@jit
def normal_piece(rule: Rule, low: float, high: float, nodes: Floats, weights: Floats) -> None:
    """Fill `nodes` and `weights` with a rule for the standard normal between `low` and `high`.

    `rule` comes from `gauss_legendre`. The weights add up to the piece's exact probability, so an
    integral cut at its integrand's jumps moves smoothly with the cuts. An empty piece weighs zero.
    """
    total = 0.0
    for i in range(rule.nodes.size):
        nodes[i] = low + (high - low) * rule.nodes[i]
        weights[i] = rule.weights[i] * normal_pdf(nodes[i])
        total += weights[i]
    scale = (normal_cdf(high) - normal_cdf(low)) / total if high > low and total > 0 else 0.0
    for i in range(rule.nodes.size):
        weights[i] *= scale
