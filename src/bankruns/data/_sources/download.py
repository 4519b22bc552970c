"""Fetching one file: `python -m bankruns.data._sources.download REQUEST_AS_JSON TARGET`."""

import json
import ssl
import sys
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from http.client import HTTPException
from pathlib import Path
from time import monotonic, sleep
from urllib import request as web
from urllib.error import HTTPError, URLError

from bankruns._files import atomic, sha256
from bankruns.data._reading import frequency, limits, series
from bankruns.data._reading.cells import Options
from bankruns.data._sources.providers import Request
from bankruns.errors import BankrunsError, InputError

_AGENT_HINT = "; some providers answer only to another data.downloads.user_agent"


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
                "changed the file; to accept it, give the source that `sha256` in the config"
            )


def _with_retries(request: Request, scratch: Path) -> None:
    for attempt in range(1, request.attempts + 1):
        try:
            return _transfer(request, scratch)
        except (OSError, HTTPException) as error:
            cause, wait = _judge(error, 2.0 ** (attempt - 1), request.longest_wait)
        if wait is None or attempt == request.attempts:
            break
        print(f"  {cause.partition(';')[0]}; trying again in {wait:.0f} s", file=sys.stderr)
        sleep(wait)
    raise InputError(
        f"{request.url}: {cause} (attempt {attempt} of {request.attempts}). You can also fetch "
        "the file by hand, put it in data/raw/ and name it under `file`"
    )


def _judge(error: Exception, usual: float, longest: float) -> tuple[str, float | None]:
    """The cause of a failure, and the seconds until another attempt, if one can help."""
    usual = min(usual, longest)
    if isinstance(error, HTTPError):
        error.close()
        cause = f"the server answered {error.code}"
        if error.code not in (408, 429) and error.code < 500:
            return cause + _AGENT_HINT * (error.code in (403, 406)), None
        asked = _seconds_asked(error.headers.get("Retry-After", ""))
        if asked is not None and asked > longest:
            return (
                f"{cause} and asks for a wait of {asked:,.0f} s, more than "
                "data.downloads.longest_wait; try again later"
            ), None
        return cause, usual if asked is None else asked
    reason = getattr(error, "reason", error) if isinstance(error, URLError) else error
    if isinstance(reason, ssl.SSLCertVerificationError):
        return (
            f"the server's certificate is not trusted ({reason.verify_message}). With Python from "
            "python.org on macOS, run its 'Install Certificates.command'; behind a proxy, point "
            "SSL_CERT_FILE at your institution's certificates"
        ), None
    if isinstance(reason, TimeoutError):
        return f"timed out; data.downloads.timeout allows more time{_AGENT_HINT}", usual
    return str(reason) or type(error).__name__, usual


def _seconds_asked(retry_after: str) -> float | None:
    """The wait in a Retry-After header, which holds either seconds or a date."""
    if retry_after.strip().isdecimal():
        return float(retry_after)
    try:
        then = parsedate_to_datetime(retry_after)
    except (ValueError, OverflowError):
        return None
    return max(0.0, (then.replace(tzinfo=then.tzinfo or UTC) - datetime.now(UTC)).total_seconds())


def _transfer(request: Request, scratch: Path) -> None:
    deadline = monotonic() + request.timeout
    asked = web.Request(request.url, headers={"User-Agent": request.user_agent})
    with web.urlopen(asked, timeout=request.timeout) as answer, scratch.open("wb") as file:
        announced = answer.length or 0
        limits.check_size(announced, limits.SERIES_LIMIT, request.url)
        while block := answer.read1(1 << 16):
            file.write(block)
            limits.check_size(file.tell(), limits.SERIES_LIMIT, request.url, "has at least")
            _show_progress(file.tell(), announced)
            if monotonic() > deadline:
                raise TimeoutError("timed out")
        if file.tell() < announced:
            raise ConnectionError(f"cut short after {file.tell()} of {announced} bytes")


def _show_progress(size: int, announced: int) -> None:
    if sys.stderr.isatty():
        whole = f" of {announced / 1e6:.1f}" if announced else ""
        print(f"  {size / 1e6:.1f}{whole} MB", end="\r", file=sys.stderr, flush=True)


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
