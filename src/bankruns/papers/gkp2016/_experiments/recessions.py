"""Recessions and runs that nobody expects: Figures 9, 10 and 14."""

from functools import cache, partial

import pandas as pd

from bankruns.papers.gkp2016._experiments.two_assets import two_asset_economy
from bankruns.papers.gkp2016._results.paths import collect
from bankruns.papers.gkp2016._solver.unanticipated import Surprise
from bankruns.papers.gkp2016.parameters import Economy, Parameters

QUARTERS = 41


def recessions(
    parameters: Parameters, two_assets: dict[str, float], shock: float, run_date: int
) -> pd.DataFrame:
    """Each economy's path without a run, and with one where the paper shows it."""
    baseline, second = Economy(parameters), two_asset_economy(parameters, two_assets)
    early = Economy(parameters._replace(omega=parameters.omega_1980s))
    surprise = cache(partial(Surprise, shock=shock))

    def path(e: Economy, run: int | None = None, run_variable: bool = True) -> pd.DataFrame:
        return surprise(e).history(QUARTERS, run, run_variable)

    # Only Figure 9 shows whether a run is possible at each date, which takes a path for each.
    plain = partial(path, run_variable=False)
    return collect({
        "recession": partial(path, baseline),
        "run": partial(path, baseline, run_date),
        "1980s": partial(path, early),
        "1980s_deposits": partial(plain, early._replace(wholesale_deposits=True)),
        "two_assets": partial(plain, second),
        "two_assets_run": partial(path, second, run_date),
    })  # fmt: skip
