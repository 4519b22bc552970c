"""Takes Snakemake's command line after it is parsed and before it is acted on.

Snakemake reads the user's config before any Snakefile, keeps only the last of a repeated key or
flag, and ends in a traceback on UTF-16. So `bankruns run` and the default profile both call
`install`, and Snakemake is handed one file with all the settings.
"""

import argparse
import gc
import hashlib
import json
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial, reduce
from pathlib import Path
from typing import Any

from bankruns._files import is_writable, user_cache, write_text
from bankruns._nested import merge
from bankruns.errors import BankrunsError, InputError
from bankruns.pipeline._planning.config_files import read_entries, read_yaml
from bankruns.pipeline._running import forking

STATE = Path(".snakemake/bankruns")
_NOT_BUILDING = ("dryrun", "lint", "list_rules", "list_target_rules", "dag", "rulegraph",
                 "filegraph", "summary", "unlock", "report")  # fmt: skip


@dataclass
class Request:
    """What the user asked for: where the settings came from, and Snakemake's `options`."""

    sources: list[str]
    options: argparse.Namespace
    own_console: bool


request: Request | None = None


@contextmanager
def plain_errors() -> Iterator[None]:
    """End with the message alone when the user's input is at fault."""
    try:
        yield
    except BankrunsError as error:
        print(f"error: {error}", file=sys.stderr, flush=True)
        forking.stop()
        os._exit(2)  # Snakemake would dress any exception, SystemExit too, in a traceback.


def prepare_platform() -> None:
    """Refuse Windows, and move the libraries' caches out of a home that cannot be written."""
    if sys.platform == "win32":
        raise InputError(
            "the workflow needs Linux or macOS; on Windows run it in WSL (`wsl --install`). "
            "`bankruns.models` and `bankruns read` work here as they are"
        )
    cache = user_cache()
    if not is_writable(Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))):
        os.environ["XDG_CACHE_HOME"] = str(cache)
    if not is_writable(Path(os.environ.get("XDG_CONFIG_HOME") or os.path.expanduser("~/.config"))):
        os.environ.setdefault("MPLCONFIGDIR", str(cache / "matplotlib"))


def install(own_console: bool = False) -> None:
    """Put `_launch` between Snakemake's parser and the rest of it, once."""
    from snakemake import cli

    if not isinstance(cli.args_to_api, partial):
        cli.args_to_api = partial(_launch, cli.args_to_api, own_console)


def config_words(words: list[str]) -> tuple[list[Path], list[str], list[str]]:
    """The files of every `--configfile`, the entries of every `--config`, and stray targets."""
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--configfile", "--configfiles", nargs="*", action="append", default=[])
    parser.add_argument("--config", "-C", nargs="*", action="append", default=[])
    given = parser.parse_known_args(words)[0]
    files, entries, targets = [], [], []
    for group in given.configfile:
        for place, word in enumerate(group):
            if place == 0 or _is_config_file(Path(word)):
                files.append(Path(word))
            else:
                targets.append(word)
    for group in given.config:
        if group and "=" not in group[0]:
            raise InputError(f"--config {group[0]}: write a setting as key=value, without spaces")
        entries += [word for word in group if "=" in word]
        targets += [word for word in group if "=" not in word]
    return files, entries, targets


def _is_config_file(path: Path) -> bool:
    if path.suffix in (".yaml", ".yml"):
        return True
    is_file = path.suffix == ".json" or (path.exists() and not path.is_dir())
    return is_file and "results" not in path.parts


def _launch(proceed: Callable[..., bool], own_console: bool, options: Any, parser: Any) -> bool:
    global request
    with plain_errors():
        prepare_platform()
        sources = _join_settings(options)
    request = Request(sources, options, own_console and not _wants_snakemakes_output(options))
    if options.executor in (None, "local") and not any(map(vars(options).get, _NOT_BUILDING)):
        forking.start()
        if not any(word.startswith("--max-jobs-per") for word in sys.argv):
            # The limit on submissions wakes the scheduler once a second for each job so far.
            options.max_jobs_per_timespan = None
    else:
        forking.stop()
    gc.freeze()
    gc.set_threshold(50_000)
    return proceed(options, parser)


def _join_settings(options: Any) -> list[str]:
    """Replace the config flags by one file, which jobs on a cluster can read too."""
    files, entries, targets = config_words(sys.argv[1:])
    files, entries = files or options.configfile, entries or options.config or []
    options.targets = {*options.targets, *targets}
    if files or entries:
        settings = reduce(merge, [*map(read_yaml, files), read_entries(entries)])
        text = json.dumps(settings, default=str)
        name = f"config-{hashlib.sha256(text.encode()).hexdigest()[:16]}.json"
        joined = Path(options.directory or ".").absolute() / STATE / name
        try:
            write_text(joined, text)
        except OSError as error:
            raise InputError(f"{joined.parents[2]}: cannot be written ({error})") from error
        options.configfile, options.config = [joined], None
    return [*map(str, files), *["--config"] * bool(entries)]


def _wants_snakemakes_output(options: Any) -> bool:
    is_quiet = any(word == "-q" or word.startswith("--quiet") for word in sys.argv)
    flags = ("dryrun", "verbose", "debug_dag", "printshellcmds", "logger", "show_failed_logs")
    return is_quiet or any(map(vars(options).get, flags))
