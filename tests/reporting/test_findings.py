import csv
import itertools

import numpy as np
import pytest

from bankruns.reporting import claims
from bankruns.reporting._findings import judge, verdict

STATES = (True, False, None)


def claim(name, value, verdict="reproduced", error=""):
    text = {"low": "1", "high": "2", "published": "1.5", "label": f"Label of {name}"}
    return {"id": name, "value": value, "verdict": verdict, "standard_error": error, **text}


def judged(direction, size, guided=()):
    names = (" ".join(c["id"] for c in part) for part in (direction, size))
    row = dict(zip(("direction", "size"), names, strict=True))
    row |= {"id": "f", "statement": "", "where": ""}
    return judge(row, {c["id"]: c for c in direction + size}, guided)


def test_the_verdict_follows_the_rule_in_every_case():
    for states in itertools.product(STATES, repeat=4):
        direction, size = ([s for s in part if s is not None] for part in (states[:2], states[2:]))
        rules = {
            "untested": not direction,
            "not-reproduced": direction and not any(direction),
            "in-part": any(direction) and not all(direction),
            "direction-only": direction and all(direction) and not all(size),
            "holds": direction and all(direction) and all(size),
        }
        assert [name for name, applies in rules.items() if applies] == [
            verdict(states[:2], states[2:])
        ]


def test_values_decide_whatever_the_claims_own_verdicts():
    found = judged([claim("a", "1.5", "proxy"), claim("b", "3", "fitted")], [claim("c", "")], {"a"})
    assert (found.verdict, found.rests_on) == ("in-part", "proxy fitted guided")
    assert found.note == "Does not hold: Label of b (ours 3, paper 1.5). Not computed: Label of c."
    close = judged([claim("a", "1.1", error="0.06")], [claim("c", "1.5", error="0.06")])
    assert close.note == "Within two standard errors of the band's edge: Label of a."


def scored(finding, *classes, **options):
    text = dict.fromkeys(("exhibit", "quantity", "unit", "published"), "")
    rows = [{"id": "p.x", "evidence": kind, "why": "so"} for kind in classes]
    published = [{"id": "p.x", "low": "1", "high": "2", **text}]
    return claims.score(published, {"x": finding}, classes=rows, **options)[0]


@pytest.mark.parametrize("value", [1.5, 3.0], ids=["pass", "miss"])
def test_the_first_class_that_applies_decides(value):
    def beside(other):
        found = {"x": claims.computed(value)}
        return claims.against(found, {"x": claims.computed(other)}, "the untaxed economy")["x"]

    assert scored(beside(0))["evidence"] == "test"
    assert scored(beside(1.2))["evidence"] == "weak"
    assert scored(beside(1.2), "guided")["evidence"] == "guided"
    assert scored(beside(1.2), "guided", "restated")["evidence"] == "restated"
    assert scored(claims.fitted(value), "guided")["evidence"] == ""


def test_a_new_miss_is_put_down_to_the_change_and_an_old_one_keeps_its_cause():
    miss = claims.computed(3, cause="Rounding.")
    assert scored(miss, usual_misses=[])["note"] == "The miss follows from this change."
    assert scored(miss, usual_misses=["p.x"])["note"] == "Rounding."


def test_errors_from_batches_are_those_of_a_mean():
    draws = np.random.default_rng(0).standard_normal((400, 100))
    repeats = [{"x": claims.computed(row.mean()), "y": claims.computed(1)} for row in draws]
    whole = {"x": claims.computed(draws.mean()), "y": claims.computed(1)}
    found = claims.with_errors(whole, repeats)
    assert found["x"].standard_error == pytest.approx(1 / 200, rel=0.1)
    assert np.isnan(found["y"].standard_error)


def test_every_claim_has_its_own_plain_label_and_every_finding_its_claims(root):
    def rows(path):
        with path.open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    ids = set()
    for path in (root / "config/claims").glob("*[0-9].csv"):
        labels = [row["label"] for row in rows(path)]
        assert all(labels) and len(set(labels)) == len(labels), path
        ids |= {row["id"] for row in rows(path)}
    for finding in rows(root / "config/claims/findings.csv"):
        assert set(f"{finding['direction']} {finding['size']}".split()) <= ids
