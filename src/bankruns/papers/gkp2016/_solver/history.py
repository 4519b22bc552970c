"""Paths as data frames, with the conditions that the solver assumes but does not impose."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from bankruns.numerics.arrays import Ints
from bankruns.papers.gkp2016 import equations as eq
from bankruns.papers.gkp2016._solver.paths import Path
from bankruns.papers.gkp2016.parameters import Economy


def history(e: Economy, paths: Sequence[Path], quarters: int) -> pd.DataFrame:
    """Dates -1 to `quarters - 1`, each path lasting until the next one starts."""
    # Beyond its last date a path is at rest, so later rows are copies.
    moving = min(quarters, paths[-1].start + paths[-1].state.n_w.size + 1)
    pieces = []
    for path, stop in zip(paths, [*(path.start for path in paths[1:]), moving], strict=True):
        index = np.minimum(np.arange(stop - path.start), path.state.n_w.size - 1)
        pieces.append(_rows(e, path, index))
    frame = _stacked(pieces)
    frame["budget"] = _household_budget(e, frame)
    frame = frame.take(np.minimum(np.arange(quarters + 1), moving)).reset_index(drop=True)
    frame.insert(0, "date", np.arange(-1, quarters))
    return frame


def openings(e: Economy, paths: Sequence[Path]) -> pd.DataFrame:
    """The first date of each path. With no quarter before it, it has no household budget."""
    frame = _stacked([_rows(e, path, np.arange(1)) for path in paths]).assign(budget=np.nan)
    frame.insert(0, "date", 0)
    return frame


def with_common_names(frame: pd.DataFrame) -> pd.DataFrame:
    """Dates from 0 on, with four columns repeated under the names that all papers share."""
    frame = frame.iloc[int(frame["date"].iloc[0] < 0) :].reset_index(drop=True)
    # Where no run is possible, a bank that would survive one loses nothing.
    frame["default_gain"] = frame["default_gain"].fillna(0.0)
    return frame.assign(
        output=frame["y"],
        leverage=frame["phi_w"],
        run_probability=frame["p"],
        consumption=frame["c"],
    )


def _rows(e: Economy, path: Path, index: Ints) -> dict[str, Any]:
    columns = _columns(e, path) | _lemmas(e, path)
    return {k: v[index] if np.ndim(v) else np.full(index.size, v) for k, v in columns.items()}


def _stacked(pieces: list[dict[str, Any]]) -> pd.DataFrame:
    return pd.DataFrame({name: np.concatenate([p[name] for p in pieces]) for name in pieces[0]})


def _columns(e: Economy, path: Path) -> dict[str, Any]:
    state, (now, held, rates, _, psi_w, psi_r) = path.state, path.outcome
    operating = np.where(state.n_w > 0, 1.0, np.nan)
    foreseen = 1.0 if "risk" in path.x else np.nan
    p = rates.p
    return {
        "run": state.n_w == 0, **state._asdict(), "q": now.q, "k_r": now.k_r,
        "k_g": np.round(now.k_g, 12) + 0.0,
        **held._asdict(), "phi_w": operating * (1 + now.d_w + now.b),
        "phi_r": eq.retail_leverage(e.parameters, state, held),
        "psi_w": operating * psi_w, "psi_r": psi_r,
        "r": rates.r, "r_b": rates.r_b, "r_kw": rates.r_kw, "r_kr": rates.r_kr,
        "expected_r_kw": (1 - p) * rates.r_kw + p * (path.run.z + path.run.q) / now.q,
        "p": p, "x": foreseen * operating * rates.x, "q_run": foreseen * path.run.q,
        "q_l": now.q_l, "l_r": now.l_r,
    }  # fmt: skip


def _lemmas(e: Economy, path: Path) -> dict[str, Any]:
    """Margins that are positive where Lemmas 1 to 4 hold; NaN where no wholesale bank operates."""
    m, (now, _, rates, _, psi_w, _) = e.parameters, path.outcome
    calm, run, p = path.calm, path.run, rates.p
    operating = np.where(path.state.n_w > 0, 1.0, np.nan)
    retail = (1 - p) * eq.bankers_discount(m.beta, m.sigma_r, calm.psi_r)
    retail_run = p * eq.bankers_discount(m.beta, m.sigma_r, run.psi_r)
    wholesale = (1 - p) * eq.bankers_discount(m.beta, m.sigma_w, calm.psi_w)
    wholesale_run = p * eq.bankers_discount(m.beta, m.sigma_w, run.psi_w)
    r_safe = rates.r + m.gamma * rates.mu / (retail + retail_run)
    r_run = (run.z + run.q) / now.q
    # The gain from more leverage for a bank that would survive a run, (71), and for one that fails.
    safe_margin = wholesale * (rates.r_kw - r_safe) + wholesale_run * (r_run - r_safe)
    risky_margin = wholesale * (rates.r_kw - r_safe + retail_run / retail * (r_run - r_safe))
    # Value is linear in leverage up to the most that survives, so the best safe choice is an end.
    most_debt = np.where(p > 0, r_run / np.maximum(r_safe - r_run, 1e-9), 0.0)
    safe_value = wholesale * rates.r_kw + wholesale_run * r_run
    safe_value = safe_value + np.maximum(safe_margin, 0) * np.minimum(most_debt, now.b)
    return {
        "interbank_advantage": operating * eq.interbank_advantage(m, rates._replace(
            r_kw=r_safe + risky_margin / wholesale, r_b=r_safe)),
        "retail_excess": rates.mu,
        "retail_limit": m.theta - rates.mu,
        "wholesale_excess": operating * safe_margin,
        "wholesale_limit": operating * (m.theta * m.omega - risky_margin),
        "default_gain": np.where(p > 0, psi_w / safe_value - 1, np.nan),
    }  # fmt: skip


def _household_budget(e: Economy, now: pd.DataFrame) -> pd.Series:
    """Outlays less income in (6), with the central bank's accounts, as a share of output."""
    m, past = e.parameters, now.shift().fillna(now)
    held, held_before = now.k_h + now.k_g, past.k_h + past.k_g
    costs = m.alpha_h * now.k_h**2 + m.alpha_g * now.k_g**2 + e.alpha_l * (1 - now.l_r) ** 2
    saving = now.retail_deposits + now.wholesale_deposits + now.q * held + now.q_l * (1 - now.l_r)
    income = m.w_h * now.z / m.z + m.alpha_r * now.k_r**2 / 2
    income += past.r * (past.retail_deposits + past.wholesale_deposits)
    income += (now.z + now.q) * held_before + (e.z_l + now.q_l) * (1 - past.l_r)
    return (now.c + saving + costs / 2 - income) / now.y
