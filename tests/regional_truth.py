"""Regions simulated from known parameters."""

import numpy as np
import pandas as pd

from salmonref.core.curves import logistic_hockey_stick

TRUTH = np.array([60, 0.45, 1000, 0.5])


def simulated_region(rng, streams, years):
    """The series, the regional parameters, and each stream's α."""
    alpha, beta = (rng.lognormal(np.log(mu), cv, (streams, 1)) for mu, cv in TRUTH.reshape(2, 2))
    spawners = rng.lognormal(3, 1.1, (streams, years))
    smolts = logistic_hockey_stick(spawners, alpha, beta) * rng.lognormal(0, 0.35, spawners.shape)
    names = np.repeat([f"{stream:03}" for stream in range(streams)], years)
    series = pd.DataFrame({"stream": names, "spawners": spawners.ravel(), "smolts": smolts.ravel()})
    return series, TRUTH, alpha.ravel()
