"""Multilinear interpolation at a million points of an uneven 15^4 grid."""

import numpy as np
from harness import agree, ask_peer, best_time, report
from scipy.interpolate import RegularGridInterpolator

from bankruns.numerics.multilinear import multilinear

rng = np.random.default_rng(0)
grids = tuple(np.linspace(0, 1, 15) ** power for power in (1.0, 1.5, 2.0, 0.7))
values, points = rng.normal(size=(15,) * 4), rng.uniform(size=(1_000_000, 4))
ours = multilinear(grids, values, points)

agreement, seconds = ask_peer(
    "interpolation_py",
    {"grids": np.array(grids), "values": values, "points": points},
    lambda theirs: agree(ours, theirs, 1e-12, "values"),
)
our_seconds = best_time(lambda: multilinear(grids, values, points))
report("4-D interpolation", "interpolation.py", our_seconds, seconds, agreement)

scipy = RegularGridInterpolator(grids, values)
agreement = agree(ours, scipy(points), 1e-12, "values")
report("4-D interpolation", "SciPy", our_seconds, best_time(lambda: scipy(points)), agreement)
