"""From a paper's id and a few changes to a solved economy."""

from collections.abc import Mapping
from importlib import import_module
from typing import TYPE_CHECKING, Any

from bankruns._project import PACKAGE, ROOT
from bankruns.errors import InputError
from bankruns.models._policies import LeverageCap
from bankruns.papers._shared.declared import changed, checked, require_known

if TYPE_CHECKING:
    from bankruns.models._economy import Economy


def names() -> list[str]:
    """The ids that `solve` takes."""
    return sorted(path.parent.name for path in PACKAGE.glob("papers/[!_]*/_model.py"))


def solve(
    name: str,
    *,
    policy: LeverageCap | None = None,
    solver: Any = None,
    **parameters: Any,
) -> "Economy":
    """Solve a paper's model, at its calibration but for the parameters named.

    Parameters
    ----------
    name
        One of `names()`.
    policy
        A `LeverageCap`, which is set from the same economy without it.
    solver
        The paper's `Solver`, or a dictionary of the fields to change in it.
    **parameters
        Any of the paper's parameters, with `lambda` spelt `lambda_`. The keywords with which
        the paper's own `solve` chooses an economy, such as `taxed=True`, are passed on.

    Raises
    ------
    InputError
        For an unknown name, a value outside its range, or an economy with no equilibrium.
    ConvergenceError
        If the solver falls short of its tolerance.

    Examples
    --------
    >>> solve("ikeda2021", chi0=0.05).parameters.chi0
    0.05
    """
    from bankruns.models._economy import Economy

    require_known("bankruns.models", "model", [name], names())
    if not isinstance(policy, LeverageCap | None):
        raise InputError(f"policy must be a models.LeverageCap or None, not {policy!r}")
    kind = import_module(f"bankruns.papers.{name}._model").Model
    options = {key: parameters.pop(key) for key in kind.options if key in parameters}
    values = checked(name, changed(name, kind.parameter_type(), parameters))
    solver = kind.solver_type() if solver is None else _settings(name, kind.solver_type, solver)
    model = kind.solve(values, solver, **options)
    if policy:
        model = model.capped(policy._ceiling(*model.resting_banks()), solver)
    return Economy(model, policy, options)


def _settings(name: str, kind: Any, solver: Any) -> Any:
    """The caller's settings of the solver, held to the limits that the config has."""
    import yaml
    from jsonschema import Draft202012Validator

    if isinstance(solver, Mapping):
        solver = changed(name, kind(), solver, "setting of the solver")
    elif not isinstance(solver, kind):
        raise InputError(f"solver must be {name}'s Solver or a dictionary, not {solver!r}")
    schema = yaml.safe_load((ROOT / f"workflow/schemas/{name}.schema.yaml").read_bytes())
    own = {key: v for key, v in solver._asdict().items() if v != getattr(kind(), key)}
    plain = {key: v.item() if hasattr(v, "item") else v for key, v in own.items()}
    for error in Draft202012Validator(schema).iter_errors({"solver": plain}):
        raise InputError(f"{name}: {'.'.join(map(str, error.path))}: {error.message}")
    return solver._replace(**{key: type(getattr(kind(), key))(v) for key, v in plain.items()})
