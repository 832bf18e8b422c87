"""Simulated Fraser sockeye series, for a run without the agencies' files."""

import numpy as np
import pandas as pd

# The document prints neither, so the stand-ins' productivity and scatter are arbitrary.
ARBITRARY = {"recruits": (12.0, 0.7), "juveniles": (150.0, 0.4)}
SIMULATED_YEARS = {"recruits": range(1949, 1997), "juveniles": range(1976, 1999)}


def _simulated(printed: pd.DataFrame, method: str, rng: np.random.Generator) -> pd.DataFrame:
    (productivity, sigma), years = ARBITRARY[method], SIMULATED_YEARS[method]
    series = []
    for row in printed[printed["method"] == method].itertuples():
        spawners = np.ceil(row.q50 * rng.uniform(0.02, 1.8, len(years)))
        young = spawners * productivity * np.exp(rng.normal(-spawners / row.q50, sigma))
        columns = {"brood_year": years, method: np.ceil(young)}
        series.append(pd.DataFrame({"stock": row.stock, "spawners": spawners, **columns}))
    return pd.concat(series)


def recruit_stand_in(printed: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    """Ricker series that peak at Table 3's stock-recruit medians."""
    return _simulated(printed, "recruits", rng)


def newer_stand_in(printed: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    """Those again with new noise and no new years. Half of the spawners are effective females."""
    table = recruit_stand_in(printed, rng)
    return table.assign(all_spawners=2 * table["spawners"], flagged=0)


def juvenile_stand_in(printed: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    """Ricker series that peak at Table 3's spawner-juvenile medians."""
    return _simulated(printed, "juveniles", rng).assign(stage="smolts")
