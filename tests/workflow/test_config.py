"""No setting is lost between the user's files and flags and the build."""

import json
import runpy
from pathlib import Path

import pytest

from bankruns.errors import InputError
from bankruns.pipeline._planning.config import Configuration
from bankruns.pipeline._planning.config_files import read_entries, read_yaml
from bankruns.pipeline._planning.graph import Graph
from bankruns.pipeline._running.launch import config_words

TWICE = "data:\n  gdp: {file: absent.csv}\ndata:\n  leverage: {rescale: true}\n"
BARE, UNAIDED = ["snakemake", "-c1"], ["snakemake", "-c1", "--workflow-profile", "none"]


@pytest.mark.parametrize("program", [["bankruns", "run"], BARE, UNAIDED])
def test_a_repeated_key_stops_the_build(toy, program):
    (toy / "mine.yaml").write_text(TWICE)
    said = toy.build("-n", "--configfile", "mine.yaml", status=2, program=program)
    assert "mine.yaml: data is given twice, lines 1 and 3" in said


@pytest.mark.parametrize("program", [["bankruns", "run"], BARE])
def test_every_file_and_entry_counts_wherever_the_target_stands(toy, program):
    (toy / "a.yaml").write_text("quick: true\r\n", encoding="utf-16")
    (toy / "b.yaml").write_text("papers: [gkp2020]\n")
    flags = "--configfile a.yaml --config gkp2020.parameters.beta=0.98 --configfile b.yaml"
    flags += " toy_first -C gkp2020.simulation.seed=5 --directory variant"
    toy.build(*flags.split(), program=program)
    stored = json.loads((toy / "variant/results/.stages/last-settings").read_text())
    assert stored["config_changes"] == {
        "quick": True,
        "papers": ["gkp2020"],
        "gkp2020": {"parameters": {"beta": 0.98}, "simulation": {"seed": 5}},
    }
    assert [path.name for path in (toy / "variant/results/toy").iterdir()] == ["first.npz"]


def test_a_second_flag_is_merged_or_refused(snakemake, tmp_path):
    (tmp_path / "a.yaml").write_text("data:\n  gdp: {file: absent.csv}\n")
    (tmp_path / "b.yaml").write_text("quick: true\n")
    flags = ("data", "-n", "--configfile", "a.yaml", "--configfile", "b.yaml")
    assert "absent.csv" in snakemake(tmp_path, *flags, check=False).stderr
    unaided = snakemake(tmp_path, *flags, "--workflow-profile", "none", check=False)
    assert "--configfile is given twice" in unaided.stderr


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("text", ["a: données\r\nb: [1]\r\n", '{\r\n\t"a": "données", "b": [1]}'])
def test_whatever_an_editor_saves_is_read(tmp_path, encoding, text):
    (tmp_path / "mine.yaml").write_bytes(text.encode(encoding))
    assert read_yaml(tmp_path / "mine.yaml") == {"a": "données", "b": [1]}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a:\n  b: [{c: 1, c: 2}]", r"a\.b\.0\.c is given twice, line 2"),
        ('{"a": {"b": 1, "b": 2}}', "b is given twice"),
        ("a: 1\n---\nb: 2", "another document"),
        ("a: &x [*x]", "refers to itself"),
        ('a: "C:\\data\\gdp.csv"', "single quotes"),
        ("a: 2001-13-01", "not valid YAML"),
    ],
)
def test_a_file_that_would_lose_or_garble_a_setting_is_refused(tmp_path, text, message):
    (tmp_path / "mine.yaml").write_text(text)
    with pytest.raises(InputError, match=message):
        read_yaml(tmp_path / "mine.yaml")


def test_entries_join_and_never_replace_one_another():
    assert read_entries(["a.b=1", "a={c: [2]}", "a.b=1"]) == {"a": {"b": "1", "c": ["2"]}}
    for entries in (["a.b=1", "a.b=2"], ["a.b=1", "a=2"], ["a={b: 1, b: 2}"]):
        with pytest.raises(InputError, match=r"b is given twice"):
            read_entries(entries)


