import json
import re
import zipfile

import numpy as np
import pandas as pd
import pytest

from bankruns.errors import InputError
from bankruns.numerics.quadrature import gauss_hermite
from bankruns.pipeline import artefacts
from bankruns.pipeline._record_names import record_type

FRAME = pd.DataFrame({"quarter": ["2008Q3", "2008Q4"], "value": [1.5, np.nan]})
NESTED = {"rule": gauss_hermite(3), "items": [1, "a", None, (2.5, True)], "grid": np.eye(2)}


def test_nested_records_come_back_with_their_types(tmp_path):
    artefacts.save(tmp_path / "a.npz", NESTED)
    loaded = artefacts.load(tmp_path / "a.npz")
    np.testing.assert_equal(loaded, NESTED)
    assert type(loaded["rule"]) is type(NESTED["rule"])
    assert loaded["items"] == NESTED["items"]


def test_frames_are_plain_parquet(tmp_path):
    artefacts.save(tmp_path / "a.parquet", FRAME)
    pd.testing.assert_frame_equal(artefacts.load(tmp_path / "a.parquet"), FRAME)
    pd.testing.assert_frame_equal(pd.read_parquet(tmp_path / "a.parquet"), FRAME)


@pytest.mark.parametrize(("name", "value"), [("a.npz", NESTED), ("a.parquet", FRAME)])
def test_truncated_and_foreign_files_are_refused(tmp_path, monkeypatch, name, value):
    path = tmp_path / name
    artefacts.save(path, value)
    path.write_bytes(path.read_bytes()[:200])
    with pytest.raises(InputError, match=f"{name}: not a readable artefact"):
        artefacts.load(path)
    with monkeypatch.context() as future:
        future.setattr(artefacts, "FORMAT_VERSION", 99)
        artefacts.save(path, value)
    with pytest.raises(InputError, match=f"{name}: its format version is 99"):
        artefacts.load(path)


def test_a_file_cannot_name_a_class_from_elsewhere(tmp_path):
    header = {"format_version": 1, "value": {"record": "fractions:Fraction", "fields": {}}}
    with zipfile.ZipFile(tmp_path / "a.npz", "w") as archive:
        archive.writestr("header.json", json.dumps(header))
    with pytest.raises(InputError, match="not a record type"):
        artefacts.load(tmp_path / "a.npz")


def test_a_failed_save_keeps_the_old_file_and_leaves_no_litter(tmp_path):
    artefacts.save(tmp_path / "a.npz", [1])
    with pytest.raises(ValueError, match="allow_pickle"):
        artefacts.save(tmp_path / "a.npz", np.array([object()]))
    assert artefacts.load(tmp_path / "a.npz") == [1]
    assert [path.name for path in tmp_path.iterdir()] == ["a.npz"]


def test_a_record_is_stored_without_its_module_and_found_from_any_old_one(tmp_path):
    artefacts.save(tmp_path / "a.npz", NESTED["rule"])
    with zipfile.ZipFile(tmp_path / "a.npz") as archive:
        assert json.loads(archive.read("header.json"))["value"]["record"] == "numerics.Rule"
    assert record_type("bankruns.numerics._gone:Rule") is type(NESTED["rule"])


def test_no_owner_has_two_records_of_one_name(root):
    package = root / "src/bankruns"
    for owner in [*package.glob("papers/[!_]*/"), package / "numerics", package / "reporting"]:
        text = "".join(path.read_text() for path in owner.rglob("*.py"))
        names = re.findall(r"^class ([A-Z]\w*)", text, re.MULTILINE)
        assert len(names) == len(set(names)), owner
