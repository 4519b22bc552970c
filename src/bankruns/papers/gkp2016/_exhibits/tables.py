"""Tables 2 to 5, the lemmas along each path, and the study of anticipated runs."""

import pandas as pd

from bankruns.papers.gkp2016._results.paths import Experiments, imposed
from bankruns.reporting.tables import Table, by_name

_PARAMETERS = {
    "beta": "Discount factor",
    "alpha_h": "Households' management cost",
    "alpha_l": "Households' management cost of C&I loans",
    "w_h": "Households' endowment",
    "sigma_r": "Retail survival rate",
    "alpha_r": "Retail management cost",
    "w_r": "Retail entrants' endowment",
    "theta": "Divertible share of assets",
    "gamma": "Relative divertibility of interbank loans",
    "sigma_w": "Wholesale survival rate",
    "w_w": "Wholesale entrants' endowment",
    "omega": "Relative divertibility of interbank-funded assets",
    "z": "Steady-state dividend",
    "rho": "Persistence of the dividend",
}
_PATHS = {
    "recession": "9, baseline",
    "1980s": "9, early 1980s",
    "run": "10",
    "anticipated": "11",
    "anticipated_run": "12",
    "crisis": "13",
    "two_assets": "14, no run",
    "two_assets_run": "14, run",
    "lender": "15",
    "lender_run": "16, lender",
    "no_lender_run": "16, no policy",
    "tight_cap": "17",
    "loose_cap": "18",
}
_MARGINS = {
    "interbank_advantage": "Lemma 1",
    "retail_excess": "Lemma 3, lower",
    "retail_limit": "Lemma 3, upper",
    "wholesale_excess": "Lemma 4, lower",
    "wholesale_limit": "Lemma 4, upper",
    "default_gain": "Gain from default",
}
# Column of the study, its heading, and the claim that holds the published number.
_STUDY = {
    "p": ("Run prob.", "fig11.run_probability"),
    "p_after_run": ("Prob. after run", "fig12.probability_after_run"),
    "spread": ("Spread rise", "fig11.spread_rise"),
    "n_w": ("Fall in Nw", "fig11.net_worth_drop"),
    "interbank": ("Fall in B", "fig11.interbank_drop"),
    "q": ("Fall in Q", "fig11.price_drop"),
    "y": ("Fall in Y", "fig11.output_drop"),
}


def _parameters(title: str, table: str, claims: pd.DataFrame, calibration: pd.DataFrame) -> Table:
    scored = by_name(claims, f"{table}.")
    values = calibration[[table, f"{table}_used"]]
    rows = [
        (name, meaning, scored.at[name, "published"], *values.loc[name], scored.at[name, "verdict"])
        for name, meaning in _PARAMETERS.items()
        if name in scored.index
    ]
    columns = ["Parameter", "Meaning", "Paper", "From targets", "In use", "Verdict"]
    notes = "The targets are those of section 4.1 and the next table; no printed value of a "
    notes += "parameter enters, but for those marked fitted."
    return Table(title, pd.DataFrame(rows, columns=columns), notes)


def _steady_state(title: str, table: str, claims: pd.DataFrame) -> Table:
    scored = by_name(claims, f"{table}.")
    frame = scored[["unit", "published", "value", "verdict"]].reset_index()
    frame.columns = ["Quantity", "Unit", "Paper", "Ours", "Verdict"]
    frame["Quantity"] = frame["Quantity"].str.replace("_", " ").str.capitalize()
    notes = "Rows marked fitted are targets, or guided a reading. An annual rate is 1 + 4 (R - 1). "
    notes += "Retail leverage is total assets over net worth, without the weights of (25)."
    return Table(title, frame, notes, 5)


def table2(claims: pd.DataFrame, calibration: pd.DataFrame) -> Table:
    return _parameters("Table 2. Baseline parameters", "table2", claims, calibration)


def table3(claims: pd.DataFrame) -> Table:
    return _steady_state("Table 3. Baseline steady state", "table3", claims)


def table4(claims: pd.DataFrame, calibration: pd.DataFrame) -> Table:
    return _parameters("Table 4. Parameters with two assets", "table4", claims, calibration)


def table5(claims: pd.DataFrame) -> Table:
    return _steady_state("Table 5. Steady state with two assets", "table5", claims)