def test_targets_are_told_from_config_files():
    words = "--configfile mine b.json data results/manifest.json --config a=1 sweeps -n"
    files, entries, targets = config_words(words.split())
    assert (files, entries) == ([Path("mine"), Path("b.json")], ["a=1"])
    assert targets == ["data", "results/manifest.json", "sweeps"]


def parts(schema, place=()):
    """Each part of a schema, with the keys that lead to it."""
    if isinstance(schema, dict):
        yield place, schema
        for key, part in schema.get("properties", {}).items():
            yield from parts(part, (*place, key))
        for key in ("additionalProperties", "items"):
            yield from parts(schema.get(key), (*place, "*"))
        for key in ("anyOf", "oneOf", "allOf", "prefixItems"):
            for part in schema.get(key, ()):
                yield from parts(part, place)


def test_a_quarter_may_be_written_in_lower_case_anywhere(root):
    configuration = Configuration(root, {})
    places = [p for p, part in parts(configuration.schema) if "Q[1-4]" in part.get("pattern", "")]
    places = [place for place in places if "*" not in place]
    assert len(places) >= 6
    for place in places:
        typed = configuration.checked(read_entries([f"{'.'.join(place)}=2001q1"]))
        assert typed == read_entries([f"{'.'.join(place)}=2001Q1"])


def test_every_size_has_a_limit(root):
    unlimited = []
    for place, part in parts(Configuration(root, {}).schema):
        kinds = part.get("type", ())
        is_count = "integer" in kinds and not place[-1].endswith("seed")
        if is_count and part.keys().isdisjoint({"maximum", "exclusiveMaximum", "enum"}):
            unlimited.append(".".join(place))
        is_choice = part.get("uniqueItems") and "enum" in part.get("items", {})
        if "array" in kinds and "maxItems" not in part and not is_choice:
            unlimited.append(".".join(place))
    assert not unlimited, ", ".join(unlimited)


def planned(root, grid, paper="ikeda2021", **more):
    sweeps = {"s": {"paper": paper, "parameters": grid, **more}}
    graph = Graph(root, Configuration(root, {"papers": [paper], "sweeps": sweeps}))
    for rule_file in graph.rule_files():
        runpy.run_path(str(rule_file), {"graph": graph})
    return [stage for stage in graph.stages if stage.scope == "sweeps"]


@pytest.mark.parametrize(
    ("grid", "message"),
    [
        ({name: [*range(100)] for name in "abc"}, "1,000,000 points in all, and the limit is"),
        ({"lambda": [0.1] * 10_001}, "10001 entries are more than the limit of 10000"),
        ({"lambda": [0.1], "parameters.lambda": [0.2]}, "lambda is given twice"),
        ({"policy": {"tau": 0.1}}, "policy.tau needs a list"),
        ({"policy.tua": [0.1]}, "policy.tua: unknown key; did you mean 'tau'"),
        ({"solver.method": ["newton"]}, "'newton' is not one of"),
        ({"leverage_cap.release": [0.5]}, "needs leverage_cap.k"),
        ({"leverage_cap.k": [-1]}, "k must be a positive number"),
        ({"leverage_cap.k": [1], "policy.tau": [0.01]}, "policy.tau does not enter the capped"),
    ],
)
def test_a_sweep_that_cannot_be_done_is_refused(root, tmp_path, monkeypatch, grid, message):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=message):
        planned(root, grid)


def test_a_swept_setting_that_nothing_reads_is_refused(root, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=r"calibration\.tolerance does not enter any result"):
        planned(root, {"calibration.tolerance": [0.01, 0.02]}, "rottner2021")


def test_nested_dotted_and_textual_values_give_the_same_points(root, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    nested = planned(root, {"policy": {"tau": [0.01, 0.02]}})
    assert nested == planned(root, {"policy.tau": ["0.01", "2e-2"]})
    taus = [stage.settings["policy"]["tau"] for stage in nested if stage.runner == "point"]
    assert taus == [0.01, 0.02]
