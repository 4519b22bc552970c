import numpy as np
import pandas as pd
import pytest

from bankruns.reporting import claims, tables
from bankruns.reporting._report.page import errata
from bankruns.reporting._studies.comparison import fall_and_recovery
from bankruns.reporting.accuracy import accuracy
from bankruns.reporting.profile import AFTER, BEFORE


def claim(low="1", high="2"):
    text = dict.fromkeys(("exhibit", "quantity", "unit", "published"), "")
    return {"id": "paper.x", "low": low, "high": high, **text}


@pytest.mark.parametrize(
    ("finding", "band", "verdict", "note"),
    [
        (claims.computed(2, cause="Why."), ("1", "2"), "reproduced", ""),
        (claims.computed(2.0001, cause="Why."), ("1", "2"), "differs", "Why."),
        (claims.computed(-1e-9), ("0", ""), "differs", "The cause is unknown."),
        (claims.computed(np.inf), ("0", ""), "differs", "The cause is unknown."),
        (claims.computed(-5), ("", "0"), "reproduced", ""),
        (claims.undefined("No run."), ("", "0"), "differs", "No run."),
        (claims.fitted(1.5), ("1", "2"), "fitted", ""),
        (claims.proxy(3, "Dealers."), ("1", "2"), "proxy", "Dealers. Outside the band."),
        (claims.needs_data("XLF"), ("1", "2"), "needs-data", "Needs XLF."),
    ],
)
def test_verdicts(finding, band, verdict, note):
    (row,) = claims.score([claim(*band)], {"x": finding})
    assert (row["verdict"], row["note"]) == (verdict, note)
    assert tuple(row) == claims.COLUMNS


def test_findings_must_cover_the_claims_exactly():
    with pytest.raises(KeyError, match="without a finding: x"):
        claims.score([claim()], {})
    with pytest.raises(KeyError, match="without a claim: y"):
        claims.score([claim()], {"x": claims.cited(), "y": claims.cited()})


def test_text_stays_text_in_csv_and_latex():
    assert tables.to_csv(["a", "b", "c"], [["=1+1", "-2.5", np.nan]]) == "a,b,c\n'=1+1,-2.5,\n"
    latex = tables.to_latex(tables.Table("5% & up", pd.DataFrame({"a_b": [r"\input{x} $"]})))
    assert r"5\% \& up" in latex
    assert r"\textbackslash{}input\{x\} \$" in latex


def test_cells_follow_the_digits_asked_for():
    frame = pd.DataFrame({"a": [1.23456, np.nan], "b": [-0.001, 2.0], "n": [500000, 3]})
    shown = tables.cells(tables.Table("", frame, digits={"b": 2}))
    assert shown[1:] == [["1.235", "0.00", "500000"], ["", "2.00", "3"]]


def test_accuracy_is_the_mean_of_logs():
    row = accuracy("base", {"euler": [1e-2, -1e-6]}).iloc[0]
    assert (row.mean_log10, row.max_log10) == pytest.approx((-4, -2))


def test_half_recovery_of_a_geometric_path():
    path = np.concatenate([np.zeros(BEFORE), -4 * 0.9 ** np.arange(AFTER + 1)])
    assert fall_and_recovery(path) == (4, np.ceil(np.log(0.5) / np.log(0.9)))
    assert np.isnan(fall_and_recovery(np.full(BEFORE + AFTER + 1, -1.0))[1])


def test_errata_are_read_from_the_manual():
    table = "| A | B |\n| --- | --- |\n| `x` | a \\| b |\n"
    page = f"# P\n\n## Errata\n\nText.\n\n{table}\n## Next\n| c |\n"
    assert errata(page) == [["A", "B"], ["x", "a | b"]]
