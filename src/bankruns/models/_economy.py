"""A solved economy, with the same members for every paper."""

import html
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from bankruns.errors import InputError
from bankruns.models import _data
from bankruns.models._policies import LeverageCap
from bankruns.papers._shared import long_run
from bankruns.papers._shared.arguments import count, finite, generator
from bankruns.papers._shared.declared import declarations, require_known
from bankruns.papers._shared.long_run import Estimate
from bankruns.papers._shared.model import Model

_FEWEST_QUARTERS = 10 * long_run.BATCHES
_LONGEST_RESPONSE = 10_000

Seed = int | np.random.Generator


class Economy:
    """What `models.solve` returns.

    Attributes
    ----------
    name, policy
        As given to `solve`.
    parameters
        The values in force, as the paper's `Parameters`.
    shocks, states, columns
        From each name to its meaning and unit. A run is no shock.
    solution
        The paper's own `Solution`.
    """

    def __init__(
        self, model: Model, policy: LeverageCap | None, options: Mapping[str, Any]
    ) -> None:
        self._model, self._options = model, dict(options)
        self.name, self.policy = model.name, policy
        self.solution = model.solution
        self.parameters = model.solution.parameters
        self.shocks: Mapping[str, str] = dict(model.shocks)
        self.states: Mapping[str, str] = dict(model.states)
        self.columns: Mapping[str, str] = dict(model.columns)

    def simulate(self, quarters: int, seed: Seed = 0) -> pd.DataFrame:
        """A random path in levels, with a row for each quarter and the `columns`.

        One seed gives the same shocks to every economy of a paper. An `OffGridWarning` is raised
        if over 1% of the path lies off the solution's grid.
        """
        path = self._model.simulate(count("quarters", quarters), generator("seed", seed))
        return self._labelled(path)

    def moments(self, quarters: int | None = None, seed: Seed = 0) -> pd.DataFrame:
        """Long-run statistics, with `value` and `standard_error`, which is from 20 batches.

        `quarters` is the length of the simulation, by default 100,000 or more.
        """
        return long_run.moments(self.simulate(self._long_run(quarters), seed))

    def response(
        self, shock: str, size: float = -1, quarters: int = 40, run_at: int | None = None
    ) -> pd.DataFrame:
        """The effect of one shock in quarter 0, from rest.

        Parameters
        ----------
        shock, size
            One of `shocks`, in its standard deviations (percent in `gkp2016`).
        run_at
            The quarter of a run, if there is to be one. It must be possible then. Where runs
            follow from fundamentals it brings a further shock, as `shocks` says.

        Returns
        -------
        pandas.DataFrame
            The `columns` by quarter, as percent deviations from the path without the shock and
            the run, or in points for rates and probabilities. Flags such as `run` stay flags.
        """
        require_known(self.name, "shock", [shock], self.shocks)
        size, quarters = finite("size", size), count("quarters", quarters, most=_LONGEST_RESPONSE)
        if run_at is not None:
            run_at = count("run_at", run_at, least=0, most=quarters - 1)
        moved = self._model.path(shock, size, quarters, run_at)
        calm = self._model.path(shock, 0.0, quarters, None)
        response, units = moved.copy(), {}
        for name in moved.select_dtypes(np.floating):
            gap = moved[name] - calm[name]
            if points := self._model.columns[name].points:
                response[name], units[name] = points * gap, "points"
            else:
                response[name], units[name] = (100 * gap / calm[name].abs()).mask(gap == 0, 0), "%"
        return self._labelled(response.rename_axis("quarter"), units)

    def decisions(self, **states: ArrayLike) -> pd.DataFrame:
        """The `columns` at the given `states`, which broadcast. Any left out is at rest."""
        require_known(self.name, "state", states, self.states)
        arrays = {}
        for name, values in states.items():
            try:
                arrays[name] = np.asarray(values, dtype=float)
            except (TypeError, ValueError):
                raise InputError(f"{self.name}: {name} must be numbers, not {values!r}") from None
            if not (arrays[name].size and np.isfinite(arrays[name]).all()):
                raise InputError(f"{self.name}: {name} must be one or more finite numbers")
        try:
            spread = np.broadcast_arrays(*arrays.values())
        except ValueError:
            shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items())
            raise InputError(f"{self.name}: the states do not broadcast: {shapes}") from None
        flat = {name: array.flatten() for name, array in zip(arrays, spread, strict=True)}
        return self._labelled(self._model.decisions(flat))

    def welfare(self, against: "Economy", quarters: int | None = None, seed: int = 0) -> Estimate:
        """The long-run gain over another economy of this paper, on the same shocks.

        It is the lasting percent rise in that economy's consumption that gives it the same mean
        period utility. The transition from one to the other is not counted.
        """
        if not isinstance(against, Economy) or against.name != self.name:
            other = getattr(against, "name", type(against).__name__)
            raise InputError(f"welfare: against must be an economy of {self.name}, not {other}")
        quarters, seed = self._long_run(quarters), count("seed", seed, 0, 2**63)
        tastes = self._model.preferences
        if differ := [n for n in tastes if self._value(n) != against._value(n)]:
            warnings.warn(
                f"The two economies differ in preferences ({', '.join(differ)}), so their "
                "utilities are not on one scale.",
                stacklevel=2,
            )
        mine, theirs = self.simulate(quarters, seed), against.simulate(quarters, seed)
        return long_run.consumption_gain(
            self._model.utility(mine), lambda scale: against._model.utility(theirs, scale)
        )

    def filter(self, data: pd.DataFrame, **options: Any) -> _data.Filtered:
        """The log-likelihood and the filtered frame, in `rottner2021`; see `models.filter`."""
        return _data.filter(self, data, **options)

    def __repr__(self) -> str:
        lines = [f"{self._label()}: {self._model.citation}, {self._convergence()}"]
        for kind in ("shocks", "states"):
            lines.append(f"  {kind}")
            lines += [f"    {name:<16}{meaning}" for name, meaning in getattr(self, kind).items()]
        return "\n".join([*lines, "  See .parameters and .columns for the rest."])

    def _repr_html_(self) -> str:
        declared = declarations(self._model.parameter_type)
        parts = {
            "Shocks": self.shocks,
            "States": self.states,
            "Columns": self.columns,
            "Parameters": {
                name: f"{self._value(name):.6g}: {declaration.meaning}"
                for name, (_, declaration) in declared.items()
            },
        }
        tables = "".join(
            f"<details><summary>{title}</summary>{pd.Series(rows).to_frame().to_html(header=False)}"
            "</details>"
            for title, rows in parts.items()
        )
        heading = f"<b>{html.escape(self._label())}</b>: {self._model.citation}"
        return f"<p>{heading}, {self._convergence()}</p>{tables}"

    def _label(self) -> str:
        """The id, with whatever departs from the paper's economy."""
        defaults = self._model.parameter_type()
        in_force = defaults.in_force(False) if hasattr(defaults, "in_force") else defaults
        changes = [
            f"{name}={value:.6g}"
            for name, value in self.parameters._asdict().items()
            if value != getattr(in_force, name)
        ]
        changes += [f"{name}={value}" for name, value in self._options.items()]
        return ", ".join([self.name, *changes, *([str(self.policy)] if self.policy else [])])

    def _convergence(self) -> str:
        return f"solved in {self.solution.iterations} iterations to {self.solution.residual:.1e}"

    def _value(self, parameter: str) -> float:
        return float(getattr(self.parameters, parameter))

    def _long_run(self, quarters: int | None) -> int:
        if self._model.no_long_run:
            raise InputError(f"{self.name}: {self._model.no_long_run}")
        length = self._model.quarters if quarters is None else quarters
        return count("quarters", length, least=_FEWEST_QUARTERS)

    def _labelled(self, frame: pd.DataFrame, units: dict[str, str] | None = None) -> pd.DataFrame:
        """Leave in the frame's `attrs` what `plot` needs for its legend and axes."""
        levels = {name: variable.unit for name, variable in self._model.columns.items()}
        frame.attrs |= {"label": self._label(), "units": levels | (units or {})}
        return frame
