"""Runs a stage that sums up the build. Its function reads and writes its own files."""

from importlib import import_module

from bankruns.pipeline._planning.stage import Stage


def run(stage: Stage) -> None:
    """Hand the stage itself to its function."""
    module, _, name = stage.call.partition(":")
    getattr(import_module(module), name)(stage)
