"""Regressions whose intercept moves, all filtered in one pass, so that no year sees a later one.

A log return is a level that walks, an AR(1) term, the predictors times their slopes, and noise.
The variances below are multiples of one scale, which each regression learns from its own errors.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from salmonref.core.aliases import Floats

LEVEL_VARIANCE, AR_VARIANCE, NOISE_VARIANCE = 0.06, 0.5, 0.5
AUTOCORRELATION = 0.5
# The scale before any error is seen, the errors that this is worth, and the weight of an error
# against that of the year after it.
PRIOR_SCALE, PRIOR_YEARS, DISCOUNT = 0.4, 4, 0.95
SLOPE_SD = 0.25
# Errors beyond so many SDs move the state, and the scale, no more than one of that size.
OUTLIER, SCALE_OUTLIER = 1.5, 3.0
DIFFUSE = 1e4


@dataclass(frozen=True)
class Regression:
    """Arrays by year. `predictors` pairs each with the prior mean of its slope."""

    response: Floats
    sampling_variance: Floats
    predictors: Sequence[tuple[Floats, float]] = ()


def _centred(values: Floats) -> Floats:
    known = values[np.isfinite(values)]
    return values - known[0] if len(known) else values


def one_step_ahead(regressions: Sequence[Regression]) -> tuple[Floats, Floats]:
    """The mean and variance of each response from the years before it, as (year, regression).

    Both are NaN in a year that lacks a predictor, and until a first response has been seen.
    """
    responses = np.column_stack([r.response for r in regressions])
    sampling = np.column_stack([r.sampling_variance for r in regressions])
    count, size = len(regressions), 2 + max(len(r.predictors) for r in regressions)
    design, state = np.zeros((len(responses), count, size)), np.zeros((count, size))
    design[..., :2] = 1
    for at, regression in enumerate(regressions):
        for place, (values, slope) in enumerate(regression.predictors, start=2):
            design[:, at, place], state[at, place] = _centred(values), slope
    ready, design = np.isfinite(design.sum(axis=2)), np.nan_to_num(design)

    rest = [0.0] * (size - 2)
    prior = np.diag([DIFFUSE, AR_VARIANCE, *[SLOPE_SD**2 / PRIOR_SCALE] * (size - 2)])
    disturbance = np.diag([LEVEL_VARIANCE, AR_VARIANCE * (1 - AUTOCORRELATION**2), *rest])
    decay = np.array([1, AUTOCORRELATION, *np.add(rest, 1)])
    covariance = np.tile(prior, (count, 1, 1))
    squares, years = np.zeros((2, count))
    started = np.zeros(count, bool)
    means, variances = np.full((2, *responses.shape), np.nan)
    for year, row in enumerate(design):
        state *= decay
        covariance = covariance * np.outer(decay, decay) + disturbance
        leverage = np.einsum("nij,nj->ni", covariance, row)
        mean, spread = (state * row).sum(axis=1), (leverage * row).sum(axis=1) + NOISE_VARIANCE
        scale = (PRIOR_YEARS * PRIOR_SCALE + squares) / (PRIOR_YEARS + years)
        issued = started & ready[year]
        means[year, issued], variances[year, issued] = mean[issued], (spread * scale)[issued]

        seen = ready[year] & np.isfinite(responses[year])
        error = np.where(seen, responses[year] - mean, 0)
        spread += np.where(seen, sampling[year], 0) / scale
        surprise, scored = started * np.abs(error) / np.sqrt(spread * scale), seen & started
        squared = np.minimum(surprise, SCALE_OUTLIER) ** 2 * scale
        squares = np.where(scored, DISCOUNT * squares + squared, squares)
        years = np.where(scored, DISCOUNT * years + 1, years)
        gain = leverage * (seen / (spread * np.maximum(surprise / OUTLIER, 1)))[:, None]
        state += gain * error[:, None]
        covariance -= gain[:, :, None] * leverage[:, None, :]
        started |= seen
    return means, variances
