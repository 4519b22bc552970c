"""The errors that the package raises on purpose."""


class BankrunsError(Exception):
    """A failure whose message is meant for the user; the workflow prints no traceback for it."""


class InputError(BankrunsError, ValueError):
    """A file, setting or parameter value that cannot be used."""


class NoEquilibriumError(InputError):
    """An equilibrium or an experiment that does not exist, or is not found, at these parameters."""


class ConvergenceError(BankrunsError, RuntimeError):
    """A solver stopped short of its tolerance.

    Parameters
    ----------
    where
        The problem being solved, with the worst node or equation if known.
    residual, tolerance, iterations
        How far it got, how far it had to get, and the steps it took.
    """

    def __init__(self, where: str, residual: float, tolerance: float, iterations: int) -> None:
        super().__init__(where, residual, tolerance, iterations)
        self.where = where
        self.residual = residual
        self.tolerance = tolerance
        self.iterations = iterations

    def __str__(self) -> str:
        return (
            f"{self.where}: no convergence after {self.iterations} iterations "
            f"(residual {self.residual:.3g}, tolerance {self.tolerance:.3g})"
        )


class OffGridWarning(UserWarning):
    """A simulation spent over 1% of its time outside the grid on which the model was solved."""
