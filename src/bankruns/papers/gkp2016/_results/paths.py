"""Experiments as they are stored: paths in one frame, with the reason for any that is missing."""

from collections.abc import Callable, Iterable, Mapping

import pandas as pd

from bankruns.errors import InputError, NoEquilibriumError

BASIS_POINTS = 40_000  # A year, for each unit of a quarterly rate.


def collect(experiments: Mapping[str, Callable[[], pd.DataFrame]]) -> pd.DataFrame:
    """Run each experiment. One that does not exist leaves a row with the reason in `absent`."""
    frames = []
    for name, run in experiments.items():
        try:
            frames.append(run().assign(experiment=name, absent=""))
        except InputError as error:
            frames.append(pd.DataFrame({"experiment": [name], "absent": [str(error)]}))
    return pd.concat(frames, ignore_index=True)


class Experiments:
    """Stored experiments by name, each indexed by its first column, such as the date."""

    def __init__(self, frames: Iterable[pd.DataFrame]) -> None:
        self._frames = {
            str(name): rows
            for frame in frames
            for name, rows in frame.groupby("experiment", sort=False)
        }

    def __getitem__(self, name: str) -> pd.DataFrame:
        """The experiment's rows, or `NoEquilibriumError` with the reason why there are none."""
        rows = self._frames[name]
        if reason := rows["absent"].iloc[0]:
            raise NoEquilibriumError(reason)
        return rows.set_index(rows.columns.drop(["experiment", "absent"])[0])

    def existing(self) -> list[str]:
        """The names of those that exist."""
        return [name for name, rows in self._frames.items() if not rows["absent"].iloc[0]]


def change(path: pd.DataFrame, column: str) -> pd.Series:
    """A column in percent above its steady state."""
    return 100 * (path[column] / path.at[-1, column] - 1)


def spread(path: pd.DataFrame, high: str, low: str) -> pd.Series:
    """A spread in basis points a year above its steady state."""
    level = BASIS_POINTS * (path[high] - path[low])
    return level - level.loc[-1]


def run_date(path: pd.DataFrame) -> int:
    """The date of the path's first run."""
    return int(path.index[path["run"].astype(bool)][0])


def imposed(path: pd.DataFrame) -> str:
    """A warning if the path's run is not an equilibrium, and otherwise nothing."""
    if path["run"].any() and (x := path.at[run_date(path) - 1, "x"]) >= 1:
        return f"The run is imposed: it is no equilibrium, as the recovery rate is {x:.3f}."
    return ""
