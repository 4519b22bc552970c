"""The model as a state space, (72) to (75), and what is read off its particles."""

from collections.abc import Container, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.random import Generator

from bankruns.econometrics import sunspots
from bankruns.econometrics.draws import standard_normals
from bankruns.econometrics.particle_filter import Step, filter_steps, weighted_quantiles
from bankruns.numerics.arrays import Bools, Floats
from bankruns.papers.rottner2021._solver.history import History
from bankruns.papers.rottner2021._solver.simulation import resting_state
from bankruns.papers.rottner2021._solver.transition import COLUMN, FORCED_RUN, WIDTH, Transition
from bankruns.papers.rottner2021.solve import Solution

PROPOSALS = {
    "bootstrap": lambda model: None,
    "adapted": sunspots.mean_state_proposal,
    "per_particle": sunspots.per_particle_proposal,
}
_OBSERVED = {"growth": COLUMN.growth, "leverage": COLUMN.leverage, "spread": COLUMN.premium}
_BANDED = (
    "growth", "leverage", "securities", "premium", "volatility", "productivity", "run_probability"
)  # fmt: skip
_CARRIED = ("next_capital", "share", "promise", "output")
_LEVELS = (0.16, 0.5, 0.84)
_WARM_UP = 25
_FEWEST_ORIGINS, _PARTICLES_PER_ORIGIN, _FORECAST_PATHS = 25, 50, 32

# A particle is the economy, its latest shocks, its growth had there been no run, and companions.
_SHOCKS, _CALM_GROWTH, _COMPANIONS = slice(WIDTH, WIDTH + 2), WIDTH + 2, WIDTH + 3


class Filter(NamedTuple):
    """As in `filter_steps`, with the measurement error as a share of the data's variance."""

    particles: int = 10_000
    proposal: str = "per_particle"
    least_effective: int = 500
    measurement_error: float = 0.25


class Companion(NamedTuple):
    """A counterfactual economy that each particle feeds with its sunspots and scaled shocks."""

    name: str
    solution: Solution
    shocks: tuple[float, float] = (1.0, 1.0)


def sunspot_model(
    solution: Solution, error_sd: pd.Series, companions: Sequence[Companion] = ()
) -> sunspots.SunspotModel:
    """The state space for the observables that `error_sd` names."""
    observed = [_OBSERVED[name] for name in error_sd.index]
    columns = [0, *range(_COMPANIONS, _COMPANIONS + WIDTH * len(companions), WIDTH)]
    economies = [Companion("", solution), *companions]
    laws = [Transition(economy.solution) for economy in economies]
    advance = laws[0]
    width = _COMPANIONS + WIDTH * len(companions)

    def move(cloud: Floats, shocks: Floats, spots: Bools) -> Floats:
        out = np.empty_like(cloud)
        for column, economy, law in zip(columns, economies, laws, strict=True):
            law(cloud, shocks * economy.shocks, spots, out, column)
        out[:, _SHOCKS], out[:, _CALM_GROWTH] = shocks, out[:, COLUMN.growth]
        if (ran := np.flatnonzero(out[:, COLUMN.run])).size:
            out[ran, _CALM_GROWTH] = advance(cloud[ran], shocks[ran], 0)[:, COLUMN.growth]
        return out

    def initial(count: int, rng: Generator) -> Floats:
        cloud = np.zeros((count, width))
        for column, economy in zip(columns, economies, strict=True):
            cloud[:, column : column + WIDTH] = resting_state(economy.solution)
        for _ in range(_WARM_UP):
            cloud = move(cloud, standard_normals(rng, count, 2), np.zeros(count, bool))
        return cloud

    def probe(cloud: Floats, shocks: Floats, run: bool) -> tuple[Floats, Floats]:
        out = advance(cloud, shocks, FORCED_RUN if run else 0)
        return out[:, observed], out[:, COLUMN.recovery] - 1

    return sunspots.SunspotModel(
        initial, move, lambda cloud: cloud[:, observed], probe, error_sd.to_numpy(), 2,
        solution.parameters.upsilon,
    )  # fmt: skip


