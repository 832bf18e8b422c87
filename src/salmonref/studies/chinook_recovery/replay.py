"""The model run through the years since the thesis, under the fishing that really occurred."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from salmonref.core.aliases import Floats
from salmonref.studies.chinook_recovery.life_history import AGES, OLDEST, LifeCycle, Scenario
from salmonref.studies.chinook_recovery.model import Model

BANDS = {"q05": 0.05, "q25": 0.25, "q50": 0.5, "q75": 0.75, "q95": 0.95}
# Where each year's parents come from: the simulation itself, or the counts.
PARENTS = ("simulated", "counted")
COLUMNS = ["regime", "parents", "year", *BANDS, "observed"]
PHI_RANGE = (0.01, 100)
# A mean over years needs fewer trials than one year's 5th percentile does.
PHI_TRIALS = 4000


def replayable_years(counts: pd.DataFrame, exploitation: pd.DataFrame, first: int) -> pd.DataFrame:
    """The unbroken run of years from `first` with spawners, a return and an ocean harvest rate.

    An unknown brood take ends it only when that brood's youngest adults would return.
    """
    rates = exploitation.set_index("year")["ocean_mortality"]
    years = counts.loc[first:, ["natural_spawners", "brood_take", "terminal_return"]]
    years = years.assign(ocean_mortality=years.index.map(rates)).astype(float)
    usable = (years[["natural_spawners", "terminal_return"]] > 0).all(axis=1)
    usable &= years["brood_take"].notna().shift(min(AGES.values()), fill_value=True)
    return years[(usable & (years["ocean_mortality"] < 1)).cummin()]


def replayed_spawners(model: Model, phi: float, years: pd.DataFrame, parents: str) -> Floats:
    """Natural spawners as (year, trial).

    Each year the ocean takes its real share of the run, and the brood stock and the spawners are
    their real shares of the return. With `counted` parents each brood starts from the real
    numbers, so that one generation's error does not pass to the next.
    """
    deviates = model.deviates[:, : OLDEST + len(years)]
    cycle = LifeCycle(model.production, model.stock, Scenario(0, 0, phi), deviates)
    h, spawners = cycle.history, np.empty((len(years), deviates.shape[-1]))
    for t in range(OLDEST):
        h.brood[t], h.spawners[t] = model.start[t]
        cycle.breed(t)
    for t, year in enumerate(years.to_dict("records"), OLDEST):
        of_real_return = cycle.adults(t) * (1 - year["ocean_mortality"]) / year["terminal_return"]
        spawners[t - OLDEST] = of_real_return * year["natural_spawners"]
        scale = of_real_return if parents == "simulated" else 1
        h.brood[t], h.spawners[t] = scale * year["brood_take"], scale * year["natural_spawners"]
        cycle.breed(t)
    return spawners


def replay(model: Model, regimes: Mapping[str, float], years: pd.DataFrame) -> pd.DataFrame:
    """Each year's percentiles of spawners beside the count, by regime and kind of parents."""
    tables = []
    for parents in PARENTS:
        for regime, phi in regimes.items():
            bands = np.quantile(replayed_spawners(model, phi, years, parents), [*BANDS.values()], 1)
            table = pd.DataFrame(bands.T, columns=list(BANDS))
            seen = {"year": years.index, "observed": years["natural_spawners"].to_numpy()}
            tables.append(table.assign(regime=regime, parents=parents, **seen))
    return pd.concat(tables, ignore_index=True)[COLUMNS]


def implied_phi(model: Model, years: pd.DataFrame, period: slice = slice(None)) -> float:
    """The φ at which predictions from the counted parents are right on average, in logs.

    Only the `period` of the years is judged. It is NaN where no survival would do, as when
    returns pass the curves' ceilings.
    """
    model = replace(model, deviates=model.deviates[..., :PHI_TRIALS])
    seen = years["natural_spawners"].to_numpy()[period]

    def bias(log_phi: float) -> float:
        predicted = replayed_spawners(model, np.exp(log_phi), years, "counted")
        return np.log(predicted[period]).mean() - np.log(seen).mean()

    low, high = np.log(PHI_RANGE)
    if not bias(low) > 0 > bias(high):
        return np.nan
    return float(np.exp(brentq(bias, low, high, xtol=1e-4)))
