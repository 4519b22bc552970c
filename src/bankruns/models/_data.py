"""An economy confronted with data: the filter."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import pandas as pd

from bankruns.errors import InputError
from bankruns.papers._shared.arguments import count, finite, generator

if TYPE_CHECKING:
    from bankruns.models._economy import Economy

_PARTICLES_PER_EFFECTIVE = 20


class Filtered(NamedTuple):
    """The log-likelihood of the data, and a frame with a row for each of their quarters.

    `docs/estimation.md` lists the frame's columns.
    """

    log_likelihood: float
    frame: pd.DataFrame


def filter(
    economy: "Economy",
    data: pd.DataFrame,
    *,
    particles: int = 10_000,
    measurement_error: float = 0.25,
    seed: int | np.random.Generator = 0,
    growth_unit: str | None = None,
    rescale: bool | None = None,
    allow_missing: bool = False,
) -> Filtered:
    """Run the particle filter of Rottner (2021, Section 5) on growth and leverage.

    Parameters
    ----------
    economy
        From `solve("rottner2021", ...)`.
    data
        The columns `growth` (of real GDP, % a quarter, not demeaned) and `leverage` (assets over
        equity), for 24 quarters or more. The quarters are a column `quarter` or the index, as
        text such as `1985Q1`, periods or dates.
    measurement_error
        The variance of each series' error, as a share of the series' own.
    growth_unit
        `percent`, `annualised` or `fraction`. By default percent, if the numbers look like it.
    rescale
        Whether to give leverage the paper's mean of 14.4 and standard deviation of 1.9, over
        1985Q1 to 2007Q3 if the data cover that, or else over all of them. By default that is
        done, with a warning, if its mean is more than 3.8 from 14.4.
    allow_missing
        Whether gaps and NaN are filtered through, rather than refused.

    Raises
    ------
    InputError
        For another model, or data that cannot be used; it names the quarter and the remedy.

    Examples
    --------
    >>> log_likelihood, frame = filter(solve("rottner2021"), data)  # doctest: +SKIP
    >>> frame.loc["2007Q4", ["run_probability", "year_ahead"]]  # doctest: +SKIP
    """
    from bankruns.papers.rottner2021._experiments.observed import as_sample, centred
    from bankruns.papers.rottner2021._experiments.state_space import Filter, run_filter

    if not hasattr(economy, "solution"):
        raise InputError(f"filter: economy must come from models.solve, not be {economy!r:.40}")
    require_rottner("filter", economy.name)
    particles = count("particles", particles, least=100, most=1_000_000)
    if not 0 < finite("measurement_error", measurement_error) <= 10:
        raise InputError(f"measurement_error must lie in (0, 10], not {measurement_error!r}")
    settings = Filter(
        particles,
        least_effective=particles // _PARTICLES_PER_EFFECTIVE,
        measurement_error=measurement_error,
    )
    sample = as_sample(data, growth_unit=growth_unit, rescale=rescale, allow_missing=allow_missing)
    seen, mean_growth, variance = centred(sample)
    frame = run_filter(economy.solution, seen, variance, settings, generator("seed", seed))
    frame = frame.drop(columns="rejected").join(seen.add_suffix("_data"))
    frame.attrs = {"mean_growth": mean_growth, "rescaled": sample.attrs["rescaled"]}
    return Filtered(float(frame["log_likelihood"].sum()), frame)


def require_rottner(call: str, name: object) -> None:
    """Refuse a model that has no observation equation."""
    if name != "rottner2021":
        raise InputError(
            f"{call}: only rottner2021 is cast as a state space with observables, not {name!r}"
        )
