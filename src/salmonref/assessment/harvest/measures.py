"""What each rule gives and risks. The measures keep the names that coho_harvest gives them."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from salmonref.assessment.harvest.loop import Population, World, simulate
from salmonref.assessment.harvest.names import TOGETHER
from salmonref.assessment.harvest.rules import Tried
from salmonref.assessment.status.history import Judge
from salmonref.assessment.status.rule import STATUSES
from salmonref.core.aliases import Floats, Settings

COLUMNS = [
    *("stock", "period", "rule", "family", "terms", "catch", "catch_q10", "catch_q90", "red_pct"),
    *("red_pct_error", "green_pct", "extirpated_pct", "escapement", "harvest_pct", "catch_cv_pct"),
    "closed_pct",
]
Flags = NDArray[np.bool_] | np.bool_


def _condition(
    judge: Judge, own: Population, spawners: Floats, limit: float
) -> tuple[Flags, Flags, Flags]:
    """Red and green by (year ahead, trial), and whether each trial ends extirpated.

    Between its returns, a line of pinks keeps the status of the last.
    """
    past = np.broadcast_to(own.history[:, None], (len(own.history), spawners.shape[1]))
    step, ahead = judge.stock.step, np.arange(len(spawners))
    first = (len(past) + own.returning.argmax()) % step
    line = np.concatenate([past, spawners])[first::step]
    latest = (len(past) + ahead - first) // step
    # Only the trends look further back than a generation.
    skipped = max(0, latest[0] - judge.generation) if judge.basis == "fitted" else 0
    taken = judge.statuses(line[skipped:] * own.female_share, own.draws)[latest - skipped]
    gone = (spawners[-judge.stock.generation :] < limit).all(axis=0)
    return (STATUSES == "red")[taken], (STATUSES == "green")[taken], gone


def _summary(
    spawners: Floats, catch: Floats, red: Flags, green: Flags, gone: Flags
) -> dict[str, float]:
    """Fish are medians among trials of the yearly mean, since a few draws of capacity are vast."""
    mean_catch, escapement, risk = catch.mean(axis=0), spawners.mean(axis=0), 100 * red.mean(axis=0)
    low, middle, high = np.quantile(mean_catch, [0.1, 0.5, 0.9])
    fished = mean_catch > 0
    spread = catch.std(axis=0, ddof=1)[fished] / mean_catch[fished]
    return {
        "catch": middle,
        "catch_q10": low,
        "catch_q90": high,
        "red_pct": risk.mean(),
        "red_pct_error": risk.std() / np.sqrt(len(risk)),
        "green_pct": 100 * green.mean(),
        "extirpated_pct": 100 * gone.mean(),
        "escapement": np.median(escapement),
        "harvest_pct": 100 * (mean_catch / np.maximum(mean_catch + escapement, 1e-300)).mean(),
        "catch_cv_pct": 100 * np.median(spread) if fished.any() else np.nan,
        "closed_pct": 100 * (catch == 0).mean(),
    }


def performances(
    world: World, judges: Mapping[str, Judge], rules: Mapping[str, Tried], settings: Settings
) -> pd.DataFrame:
    """The COLUMNS, for each stock. Several also have a row TOGETHER, which is red or extirpated
    when any of them is, and green when all are."""
    stocks, rows = world.populations, []
    moves = any("recent_log_alpha" in own.draws for own in stocks)
    for period in ["long_term", "recent"][: 1 + moves]:
        for name, tried in rules.items():
            spawners, catch = simulate(world, tried.rule, period)
            each = [
                _condition(judge, own, fish, settings["extirpation_limit"])
                for judge, own, fish in zip(judges.values(), stocks, spawners, strict=True)
            ]
            found = {
                stock: _summary(spawners[at, own.returning], catch[at, own.returning], *each[at])
                for at, (stock, own) in enumerate(zip(judges, stocks, strict=True))
            }
            if len(stocks) > 1:
                red, green, gone = map(np.array, zip(*each, strict=True))
                years = np.any([own.returning for own in stocks], axis=0)
                totals = spawners.sum(axis=0)[years], catch.sum(axis=0)[years]
                found[TOGETHER] = _summary(*totals, red.any(0), green.all(0), gone.any(0))
            about = {"period": period, "rule": name, "family": tried.family, "terms": tried.terms}
            rows += [{"stock": stock, **about, **measures} for stock, measures in found.items()]
    return pd.DataFrame(rows, columns=COLUMNS)
