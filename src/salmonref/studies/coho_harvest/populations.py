"""Distributions from which the simulated populations draw their productivity and capacity."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from salmonref.core.aliases import Floats
from salmonref.core.errors import SalmonrefError

# For a shape, α (smolts per spawner) and β (smolts per km) along a further, last axis.
Streams = Callable[[np.random.Generator, tuple[int, int]], Floats]
REGIONAL = ["mu_alpha", "mu_beta", "cv_alpha", "cv_beta"]


def _means_and_medians(printed: pd.DataFrame) -> tuple[Floats, Floats]:
    rows = printed.set_index("parameter").reindex(["alpha", "beta"])
    if not (rows["mean"] >= rows["median"]).all():
        raise SalmonrefError(
            "coho_predictive_summary needs rows for alpha and beta, each with a mean of at least "
            "its median. Correct them."
        )
    return rows["mean"].to_numpy(), rows["median"].to_numpy()


def lognormal_streams(printed: pd.DataFrame) -> Streams:
    """α and β from lognormals with the printed predictive means and medians."""
    means, medians = _means_and_medians(printed)
    centre, spread = np.log(medians), np.sqrt(2 * np.log(means / medians))
    return lambda rng, shape: rng.lognormal(centre, spread, (*shape, 2))


def heavy_tailed_streams(printed: pd.DataFrame, quartiles: pd.DataFrame) -> Streams:
    """Each population from a region of its own, as in a marginal predictive distribution.

    The regional means and CVs are lognormal with the printed quartiles, and the result is centred
    on the printed medians.
    """
    rows = quartiles.set_index("parameter").reindex(REGIONAL)
    if not (rows["q75"] >= rows["q25"]).all():
        raise SalmonrefError(
            f"coho_regional_quartiles needs rows for {', '.join(REGIONAL)}, each with a q75 of at "
            "least its q25. Correct them."
        )
    low, high = np.log(rows[["q25", "q75"]].to_numpy(float)).T
    centre = np.append(np.log(_means_and_medians(printed)[1]), (low + high)[2:] / 2)

    def draw(rng: np.random.Generator, shape: tuple[int, int]) -> Floats:
        region = rng.normal(centre, (high - low) / (2 * ndtri(0.75)), (*shape, len(REGIONAL)))
        return rng.lognormal(region[..., :2], np.exp(region[..., 2:]))

    return draw


def as_run_streams(printed: pd.DataFrame, quartiles: pd.DataFrame) -> Streams:
    """What the document's program evidently drew: heavy tails, and β's mean as its median."""
    means, medians = _means_and_medians(printed)
    heavy = heavy_tailed_streams(printed, quartiles)
    return lambda rng, shape: heavy(rng, shape) * [1, means[1] / medians[1]]


def resampled_streams(predictive: pd.DataFrame) -> Streams:
    """α and β from the rows of a sample, such as our own posterior predictive one."""
    return lambda rng, shape: rng.choice(predictive[["alpha", "beta"]].to_numpy(), shape)


def posterior_streams(posterior: Any) -> Streams:
    """α and β of unstudied streams, from posterior draws of the regional parameters."""
    regions = np.column_stack([posterior[name].to_numpy().ravel() for name in REGIONAL])

    def draw(rng: np.random.Generator, shape: tuple[int, int]) -> Floats:
        region = rng.choice(regions, shape)
        # A fit to few streams allows so wide a region that a draw can overflow.
        return np.clip(rng.lognormal(np.log(region[..., :2]), region[..., 2:]), 1e-9, 1e9)

    return draw
