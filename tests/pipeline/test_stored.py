"""What an earlier release stored must open in this one. Never regenerate the files in stored/."""

from importlib import import_module
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from bankruns.pipeline import artefacts
from bankruns.pipeline._planning.config import Configuration, merge, read_yaml

STORED = Path(__file__).with_name("stored") / "v1"


@pytest.mark.parametrize("path", sorted(STORED.glob("*.npz")), ids=lambda path: path.stem)
def test_a_stored_solution_still_simulates(path):
    solution = artefacts.load(path)
    simulate = import_module(f"bankruns.papers.{path.stem}.simulate").simulate
    history = simulate(solution, 30, np.random.default_rng(0))
    assert len(history) == 30
    assert history["output"].gt(0).all()
    assert 2 < history["leverage"].median() < 50


def test_a_stored_frame_opens_whole():
    path = STORED / "moments.parquet"
    pd.testing.assert_frame_equal(artefacts.load(path), pd.read_parquet(path))


def test_every_stored_config_key_is_still_accepted_with_its_value(root):
    stored = read_yaml(STORED / "config.yaml")
    values = Configuration(root, stored).values
    assert merge(values, stored) == values
