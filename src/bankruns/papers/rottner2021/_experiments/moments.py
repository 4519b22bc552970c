"""Moments of a simulated path."""

from math import exp

import numpy as np

from bankruns.papers.rottner2021._solver.history import History
from bankruns.papers.rottner2021.parameters import Parameters


def moments(path: History) -> dict[str, float]:
    """The columns of Table 2, and what the text adds to them."""
    with np.errstate(invalid="ignore"):
        persistence = np.corrcoef(path.leverage[1:], path.leverage[:-1])[0, 1]
    return {
        "run_frequency": 400 * path.run.mean(),
        "asset_share": 100 * path.share.mean(),
        "output_mean": path.output.mean(),
        "output_growth_sd": path.growth.std(),
        "leverage_mean": path.leverage.mean(),
        "leverage_sd": path.leverage.std(),
        "leverage_persistence": persistence,
        "premium": path.premium.mean(),
        "runs": path.run.sum(),
        "insolvency_frequency": 400 * path.insolvent.mean(),
    }


def utility(p: Parameters, path: History) -> tuple[float, float]:
    """Households' mean utility in a quarter (7), and the mean of C to the power 1 - sigma_h."""
    labour = (path.output / (path.productivity * path.capital**p.alpha)) ** (1 / (1 - p.alpha))
    work = p.chi * labour ** (1 + p.varphi) / (1 + p.varphi)
    holding = p.intermediation_cost / 2 * (1 - path.share - p.gamma_f) ** 2 * path.next_capital
    power = np.mean(path.consumption ** (1 - p.sigma_h))
    goods = np.log(path.consumption).mean() if p.sigma_h == 1 else power / (1 - p.sigma_h)
    return float(goods - np.mean(work + holding)), float(power)


def consumption_equivalent(
    p: Parameters, before: tuple[float, float], after: tuple[float, float]
) -> float:
    """The rise in consumption, in %, that is worth the change between two results of `utility`."""
    gain = after[0] - before[0]
    if p.sigma_h == 1:
        return 100 * (exp(gain) - 1)
    return float(100 * ((1 + (1 - p.sigma_h) * gain / before[1]) ** (1 / (1 - p.sigma_h)) - 1))
