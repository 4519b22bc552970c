"""The fitted parameters, from the targets of section 4.1 and Tables 3 and 5."""

from math import floor, nan

import pandas as pd

from bankruns.numerics.roots import newton
from bankruns.papers.gkp2016._solver.targets import Targets, closed_form, omega_for_share
from bankruns.papers.gkp2016.parameters import Economy, Parameters
from bankruns.papers.gkp2016.simulate import response, unanticipated_response
from bankruns.papers.gkp2016.solve import Solver, solve

__all__ = ["Targets", "calibrate"]

_CLOSED_FORM = (
    "z", "alpha_h", "alpha_r", "gamma", "theta", "omega", "sigma_r", "sigma_w", "w_h", "w_r", "w_w"
)  # fmt: skip


def calibrate(
    parameters: Parameters,
    targets: Targets = Targets(),
    solver: Solver = Solver(),
    *,
    k_w_1980s: float = 0.15,
    k_g: float = 0.05,
    shock: float = -0.06,
    lender_run_date: int = 1,
    floor_valued: bool = True,
) -> pd.DataFrame:
    """The values that meet the targets together; what they leave open is as in `parameters`.

    Parameters
    ----------
    k_w_1980s
        The wholesale share of capital before innovation, which gives `omega_1980s`.
    k_g, shock, lender_run_date
        The central bank's purchases in a run at that date after that shock, which give `alpha_g`.
    floor_valued
        As in `Economy`.

    Returns
    -------
    pandas.DataFrame
        Each `parameter` and its `value`. With a second asset (`targets.l_r > 0`), `z_l` and
        `alpha_l` take the place of `omega_1980s`, `varphi` and `alpha_g`.

    Raises
    ------
    InputError
        If the spreads are out of order, or banks are to hold all capital.
    """
    economy = closed_form(targets, parameters)
    m = economy.parameters
    values = {name: getattr(m, name) for name in _CLOSED_FORM}
    if targets.l_r:
        values |= {"z_l": economy.z_l, "alpha_l": economy.alpha_l}
    else:
        values["omega_1980s"] = omega_for_share(m, k_w_1980s)
        values |= _lender(
            Economy(m, floor_valued=floor_valued), solver, k_g, shock, lender_run_date
        )
    return pd.DataFrame(values.items(), columns=["parameter", "value"])


def _lender(e: Economy, solver: Solver, k_g: float, shock: float, date: int) -> dict[str, float]:
    # The most efficient central bank, to three decimals, that stays out of a recession with no run.
    calm = unanticipated_response(e, shock=shock, run_variable=False)
    m = e.parameters._replace(varphi=floor(1000 * (calm.r / calm.r_kw).min()) / 1000)

    def excess_purchases(alpha_g: float) -> float:
        if alpha_g <= 0:
            return nan
        helped = e._replace(parameters=m._replace(alpha_g=alpha_g), lender=True)
        solution = solve(helped, solver, shock=shock)
        return float(response(solution, runs=[date]).k_g.max()) - k_g

    fit = newton(
        lambda x: [excess_purchases(x[0])], [m.alpha_g], label="alpha_g", tolerance=1e-5, step=1e-4
    )
    return {"varphi": m.varphi, "alpha_g": float(fit.value[0])}
