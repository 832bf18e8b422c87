"""Made-up stocks whose truth is known, for testing the models."""

import numpy as np

from salmonref.aliases import Floats
from salmonref.assessment.series import Series
from salmonref.reference_points import RICKER, Curve

FIRST_YEAR = 1970


def departures(
    broods: int, sigma: float, rng: np.random.Generator, phi: float = 0.0, drift: float = 0.0
) -> tuple[Floats, Floats]:
    """A random walk of productivity with mean zero, and stationary AR(1) residuals."""
    walk = np.cumsum(rng.normal(0, drift, broods))
    residuals = rng.normal(0, sigma, broods)
    residuals[0] /= np.sqrt(1 - phi**2)
    for brood in range(1, broods):
        residuals[brood] += phi * residuals[brood - 1]
    return walk - walk.mean(), residuals


def with_given_spawners(
    spawners: Floats, log_ratio_at_zero: Floats, b: float, curve: Curve = RICKER
) -> Series:
    """Recruits from spawners that owe nothing to earlier broods, as the models assume."""
    years = FIRST_YEAR + np.arange(len(spawners))
    return Series(years, spawners, curve.recruits(log_ratio_at_zero, np.array(b), spawners))


def with_feedback(
    log_ratio_at_zero: Floats, b: float, harvest_rates: Floats, ages: dict[int, float]
) -> Series:
    """A Ricker stock whose spawners are what the fishery leaves of earlier broods' recruits."""
    broods, oldest = len(log_ratio_at_zero), max(ages)
    spawners, recruits = np.full(broods, 0.5 / b), np.zeros(broods)
    for year in range(broods):
        if year >= oldest:
            run = sum(share * recruits[year - age] for age, share in ages.items())
            spawners[year] = run * (1 - harvest_rates[year])
        recruits[year] = spawners[year] * np.exp(log_ratio_at_zero[year] - b * spawners[year])
    return Series(FIRST_YEAR + np.arange(broods), spawners, recruits)
