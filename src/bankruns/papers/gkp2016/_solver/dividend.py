"""The dividend's known path back to its steady state after a shock at date 0."""

from math import ceil, log

from bankruns.numerics.arrays import Floats, Ints
from bankruns.papers.gkp2016.parameters import Parameters

_NEGLIGIBLE = 1e-5


def duration(m: Parameters, shock: float) -> int:
    """Quarters until less than 1e-5 of the dividend is left of the shock, which grids ignore."""
    if abs(shock) <= _NEGLIGIBLE:
        return 0
    return ceil(log(_NEGLIGIBLE / abs(shock)) / log(m.rho)) if m.rho else 1


def dividend(m: Parameters, shock: float, dates: Ints) -> Floats:
    """The dividend at each date from 0 on; `shock` is a share of the steady state."""
    path: Floats = m.z * (1 + shock * m.rho**dates)
    return path
