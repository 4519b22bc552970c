"""What each paper hands to the comparison of the models, on common definitions."""

from typing import NamedTuple

from bankruns.numerics.arrays import Floats

BEFORE, AFTER = 8, 40


class Policy(NamedTuple):
    """What a policy buys against the same economy without it; NaN where that is not defined.

    Attributes
    ----------
    run_frequency
        Change in runs per 100 years.
    output
        Change in mean output (in steady-state output, if the model has no recurring shocks), %.
    welfare
        Gain in % of consumption.
    remark
        One sentence on anything else that it buys, or on how the numbers depart from the above.
    """

    name: str
    run_frequency: float
    output: float
    welfare: float
    remark: str = ""


class Profile(NamedTuple):
    """A model's typical run.

    Paths hold quarters `-BEFORE` to `AFTER`, with the run at 0. They are medians over the runs of
    a long simulation, or the paper's run experiment where the model has no such simulation. They
    are NaN if no run occurs.

    Attributes
    ----------
    mechanism
        How a run arises, in a sentence or two.
    basis
        Which runs the paths show and whose leverage it is, in a sentence or two.
    run_frequency
        Runs per 100 years: 400 times the share of quarters with a run. NaN if not defined.
    normal_leverage
        Assets over equity of the banks open to runs, where the economy rests without shocks.
    leverage
        Their assets over equity; NaN in quarters where they have none.
    output
        Output, in % above its level in the quarter before the run.
    """

    mechanism: str
    basis: str
    run_frequency: float
    normal_leverage: float
    leverage: Floats
    output: Floats
    policies: tuple[Policy, ...]
