"""Recessions and runs that nobody expects: Figures 9, 10 and 14."""

from functools import partial

import pandas as pd

from bankruns.papers.gkp2016._experiments.two_assets import two_asset_economy
from bankruns.papers.gkp2016._results.paths import collect
from bankruns.papers.gkp2016.parameters import Economy, Parameters
from bankruns.papers.gkp2016.simulate import unanticipated_response

QUARTERS = 41


def recessions(
    parameters: Parameters, two_assets: dict[str, float], shock: float, run_date: int
) -> pd.DataFrame:
    """Each economy's path without a run, and with one where the paper shows it."""
    respond = partial(unanticipated_response, shock=shock, quarters=QUARTERS)
    early = parameters._replace(omega=parameters.omega_1980s)
    second = two_asset_economy(parameters, two_assets)
    # Only Figure 9 shows whether a run is possible at each date, which takes a path for each.
    plain = partial(respond, run_variable=False)
    return collect({
        "recession": partial(respond, parameters),
        "run": partial(respond, parameters, run=run_date),
        "1980s": partial(respond, early),
        "1980s_deposits": partial(plain, Economy(early, wholesale_deposits=True)),
        "two_assets": partial(plain, second),
        "two_assets_run": partial(respond, second, run=run_date),
    })  # fmt: skip
