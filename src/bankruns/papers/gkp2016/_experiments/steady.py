"""Calibration, steady states and financial innovation: Tables 2 to 5 and Figures 7 and 8."""

from contextlib import suppress
from functools import partial

import numpy as np
import pandas as pd

from bankruns.errors import InputError, NoEquilibriumError
from bankruns.papers.gkp2016._experiments.two_assets import two_asset_economy
from bankruns.papers.gkp2016._results.paths import Experiments, collect
from bankruns.papers.gkp2016._solver.targets import (
    Targets,
    closed_form,
    omega_for_share,
    omega_where,
)
from bankruns.papers.gkp2016.parameters import Economy, Parameters
from bankruns.papers.gkp2016.steady_state import steady_state

_HALVES = {"1980-1993": ("1980Q1", "1993Q4"), "1994-2007": ("1994Q1", "2007Q4")}


def steady_states(
    parameters: Parameters,
    two_assets: dict[str, float],
    targets: Targets,
    two_asset_targets: Targets,
    flows: pd.DataFrame,
) -> dict[str, pd.DataFrame]:
    """Everything about the long run. Only the baseline steady state has to exist."""
    m, second = parameters, two_asset_economy(parameters, two_assets)
    baseline = _row(Economy(m))
    states = collect({
        "baseline": lambda: baseline,
        "two_assets": partial(_row, second),
        "1980s": partial(_row, Economy(m._replace(omega=m.omega_1980s))),
        "omega": partial(_against_omega, m),
    })  # fmt: skip
    calibration = pd.DataFrame({
        "table2": _values(closed_form(targets, m)), "table2_used": _values(Economy(m)),
        "table4": _values(closed_form(two_asset_targets, m)), "table4_used": _values(second),
    })  # fmt: skip
    return {
        "calibration": calibration.rename_axis("parameter"),
        "states": states,
        "halves": collect({"halves": partial(_halves, m, flows)}),
    }


def _values(e: Economy) -> dict[str, float]:
    return e.parameters._asdict() | {"z_l": e.z_l, "alpha_l": e.alpha_l}


def _row(e: Economy) -> pd.DataFrame:
    m = e.parameters
    return pd.DataFrame(
        [{"omega": m.omega, **steady_state(m, z_l=e.z_l, alpha_l=e.alpha_l)._asdict()}]
    )


def _against_omega(m: Parameters) -> pd.DataFrame:
    """An even scan of omega, with both ends of the narrow range of type D added to it."""
    first_d = omega_where(m, lambda s: s.kind != "C")
    first_e = omega_where(m, lambda s: s.kind == "E")
    lowest = max(min(m.omega, first_d) - 0.05, 1.001 - m.gamma)
    edges = np.add.outer([first_d, first_e], [-1e-6, 0.0]).ravel()
    rows = []
    for omega in np.unique([*np.linspace(lowest, min(first_e + 0.08, 1.0), 40), *edges]):
        with suppress(InputError):
            rows.append(_row(Economy(m._replace(omega=omega))))
    if not rows:
        raise NoEquilibriumError("No value of omega in the scan has a steady state.")
    return pd.concat(rows)


def _halves(m: Parameters, flows: pd.DataFrame) -> pd.DataFrame:
    """Figure 8: means of each half-sample, and the steady state with the same wholesale share."""
    data = Experiments([flows])["flows"]
    total = data.k_w + data.k_r + data.k_h
    data = pd.DataFrame({
        **{name: data[name] / total for name in ("k_w", "k_r", "k_h")},
        "phi_w": data.phi_w, "interbank_to_deposits": data.interbank / data.deposits,
    })  # fmt: skip
    rows = []
    for half, (first, last) in _HALVES.items():
        mean = data.loc[first:last].mean()
        omega = omega_for_share(m, mean.k_w)
        s = steady_state(m._replace(omega=omega))
        if not abs(s.k_w - mean.k_w) < 1e-4:
            raise NoEquilibriumError(
                f"No omega gives the wholesale share of {half}, {mean.k_w:.3f}."
            )
        model = s._asdict() | {"interbank_to_deposits": s.interbank / s.retail_deposits}
        rows.append({"half": half, "omega": omega, **mean.add_prefix("data_")})
        rows[-1] |= {name: model[name] for name in data}
    return pd.DataFrame(rows)
