"""The `bankruns` command."""

import argparse
import difflib
import gc
import io
import os
import sys
import tomllib
from contextlib import redirect_stderr
from importlib import import_module
from textwrap import fill

from bankruns._project import PACKAGE, ROOT
from bankruns.errors import BankrunsError, InputError

_COMMANDS = {
    "run": ("", "build everything, or some targets, into ./results"),
    "verify": ("pipeline._commands.verify", "set the build in ./results beside the reference"),
    "compare": ("pipeline._commands.compare", "show what moved between two builds"),
    "download": ("pipeline._commands.download", "get the optional public data"),
    "read": ("data._command", "print a data file as quarter,value rows"),
    "archive": ("pipeline._commands.archive", "write a deposit of code, data and results"),
}
_RUN_HELP = """\
usage: bankruns run [TARGET ...] [OPTION ...]

With no target, builds the default papers and results/report.html.

targets:
  PAPER           one paper's claims, figures and tables:
{papers}
  PAPER_STAGE     one job; --list-rules names them
  data, comparison, sweeps, report     other parts of the default build
  regulation, sensitivity, finer_grid, run_risk, backtest, rottner2021_estimate
                  optional studies, which join the report
  extensions      every optional study and paper

options:
  --configfile FILE    your settings, over those in config/; may be repeated
  --config KEY=VALUE   one setting, as in ikeda2021.parameters.lambda=0.2
  --config quick=true  small grids, to try the machinery
  --directory FOLDER   build into FOLDER/results
  --cores N            use at most N cores (default: all)
  -n, --dry-run        list what would run
  -k, --keep-going     carry on past a job that fails
Any other option of `snakemake --help` works too."""


def main(arguments: list[str] | None = None) -> int:
    """Run one command and return its exit status: 2 for unusable input."""
    arguments = sys.argv[1:] if arguments is None else arguments
    try:
        command = _command(arguments[:1])
        if command == "run":
            return _run(arguments[1:])
        return int(import_module(f"bankruns.{_COMMANDS[command][0]}").main(arguments[1:]))
    except BankrunsError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # The reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def _command(words: list[str]) -> str:
    if words and words[0] in _COMMANDS:
        return words[0]
    if words and (close := difflib.get_close_matches(words[0], _COMMANDS, n=1)):
        raise InputError(f"there is no command {words[0]!r}; did you mean {close[0]!r}?")
    parser = argparse.ArgumentParser(
        prog="bankruns",
        description="Replications of papers on bank runs.",
        epilog="`bankruns COMMAND --help` says more. Start with `bankruns run`.",
    )
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    parser.add_argument("--version", action="version", version=f"bankruns {version}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, (_, summary) in _COMMANDS.items():
        commands.add_parser(name, help=summary)
    return str(parser.parse_args(words).command)


def _run(arguments: list[str]) -> int:
    """Be Snakemake, on the project's Snakefile and with its own console."""
    if not {"-h", "--help"}.isdisjoint(arguments):
        papers = sorted(path.parent.name for path in PACKAGE.glob("papers/*/parameters.py"))
        indent = " " * 18
        listed = fill(", ".join(papers), 80, initial_indent=indent, subsequent_indent=indent)
        print(_RUN_HELP.format(papers=listed))
        return 0
    from bankruns.pipeline._running import forking, launch

    launch.prepare_platform()
    if {"-n", "--dry-run", "--dryrun", "--profile", "--executor"}.isdisjoint(arguments):
        forking.start()  # Its imports overlap with Snakemake's.
    gc.set_threshold(50_000)
    from snakemake import cli
    from snakemake.exceptions import print_exception

    # The last --cores wins, and a list-valued option of the user's cannot swallow these.
    sys.argv = ["snakemake", "--cores", "all", "--snakefile", str(ROOT / "Snakefile"), *arguments]
    launch.install(own_console=True)
    try:
        with redirect_stderr(io.StringIO()) as said:  # It names the profile, or lists all flags.
            parser, options = cli.parse_args(None)
        return 0 if cli.args_to_api(options, parser) else 1
    except SystemExit:
        if "error: " in said.getvalue():
            raise InputError(said.getvalue().rpartition("error: ")[2].strip()) from None
        raise
    except Exception as error:
        print_exception(error)
        return 1
