"""One trial of the target `sensitivity`: a paper's stages up to its claims, at other values."""

import logging
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

from numpy.linalg import LinAlgError

from bankruns._project import ROOT
from bankruns.errors import BankrunsError, InputError
from bankruns.pipeline._jobs.calls import call_stage
from bankruns.pipeline._jobs.variants import graph_with, prepared
from bankruns.pipeline._planning.config import Config, Configuration


def trial(
    paper: str, user: Config, parameter: str, value: float, refit: list[str], built: list[Path]
) -> dict[str, Any]:
    """Every claim's value with one parameter changed, and those named in `refit` fitted again.

    `built` are the files of the build itself, which serve for stages that the change leaves alone.
    A trial without a solution is a result, not a failure.
    """
    values, step = {parameter: value}, "the refit"
    try:
        with tempfile.TemporaryDirectory() as scratch:
            if refit:
                values |= _refitted(paper, user, values, refit, Path(scratch), built)
            step = "the model"
            graph = graph_with(paper, user, {"parameters": values})
            scoring = prepared(graph, f"{paper}_claims", Path(scratch), built)
            found = call_stage(replace(scoring, files={}))
    except (BankrunsError, ArithmeticError, LinAlgError) as error:
        status = "no solution" if isinstance(error, InputError) else "not converged"
        logging.getLogger("bankruns").warning("%s: %s", status, error)
        return {"status": status, "message": f"In {step}: {error}", "parameters": values}
    claims = {f"{paper}.{name}": finding.value for name, finding in found.items()}
    return {"status": "solved", "message": "", "parameters": values, "claims": claims}


def _refitted(
    paper: str, user: Config, values: Config, refit: list[str], scratch: Path, built: list[Path]
) -> Config:
    section = Configuration(ROOT, user).values[paper]
    changes: Config = {"parameters": values}
    if guess := section["calibration"].get("guess"):  # The values in use are a nearer start.
        changes["calibration"] = {"guess": {name: section["parameters"][name] for name in guess}}
    graph = graph_with(paper, user, changes)
    fits = call_stage(prepared(graph, f"{paper}_calibration", scratch, built))
    fits = fits.drop_duplicates("parameter").set_index("parameter")["value"].dropna()
    return {name: float(fits[name]) for name in refit if name in fits}
