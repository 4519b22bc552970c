#!/usr/bin/env bash
# ./reproduce.sh [snakemake arguments]   set up .venv, then build everything
# ./reproduce.sh test [pytest arguments] set up .venv, then run the tests
set -euo pipefail
cd "$(dirname "$0")"

find_python() {
    for candidate in ${PYTHON:+"$PYTHON"} python3.11 python3 python; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$candidate"
            return
        fi
    done
    echo "error: Python 3.11 or later is needed; name it in the variable PYTHON" >&2
    return 1
}

# The environment is made again when the pins change or the folder has moved.
wanted="$(pwd -P) $(cat requirements.txt pyproject.toml | cksum)"
if [ "$(cat .venv/installed 2>/dev/null)" != "$wanted" ]; then
    echo "Installing the pinned environment into .venv" >&2
    python="$(find_python)"
    "$python" -m venv .venv
    install=(.venv/bin/python -m pip install --quiet --disable-pip-version-check)
    "${install[@]}" --requirement requirements.txt
    "${install[@]}" --no-deps --no-build-isolation --editable .
    echo "$wanted" >.venv/installed
fi

if [ "${1:-}" = test ]; then
    shift
    exec .venv/bin/python -m pytest "$@"
fi
exec .venv/bin/python -m bankruns run "$@"