def table_conditions(paths: list[pd.DataFrame]) -> Table:
    experiments, rows = Experiments(paths), []
    for name in (name for name in _PATHS if name in experiments.existing()):
        path = experiments[name]
        least = path[list(_MARGINS)].min().rename(_MARGINS)
        faults = [f"{margin} fails" for margin in least.index[least < -1e-10]]
        faults += ["negative holdings"] * bool(path[["k_h", "k_r", "l_r"]].min(axis=None) < 0)
        faults += ["run imposed"] * bool(imposed(path))
        after_run = path["run"].astype(bool).shift(fill_value=False)
        budget = path.loc[~after_run, "budget"].abs().max()
        rows.append(
            {"Figure": _PATHS[name], **least, "Budget": budget, "Remark": "; ".join(faults)}
        )
    notes = (
        "Each entry is the least margin along the path, and is positive where the condition holds. "
        "Lemma 1 is wholesale banks' gain from taking no deposits. Where no run is expected, "
        "Lemmas 3 and 4 reduce to Lemmas 2 and 1. The gain from default compares a wholesale "
        "bank's value with the best that it could get while surviving a run, where a run has "
        "positive probability. Budget is the largest gap in the household budget, which is not "
        "imposed, as a share of output; it leaves out the quarter after a run, when Appendix E "
        "loses W_w."
    )
    title = "Table of conditions. What the equilibrium assumes, checked along each path"
    return Table(title, pd.DataFrame(rows), notes, 2)


def _study(
    title: str, claims: pd.DataFrame, studies: list[pd.DataFrame], notes: str, **extra: str
) -> Table:
    """The studies under the paper's row; `extra` gives the headings of further columns."""
    published = by_name(claims)["published"]
    paper = {column: published[claim] for column, (_, claim) in _STUDY.items()}
    paper["cap_y"] = published["fig18.impact_output_gain"]
    frame = pd.concat([pd.DataFrame([{"experiment": "Paper", "absent": "", **paper}]), *studies])
    frame["absent"] = frame["absent"].mask(frame["lemma_3"] < 0, "Lemma 3 fails.")
    headings = {column: heading for column, (heading, _) in _STUDY.items()}
    names = {"experiment": "Assumption", **headings, "q_run": "Q*", "absent": "Remark"} | extra
    notes = (
        "At the paper's calibration, whatever the parameters of this build. The date of a 6% fall "
        "in Z, in percent; the spread is in basis points a year, and Q* is the liquidation price "
        "expected for next quarter. The second column is for the quarter after a run at date 2. "
    ) + notes
    digits = dict.fromkeys(headings.values(), 1) | {"Spread rise": 0, "Fall in Q": 2, "Q*": 4}
    frame = frame.reindex(columns=list(names)).rename(columns=names)
    shown = frame[[*frame.columns.drop("Remark"), "Remark"]]
    return Table(title, frame, notes, digits | dict.fromkeys(extra.values(), 2), shown)


def table_assumptions(claims: pd.DataFrame, studies: list[pd.DataFrame]) -> Table:
    notes = (
        "Floors are shares of steady-state retail net worth. The first Appendix E row is a second "
        "method for the same economy as the first row. Rows that come close to the paper were "
        "picked for that reason: they show how large an error it takes, and are no evidence. "
        "Where retail value is linear below a floor, banks do not count on the transfer that holds "
        "them at it (floor_valued is false). The cap's gains are those of Figure 18 on impact; "
        "the paper has Q rising. Lemma 3 is checked on the path with a run, for time iteration."
    )
    title = "Table of assumptions. What would close the gap in Figures 11 and 12"
    return _study(title, claims, studies, notes, cap_y="Cap: gain in Y", cap_q="Cap: gain in Q")


def table_grids(claims: pd.DataFrame, studies: list[pd.DataFrame]) -> Table:
    notes = "Nodes are for wholesale and retail net worth."
    return _study(
        "Table of grids. Figures 11 and 12 as the grid is refined", claims, studies, notes
    )


def table_calibration(
    derived: pd.DataFrame, parameters: dict[str, float], two_assets: dict[str, float]
) -> Table:
    economies = {
        "parameters": ("One asset", parameters),
        "two_assets": ("Two assets", parameters | two_assets),
    }
    rows = []
    for row in derived.itertuples():
        label, used = economies[row.section]
        rows.append((label, row.parameter, used.get(row.parameter), row.value))
    frame = pd.DataFrame(rows, columns=["Economy", "Parameter", "In use", "Derived"])
    notes = "All but omega_1980s, varphi and alpha_g follow from the targets in closed form."
    return Table("The fitted parameters, derived again", frame, notes, 5)
