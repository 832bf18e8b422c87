"""One stock's benchmarks, for every posterior draw."""

import numpy as np
import pandas as pd

from salmonref.aliases import Settings
from salmonref.sockeye_lakes.ricker import Ricker
from salmonref.sockeye_lakes.sampling import sample_ricker
from salmonref.sockeye_update import benchmarks

LEVELS = {"q10": 0.1, "q50": 0.5, "q90": 0.9}


def female_share(rows: pd.DataFrame) -> float:
    """Effective females per spawner, over the years that have both."""
    both = rows.dropna(subset=["spawners", "all_spawners"])
    return (
        float(both["spawners"].sum() / both["all_spawners"].sum())
        if both["all_spawners"].any()
        else np.nan
    )


def assess(
    years: pd.DataFrame, share: float, settings: Settings, rng: np.random.Generator
) -> tuple[dict[str, float], pd.DataFrame]:
    """Benchmarks in effective females, and the yield profile.

    The fit has recruits of both sexes per effective female. A stock replaces itself only in like
    units, so `share` turns recruits into the effective females that they would be.
    """
    ricker = Ricker.fit(years["spawners"], years["young"])
    assert ricker
    fit = sample_ricker(ricker, years, settings["grid"], settings["sampling"], rng)
    a, b = fit["intercept"] + np.log(share), fit["slope"]
    if settings["recruitment"] == "mean":
        a = a + np.exp(2 * fit["log_sigma"]) / 2
    drawn = {
        "s_msy": benchmarks.s_msy(a, b),
        "u_msy": benchmarks.u_msy(a),
        "s_gen": benchmarks.s_gen(a, b),
    }
    row = {
        f"{name}_{level}": float(np.quantile(values, at))
        for name, values in drawn.items()
        for level, at in LEVELS.items()
    }
    row |= {"female_share": share, "p_declining": (a <= 0).mean()}
    spawners = np.linspace(0, 1.6 * row["s_msy_q90"] or ricker.most_spawners, 61)[1:]
    chance = benchmarks.yield_profile(a, b, spawners, settings["yield_share"])
    profile = pd.DataFrame({"spawners": spawners, "probability": chance})
    return row | {"rhat": fit.rhat.max(), "ess": fit.ess.min()}, profile
