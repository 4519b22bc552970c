"""Every fitted parameter of both economies, derived again from its targets."""

from typing import Any

import pandas as pd

from bankruns.papers.gkp2016.calibrate import Targets, calibrate
from bankruns.papers.gkp2016.parameters import Parameters
from bankruns.papers.gkp2016.solve import Solver


def derive(
    parameters: Parameters,
    targets: Targets,
    two_asset_targets: Targets,
    solver: Solver,
    options: dict[str, Any],
) -> pd.DataFrame:
    """The results of `calibrate`, by the `section` of the config that holds the values in use."""
    cases = {"parameters": targets, "two_assets": two_asset_targets}
    frames = [
        calibrate(parameters, goals, solver, **options).assign(section=section)
        for section, goals in cases.items()
    ]
    return pd.concat(frames, ignore_index=True)
