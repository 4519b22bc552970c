"""One interface to all the models.

>>> from bankruns import models
>>> base = models.solve("gkp2020")
>>> capped = models.solve("gkp2020", policy=models.LeverageCap(1.1))
>>> gain = capped.welfare(base)
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from bankruns.models._policies import LeverageCap
from bankruns.models._solve import names, solve

if TYPE_CHECKING:
    from bankruns.models._data import Filtered, filter
    from bankruns.models._economy import Economy
    from bankruns.models._estimate import Posterior, estimate
    from bankruns.models._plot import plot
    from bankruns.papers._shared.long_run import Estimate

__all__ = [
    "Economy",
    "Estimate",
    "Filtered",
    "LeverageCap",
    "Posterior",
    "estimate",
    "filter",
    "names",
    "plot",
    "solve",
]

# These bring in pandas or matplotlib, so they are imported when first used.
_LATER = {
    "Economy": "models._economy",
    "Estimate": "papers._shared.long_run",
    "Filtered": "models._data",
    "Posterior": "models._estimate",
    "estimate": "models._estimate",
    "filter": "models._data",
    "plot": "models._plot",
}


def __getattr__(name: str) -> Any:
    if name not in _LATER:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"bankruns.{_LATER[name]}"), name)


def __dir__() -> list[str]:
    return __all__
