"""A finding for each published claim."""

from collections.abc import Callable

import pandas as pd

from bankruns.errors import NoEquilibriumError
from bankruns.papers.gkp2016._claims import policy, responses, steady
from bankruns.papers.gkp2016._claims.data import findings
from bankruns.papers.gkp2016._results.paths import Experiments
from bankruns.reporting.claims import Finding, against, needs_data, undefined


def claims(
    calibration: pd.DataFrame,
    states: pd.DataFrame,
    halves: pd.DataFrame,
    paths: list[pd.DataFrame],
    evidence: list[pd.DataFrame],
) -> dict[str, Finding]:
    """Findings by claim id. A missing experiment or source passes its reason on."""
    experiments, data = Experiments(paths), Experiments([*evidence, halves])
    model = steady.findings(calibration, Experiments([states]))
    model |= responses.findings(experiments) | policy.findings(experiments)
    found = {name: _attempt(find, undefined) for name, find in model.items()}
    comparisons = responses.comparisons(experiments) | policy.comparisons(experiments)
    for economy, finders in comparisons.items():
        without = {name: _attempt(find, undefined) for name, find in finders.items()}
        found = against(found, without, economy)

    def lacking(reason: str) -> Finding:
        # A source is named by a phrase, and a missing experiment is explained in a sentence.
        return undefined(reason) if reason.endswith(".") else needs_data(reason, public=True)

    measured = findings(data, experiments)
    return found | {name: _attempt(find, lacking) for name, find in measured.items()}


def _attempt(find: Callable[[], Finding], otherwise: Callable[[str], Finding]) -> Finding:
    try:
        return find()
    except NoEquilibriumError as error:
        return otherwise(str(error))
