"""Runs one point of a sweep. A point without a solution is a result, not a failure."""

import logging
from collections.abc import Callable
from typing import Any

from numpy.linalg import LinAlgError

from bankruns.errors import BankrunsError, InputError
from bankruns.pipeline import artefacts
from bankruns.pipeline._jobs.calls import call_stage
from bankruns.pipeline._planning.stage import Stage


def run(stage: Stage) -> None:
    """Store the paper's headline results."""
    artefacts.save(stage.outputs[""], attempt(lambda: call_stage(stage)))


def attempt(compute: Callable[[], dict[str, Any]]) -> dict[str, Any]:
    """The named numbers that `compute` returns, with a status and, if it failed, its message."""
    try:
        results = {name: float(value) for name, value in compute().items()}
        return {"status": "solved", "message": "", "results": results}
    except (BankrunsError, ArithmeticError, LinAlgError) as error:
        status = "no solution" if isinstance(error, InputError) else "not converged"
        logging.getLogger("bankruns").warning("%s: %s", status, error)
        return {"status": status, "message": str(error), "results": {}}
