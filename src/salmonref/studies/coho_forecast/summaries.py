"""What a manager reads from a forecast's posterior."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import expit, logit, pdtr

from salmonref.core.aliases import Floats
from salmonref.studies.coho_forecast.sampling import Sampled

LEVELS = (np.arange(100) + 0.5) / 100
BINS = 600


def mode_and_interval(survival: Floats, mass: float) -> tuple[float, float, float]:
    """The mode and highest-density interval of the rate itself, not of its logit.

    The draws are smoothed on the logit scale, where they are near normal, and first drawn in
    towards their mean so that smoothing adds no variance.
    """
    z = logit(survival)
    share, spread = 1.5 * len(z) ** -0.2, z.std()
    shrunk = z.mean() + (z - z.mean()) * np.sqrt(1 - share**2)
    start, step = z.min() - spread, (np.ptp(z) + 2 * spread) / BINS
    counts = np.bincount(((shrunk - start) / step).astype(int), minlength=BINS)
    width = share * spread / step
    reach = min(int(5 * width), BINS // 2 - 1)
    kernel = np.exp(-((np.arange(-reach, reach + 1) / width) ** 2) / 2)
    chance = np.convolve(counts, kernel, "same")
    rate = expit(start + step * (np.arange(BINS) + 0.5))
    order = np.argsort(-chance / (rate * (1 - rate)))
    inside = rate[order[: np.searchsorted(np.cumsum(chance[order]), mass * chance.sum()) + 1]]
    return float(rate[order[0]]), float(inside.min()), float(inside.max())


def describe(sampled: Sampled, critical: float, mass: float) -> dict[str, float]:
    """The forecast's mode, interval of this `mass`, risk of critical survival, and diagnostics."""
    survival = sampled.model.forecast(sampled.draws)
    mode, low, high = mode_and_interval(survival, mass)
    return {
        "mode": mode,
        "hpd_low": low,
        "hpd_high": high,
        "p_below_critical": float((survival < critical).mean()),
        "median": float(np.median(survival)),
        "critical": critical,
        "rhat": sampled.rhat,
        "ess": sampled.ess,
        "dispersion": sampled.model.dispersion,
    }


def percentiles(sampled: Sampled) -> pd.DataFrame:
    """A hundred equally likely values of the forecast survival."""
    ordered = np.sort(sampled.model.forecast(sampled.draws))
    survival = np.interp(LEVELS * (len(ordered) - 1), np.arange(len(ordered)), ordered)
    return pd.DataFrame({"probability": LEVELS, "survival": survival})


def catchabilities(sampled: Sampled) -> pd.DataFrame:
    """The median for each week in its latest period; α where it depends on density."""
    model = sampled.model
    medians = np.exp(np.median(sampled.draws[model.catchabilities], axis=1))
    table = pd.DataFrame({"week": model.slots % model.history.weeks + 1, "catchability": medians})
    return table.drop_duplicates("week", keep="last")


def predictions(sampled: Sampled, rng: np.random.Generator) -> pd.DataFrame:
    """Each fished week's catch against its posterior predictive distribution."""
    model = sampled.model
    unit, expected = model.dispersion, model.expected(sampled.draws)
    replicated = rng.poisson(expected / unit) * unit
    # The distribution function is exact, so that the mode does not jump with the draws.
    counts = np.maximum(np.median(expected, axis=1) // unit + np.arange(-8, 3)[:, None], 0)
    some = expected[:, :: max(1, expected.shape[1] // 200)] / unit
    below = np.where(counts[..., None] > 0, pdtr(np.maximum(counts[..., None] - 1, 0), some), 0)
    chance = (pdtr(counts[..., None], some) - below).mean(axis=-1)
    low, high = np.quantile(replicated, [0.025, 0.975], axis=1)

    def misfit(catch: ArrayLike) -> Floats:
        return ((np.sqrt(catch) - np.sqrt(expected)) ** 2).sum(axis=0)  # Freeman and Tukey's.

    return pd.DataFrame(
        {
            "year": model.history.years[model.year],
            "week": model.week + 1,
            "recoveries": model.catch[:, 0],
            "predicted": counts[chance.argmax(axis=0), np.arange(len(expected))] * unit,
            "low": low,
            "high": high,
            "p_value": (misfit(replicated) >= misfit(model.catch)).mean(),
        }
    )


def at_bounds(sampled: Sampled) -> list[str]:
    """A warning if a catchability sits at our bound. `cautions.bound_effect` measures it."""
    model = sampled.model
    room = model.high[model.catchabilities] - np.median(sampled.draws[model.catchabilities], axis=1)
    cure = "Check its first post-season survival, or raise coho_forecast.model.weekly_share_range."
    return [f"catchability is at the top of its prior. {cure}"] * bool((room < 0.2).any())
