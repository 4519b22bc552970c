"""Released tables keep their columns, with new ones last."""

import json
import runpy


def test_released_columns_come_first(built, root):
    columns = runpy.run_path(str(root / "tests/surface/record.py"))["columns"]
    released = json.loads((root / "tests/surface/released/columns.json").read_text())
    found = {path: columns(built / path) for path in released if (built / path).is_file()}
    assert len(found) > 100
    for path, now in found.items():
        assert now[: len(released[path])] == released[path], path
