"""The main results under other readings of the paper."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from bankruns.errors import BankrunsError
from bankruns.numerics.progress import track
from bankruns.papers.gkp2020._experiments.headline import headline
from bankruns.papers.gkp2020._experiments.sampling import Simulation
from bankruns.papers.gkp2020.solve import Solution, Solver


def readings(
    baseline: Solution, cases: Sequence[Mapping[str, Any]], solver: Solver, simulation: Simulation
) -> pd.DataFrame:
    """A row of results for each case, or the reason why it has no solution.

    A case has a `name` and changes some `parameters` or `reading`; nothing is refitted.
    """
    rows = []
    for case in track(cases, "gkp2020, readings"):
        values, switches = case.get("parameters", {}), case.get("reading", {})
        p, variant = baseline.parameters._replace(**values), baseline.variant._replace(**switches)
        changes = [f"{key} = {value:g}" for key, value in values.items()]
        changes += [key if value else f"not {key}" for key, value in switches.items()]
        row = {"case": case["name"], "changes": ", ".join(changes), "failure": ""}
        try:
            rows.append(row | headline(p, solver, variant, simulation))
        except BankrunsError as error:
            rows.append(row | {"failure": str(error)})
    return pd.DataFrame(rows)
