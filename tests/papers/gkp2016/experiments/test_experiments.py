"""Measurement, and exhibits whose sources or experiments are missing."""

import csv

import pandas as pd
import pytest

from bankruns.errors import InputError
from bankruns.papers.gkp2016._claims.gather import claims
from bankruns.papers.gkp2016._exhibits import responses
from bankruns.papers.gkp2016._exhibits.data import figure03
from bankruns.papers.gkp2016._exhibits.steady import figure08
from bankruns.papers.gkp2016._exhibits.tables import table_conditions
from bankruns.papers.gkp2016._experiments import anticipated as anticipated
from bankruns.papers.gkp2016._experiments.data import evidence
from bankruns.papers.gkp2016._experiments.flow_of_funds import SERIES, measures
from bankruns.papers.gkp2016._experiments.headline import headline
from bankruns.papers.gkp2016._experiments.profile import profile
from bankruns.papers.gkp2016._experiments.recessions import recessions
from bankruns.papers.gkp2016._experiments.steady import steady_states
from bankruns.papers.gkp2016._results.measures import reversal
from bankruns.papers.gkp2016.calibrate import Targets
from bankruns.papers.gkp2016.parameters import Parameters
from bankruns.papers.gkp2016.solve import Solver
from bankruns.reporting.claims import score


def release(**billions):
    codes = {f"{code}.Q": 0.0 for group in SERIES.values() for code in group.split()}
    given = {f"{code}.Q": 1000.0 * value for code, value in billions.items()}
    return pd.DataFrame([{"quarter": "2000Q1", **codes, **given}])


def test_credit_follows_appendix_d():
    found = measures(release(
        LM103164103=60, LM793164105=30, LM263164103=10,  # Firms issue 0.6 of all equity.
        LM153064105=50, LM653064100=20, LM663064103=5,
        FL103163003=40, FL153063005=10, FL673163005=100, FL663063005=10,  # Bond share 30 / 120.
        FL703063005=24, FL763163005=4,
        FL103169100=2, FL673169105=8, FL633069175=5,  # Paper share 2 / 10.
        FL703065005=7, FL413065005=11,
    )).iloc[0]  # fmt: skip
    assert found.k_h == pytest.approx(0.6 * 50 + 10)
    assert found.k_r == pytest.approx(0.6 * 20 + 0.25 * 20 + 0.2 * 5 + 7)
    assert found.k_w == pytest.approx(0.6 * 5 + 11)
    assert found.interbank == pytest.approx(8 + 11)


def test_leverage_follows_appendix_d():
    found = measures(release(
        FL664090005=100, FL664190005=96, FL663194735=1, FL662051003=30, FL662151003=50,
        FL663067003=12, FL153067005=10, FL614090005=50, FL614190005=45,
        FL404090005=50, FL404190005=49,
    )).iloc[0]  # fmt: skip
    assert found.dealer_net == pytest.approx((100 - 30 - 10) / 4)
    assert found.phi_w == pytest.approx(0.5 * 20 + 0.25 * 10 + 0.25 * 50)


def test_a_release_that_lacks_a_series_leads_to_the_one_to_get():
    with pytest.raises(InputError, match="December 2016") as raised:
        measures(release().drop(columns="FL413065005.Q"))
    assert "FL41" not in str(raised.value)


def test_a_reversal_is_remarked_only_where_later_effects_outweigh_the_first():
    def path(*output):
        return pd.DataFrame({"y": [100.0, *output]}, index=range(-1, len(output)))

    flat = path(100, 100, 100, 100)
    remark = reversal(path(99, 99.5, 102, 101), flat, "it")
    assert "quarter 2" in remark
    assert "it raises output by 1.5%" in remark
    assert reversal(path(97, 99, 101, 101), flat, "it") == ""


def test_holdings_stay_within_the_releases_own_totals(mirror):
    files = sorted(mirror.glob("frb/z1-2016-12-08/csv/*.csv"))
    z1 = pd.concat([pd.read_csv(f, na_values="ND", index_col=0) for f in files], axis=1)
    z1 = z1.loc["1980:Q1":, ~z1.columns.duplicated()].copy()
    found = measures(z1.assign(quarter=z1.index.str.replace(":", "")))
    assert found.notna().all(axis=None)
    for credit, sectors in (("k_r", "70 63"), ("k_w", "40 41 67 61 64 66 73 50"), ("k_h", "15")):
        totals = [f"FL{sector}4090005.Q" for sector in sectors.split()]
        totals = [code.replace("414090005", "413065005") for code in totals]
        assets = z1[totals + ["LM654090000.Q"] * (credit == "k_r")].sum(axis=1).to_numpy() / 1000
        assert (found[credit] / assets).between(0, 1, inclusive="neither").all()


def test_everything_builds_with_no_interbank_market_and_no_optional_source(root, gkp2016):
    m, solver = Parameters(omega=0.9), Solver(6, 6)
    snapshot = [pd.read_csv(root / f"data/snapshot/{n}.csv") for n in ("macro", "dealer_leverage")]
    data = evidence(*snapshot, None, None, None)
    second = gkp2016["two_assets"]
    steady = steady_states(
        m, second, Targets(), Targets(**gkp2016["calibration"]["two_asset_targets"]), data["flows"]
    )
    solved = [
        anticipated.unregulated(anticipated.solution_or_reason(m, solver, -0.06), 2, 1, -0.05, 4),
        anticipated.lender(m, solver, -0.06, 1),
        *(anticipated.capped(m, solver, -0.06, name, 1.0) for name in ("tight_cap", "loose_cap")),
    ]
    paths = [recessions(m, second, -0.06, 2), *(result["paths"] for result in solved)]
    with (root / "config/claims/gkp2016.csv").open() as file:
        rows = score(csv.DictReader(file), claims(**steady, paths=paths, evidence=[*data.values()]))
    scored = pd.DataFrame(rows).set_index("id").rename(lambda name: name.removeprefix("gkp2016."))
    assert "type E" in scored.at["fig11.run_probability", "note"]
    assert "nothing to run on" in scored.at["fig10.price_drop", "note"]
    assert scored.at["fig8.retail_overstated", "verdict"] == "needs-data"
    assert scored.at["fig9.output_drop", "value"] > 6

    def words(figure):
        return " ".join(text.get_text() for axes in figure.axes for text in axes.texts).split()

    assert "anticipated" in words(responses.figure11(paths, pd.DataFrame(rows)))
    assert {"Z.1", "`bankruns"} <= set(words(figure03([*data.values()], pd.DataFrame(rows))))
    assert "bankruns download" in scored.at["fig8.leverage_growth_vs_data", "note"]
    assert "Z.1" in words(figure08(steady["states"], steady["halves"]))
    assert len(responses.figure09(paths).axes) == 12
    assert "11" not in set(table_conditions(paths).frame["Figure"])
    assert profile(paths, steady["states"], 1.0, 1.15).policies == ()
    results = pd.Series(headline(m, solver, gkp2016["experiments"]))
    assert results.isna().tolist() == [False] * 3 + [True] * 4
