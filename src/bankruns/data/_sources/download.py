"""Fetching one file: `python -m bankruns.data._sources.download REQUEST_AS_JSON TARGET`."""

import json
import sys
from http.client import HTTPException
from pathlib import Path
from time import monotonic, sleep
from urllib import request as web
from urllib.error import HTTPError

from bankruns._files import atomic, sha256
from bankruns.data._reading import frequency, limits, series
from bankruns.data._reading.cells import Options
from bankruns.data._sources.providers import Request
from bankruns.errors import BankrunsError, InputError

_AGENT = "bankruns (replication archive)"  # FRED is reported to stall agents that mimic a browser.
_LONGEST_WAIT = 30.0


def fetch(request: Request, target: Path) -> None:
    """Store the file at `target`, but only if it is whole and holds the series asked for."""
    with atomic(target) as scratch:
        _with_retries(request, scratch)
        try:
            options = Options(series=request.series)
            frequency.observed(series.read_dated([scratch], options), options)
        except InputError as error:
            # The reader's advice to choose another series would accept a wrong vintage.
            cause = str(error).replace(str(scratch), "the answer").partition(". Choose one")[0]
            raise InputError(f"{request.url}: not the data asked for; {cause}") from error
        if request.sha256 and (found := sha256(scratch)) != request.sha256.lower():
            raise InputError(
                f"{request.url}: its SHA-256 is {found}, not {request.sha256}. The provider has "
                "changed the file; to accept it, set `sha256` beside `download` to the new value"
            )


def _with_retries(request: Request, scratch: Path) -> None:
    for attempt in range(1, request.attempts + 1):
        wait = 2.0 ** (attempt - 1)
        try:
            return _transfer(request, scratch)
        except HTTPError as error:
            error.close()
            cause = f"the server answered {error.code}"
            if error.code not in (408, 429) and error.code < 500:
                break
            if (asked := error.headers.get("Retry-After", "")).isdecimal():
                wait = float(asked)
        except (OSError, HTTPException) as error:
            cause = str(getattr(error, "reason", error)) or type(error).__name__
        if attempt < request.attempts:
            sleep(min(wait, _LONGEST_WAIT))
    raise InputError(
        f"{request.url}: {cause} (attempt {attempt} of {request.attempts}). You can also fetch "
        "the file by hand, put it in data/raw/ and name it under `file`"
    )


def _transfer(request: Request, scratch: Path) -> None:
    deadline = monotonic() + request.timeout
    asked = web.Request(request.url, headers={"User-Agent": _AGENT})
    with web.urlopen(asked, timeout=request.timeout) as answer, scratch.open("wb") as file:
        announced = answer.length or 0
        limits.check_size(announced, limits.SERIES_LIMIT, request.url)
        while block := answer.read1(1 << 16):
            file.write(block)
            limits.check_size(file.tell(), limits.SERIES_LIMIT, request.url, "has at least")
            if monotonic() > deadline:
                raise TimeoutError("timed out")
        if file.tell() < announced:
            raise ConnectionError(f"cut short after {file.tell()} of {announced} bytes")


def _main(description: str, target: str) -> int:
    try:
        fetch(Request(*json.loads(description)), Path(target))
    except BankrunsError as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    print(f"{target}: downloaded; sha256 {sha256(Path(target))}", file=sys.stderr)
    return 0


if __name__ == "__main__":
    sys.exit(_main(*sys.argv[1:]))
