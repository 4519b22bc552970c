"""Every fitted parameter, derived again from its targets."""

from math import floor

import pandas as pd

from bankruns.numerics.roots import newton
from bankruns.papers.gkp2016.calibrate import Targets, calibrate, omega_for_share
from bankruns.papers.gkp2016.parameters import Economy, Parameters
from bankruns.papers.gkp2016.simulate import response, unanticipated_response
from bankruns.papers.gkp2016.solve import Solver, solve


def derive(
    parameters: Parameters,
    two_assets: dict[str, float],
    targets: Targets,
    two_asset_targets: Targets,
    other_targets: dict[str, float],
    solver: Solver,
    shock: float,
    lender_run_date: int,
) -> pd.DataFrame:
    """The values in use beside those that the targets give."""
    m = calibrate(targets, parameters).parameters
    m = m._replace(omega_1980s=omega_for_share(m, other_targets["k_w_1980s"]))
    # The most efficient central bank, to three decimals, that stays out of a recession with no run.
    calm = unanticipated_response(m, shock, run_variable=False)
    m = m._replace(varphi=floor(1000 * (calm.r / calm.r_kw).min()) / 1000)

    def excess_purchases(alpha_g: float) -> float:
        solution = solve(Economy(m._replace(alpha_g=alpha_g), lender=True), solver, shock)
        return float(response(solution, runs=[lender_run_date]).k_g.max()) - other_targets["k_g"]

    fit = newton(
        lambda x: [excess_purchases(x[0])], [m.alpha_g], label="alpha_g", tolerance=1e-5, step=1e-4
    )
    m = m._replace(alpha_g=float(fit.value[0]))
    second = calibrate(two_asset_targets, parameters)
    own = second.parameters._asdict() | second._asdict()
    rows = [
        ("parameters", name, used, new)
        for name, used, new in zip(m._fields, parameters, m, strict=True)
    ]
    rows += [("two_assets", name, used, own[name]) for name, used in two_assets.items()]
    return pd.DataFrame(rows, columns=["section", "parameter", "in_use", "derived"])
