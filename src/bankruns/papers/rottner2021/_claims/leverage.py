"""Findings that rest on leverage data. They say `proxy` unless it is the paper's series."""

from math import isfinite, nan
from typing import Any

import pandas as pd

from bankruns.reporting.claims import Finding, if_defined, proxy

QUARTERS = pd.period_range("1985Q1", "2014Q4", freq="Q").astype(str)
UNDEFINED = "It does not exist in this sample at these parameters."
OTHER_PATH = "The proxy's path differs from the paper's series; how much that explains is unknown."


def on_leverage(
    value: float, facts: dict[str, Any], note: str = "", cause: str = OTHER_PATH
) -> Finding:
    """A value from the leverage series that `facts` describe; `cause` is for a proxy's miss."""
    if not facts["proxy"]:
        return if_defined(value, UNDEFINED, note)
    stand_in = f"Leverage is a stand-in: {facts['source'].rstrip('.')}."
    if not isfinite(value):
        return proxy(nan, stand_in, UNDEFINED)
    return proxy(value, f"{stand_in} {note}".strip(), cause)
