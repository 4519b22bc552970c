#!/usr/bin/env bash
# ./reproduce.sh [arguments of bankruns run]  set up .venv, then build everything
# ./reproduce.sh test [pytest arguments]      set up .venv, then run the tests
# PYTHON names the interpreter, 3.11 to 3.13. BANKRUNS_VENV names a folder other than .venv.
set -euo pipefail

fail() {
    echo "error: $*" >&2
    exit 2
}

# Prints the interpreter's real path, or ends with the reason why it cannot serve.
inspect='
import os, platform, shutil, sys
version, (libc, release) = sys.version_info[:2], platform.libc_ver()
if version < (3, 11):
    sys.exit("it is Python %d.%d, and 3.11 to 3.13 is needed" % version)
if version > (3, 13) and not shutil.which("cc"):
    sys.exit("past Python 3.13 the pinned libraries need a C compiler; use 3.11 to 3.13")
if sys.platform == "darwin" and platform.machine() != "arm64":
    sys.exit("numba has no build for Intel Macs; use Apple silicon with an arm64 Python, or Linux")
if sys.platform == "linux" and (libc != "glibc" or tuple(map(int, release.split(".")[:2])) < (2, 28)):
    sys.exit("the pinned libraries need glibc 2.28 or later, as in Debian 10 or RHEL 8")
print(os.path.realpath(getattr(sys, "_base_executable", sys.executable)))
'

# An interpreter that was asked for is used or refused. Otherwise the first that can serve is.
find_python() {
    local candidate answer reason="none is on the PATH"
    if [ -n "${PYTHON:-}" ]; then
        command -v "$PYTHON" >/dev/null || fail "PYTHON=$PYTHON: no such program"
        answer="$("$PYTHON" -c "$inspect" 2>&1)" || fail "PYTHON=$PYTHON: $answer"
        echo "${answer##*$'\n'}"
        return
    fi
    for candidate in "$venv/bin/python" python3.11 python3.12 python3.13 python3 python; do
        "$candidate" -c '' 2>/dev/null || continue
        if answer="$("$candidate" -c "$inspect" 2>&1)"; then
            echo "${answer##*$'\n'}"
            return
        fi
        reason="$candidate: $answer"
    done
    fail "no Python can serve ($reason); name one in the variable PYTHON"
}

case "$(uname -s)" in
MINGW* | MSYS* | CYGWIN*) fail "the workflow needs Linux or macOS; on Windows run it in WSL (wsl --install)" ;;
esac
project="$(cd "$(dirname "$0")" && pwd -P)"
venv="${BANKRUNS_VENV:-.venv}"
[[ "$venv" = /* ]] || venv="$project/$venv"
python="$(find_python)"
cd "$project"

# The environment follows the pins, and is made afresh for another interpreter or after a move.
made_for="$project $python"
wanted="$made_for: $(cat requirements.txt pyproject.toml | cksum)"
installed="$(cat "$venv/installed" 2>/dev/null || true)"
if [ "$installed" != "$wanted" ]; then
    if [ -n "$(ls -A "$venv" 2>/dev/null)" ] && [ ! -f "$venv/pyvenv.cfg" ]; then
        fail "$venv holds files and is no Python environment; move it, or set BANKRUNS_VENV"
    fi
    echo "Installing the pinned environment for $("$python" -V) into $venv" >&2
    [[ "$installed" = "$made_for: "* ]] || "$python" -m venv --clear "$venv"
    install=("$venv/bin/python" -m pip install --quiet --disable-pip-version-check)
    "${install[@]}" --requirement requirements.txt
    "${install[@]}" --no-deps --no-build-isolation --editable .
    echo "$wanted" >"$venv/installed"
fi

if [ "${1:-}" = test ]; then
    shift
    exec "$venv/bin/python" -m pytest "$@"
fi
exec "$venv/bin/python" -m bankruns run "$@"
