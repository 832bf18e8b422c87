"""The posterior of one production curve, a x / (b + x) with lognormal error."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from salmonref import mcmc
from salmonref.aliases import Floats


def sample_curve(
    x: Floats,
    y: Floats,
    reach: float,
    sampling: Mapping[str, Any],
    rng: np.random.Generator,
    label: str,
) -> pd.DataFrame:
    """Draws of a, b and σ, under priors that are flat in their logs.

    The data may fit a line or a constant almost as well as a curve, so b needs bounds: within a
    factor `reach` of the typical x. Sampling the curve's height there, not a, unties it from b.
    """
    typical, seen = np.exp(np.log(x).mean()), np.log(y)

    def shape(log_b: Floats, parents: Any) -> Floats:
        return np.log(parents / (typical * np.exp(log_b) + parents))

    def log_density(at: Floats) -> Floats:
        height, log_b, log_sigma = np.clip(at, -50, 50).T[:, :, None]
        misfit = seen - height - shape(log_b, x) + shape(log_b, typical)
        density = -(log_sigma + misfit**2 / 2 * np.exp(-2 * log_sigma)).sum(axis=1)
        return np.where(np.abs(at[:, 1]) < np.log(reach), density, -np.inf)

    def start(rng: np.random.Generator, walkers: int) -> Floats:
        centre = [seen.mean(), 0, np.log(seen.std() + 1e-3)]
        return centre + rng.uniform(-1, 1, (walkers, 3)) * [seen.std(), np.log(reach), 0.7]

    names = ["height", "log_b", "log_sigma"]
    fit = mcmc.sample(log_density, start, names, mcmc.Sampling(**sampling), rng, label=label)
    return pd.DataFrame(
        {
            "a": np.exp(fit["height"] - shape(fit["log_b"], typical)),
            "b": typical * np.exp(fit["log_b"]),
            "sigma": np.exp(fit["log_sigma"]),
            "rhat": fit.rhat.max(),
            "ess": fit.ess.min(),
        }
    )
