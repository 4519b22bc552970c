"""The command's help, and what it refuses before any job."""

import os
import runpy
import subprocess
import sys
import time

import pytest

from bankruns._cli import main
from bankruns.numerics._machine.cache import prune
from bankruns.pipeline._planning.config import Configuration
from bankruns.pipeline._planning.graph import Graph


def test_the_help_fits_a_screen_and_lists_every_target(root, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    graph = Graph(root, Configuration(root, {}))
    for rule_file in graph.rule_files():
        runpy.run_path(str(rule_file), {"graph": graph})
    assert main(["run", "--help"]) == 0
    text = capsys.readouterr().out
    assert len(text.splitlines()) <= 24
    assert max(map(len, text.splitlines())) <= 80
    assert [name for name in graph.scopes if name not in text] == []


def test_the_version_and_a_mistyped_command(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out.startswith("bankruns 1.")
    assert main(["verfy"]) == 2
    assert "did you mean 'verify'" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["toy_secnd"], "there is no target 'toy_secnd'; did you mean 'toy_second'?"),
        (["--touch"], "--touch would change nothing"),
        (["--no-such-flag"], "unrecognized arguments: --no-such-flag"),
    ],
)
def test_a_request_that_cannot_work_gets_one_line(toy, arguments, message):
    (line,) = toy.build(*arguments, status=2).splitlines()
    assert line.startswith(f"error: {message}")


def test_import_as_a_module_is_refused(root, snakemake, tmp_path):
    text = f"module runs:\n    snakefile: {str(root / 'Snakefile')!r}\n\nuse rule * from runs\n"
    (tmp_path / "Snakefile").write_text(text)
    done = snakemake(tmp_path, project=tmp_path, check=False, env={"PYTHONPATH": str(root / "src")})
    assert done.returncode == 2
    assert "cannot be a Snakemake module" in done.stderr


def test_on_windows_the_library_imports_and_the_workflow_names_wsl():
    script = """
import sys
sys.modules.update(fcntl=None, resource=None)
import bankruns.data.reader, bankruns.pipeline._planning.snakefile, bankruns.models as models
for name in models.names():
    __import__(f"bankruns.papers.{name}._model")
from bankruns._cli import main
sys.platform = "win32"
sys.exit(main(["run"]))
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 2, done.stderr
    assert "WSL" in done.stderr


@pytest.mark.parametrize(
    ("pretence", "message"),
    [
        ("sys.version_info = (3, 10, 0)", "it is Python 3.10"),
        ("sys.platform = 'darwin'; platform.machine = lambda: 'x86_64'", "Intel Macs"),
        ("sys.platform = 'linux'; platform.libc_ver = lambda: ('glibc', '2.17')", "glibc 2.28"),
        ("", "is no Python environment"),
    ],
)
def test_the_script_refuses_before_it_installs_or_deletes(root, tmp_path, pretence, message):
    (tmp_path / "sitecustomize.py").write_text(f"import platform, shutil, sys; {pretence}")
    variables = {"PYTHON": sys.executable, "PYTHONPATH": str(tmp_path)}
    variables |= {"BANKRUNS_VENV": str(tmp_path)}
    command = ["bash", root / "reproduce.sh"]
    done = subprocess.run(command, env=os.environ | variables, capture_output=True, text=True)
    assert done.returncode == 2
    assert message in done.stderr
    assert (tmp_path / "sitecustomize.py").is_file()


def test_the_cache_loses_what_is_old_and_then_what_is_longest_unused(tmp_path):
    for name, days in (("bankruns.a", 0), ("bankruns.b", 2), ("bankruns.c", 40), ("other", 40)):
        (folder := tmp_path / "compiled" / name).mkdir(parents=True)
        (folder / "code").write_bytes(bytes(100))
        os.utime(folder, (time.time() - days * 86_400,) * 2)
    prune(tmp_path)
    assert sorted(os.listdir(tmp_path / "compiled")) == ["bankruns.a", "bankruns.b", "other"]
    prune(tmp_path, size=150)
    assert sorted(os.listdir(tmp_path / "compiled")) == ["bankruns.a", "other"]
