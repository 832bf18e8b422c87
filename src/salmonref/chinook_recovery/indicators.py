"""The performance indicators, their Monte Carlo errors, and ranks (Ogden 2012, 2.5 and 2.7)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view

from salmonref.aliases import Floats
from salmonref.chinook_recovery.life_history import OLDEST, History, Stock

STATUS_QUO = "Status quo"
INDICATORS = ("p_rec", "pr_pers", "pr_low", "s_nat", "h_fsc", "h_oce", "pr_hat", "cost")
LOWER_IS_BETTER = ("pr_hat", "cost")
RUNNING_YEARS = 3
Z_95 = 1.959964


@dataclass(frozen=True)
class Objectives:
    """The settings chinook_recovery.objectives."""

    recovery_spawners: float
    persistence_spawners: float
    minimum_spawners: float
    recovery_year: int
    last_year: int
    count_starting_years: bool


def running_mean(spawners: Floats) -> Floats:
    """Each year with the two before it."""
    return sliding_window_view(spawners, RUNNING_YEARS, axis=0).mean(axis=-1)


def counted_years(objectives: Objectives) -> tuple[slice, slice]:
    """The years up to the recovery deadline, and those after it."""
    first = 0 if objectives.count_starting_years else OLDEST
    deadline = first + objectives.recovery_year
    return slice(first, deadline), slice(deadline, first + objectives.last_year)


def _mean(name: str, values: Floats) -> dict[str, float]:
    """Years of one trial are not independent, so the error comes from whole trials."""
    known = ~np.isnan(values)
    totals, counts = np.where(known, values, 0).sum(axis=0), known.sum(axis=0)
    if not counts.any():
        return {name: np.nan, f"{name}_se": np.nan}
    mean = totals.sum() / counts.sum()
    error = (totals - mean * counts).std(ddof=1) / counts.mean() / np.sqrt(len(counts))
    return {name: mean, f"{name}_se": error}


def _median(name: str, values: Floats) -> dict[str, float]:
    """With its error from whole trials, and the order-statistic interval that judges ties."""
    ordered = np.sort(values, axis=None)

    def near(offset: float) -> float:
        at = np.clip(0.5 + offset, 0, 1) * (len(ordered) - 1)
        return float(ordered[int(np.floor(at))] + ordered[int(np.ceil(at))]) / 2

    spread = (values <= near(0)).mean(axis=0).std(ddof=1) / np.sqrt(values.shape[1])
    half = Z_95 / 2 / np.sqrt(len(ordered))
    return {
        name: near(0),
        f"{name}_se": (near(spread) - near(-spread)) / 2,
        f"{name}_low": near(-half),
        f"{name}_high": near(half),
    }


def measure(history: History, stock: Stock, objectives: Objectives) -> dict[str, float]:
    """Table 5's indicators, Table 4's mean survival rates, and how often the hatchery is full."""
    h, (early, late) = history, counted_years(objectives)
    recovered = (running_mean(h.spawners[early]) >= objectives.recovery_spawners).any(axis=0)
    means: dict[str, np.ndarray] = {
        "p_rec": np.atleast_2d(recovered),
        "pr_pers": running_mean(h.spawners[late]) >= objectives.persistence_spawners,
        "pr_low": h.spawners[late] >= objectives.minimum_spawners,
        "pr_hat": h.hatchery_share[late],
        "hatchery_full": h.brood[late] >= stock.max_brood,
    }
    medians = {
        "s_nat": h.spawners[late],
        "h_fsc": h.fsc_harvest[late],
        "h_oce": h.ocean_harvest[late],
    }
    reared, wild = h.hatchery_recruits[late], h.natural_recruits[late]
    # With no brood take the cost per recruit is infinite, and hatchery survival is undefined.
    with np.errstate(divide="ignore", invalid="ignore"):
        medians["cost"] = stock.budget / reared
        means["survival_hatchery"] = reared / h.releases[late]
        means["survival_natural"] = wild / h.smolts[late]
        means["survival_total"] = (reared + wild) / (h.releases[late] + h.smolts[late])
    found: dict[str, float] = {}
    for summary, series in ((_mean, means), (_median, medians)):
        for name, values in series.items():
            found |= summary(name, values)
    return found


def ranks(results: pd.DataFrame, name: str, by_interval: Sequence[str]) -> pd.Series:
    """1 is best, and ties leave no gaps. Neighbours tie if their intervals overlap, for the
    indicators in `by_interval`, or else if they agree to two decimals."""
    ordered = results.sort_values(name, ascending=name in LOWER_IS_BETTER, kind="stable")
    if name in by_interval:
        low, high = ordered[f"{name}_low"], ordered[f"{name}_high"]
    else:
        low = high = ordered[name].round(2)
    tied = (low <= high.shift()) & (high >= low.shift())
    return (~tied).cumsum().reindex(results.index)
