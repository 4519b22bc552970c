"""Fixed-point iteration with damping and Anderson acceleration."""

import logging
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from bankruns.errors import ConvergenceError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.progress import Progress

_log = logging.getLogger("bankruns")


class Converged(NamedTuple):
    """A solver's answer. A solver that misses its tolerance raises `ConvergenceError` instead."""

    value: Floats
    iterations: int
    residual: float


class _Anderson:
    """Anderson mixing over the last `memory` steps of a fixed-point iteration."""

    def __init__(self, size: int, memory: int) -> None:
        self._images = np.empty((memory, size))
        self._gaps = np.empty((memory, size))
        self._gram = np.empty((memory, memory))
        self.reset()

    def reset(self) -> None:
        """Forget the history."""
        self._steps = 0
        self._last: tuple[Floats, Floats] | None = None

    def mix(self, image: Floats, gap: Floats) -> Floats:
        """The next iterate, given the current one's image and its (weighted) gap to that image."""
        last, self._last = self._last, (image.flatten(), gap.flatten())
        if last is None:
            return image
        slot = self._steps % len(self._gaps)
        self._steps += 1
        used = min(self._steps, len(self._gaps))
        self._images[slot] = image.ravel() - last[0]
        self._gaps[slot] = gap.ravel() - last[1]
        gaps = self._gaps[:used]
        self._gram[slot, :used] = self._gram[:used, slot] = gaps @ gaps[slot]
        scale = np.sqrt(np.diag(self._gram)[:used]) + 1e-300
        gram = self._gram[:used, :used] / scale / scale[:, None] + 1e-12 * np.eye(used)
        shares = np.linalg.solve(gram, gaps @ gap.ravel() / scale) / scale
        mixed: Floats = image - (shares @ self._images[:used]).reshape(image.shape)
        return mixed


def fixed_point(
    update: Callable[[Floats], Floats],
    guess: Floats,
    *,
    label: str,
    tolerance: float,
    max_iterations: int = 1000,
    damping: float = 1.0,
    memory: int = 0,
    accelerate_below: float = np.inf,
    restart_above: float = 3.0,
    weights: Floats | float = 1.0,
    describe: Callable[[tuple[int, ...]], str] | None = None,
) -> Converged:
    """Iterate `update` until the largest weighted change is below `tolerance`.

    Parameters
    ----------
    update
        Returns a new array shaped like its argument, which it must leave unchanged.
    label
        Names the problem in progress lines and errors.
    damping
        Weight on the new iterate.
    memory, accelerate_below, restart_above
        Anderson mixing over `memory` steps (0: none) runs while the change is below
        `accelerate_below`, and starts afresh when a step multiplies it by `restart_above`.
    weights
        Multiply the change before it is measured; broadcast against `guess`.
    describe
        Puts the index of the worst entry into words for the error message.

    Raises
    ------
    ConvergenceError
        If the iterations run out or an entry stops being finite.
    """
    current = np.array(guess, dtype=float)
    anderson = _Anderson(current.size, memory)
    progress = Progress(label)
    change, iteration, gap = np.inf, 0, np.zeros_like(current)
    for iteration in range(1, max_iterations + 1):
        image = update(current)
        gap = (image - current) * weights
        previous, change = change, float(np.abs(gap).max())
        if change < tolerance:
            _log.debug("%s: converged in %d iterations, change %.2g", label, iteration, change)
            return Converged(image, iteration, change)
        if not np.isfinite(change):
            break
        progress.update(f"iteration {iteration}, change {change:.2g}")
        current = image if damping == 1 else current + damping * (image - current)
        if change > restart_above * previous or change >= accelerate_below:
            anderson.reset()
        elif memory:
            current = anderson.mix(current, gap)
    worst = tuple(int(i) for i in np.unravel_index(np.abs(gap).argmax(), gap.shape))
    place = describe(worst) if describe else f"entry {worst}"
    raise ConvergenceError(f"{label}, worst at {place}", change, tolerance, iteration)
