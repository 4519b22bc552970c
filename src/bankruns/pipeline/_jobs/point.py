"""Runs one point of a sweep. A point without a solution is a result, not a failure."""

import logging

from numpy.linalg import LinAlgError

from bankruns.errors import BankrunsError, InputError
from bankruns.pipeline import artefacts
from bankruns.pipeline._jobs.calls import call_stage
from bankruns.pipeline._planning.stage import Stage


def run(stage: Stage) -> None:
    """Store the paper's headline results with a status, and the error's message if it failed."""
    try:
        results = {name: float(value) for name, value in call_stage(stage).items()}
        point = {"status": "solved", "message": "", "results": results}
    except (BankrunsError, ArithmeticError, LinAlgError) as error:
        status = "no solution" if isinstance(error, InputError) else "not converged"
        logging.getLogger("bankruns").warning("%s: %s", status, error)
        point = {"status": status, "message": str(error), "results": {}}
    artefacts.save(stage.outputs[""], point)