def run_filter(
    solution: Solution,
    data: pd.DataFrame,
    variance: pd.Series,
    settings: Filter,
    rng: Generator,
    *,
    companions: Sequence[Companion] = (),
    brief: bool = False,
    largest_surprise: float | None = None,
    year_ahead_at: Container[str] | None = None,
) -> pd.DataFrame:
    """One row for each quarter of `data`: medians with their 68% bands, and diagnostics.

    `brief` keeps only next quarter's run probability and the diagnostics. A quarter is set aside
    if its density is below that of a normal error of `largest_surprise` standard deviations.
    `year_ahead_at` limits the forecasts over a year, which are costly, to some quarters.
    """
    model = sunspot_model(solution, np.sqrt(settings.measurement_error * variance), companions)
    filtering, forecasting = rng.spawn(2)
    origins = max(_FEWEST_ORIGINS, settings.particles // _PARTICLES_PER_ORIGIN)

    def reject(step: Step, row: Floats) -> bool:
        shortfall = sunspots.peak_log_density(model, row) - step.log_likelihood
        return largest_surprise is not None and not shortfall < largest_surprise**2 / 2

    rows = []
    steps = filter_steps(
        sunspots.state_space(model), data[variance.index], settings.particles, filtering,
        PROPOSALS[settings.proposal](model), least_effective=settings.least_effective,
        reject=reject if largest_surprise else None,
    )  # fmt: skip
    for quarter, step in zip(data.index, steps, strict=True):
        economy = History(*step.particles[:, :WIDTH].T)
        row = {
            "run_weight": min(np.sum(step.weights * economy.run), 1.0),
            "log_likelihood": step.log_likelihood,
            "particles": len(step.weights),
            "effective_size": step.effective_size,
            "rejected": step.rejected,
        }
        for name in ("run_probability",) if brief else _BANDED:
            row |= _band(name, getattr(economy, name), step.weights)
        if not brief:
            row |= _medians(step, companions)
            if year_ahead_at is None or quarter in year_ahead_at:
                row |= _year_ahead(solution, step, origins, forecasting)
        rows.append(row)
    return pd.DataFrame(rows, index=data.index)


def year_ahead_probability(solution: Solution, cloud: Floats, paths: int, rng: Generator) -> Floats:
    """For each row, the probability of at least one run in the next four quarters.

    The sunspot is integrated out: paths go on without a run, and carry their chance of that.
    """
    state = np.repeat(cloud[:, :WIDTH], paths, axis=0)
    advance, survival = Transition(solution), np.ones(len(state))
    risk = state[:, COLUMN.run_probability].copy()
    for _ in range(3):
        draws = standard_normals(rng, len(state) // 2, 2)
        state = advance(state, np.hstack([draws, -draws]).reshape(-1, 2), 0)
        survival *= 1 - solution.parameters.upsilon * (state[:, COLUMN.recovery] < 1)
        risk += survival * state[:, COLUMN.run_probability]
    probability: Floats = risk.reshape(len(cloud), paths).mean(axis=1).clip(max=1)
    return probability


def _band(name: str, values: Floats, weights: Floats) -> dict[str, float]:
    quantiles = weighted_quantiles(values, weights, _LEVELS)
    return dict(zip((f"{name}_low", name, f"{name}_high"), quantiles, strict=True))


def _medians(step: Step, companions: Sequence[Companion]) -> dict[str, float]:
    columns = {name: getattr(COLUMN, name) for name in _CARRIED} | {
        "volatility_shock": _SHOCKS.start,
        "productivity_shock": _SHOCKS.start + 1,
        "growth_without_run": _CALM_GROWTH,
    }
    for i, companion in enumerate(companions):
        columns[f"run_probability_{companion.name}"] = (
            _COMPANIONS + i * WIDTH + COLUMN.run_probability
        )
    return {
        name: weighted_quantiles(step.particles[:, column], step.weights, [0.5])[0]
        for name, column in columns.items()
    }


def _year_ahead(solution: Solution, step: Step, origins: int, rng: Generator) -> dict[str, float]:
    """From `origins` particles at evenly spaced quantiles of next quarter's run probability."""
    order = np.argsort(step.particles[:, COLUMN.run_probability])
    levels = (np.arange(origins) + 0.5) / origins
    chosen = order[np.searchsorted(np.cumsum(step.weights[order]), levels)]
    risk = year_ahead_probability(solution, step.particles[chosen], _FORECAST_PATHS, rng)
    return _band("year_ahead", risk, np.ones(len(risk))) | {"year_ahead_mean": float(risk.mean())}
