"""All ages in one model, so that a surprise at any age informs the others that share its cause.

Log returns are jointly normal. The Cholesky factor of their covariance, in order of year, gives
each year's forecast from the earlier ones alone, as a Kalman filter would.
"""

import numpy as np
from scipy import linalg

from salmonref.assessment.forecast.kalman import DIFFUSE, SLOPE_SD
from salmonref.core.aliases import Floats

# The yearly variance of the level that all ages share, and of each age's own.
SHARED_DRIFT, AGE_DRIFT = 0.01, 0.01
# The variance that fish share through their brood, through leaving fresh water together as one
# brood, and through their year of return; and its correlation with that of the next year.
BROOD, SMOLT_GROUP, RETURN_YEAR, AUTOCORRELATION = 0.12, 0.1, 0.02, 0.4
# An age's own noise has the first variance, plus the second over its share of the return.
NOISE, SCARCITY = 0.05, 0.01
UNSEEN = 1e12


def _shared(times: np.ndarray) -> Floats:
    gaps = np.abs(np.subtract.outer(times, times))
    return (AUTOCORRELATION ** np.arange(gaps.max() + 1))[gaps]


def cohort_forecasts(
    log_fish: Floats,
    shares: Floats,
    parents: Floats,
    slope: float,
    ages: np.ndarray,
    groups: list[str],
) -> tuple[Floats, Floats]:
    """The mean and variance of each age's log return from earlier years, as (year, age).

    `shares` say how well each was sampled, and `slope` is the prior one on the log `parents`.
    Ages with the same name in `groups` spent the same years in fresh water.
    """
    years, count = log_fish.shape
    year, age = np.divmod(np.arange(log_fish.size), count)
    x, y = parents.ravel(), log_fish.ravel() - slope * parents.ravel()
    seen, x = np.isfinite(y), np.nan_to_num(x)
    elapsed, group = np.minimum.outer(year, year), np.array(groups)[age]
    covariance = (
        SLOPE_SD**2 * np.outer(x, x)
        + SHARED_DRIFT * elapsed
        + np.equal.outer(age, age) * (DIFFUSE + AGE_DRIFT * elapsed)
        + _shared(year - ages[age]) * (BROOD + SMOLT_GROUP * np.equal.outer(group, group))
        + _shared(year) * RETURN_YEAR
    )
    prior = covariance.diagonal().copy()
    noise = np.where(seen, NOISE + SCARCITY / (shares.ravel() + 0.003), UNSEEN)
    factor = linalg.cholesky(covariance + np.diag(noise), lower=True)
    surprises = linalg.solve_triangular(factor, np.where(seen, y, 0), lower=True)
    earlier = factor * np.greater.outer(year, year)
    means = (earlier @ surprises).reshape(years, count) + slope * parents
    variances = (prior - (earlier**2).sum(axis=1)).reshape(years, count) + NOISE
    return np.where(variances < DIFFUSE / 2, means, np.nan), variances
