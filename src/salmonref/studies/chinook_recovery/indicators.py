"""The performance indicators, their Monte Carlo errors, and ranks (Ogden 2012, 2.5 and 2.7)."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from salmonref.core.aliases import Floats
from salmonref.studies.chinook_recovery.life_history import OLDEST, History, Stock

STATUS_QUO = "Status quo"
INDICATORS = ("p_rec", "pr_pers", "pr_low", "s_nat", "h_fsc", "h_oce", "pr_hat", "cost")
RANKS = [f"{name}_rank" for name in INDICATORS]
LOWER_IS_BETTER = ("pr_hat", "cost")
RUNNING_YEARS = 3
# The scorecard allows for Monte Carlo error at the document's own number of trials.
DOCUMENT_TRIALS = 600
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
    return (spawners[:-2] + spawners[1:-1] + spawners[2:]) / RUNNING_YEARS


def counted_years(objectives: Objectives) -> tuple[slice, slice]:
    """The years up to the recovery deadline, and those after it."""
    first = 0 if objectives.count_starting_years else OLDEST
    deadline = first + objectives.recovery_year
    return slice(first, deadline), slice(deadline, first + objectives.last_year)


def _mean(name: str, values: np.ndarray) -> dict[str, Floats]:
    """Years of one trial are not independent, so the error comes from whole trials."""
    totals = values.sum(axis=0, dtype=np.int16 if values.dtype == bool else float)
    counts = np.full(totals.shape, len(values))
    if np.isnan(totals).any():
        totals, counts = np.nansum(values, axis=0), (~np.isnan(values)).sum(axis=0)
    mean = totals.sum(axis=1) / counts.sum(axis=1)
    spread = (totals - mean[:, None] * counts).std(axis=1, ddof=1) / counts.mean(axis=1)
    return {name: mean, f"{name}_se": spread / np.sqrt(values.shape[-1])}


def _median(name: str, values: Floats) -> dict[str, Floats]:
    """With its error from whole trials, and the order-statistic interval that judges ties."""
    years, sets, trials = values.shape
    ordered = values.swapaxes(0, 1).copy().reshape(sets, -1)
    ordered.sort()

    def near(offset: float | Floats) -> Floats:
        at, each = np.clip(0.5 + offset, 0, 1) * (years * trials - 1), np.arange(sets)
        below, above = np.floor(at).astype(int), np.ceil(at).astype(int)
        return (ordered[each, below] + ordered[each, above]) / 2

    median, half = near(0), Z_95 / 2 / np.sqrt(years * trials)
    share_below = (values <= median[:, None]).sum(axis=0, dtype=np.int16) / years
    spread = share_below.std(axis=1, ddof=1) / np.sqrt(trials)
    return {
        name: median,
        f"{name}_se": (near(spread) - near(-spread)) / 2,
        f"{name}_low": near(-half),
        f"{name}_high": near(half),
    }


def measure_each_set(
    history: History, stock: Stock, objectives: Objectives, names: Collection[str] | None = None
) -> dict[str, Floats]:
    """`measure` for a history of (year, set, trial). With `names`, only those are computed."""
    h, (early, late) = history, counted_years(objectives)
    reared, wild = h.hatchery_recruits[late], h.natural_recruits[late]
    means: dict[str, Callable[[], np.ndarray]] = {
        "p_rec": lambda: (
            running_mean(h.spawners[early]).max(axis=0, keepdims=True)
            >= objectives.recovery_spawners
        ),
        "pr_pers": lambda: running_mean(h.spawners[late]) >= objectives.persistence_spawners,
        "pr_low": lambda: h.spawners[late] >= objectives.minimum_spawners,
        "pr_hat": lambda: h.hatchery_share[late],
        "hatchery_full": lambda: h.brood[late] >= stock.max_brood,
        "hatchery_full_all_years": lambda: h.brood[OLDEST:] >= stock.max_brood,
        "survival_hatchery": lambda: reared / h.releases[late],
        "survival_natural": lambda: wild / h.smolts[late],
        "survival_total": lambda: (reared + wild) / (h.releases[late] + h.smolts[late]),
    }
    medians: dict[str, Callable[[], np.ndarray]] = {
        "s_nat": lambda: h.spawners[late],
        "h_fsc": lambda: h.fsc_harvest[late],
        "h_oce": lambda: h.ocean_harvest[late],
        "cost": lambda: stock.budget / reared,
    }
    measured: dict[str, Floats] = {}
    # With no brood take the cost per recruit is infinite, and hatchery survival is undefined.
    with np.errstate(divide="ignore", invalid="ignore"):
        for summary, series in ((_mean, means), (_median, medians)):
            for name, values in series.items():
                if names is None or name in names:
                    measured |= summary(name, values())
    return measured


def measure(history: History, stock: Stock, objectives: Objectives) -> dict[str, float]:
    """Table 5's indicators, Table 4's mean survival rates, and how often the hatchery is full.

    Each comes with its Monte Carlo error, as NAME_se.
    """
    one_set = History(*(series[:, None] for series in vars(history).values()))
    return {name: float(v[0]) for name, v in measure_each_set(one_set, stock, objectives).items()}


def base_case(by_hatchery_survival: pd.DataFrame) -> pd.DataFrame:
    """The rows with hatchery survival as fitted, which are those of Tables 6–8."""
    return by_hatchery_survival[by_hatchery_survival["psi"] == 1].reset_index(drop=True)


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
