"""The numbers of Section 5: the filtered crisis, counterfactuals and the forecast for 2008Q4."""

from copy import deepcopy
from math import sqrt
from typing import Any

import numpy as np
import pandas as pd
from numpy.random import Generator

from bankruns.econometrics.draws import standard_normals
from bankruns.numerics.arrays import Floats
from bankruns.papers.rottner2021._experiments.state_space import Companion, Filter, run_filter
from bankruns.papers.rottner2021._solver.history import History
from bankruns.papers.rottner2021._solver.transition import WIDTH, advance
from bankruns.papers.rottner2021.solve import Solution

_DRAWS_PER_PARTICLE, _MOST_DRAWS = 20, 200_000
_CELLS, _BANDWIDTH = 120, 2.0
_REPEAT_SHARE, _FEWEST_PARTICLES = 1 / 20, 100
# The claims concern the 2000s, and the filter forgets the errors of earlier years.
_REPEATED, _COMPARED = slice("1995Q1", "2008Q4"), slice("2001Q1", "2008Q3")
_YEAR_AHEAD = ("2007Q4",)  # The only quarter whose forecast over a year a claim reads.


def crisis(
    baseline: Solution, taxed: Solution, sample: pd.DataFrame, settings: Filter, rng: Generator
) -> dict[str, Any]:
    """Filter the sample, with the economies of Figures 7 and 9 riding on each particle."""
    data = _demeaned(sample)
    return _crisis(baseline, taxed, data, data.var(), settings, rng)


def paper_filters(
    baseline: Solution, sample: pd.DataFrame, settings: Filter, rng: Generator
) -> pd.DataFrame:
    """The two filters of Appendix E as the paper describes them, by proposal and quarter."""
    data = _demeaned(sample)
    return _paper_filters(baseline, data, data.var(), settings, rng)


def filter_repeats(
    baseline: Solution,
    taxed: Solution,
    sample: pd.DataFrame,
    settings: Filter,
    repeats: int,
    rng: Generator,
) -> dict[str, Any]:
    """`crisis` and `paper_filters` on other seeds with fewer particles, for Monte Carlo errors.

    Errors fall with the root of the number of particles, so `scale` times the standard deviation
    of a result over the repeats is its error in the full filter.
    """
    particles = max(round(_REPEAT_SHARE * settings.particles), _FEWEST_PARTICLES)
    share, data = particles / settings.particles, _demeaned(sample)
    small = settings._replace(
        particles=particles, least_effective=round(share * settings.least_effective)
    )
    years = data.loc[_REPEATED] if len(data.loc[_REPEATED]) else data
    frames, forecasts = {}, []
    for repeat, child in enumerate(rng.spawn(repeats)):
        found = _crisis(baseline, taxed, years, data.var(), small, child, _YEAR_AHEAD)
        frames[repeat] = found["filtered"]
        forecasts.append({k: v for k, v in found["forecast"].items() if not isinstance(v, dict)})
        if len(recent := data.loc[_COMPARED]):
            plain = _paper_filters(baseline, recent, data.var(), small, child)
            frames[repeat] = frames[repeat].join(plain["run_probability"].unstack("proposal"))
    return {
        "repeats": pd.concat(frames, names=["repeat"]),
        "repeat_facts": {"scale": sqrt(share), "forecasts": forecasts},
    }


def _crisis(
    baseline: Solution, taxed: Solution, data: pd.DataFrame, variance: pd.Series, settings: Filter,
    rng: Generator, year_ahead_at: tuple[str, ...] | None = None,
) -> dict[str, Any]:  # fmt: skip
    companions = (
        Companion("volatility", baseline, shocks=(1.0, 0.0)),
        Companion("productivity", baseline, shocks=(0.0, 1.0)),
        Companion("tax", taxed),
    )
    filtered = run_filter(
        baseline, data, variance, settings, rng, companions=companions, year_ahead_at=year_ahead_at
    )
    forecast = {}
    if "2008Q3" in filtered.index:
        draws = min(_DRAWS_PER_PARTICLE * settings.particles, _MOST_DRAWS)
        forecast = _forecast(baseline, filtered.loc["2008Q3"], draws, rng)
    return {"filtered": filtered.join(data.add_suffix("_data")), "forecast": forecast}


def _paper_filters(
    baseline: Solution, data: pd.DataFrame, variance: pd.Series, settings: Filter, rng: Generator
) -> pd.DataFrame:
    frames = {}
    for proposal in ("bootstrap", "adapted"):
        plain = settings._replace(proposal=proposal, least_effective=0)
        frames[proposal] = run_filter(baseline, data, variance, plain, deepcopy(rng), brief=True)
    return pd.concat(frames, names=["proposal"])


def _demeaned(sample: pd.DataFrame) -> pd.DataFrame:
    return sample.assign(growth=sample["growth"] - sample["growth"].mean())


def _forecast(solution: Solution, median: pd.Series, draws: int, rng: Generator) -> dict[str, Any]:
    """Next quarter from the median state: joint densities, and modes and means by regime."""
    known = {name: median[name] for name in History._fields if name in median}
    start = np.tile(History(*np.zeros(WIDTH))._replace(**known), (draws, 1))
    sunspots = rng.random(draws) < solution.parameters.upsilon
    ahead = History(*advance(solution, start, standard_normals(rng, draws, 2), sunspots).T)
    run = ahead.run > 0
    regimes = {name: rows for name, rows in (("normal", ~run), ("run", run)) if rows.any()}
    result: dict[str, Any] = {"run_probability": run.mean()}
    for name in ("volatility", "productivity"):
        values = getattr(ahead, name)
        (growth_edges, growth), (edges, centres) = _cells(ahead.growth), _cells(values)
        kernel = np.exp(-((np.subtract.outer(*[np.arange(_CELLS)] * 2) / _BANDWIDTH) ** 2) / 2)
        panel: dict[str, Any] = {"growth": growth, "values": centres, "density": 0.0}
        for regime, rows in regimes.items():
            counts = np.histogram2d(ahead.growth[rows], values[rows], (growth_edges, edges))[0]
            density = kernel @ counts @ kernel
            row, column = np.unravel_index(density.argmax(), density.shape)
            panel["density"] += density
            panel[f"{regime}_mode"] = (growth[row], centres[column])
            result[f"{regime}_{name}"] = values[rows].mean()
            result[f"{regime}_growth"] = growth[(kernel @ counts.sum(axis=1)).argmax()]
        result[name] = panel | {"density": panel["density"] / panel["density"].max()}
    return result


def _cells(values: Floats) -> tuple[Floats, Floats]:
    """Edges and centres of even cells that cover `values`."""
    edges = np.linspace(values.min() - 1e-6, values.max() + 1e-6, _CELLS + 1)
    return edges, (edges[1:] + edges[:-1]) / 2
