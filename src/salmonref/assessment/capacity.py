"""What the data alone say of a stock's capacity, and whether a prior on it agrees."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from salmonref.assessment.priors import Prior, through_percentiles
from salmonref.core.aliases import Floats, Settings
from salmonref.core.errors import SalmonrefError, did_you_mean


@dataclass(frozen=True)
class Capacity:
    """Draws of S_MAX under the prior alone, under the weak default prior, and from both.

    `agreement` is small where the first two conflict.
    """

    prior: Floats
    data: Floats
    posterior: Floats
    agreement: float


def agreement(prior: Prior, values: Floats) -> float:
    """How far a prior agrees with draws that do not use it, as a probability.

    For a prior with bounds it is the share of draws within them. For another, it is twice the
    smaller chance that a value from the prior lies above a draw, or below.
    """
    if prior.bounds:
        return float(((prior.bounds[0] <= values) & (values <= prior.bounds[1])).mean())
    below = float(prior.cdf(values).mean())
    return 2 * min(below, 1 - below)


def lake_prior(goals: pd.DataFrame, lake: str, per_female: float = 1.0) -> Settings:
    """The prior on S_MAX from a lake's photosynthetic-rate goal, which is in effective females."""
    goals = goals[goals["method"] == "pr"].dropna(subset="q50").set_index("stock")
    if lake not in goals.index:
        cure = did_you_mean(lake, goals.index) or f" There are goals for {', '.join(goals.index)}."
        raise SalmonrefError(f"Its s_max names the lake {lake}, which has no goal.{cure}")
    return through_percentiles(*per_female * goals.loc[lake, ["q10", "q50", "q90"]].to_numpy(float))


def prior_draws(prior: Prior, size: int) -> Floats:
    """Evenly spaced quantiles, which stand for draws."""
    below, within = prior.kept
    with np.errstate(all="ignore"):  # A vague prior's upper quantiles can be infinite.
        return prior.quantile(below + within * (np.arange(size) + 0.5) / size)
