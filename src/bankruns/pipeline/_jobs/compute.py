"""Runs an ordinary stage: load, one call, save."""

from pathlib import Path

from bankruns.pipeline import artefacts
from bankruns.pipeline._jobs.calls import call_stage
from bankruns.pipeline._planning.stage import Stage


def run(stage: Stage) -> None:
    """Save the result whole, or one entry or field of it for each named output."""
    result = call_stage(stage)
    for name, path in stage.outputs.items():
        if name:
            value = result[name] if isinstance(result, dict) else getattr(result, name)
        else:
            value = result
        artefacts.save(Path(path), value)
