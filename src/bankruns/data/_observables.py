"""Rottner's observables."""

from pathlib import Path

import numpy as np
import pandas as pd

from bankruns.data._schemas import checked


def gdp_and_spread(macro: Path) -> dict[str, pd.DataFrame]:
    """Real GDP with its growth, and the Baa spread."""
    frame = pd.read_csv(macro)
    gdp = frame[["quarter", "real_gdp"]].assign(growth=100 * np.log(frame["real_gdp"]).diff())
    spread = frame[["quarter"]].assign(spread=frame["baa_spread"]).dropna()
    return {"gdp": checked("gdp", gdp, macro), "baa_spread": checked("baa_spread", spread, macro)}


def leverage(ratios: Path, scale: dict) -> pd.DataFrame:
    """The dealers' ratio, moved to the paper's mean and standard deviation."""
    frame = pd.read_csv(ratios)[["quarter", "leverage"]]
    raw = frame["leverage"]
    sample = raw[frame["quarter"].between(scale["first"], scale["last"])]
    moved = scale["mean"] + scale["sd"] * (raw - sample.mean()) / sample.std()
    source = "Z.1 brokers and dealers, rescaled"
    return checked(
        "leverage", frame.assign(leverage=moved, raw=raw, proxy=True, source=source), ratios
    )
