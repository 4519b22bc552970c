"""Multilinear interpolation at a million points of an uneven 15^4 grid."""

from functools import partial

import numpy as np
from harness import agree, best_time, in_turns, race_peer, report
from scipy.interpolate import RegularGridInterpolator

from bankruns.numerics.multilinear import multilinear

rng = np.random.default_rng(0)
grids = tuple(np.linspace(0, 1, 15) ** power for power in (1.0, 1.5, 2.0, 0.7))
values, points = rng.normal(size=(15,) * 4), rng.uniform(size=(1_000_000, 4))
ours = partial(multilinear, grids, values, points)

outcome = race_peer(
    "interpolation_py",
    {"grids": np.array(grids), "values": values, "points": points},
    lambda theirs: agree(ours(), theirs, 1e-12, "values"),
    ours,
    turns=40,
)
report("4-D interpolation", "interpolation.py", *outcome)

scipy = partial(RegularGridInterpolator(grids, values), points)
agreement = agree(ours(), scipy(), 1e-12, "values")
seconds = in_turns(partial(best_time, ours, 1), partial(best_time, scipy, 1), turns=40)
report("4-D interpolation", "SciPy", *seconds, agreement)
