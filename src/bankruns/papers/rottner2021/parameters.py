"""The calibration."""

from typing import Annotated, NamedTuple

from bankruns.papers._shared.declared import fitted, inferred, printed


class Parameters(NamedTuple):
    """Quarterly parameters, named by the paper's symbols.

    Volatility and productivity are AR(1) in levels. The baseline has no `leverage_tax`: pass
    `taxed=True` to `solve` or `steady_state` to levy it.
    """

    # fmt: off
    beta: Annotated[float, printed("discount factor", "(0, 1)")] = 0.995
    varphi: Annotated[float, printed("inverse Frisch elasticity", "[0, 20]")] = 4 / 3
    sigma_h: Annotated[float, printed("risk aversion", "(0, 20]")] = 1.0
    chi: Annotated[float, inferred(
        "weight of labour in utility", "(0, inf)", note="not printed; labour of one"
    )] = 1.01905
    a: Annotated[float, inferred(
        "mean productivity", "(0, inf)", printed=0.407,
        note="output and labour of one; the text has 0.49; 0.407 with chi at 0.509 is equivalent",
    )] = 0.49679
    g: Annotated[float, printed("government spending", "[0, inf)")] = 0.2
    alpha: Annotated[float, printed("capital share", "(0, 1)")] = 0.33
    delta: Annotated[float, printed("depreciation", "(0, 1)")] = 0.025
    epsilon: Annotated[float, printed("price elasticity of demand", "(1, inf)")] = 10.0
    rho_r: Annotated[float, printed("cost of changing prices", "(0, inf)")] = 1000.0
    eta: Annotated[float, printed("elasticity of the asset price", "(0, 1)")] = 0.25
    kappa_pi: Annotated[float, printed("policy response to inflation", "(1, inf)")] = 1.5
    kappa_y: Annotated[float, printed(
        "policy response to marginal cost", "[0, inf)", note="Table 1; the text has 0.125"
    )] = 0.25
    gamma_f: Annotated[float, printed(
        "share that households hold at no cost", "[0, 1)", printed=0.355, note="the text has 0.42"
    )] = 0.42
    psi: Annotated[float, printed(
        "shortfall of the substandard security", "(0, 1)", printed=0.035, note="the text has 0.01"
    )] = 0.01
    intermediation_cost: Annotated[float, fitted(
        "households' holding cost (Theta)", "(0, inf)", printed=0.01, note="runs of 2.5% a year"
    )] = 0.04332
    zeta: Annotated[float, fitted(
        "start-up funds", "(0, 1)", printed=0.0131, note="mean bank share of 32.6%"
    )] = 0.001989
    theta: Annotated[float, inferred(
        "bankers' survival rate", "(0, 1)", printed=0.92, note="implied by the steady state"
    )] = 0.91456
    sigma: Annotated[float, fitted(
        "mean volatility", "(0, 1)", note="not printed; leverage of 14.4 at the risky steady state"
    )] = 0.06831
    sigma_sigma: Annotated[float, fitted(
        "s.d. of the volatility innovation", "[0, 0.1]", printed=0.0058,
        note="s.d. of leverage of 2.04",
    )] = 0.002511
    sigma_a: Annotated[float, fitted(
        "s.d. of the productivity innovation", "[0, 0.1]", printed=0.002,
        note="s.d. of growth of 0.52",
    )] = 0.002151
    rho_sigma: Annotated[float, printed("persistence of volatility", "[0, 1)")] = 0.92
    rho_a: Annotated[float, printed("persistence of productivity", "[0, 1)")] = 0.95
    upsilon: Annotated[float, printed("probability of the sunspot", "[0, 1]")] = 0.5
    leverage_tax: Annotated[float, printed(
        "tax on deposits in the taxed economy", "[0, 0.02]", printed=0.00625,
        note="the text also says 0.25% a year",
    )] = 0.000625
    # fmt: on

    def in_force(self, taxed: bool) -> "Parameters":
        """The parameters of the taxed economy, or those of the baseline, whose tax is zero."""
        return Parameters(*map(float, self if taxed else self._replace(leverage_tax=0.0)))
