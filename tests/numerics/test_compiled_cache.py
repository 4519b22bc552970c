"""The cache of compiled code, in a copy of the package and in processes of its own."""

import os
import shutil
import subprocess
import sys

import pytest

CALLEE = "from bankruns.numerics.jit import jit\nSCALE = 2\n@jit\ndef inner(x): return SCALE * x\n"
CALLER = (
    "from bankruns.numerics.jit import jit\nfrom bankruns.callee import inner\n"
    "@jit\ndef outer(x): return inner(x) + 1\n"
)


@pytest.fixture
def package(root, tmp_path):
    folder = tmp_path / "bankruns"
    shutil.copytree(root / "src/bankruns", folder, ignore=shutil.ignore_patterns("papers"))
    (folder / "callee.py").write_text(CALLEE)
    (folder / "caller.py").write_text(CALLER)
    return folder


def start(package, argument="3", before=""):
    code = f"{before}\nfrom bankruns.caller import outer\n"
    code += f"print(outer({argument}), len(outer.stats.cache_hits))"
    variables = {"PYTHONPATH": str(package.parent), "BANKRUNS_CACHE": str(package.parent / "cache")}
    return subprocess.Popen(
        [sys.executable, "-B", "-c", code], env=os.environ | variables, stdout=subprocess.PIPE
    )


def call(package, **options):
    """The result, and 1 if the code came from the cache."""
    return start(package, **options).communicate()[0].decode().strip()


def test_only_a_real_edit_recompiles_and_it_always_does(package):
    assert call(package) == "7 0"
    (package / "caller.py").write_text(f'"""A docstring."""\n# A comment.\n{CALLER}')
    (package / "unrelated.py").write_text("x = 1\n")
    assert call(package) == "7 1"
    (package / "callee.py").write_text(CALLEE.replace("2", "5"))
    os.utime(package / "callee.py", (0, 0))
    assert call(package) == "16 0"


def test_an_edit_under_a_live_interpreter_does_not_poison_the_cache(package):
    edit = f"open(callee.__file__, 'w').write({CALLEE.replace('2', '50')!r})"
    assert call(package, before=f"from bankruns import callee\n{edit}") == "7 0"
    assert call(package) == "151 0"


def test_concurrent_writers_of_several_signatures_leave_a_sound_cache(package):
    expected = {"3": "7", "1.25": "3.5", "1j": "(1+2j)"}
    for writer in [start(package, argument) for argument in [*expected, *expected]]:
        writer.communicate()
        assert writer.returncode == 0
    for argument, result in expected.items():
        assert call(package, argument=argument) == f"{result} 1"


def test_a_damaged_entry_is_compiled_again(package):
    call(package)
    for entry in (package.parent / "cache/compiled").glob("*/*"):
        entry.write_bytes(entry.read_bytes()[:-50])
    assert call(package) == "7 0"


def test_a_function_cached_for_compiled_callers_can_still_be_called_from_python(package):
    call(package)
    direct = "from bankruns.callee import inner\nprint(inner(3), len(inner.stats.cache_hits))"
    assert call(package, before=direct).splitlines() == ["6 0", "7 1"]
    assert call(package, before=direct).splitlines() == ["6 1", "7 1"]
