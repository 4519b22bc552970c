"""Released tables keep their columns, with new ones last."""

import json
import runpy

import pandas as pd


def test_released_columns_come_first(built, root):
    columns = runpy.run_path(str(root / "tests/surface/record.py"))["columns"]
    released = json.loads((root / "tests/surface/released/columns.json").read_text())
    found = {path: columns(built / path) for path in released if (built / path).is_file()}
    assert len(found) > 100
    for path, now in found.items():
        # Parquet stores a frame's index after its columns, new ones included.
        index = pd.read_parquet(built / path).index.names if path.endswith(".parquet") else []
        old, new = (
            [name for name in names if name not in index] for names in (released[path], now)
        )
        assert new[: len(old)] == old and set(released[path]) <= set(now), path
