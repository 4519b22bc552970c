from math import inf, isnan, nan

import pandas as pd

from bankruns.reporting.claims import computed, if_defined
from bankruns.reporting.tables import by_name, printed_values


def test_a_value_that_is_not_finite_gives_its_reason():
    assert if_defined(1.0, "No run.", "note", "cause") == computed(1.0, "note", "cause")
    assert [if_defined(x, "No run.", cause="other").cause for x in (nan, inf)] == ["No run."] * 2


def test_claims_are_found_by_the_rest_of_their_id():
    claims = pd.DataFrame({"id": ["p.table1.a.b", "p.table10.a"], "value": [1, 2]})
    assert by_name(claims)["value"].to_dict() == {"table1.a.b": 1, "table10.a": 2}
    assert by_name(claims, "table1.")["value"].to_dict() == {"a.b": 1}


def test_only_a_printed_parameter_lends_its_value_to_the_paper():
    provenance = {
        "a": {"status": "printed"},
        "b": {"status": "fitted", "printed": 5},
        "c": {"status": "inferred"},
    }
    a, b, c = printed_values(provenance, {"a": 1, "b": 2, "c": 3}).values()
    assert (a, b, isnan(c)) == (1, 5, True)
