import numpy as np
import pytest

from bankruns import models
from bankruns.models._regulation import Sample, compare, fall_in_a_run, measure
from bankruns.papers._shared.cap import Ceiling, least_equity_ratio
from bankruns.reporting._studies.regulation import figure_caps, table_answers, table_caps

SAMPLE = Sample(quarters=20_000, transitions=20, checked_quarters=200, seed=3)


def test_the_cap_lets_the_sector_keep_its_assets_once_it_is_eased():
    equity = np.array([0.5, 1.0, 1.5, 2.0, 4.0])
    allowed = equity / least_equity_ratio(Ceiling(10.0, 1.5), equity)
    assert allowed == pytest.approx([15, 15, 15, 20, 40])
    assert least_equity_ratio(Ceiling(10.0, 0.0), equity) == pytest.approx(0.1)
    assert least_equity_ratio(Ceiling(), 1.0) == 0


def test_a_fall_is_measured_only_from_calm():
    run, output = np.zeros(400, dtype=bool), np.ones(400)
    for start in range(20, 380, 40):
        run[[start, start + 3]] = True
        output[start : start + 6] = [0.97, 0.95, 0.96, 0.99, 0.99, 0.99]
    assert fall_in_a_run(run, output) == pytest.approx(5)
    assert np.isnan(fall_in_a_run(run[:60], output[:60]))


def test_the_table_agrees_with_the_interface_and_survives_a_failed_cap(coarse, shipped):
    base, solver = coarse("ikeda2021"), shipped["ikeda2021"]["presets"]["quick"]["solver"]
    points = [
        measure(base.solution, "ikeda2021", solver | changes, SAMPLE, k, 0.75)
        for k, changes in [(None, {}), (1.1, {}), (1.0, {"max_iterations": 1}), (0.05, {})]
    ]
    caps, names = compare({"ikeda2021": points}), {"ikeda2021": "Ikeda"}
    table = table_caps(caps, names).frame
    assert table["status"].tolist() == ["solved", "solved", "not converged", "no solution"]
    assert table["best"].sum() == 1

    capped, row = coarse("ikeda2021", policy=models.LeverageCap(1.1)), table.iloc[1]
    gain = capped.welfare(base, SAMPLE.quarters, SAMPLE.seed)
    assert (row["welfare_gain"], row["welfare_gain_error"]) == pytest.approx(gain, rel=1e-3)
    runs = capped.moments(SAMPLE.quarters, SAMPLE.seed).loc["runs_per_100_years"]
    assert [row["runs_per_100_years"], row["runs_per_100_years_error"]] == runs.tolist()
    assert table_answers(caps, names).frame["Yes"][0] == "Ikeda"
    assert len(figure_caps(caps, names).axes) == 7
