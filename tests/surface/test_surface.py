"""What was released must stay, and what is public must be listed.

`released/` is the surface of 6b6ff98 and is never edited. `added/` lists later public names, in
the form that `record.py` prints. An argument's `:` means keyword only, and `=` a default.
"""

import runpy
from pathlib import Path

import pytest

from bankruns.pipeline._planning.config import Configuration
from bankruns.pipeline._planning.graph import Graph

HERE = Path(__file__).parent
RECORD = runpy.run_path(str(HERE / "record.py"))


def lines(*paths):
    return [line for path in paths for line in path.read_text().splitlines() if line]


def parsed(described):
    parts = (line.rstrip(")").partition("(") for line in described)
    return {name: arguments.split(", ") if arguments else [] for name, _, arguments in parts}


def accepts_old_calls(old, new):
    """The same arguments in the same places, no default lost, and nothing new required."""
    old_names, new_names = ([a.strip(":=") for a in args] for args in (old, new))
    positional = [a.rstrip("=") for a in old if a[0] not in ":*"]
    return (
        [a.rstrip("=") for a in new[: len(positional)]] == positional
        and set(old_names) <= set(new_names)
        and all(a[-1] == "=" or a[0] == "*" or a in old for a in new)
    )


@pytest.mark.parametrize(
    ("new", "fits"),
    [
        (["a", "b=", "d=", ":c="], True),
        (["a=", "b=", ":c=", ":d="], True),
        (["b=", "a", ":c="], False),
        (["a", "b", ":c="], False),
        (["a", "b="], False),
        (["a", "b=", ":c=", ":d"], False),
    ],
)
def test_the_rule_for_arguments(new, fits):
    assert accepts_old_calls(["a", "b=", ":c="], new) == fits


def test_public_names_are_those_listed_and_take_their_old_calls():
    listed = parsed(lines(*sorted(HERE.glob("added/*.txt")), HERE / "released/python.txt"))
    present = parsed(RECORD["python_names"]())
    assert sorted(listed.keys() - present.keys()) == [], "these have disappeared"
    assert sorted(present.keys() - listed.keys()) == [], "list these in added/, or hide them"
    assert [name for name in listed if not accepts_old_calls(listed[name], present[name])] == []


def test_released_config_keys_targets_and_outputs_remain(root, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    present = set(RECORD["workflow_names"](Graph(root, Configuration(root, {}))))
    assert [line for line in lines(HERE / "released/workflow.txt") if line not in present] == []
