import json
import re
import sys

import nbformat
from nbclient import NotebookClient


def test_the_tutorial_runs_and_shows_its_figures(root, tmp_path, monkeypatch):
    # This interpreter's kernel, whichever others the machine has.
    kernel = tmp_path / "kernels/ours"
    kernel.mkdir(parents=True)
    command = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    (kernel / "kernel.json").write_text(json.dumps({"argv": command, "display_name": "ours"}))
    for variable in ("JUPYTER_PATH", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"):
        monkeypatch.setenv(variable, str(tmp_path))
    notebook = nbformat.read(root / "docs/tutorial.ipynb", as_version=4)
    resources = {"metadata": {"path": root / "docs"}}
    NotebookClient(notebook, kernel_name="ours", resources=resources, timeout=None).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 3
    assert not [output for output in outputs if output.get("name") == "stderr"]
    nbformat.write(notebook, tmp_path / "executed.ipynb")


def test_the_readmes_example_runs(root):
    for example in re.findall(r"```python\n(.*?)```", (root / "README.md").read_text(), re.S):
        names = {}
        exec(example, names)
        assert "models" in names
