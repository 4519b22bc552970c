"""Progress of slow loops as log lines, which stay readable when several jobs share a terminal."""

import logging
from collections.abc import Collection, Iterator
from time import monotonic
from typing import TypeVar

_T = TypeVar("_T")
_SECONDS_BETWEEN_LINES = 2.0
_log = logging.getLogger("bankruns")


class Progress:
    """Logs the state of a task, at most every two seconds."""

    def __init__(self, label: str) -> None:
        self._label = label
        self._last = monotonic()

    def update(self, state: str) -> None:
        """Log `state` if a line is due."""
        if monotonic() - self._last >= _SECONDS_BETWEEN_LINES:
            _log.info("%s: %s", self._label, state)
            self._last = monotonic()


def track(items: Collection[_T], label: str) -> Iterator[_T]:
    """Iterate over `items`, logging how many are done."""
    progress = Progress(label)
    for done, item in enumerate(items, start=1):
        yield item
        progress.update(f"{done} of {len(items)}")
