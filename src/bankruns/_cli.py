"""The `bankruns` command."""

import argparse
import os
import sys
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from bankruns._project import ROOT
from bankruns.errors import BankrunsError

_COMMANDS = {
    "run": ("", "build everything into ./results; takes Snakemake's arguments"),
    "read": ("data._command", "print a data file as quarter,value rows"),
    "verify": ("pipeline._commands.verify", "set the build in ./results beside the reference"),
    "archive": ("pipeline._commands.archive", "write a deposit of code, data and results"),
}


def main(arguments: list[str] | None = None) -> int:
    """Run one command and return its exit status: 2 for unusable input."""
    arguments = sys.argv[1:] if arguments is None else arguments
    parser = argparse.ArgumentParser(
        prog="bankruns", description="Replications of five papers on bank runs."
    )
    commands = parser.add_subparsers(dest="command", required=True)
    for name, (_, summary) in _COMMANDS.items():
        commands.add_parser(name, help=summary)
    command = parser.parse_args(arguments[:1]).command
    try:
        if command == "run":
            _run(arguments[1:])
        return int(import_module(f"bankruns.{_COMMANDS[command][0]}").main(arguments[1:]))
    except BankrunsError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:  # The reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def _run(arguments: list[str]) -> NoReturn:
    """Become Snakemake, once the config files parse: its own message names no file or line."""
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--configfile", "--configfiles", nargs="*", type=Path, default=[])
    for path in parser.parse_known_args(arguments)[0].configfile:
        if path.suffix in (".yaml", ".yml"):
            from bankruns.pipeline._planning.config import read_yaml

            read_yaml(path)
    # The last --cores wins, and a list-valued option of the user's cannot swallow these.
    snakemake = ["-m", "snakemake", "--cores", "all", "--snakefile", str(ROOT / "Snakefile")]
    os.execv(sys.executable, [sys.executable, *snakemake, *arguments])
