"""The jobs of a round: one proposes its draws, and any number evaluate a part of them each."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from bankruns.econometrics import importance_sampling as sampler
from bankruns.errors import BankrunsError, InputError
from bankruns.numerics.arrays import Floats, Ints
from bankruns.numerics.progress import track
from bankruns.papers.rottner2021._experiments.estimation import likelihood
from bankruns.papers.rottner2021._experiments.estimation.likelihood import Design, Evaluation
from bankruns.papers.rottner2021._experiments.observed import Centred, centred
from bankruns.papers.rottner2021.solve import Solver


class Round(NamedTuple):
    """A round's draws, and all that their evaluation needs besides the data."""

    design: Design
    solver: Solver
    seed: int
    number: int
    draws: sampler.Draws
    anchor: likelihood.Anchor


class Part(NamedTuple):
    """The evaluations of some draws, stacked. A failed one has NaN, and a message in `failures`."""

    rows: Ints
    scores: Floats
    found: Evaluation
    failures: list[str]


def observed(sample: pd.DataFrame, missing: list[str]) -> Centred:
    """The data, whose mean and variances are the same for every draw."""
    return centred(sample.mask(pd.Series(sample.index.isin(missing), sample.index), axis=0))


def propose(
    earlier: list[Part],
    design: Design,
    solver: Solver,
    seed: int,
    number: int,
    draws: int,
    power: float,
) -> Round:
    """Draws from the prior, or from what the `earlier` rounds' parts say of the posterior."""
    if not design.laws():
        raise InputError("estimation.priors: no parameter has a prior, so nothing is estimated")
    rng = np.random.default_rng([seed, number, 0])
    if earlier:
        known = joined(earlier)
        chosen = sampler.propose(
            known.scores, known.found.log_likelihood.sum(axis=1), draws, rng, power
        )
    else:
        chosen = sampler.from_prior(len(design.laws()), draws, rng)
    anchor = likelihood.anchor_at(design, chosen.scores, solver)
    return Round(design, solver, seed, number, chosen, anchor)


def evaluate(
    proposed: Round,
    sample: pd.DataFrame,
    missing: list[str],
    particles: int,
    part: int = 0,
    parts: int = 1,
) -> Part:
    """One of `parts` consecutive shares of the draws. Each draw has a seed of its own."""
    design, data = proposed.design, observed(sample, missing)
    rows = np.array_split(np.arange(len(proposed.draws.scores)), parts)[part]
    shape = (len(rows), len(sample))
    shapes = (shape, shape, shape, (*shape, likelihood.STATES_KEPT))
    found, failures = Evaluation(*(np.full(each, np.nan) for each in shapes)), [""] * len(rows)
    for i, row in enumerate(track(rows.tolist(), f"round {proposed.number}, draws")):
        scores = proposed.draws.scores[row]
        parameters, shares = design.at(design.values(scores))
        rng = np.random.default_rng([proposed.seed, proposed.number, 1 + row])
        try:
            solution = likelihood.solve_from(
                parameters, proposed.solver, proposed.anchor.guess(scores)
            )
            with np.errstate(all="ignore"):
                evaluation = likelihood.evaluate(solution, data, shares, particles, rng)
        except (BankrunsError, np.linalg.LinAlgError) as error:
            failures[i] = str(error)
        else:
            for stacked, values in zip(found, evaluation, strict=True):
                stacked[i] = values
    return Part(rows, proposed.draws.scores[rows], found, failures)


def joined(parts: list[Part]) -> Part:
    """Several parts as one, in their order."""
    rows, scores, found, failures = zip(*parts, strict=True)
    stacked = Evaluation(*map(np.concatenate, zip(*found, strict=True)))
    messages = [message for each in failures for message in each]
    return Part(np.concatenate(rows), np.concatenate(scores), stacked, messages)
