"""The strategies under each posterior draw, and under other hatchery capacities."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd

from salmonref.core.aliases import Floats
from salmonref.studies.chinook_recovery.experiments import Comparison
from salmonref.studies.chinook_recovery.indicators import (
    INDICATORS,
    LOWER_IS_BETTER,
    STATUS_QUO,
    counted_years,
)
from salmonref.studies.chinook_recovery.life_history import OLDEST, History, Scenario
from salmonref.studies.chinook_recovery.model import Model, evaluate_sets, simulate_sets
from salmonref.studies.chinook_recovery.replay import BANDS

PROJECTED_YEARS = 15
BEST_FIT = -1


def by_draw(
    model: Model, comparison: Comparison, draws: pd.DataFrame
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Indicators for each draw and for the best fit; and the status quo's first years' spawners."""
    tables, paths = [], []
    for (regime, phi), (name, rates) in product(
        comparison.regimes.items(), comparison.strategies.items()
    ):
        scenario = Scenario(**rates, phi=phi)
        table = evaluate_sets(model, scenario, draws, INDICATORS)
        table.loc[BEST_FIT] = pd.Series(model.row(scenario))
        table = table[list(INDICATORS)].reset_index(names="draw")
        tables.append(table.assign(regime=regime, strategy=name))
        if name == STATUS_QUO:
            first_years = replace(model, deviates=model.deviates[:, : OLDEST + PROJECTED_YEARS])
            spawners = simulate_sets(first_years, scenario, draws).spawners[OLDEST:]
            bands = np.quantile(spawners, list(BANDS.values()), axis=1)
            ahead = {"regime": regime, "years_ahead": np.arange(len(spawners)) + 1}
            paths.append(pd.DataFrame(ahead | dict(zip(BANDS, bands, strict=True))))
    return pd.concat(tables), pd.concat(paths)


def middle_regime(regimes: Iterable[str]) -> str:
    """The one in which the curves decide most between collapse and recovery."""
    names = list(regimes)
    return names[len(names) // 2]


def spawners_by_draw(model: Model, scenario: Scenario, draws: pd.DataFrame, trials: int) -> Floats:
    """Each draw's median spawners, over so many `trials`.

    The draws take turns through all the model's trials, so that no few lucky ones lift them all.
    """
    blocks = max(1, model.deviates.shape[-1] // trials)
    spawners = np.empty(len(draws))
    for block in range(min(blocks, len(draws))):
        block_model = replace(
            model, deviates=model.deviates[..., block * trials : (block + 1) * trials]
        )
        spawners[block::blocks] = evaluate_sets(
            block_model, scenario, draws[block::blocks], ["s_nat"]
        )["s_nat"]
    return spawners


def rank_stability(table: pd.DataFrame, indicator: str) -> dict[str, float | str]:
    """For one regime: how often the best fit's winner stays on top, and its pairs swap places."""
    scores = table.pivot(index="draw", columns="strategy", values=indicator)[
        table["strategy"].unique()
    ]
    scores *= -1 if indicator in LOWER_IS_BETTER else 1
    best, drawn = scores.loc[BEST_FIT], scores.drop(BEST_FIT)
    winners = best.index[best == best.max()]
    with np.errstate(invalid="ignore"):  # Costs can be infinite.
        was = best.to_numpy()[:, None] > best.to_numpy()
        now = drawn.to_numpy()[:, :, None] < drawn.to_numpy()[:, None, :]
    return {
        "winner": winners[0] if len(winners) == 1 else "tied",
        "still_best": 100 * (drawn[winners].max(axis=1) == drawn.max(axis=1)).mean(),
        "swapped": 100 * now[:, was].mean() if was.any() else np.nan,
    }


def natural_influence(history: History, selective: bool) -> Floats:
    """PNI = pNOB / (pNOB + pHOS), by year and trial.

    The model takes its brood at random, so PNI is one less the hatchery share. A `selective`
    hatchery takes natural-origin fish first, and leaves more of its own in the river.
    """
    share, brood, spawners = history.hatchery_share, history.brood, history.spawners
    if not selective:
        return 1 - share
    natural = (1 - share) * (brood + spawners)
    taken = np.minimum(natural, brood)
    with np.errstate(invalid="ignore", divide="ignore"):
        in_brood, on_grounds = taken / brood, 1 - (natural - taken) / spawners
        return in_brood / (in_brood + on_grounds)


def by_capacity(model: Model, comparison: Comparison, capacities: Sequence[float]) -> pd.DataFrame:
    """The strategies, with their natural influence, under each limit on the brood take."""
    tables, late = [], counted_years(model.objectives)[1]
    for capacity in sorted({model.stock.max_brood, *capacities}, reverse=True):
        sized = replace(model, stock=replace(model.stock, max_brood=capacity))
        table = comparison.run(sized).assign(capacity=capacity)
        histories = [
            sized.history(Scenario(row.harvest_rate, row.brood_take_rate, row.phi))
            for row in table.itertuples()
        ]
        for name, selective in (("pni", False), ("pni_selective", True)):
            table[name] = [
                pd.Series(natural_influence(h, selective)[late].ravel()).mean() for h in histories
            ]
        tables.append(table)
    return pd.concat(tables)


def thinned(
    draws: Mapping[str, pd.DataFrame], count: int, rng: np.random.Generator
) -> pd.DataFrame:
    """A row for each set of all three curves, with columns such as `a_rr`."""
    parts = [
        table[["a", "b", "sigma"]]
        .sample(count, replace=True, random_state=rng, ignore_index=True)
        .add_suffix(f"_{name}")
        for name, table in draws.items()
    ]
    return pd.concat(parts, axis=1)
