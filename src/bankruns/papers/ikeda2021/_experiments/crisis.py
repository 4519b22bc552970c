"""The economy around crises (Figures 5 and 6), and with a run and without (Figure 7)."""

from collections.abc import Collection
from itertools import accumulate

import numpy as np
import pandas as pd

from bankruns.econometrics.events import event_windows, follows_event, typical_path
from bankruns.numerics.arrays import Bools, Floats
from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021._experiments.sampling import at_rest, crises
from bankruns.papers.ikeda2021._results.summaries import LONG_CALM_QUARTERS
from bankruns.papers.ikeda2021._solver.history import History
from bankruns.papers.ikeda2021._solver.records import Solution
from bankruns.papers.ikeda2021._solver.simulation import NUDGE, respond
from bankruns.papers.ikeda2021.parameters import Parameters
from bankruns.reporting import profile

_BEFORE, _AFTER = 9, 20
_QUARTERS = np.arange(-_BEFORE, _AFTER + 1)
_SERIES = (
    "output", "assets", "consumption", "hours", "tfp", "deposits", "equity", "spread", "leverage",
    "run_probability", "rate",
)  # fmt: skip


def windows(
    solution: Solution,
    path: History,
    events: Bools | None = None,
    with_deciles: Collection[str] = _SERIES,
) -> pd.DataFrame:
    """The mean and the outer deciles of each series around `events`, by default crises."""
    events, rest = crises(path) if events is None else events, at_rest(solution)
    levels, count = np.full((5, len(_SERIES), len(_QUARTERS)), np.nan), 0
    mean, low, high, sample_mean, resting = levels
    for row, name in enumerate(_SERIES):
        series = getattr(path, name)
        sample_mean[row], resting[row] = series.mean(), getattr(rest, name)[0]
        around = event_windows(series, events, _BEFORE, _AFTER)
        if count := len(around):
            mean[row] = around.mean(axis=0)
            if name in with_deciles:
                low[row], high[row] = np.percentile(around, [10, 90], axis=0)
    labels = {
        "series": np.repeat(_SERIES, len(_QUARTERS)),
        "quarter": np.tile(_QUARTERS, len(_SERIES)),
        "crises": count,
    }
    names = ("mean", "p10", "p90", "sample_mean", "rest")
    return pd.DataFrame(labels | dict(zip(names, levels.reshape(5, -1), strict=True)))


def other_windows(solution: Solution, path: History) -> pd.DataFrame:
    """Two cases to compare with: the same dates with `no banks`, and runs after a `long calm`.

    Only output, assets, consumption, hours and TFP have a meaning without banks.
    """
    p = solution.parameters
    output = at_rest(solution).output * _output_without_banks(p, path.tfp)
    bankless = path._replace(output=output, assets=p.alpha * p.beta * output)
    late = path.run & ~follows_event(path.run, LONG_CALM_QUARTERS)
    cases = {
        "no banks": windows(solution, bankless, with_deciles=()),
        "long calm": windows(solution, path, late, with_deciles=()),
    }
    return pd.concat([rows.assign(case=case) for case, rows in cases.items()], ignore_index=True)


def typical_run(path: History) -> pd.DataFrame:
    """The median crisis, on the definitions that all models share."""
    around = crises(path), profile.BEFORE, profile.AFTER
    output = typical_path(path.output, *around, relative=True)
    return pd.DataFrame({"output": output, "leverage": typical_path(path.leverage, *around)})


def responses(solution: Solution) -> pd.DataFrame:
    """Figure 7: percent changes after a shock on either side of the run threshold, at quarter 0."""
    p, rest = solution.parameters, at_rest(solution)
    shocks = np.zeros(_AFTER + 2)
    ratios = {}
    for case, nudge in (("run", -NUDGE), ("no run", NUDGE)):
        shocks[1] = solution.rest.threshold + nudge
        path = respond(solution, shocks)
        ratios[case] = (path.output / rest.output, path.assets / rest.assets)
    bankless = _output_without_banks(p, path.tfp)
    ratios["no banks"] = (bankless, bankless)
    frames = []
    for case, (output, investment) in ratios.items():
        hours = eq.hours(p, output * rest.output) / rest.hours
        changes = pd.DataFrame({"output": output, "investment": investment, "hours": hours})
        frames.append((100 * (changes - 1)).assign(case=case, quarter=changes.index - 1))
    return pd.concat(frames, ignore_index=True)


def _output_without_banks(p: Parameters, tfp: Floats) -> Floats:
    """Output over its steady state. Investment is alpha beta times output, so it moves alike."""
    elasticity = eq.tfp_elasticity(p)
    logs = accumulate(tfp.tolist(), lambda last, a: elasticity * (a + p.alpha * last), initial=0.0)
    return np.exp(list(logs)[1:])
