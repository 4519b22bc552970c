"""What a reader must be told about the series: where they are from, and where they do not fit."""

import logging
from typing import Any

import numpy as np
import pandas as pd

from bankruns.papers.rottner2021._experiments.observed import LEVELS, centred, is_far

_SHIPPED = {"growth": "US real GDP, as shipped", "spread": "US Baa spread, as shipped"}
_OWN_LEVERAGE = "your own series"
_GROWTH_SD = 0.52  # The model's, in % a quarter.
_US_LIKENESS, _FEWEST_SHARED = 0.75, 12

_log = logging.getLogger(__name__)


def describe(
    sample: pd.DataFrame,
    observables: list[str],
    leverage: pd.DataFrame | None,
    macro: pd.DataFrame | None,
    files: dict[str, str],
    us_gdp: bool | None,
) -> dict[str, Any]:
    """The facts that figures and tables state. Each of the `caveats` is also logged as a warning.

    `files` names the user's file of each series that has one. Unless `us_gdp` says whether that
    GDP is of the US, a comparison with the shipped `macro` does.
    """
    source = "" if leverage is None else str(leverage["source"].iloc[0])
    if us_gdp is None:
        us_gdp = "growth" not in files or looks_american(sample["growth"], macro)
    caveats = _misfits(sample, observables) + _mismatches(us_gdp, observables, files, source)
    for caveat in caveats:
        _log.warning("%s", caveat)
    return {
        "proxy": leverage is not None and bool(leverage["proxy"].any()),
        "off_scale": leverage is not None and is_far("leverage", sample["leverage"]),
        "source": source,
        "sources": _sources(observables, files, source),
        "is_us": us_gdp,
        "caveats": caveats,
    }


def looks_american(growth: pd.Series, macro: pd.DataFrame | None) -> bool:
    """Whether growth moves with the shipped US series as closely as another release of it would.

    Ranks are compared, as 2008 and 2020 make every country look alike.
    """
    if macro is None:
        return False
    shipped = np.log(macro.set_index("quarter")["real_gdp"]).diff()
    both = pd.DataFrame({"own": growth, "us": shipped}).dropna().rank()
    return len(both) >= _FEWEST_SHARED and bool(both["own"].corr(both["us"]) > _US_LIKENESS)


def _sources(observables: list[str], files: dict[str, str], leverage: str) -> str:
    """A sentence that names each series' source. `leverage` is that data set's own label."""
    names = _SHIPPED | files | {"leverage": f"US {leverage}"}
    if leverage.startswith(_OWN_LEVERAGE):
        names["leverage"] = leverage.replace(_OWN_LEVERAGE, files.get("leverage", _OWN_LEVERAGE))
    shown = dict.fromkeys(["growth", *observables])
    return " ".join(f"{name.capitalize()}: {names[name]}." for name in shown)


def _mismatches(
    us_gdp: bool, observables: list[str], files: dict[str, str], leverage: str
) -> list[str]:
    """A warning if the GDP of another economy is paired with US series."""
    is_american = {
        "leverage": not leverage.startswith(_OWN_LEVERAGE),
        "spread": "spread" not in files,
    }
    paired = [name for name in observables if is_american.get(name)]
    if us_gdp or not paired:
        return []
    return [
        f"The GDP does not look like that of the US, but is paired with US {' and '.join(paired)}."
    ]


def _misfits(sample: pd.DataFrame, observables: list[str]) -> list[str]:
    """A warning for each observable that is far from where the model has it."""
    warnings = [
        f"The {name} is far from the model's level: it averages {sample[name].mean():.2f} against "
        f"{LEVELS[name][0]}. The filter takes the gap for a state of the economy, so the run risk "
        "is not to be trusted."
        for name in observables
        if is_far(name, sample[name])
    ]
    if (
        "growth" in observables
        and (sd := centred(sample).variance["growth"] ** 0.5) > 2 * _GROWTH_SD
    ):
        warnings.append(
            f"Growth is far more volatile than the model's, with a standard deviation of {sd:.2f} "
            f"against {_GROWTH_SD}, so an ordinary recession may be read as a run."
        )
    return warnings
