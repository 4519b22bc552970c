"""Tables 1 to 3, and the tables that the archive adds."""

import numpy as np
import pandas as pd

from bankruns.papers.ikeda2021._exhibits.labels import ESTIMATES, SOLVER_ROWS, VARIABLES
from bankruns.papers.ikeda2021._results.fall_in_runs import FallInRuns
from bankruns.papers.ikeda2021._results.summaries import METHOD_NAMES, ONE_PERCENT_T, gap, select
from bankruns.reporting.claims import needs_data
from bankruns.reporting.tables import Table, by_name, printed_values


def _published(claims: pd.DataFrame, name: str) -> float:
    return float(by_name(claims)["published"].get(name, np.nan))


def _labelled(claims: pd.DataFrame, rows: dict[str, tuple[str, str]]) -> pd.DataFrame:
    entries = [(label, _published(claims, claim)) for label, claim in rows.values()]
    return pd.DataFrame(entries, index=list(rows), columns=["Quantity", "Paper"])


def table1(
    calibration: pd.DataFrame,
    parameters: dict[str, float],
    provenance: dict[str, dict],
    shipped: dict[str, float],
) -> Table:
    printed = printed_values(provenance, shipped)
    derived = calibration.set_index("parameter")["value"]
    rows = [
        (name, about["meaning"], printed[name], parameters[name], derived.get(name, np.nan))
        for name, about in provenance.items()
    ]
    return Table(
        "Table 1. Parameter values",
        pd.DataFrame(rows, columns=["Parameter", "Meaning", "Paper", "Used", "From its target"]),
        "The last column is the value that hits the parameter's stated target, the others staying "
        "as used. It enters no result.",
    )


def table2(claims: pd.DataFrame, regressions: pd.DataFrame) -> Table:
    def estimates(economy: str, years: str) -> pd.DataFrame:
        return select(regressions, economy=economy, years=years)[list(ESTIMATES)]

    base = estimates("baseline", "calm")
    frame = _labelled(claims, ESTIMATES)
    frame["One sample"], frame["Mean"], frame["Sd"] = base.iloc[0], base.mean(), base.std()
    frame["Mean, all years"] = estimates("baseline", "all").mean()
    frame["Mean, chi0 = 1"] = estimates("retained", "calm").mean()
    significant = np.all(
        [base[f"ols{i}"] > ONE_PERCENT_T * base[f"ols_error{i}"] for i in (1, 2, 3)], 0
    )
    return Table(
        "Table 2. Credit growth and crises in simulated data",
        frame,
        f"Mean and Sd are over {base['sum'].count()} samples; in {significant.sum()} of them all "
        "three OLS coefficients are positive and significant at 1%. Except under 'all years', "
        "a year counts only if no run fell in the three years before it. The paper states no such "
        "restriction; it was chosen because it gives the printed standard errors. "
        + max(regressions["reason"]),
        3,
    )


def table2_history(claims: pd.DataFrame, history: pd.DataFrame) -> Table:
    title = "Table 2, on data. Credit growth and crises in the Jorda-Schularick-Taylor panel"
    if history.empty:
        reason = needs_data("the Jorda-Schularick-Taylor panel (jst)", public=True).note
        return Table(title, pd.DataFrame({"Note": [reason]}))
    frame = _labelled(claims, ESTIMATES).rename(columns={"Paper": "Paper's model"})
    for years, label in (("calm", "Data, after three calm years"), ("all", "Data, all years")):
        frame[label] = select(history, years=years)[list(ESTIMATES)].iloc[0]
    return Table(
        title,
        frame,
        f"{history['span'].iloc[0]}, pooled, without 1914-19 and 1939-47. Credit is bank loans "
        "over consumer prices. Growth is not in logs, so a few years of very fast "
        f"growth weigh heavily. {max(history['reason'])}",
        3,
    )


