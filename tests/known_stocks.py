"""Stocks whose dynamics are known exactly, for the tests of status and the closed loop."""

import numpy as np

from salmonref.assessment.dynamics import Dynamics
from salmonref.assessment.harvest import loop
from salmonref.core.reference_points import BEVERTON_HOLT, RICKER

B = 1e-5
EXACT = {"forecast_sd": 0, "fishery_sd": 0, "exposure_sd": 0, "years": 300, "trials": 2}
SOUND = {"declining_long_term": False, "unbounded": False}


def stock(a=1.5, b=B, curve=RICKER, spawners=5e4, ages=None, step=1, share=1.0, **more):
    ages, a = ages or {4: 1.0}, np.atleast_1d(a).astype(float)
    years, shares = np.arange(2000, 2021, step), np.array([[*ages.values()]])
    draws = {"log_alpha": a, "b": b, "beverton_holt": curve is BEVERTON_HOLT}
    draws |= {"carried": 0, "wander": 0, "scatter": 0} | curve.benchmarks(a, b) | more
    draws = {name: np.ones_like(a) * value for name, value in draws.items()}
    blank, generation = np.full(len(years), np.nan), round(shares[0] @ [*ages])
    counts = np.ones(len(years)) * spawners
    return Dynamics(
        years, counts, blank, blank, np.array([*ages]), shares, generation, step, share, draws
    )


def as_stored(dynamics):
    return {name: np.asarray(value) for name, value in dynamics.as_arrays().items()}


def world(stocks, settings, correlated=0.0, seed=1):
    return loop.draw_world(stocks, settings, correlated, np.random.default_rng(seed))