def table3(claims: pd.DataFrame, moments: pd.DataFrame, tau: float) -> Table:
    free, regulated = (select(moments, economy=e).set_index("variable") for e in ("none", "tau"))
    blocks = (
        ("Steady state", "sss", "rest"),
        ("Mean, one sample", "mean", "first"),
        (f"Mean, {free['samples'].iloc[0]} samples", "mean", "mean"),
    )
    rows = []
    for block, key, column in blocks:
        for name, label in VARIABLES.items():
            before, after = free.at[name, column], regulated.at[name, column]
            ours = {"no_policy": before, "tau": after, "gap": gap(name, after, before)}
            pairs = [(_published(claims, f"table3.{key}.{k}.{name}"), v) for k, v in ours.items()]
            if not np.isnan(before):
                rows.append([block, label, *np.ravel(pairs)])
    names = [f"{what}, {who}" for what in ("No policy", "Tau", "Gap") for who in ("paper", "ours")]
    return Table(
        f"Table 3. The economy without policy and with tau = {100 * tau:g}%",
        pd.DataFrame(rows, columns=["Measure", "Variable", *names]),
        "Probabilities are quarterly. Gaps are in percent, or in percentage points for "
        "probabilities. The paper's tau is 2.5%. Its reference leverage is read in the way that "
        "fits this table, not literally.",
        {name: 2 if name.startswith("Gap") else 3 for name in names},
    )


def table_policies(
    claims: pd.DataFrame,
    moments: pd.DataFrame,
    gains: pd.DataFrame,
    fall_in_runs: pd.DataFrame,
    tau: float,
    cap: float,
) -> Table:
    rows = {
        f"{column}.{name}": (f"{block}: {label.lower()}", f"table3.{key}.tau.{name}")
        for block, key, column in (("Steady state", "sss", "rest"), ("Mean", "mean", "first"))
        for name, label in VARIABLES.items()
        if (key, name) != ("sss", "crisis_probability")
    }
    rows["gain"] = ("Welfare gain, % of consumption", "welfare.gain")
    rows["error"] = ("Its standard error", "")
    frame = _labelled(claims, rows).rename(columns={"Paper": "Tau, paper"})
    labels = {"tau": "Tau, inferred", "literal": "Tau, literal", "cap": "Cap", "none": "No policy"}
    for economy, label in labels.items():
        values = select(moments, economy=economy).set_index("variable")[["rest", "first"]].unstack()
        welfare = select(gains, economy=economy, tau=0.0 if economy == "cap" else tau)
        frame[label] = pd.concat([values.set_axis(values.index.map(".".join)),
                                  welfare[["gain", "error"]].mean()])  # fmt: skip
    return Table(
        f"Two readings of tau = {100 * tau:g}%, and the cap of {cap:g}",
        frame,
        "Leverage is 1 - tau times a reference level. Inferred: the level at which the bank's "
        "first-order condition holds at the going deposit rate. Literal: the unregulated economy's "
        "leverage in the same state. Means are of one sample, with common shocks. "
        + FallInRuns(*fall_in_runs.iloc[0]).disclosure(),
    )


def table_solvers(claims: pd.DataFrame, solvers: pd.DataFrame) -> Table:
    frame = _labelled(claims, SOLVER_ROWS)
    for method, label in METHOD_NAMES.items():
        frame[label] = select(solvers, method=method)[list(SOLVER_ROWS)].iloc[0]
    return Table(
        "The two solvers side by side, without policy",
        frame,
        "Means are of one sample, with common shocks. The paper measures its Euler errors with the "
        "trapezoid rule of its solver, which is inexact at the run threshold; the other rows "
        f"use an integral cut at that threshold. {max(solvers['reason'])}",
        6,
    )


def table_global_game(global_game: pd.DataFrame) -> Table:
    names = {
        "noise_over_bound": "Noise over bound (A.2)",
        "noise": "Noise",
        "signal": "Signal threshold",
        "default": "Default threshold",
        "run_probability": "Probability of default, %",
    }
    return Table(
        "The global game as the signal noise vanishes (equations 23, 24 and 30)",
        global_game[list(names)].rename(columns=names),
        "Thresholds are log returns, at the steady-state balance sheet and deposit rate. The last "
        "row is the closed-form limit that the model uses.",
        5,
    )


def table_optimality(optimality: pd.DataFrame) -> Table:
    names = ["Case", "% of all quarters", "% of run quarters", "Lowest such leverage"]
    return Table(
        "How often the first-order condition is not the bank's global optimum",
        optimality.set_axis(names, axis=1),
        "One sample without policy. A bank takes the deposit rate as given, and may choose any "
        "leverage up to the technical limit of section 2.5. Like the paper, all results impose the "
        "first-order condition in these quarters too.",
        3,
    )


def table_calibration(calibration: pd.DataFrame, parameters: dict[str, float]) -> Table:
    rows = [(name, parameters[name], value, why) for name, value, why in calibration.to_numpy()]
    return Table(
        "The fitted parameters, derived again",
        pd.DataFrame(rows, columns=["Parameter", "In use", "Derived", "Remark"]),
        "Each value hits its target of section 3.1 with the others as in use. It enters no result.",
        5,
    )
