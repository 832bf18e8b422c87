"""The forecast of each year: the models weighted by their earlier errors, with its intervals."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import special

from salmonref.assessment.forecast.models import NEGLIGIBLE, fit_models, log_fish, logarithm
from salmonref.assessment.forecast.returns import Returns
from salmonref.core.aliases import Floats

FEWEST_RETURNS = 3
# The prior weight of a model of the whole return, where a model of each age has 1.
WHOLE_RETURN_WEIGHT = 0.6
# The weight of an error against that of the year after it, in the models' weights and in the
# intervals; and the years of average errors with which each model's record starts.
WEIGHT_DISCOUNT, ERROR_DISCOUNT, EQUAL_YEARS = 0.93, 0.9, 4
# A weight is the squared error to the power of -1, less this much for each year of the record.
SHARPENING = 0.4
# The squared log error that is expected of a stock with no record, and the years that it is worth.
PRIOR_SQUARED_ERROR, PRIOR_YEARS = 0.45, 2
# Each miss beyond one in five widens the later 80% intervals by this much, on the log scale.
FEEDBACK = 0.15
# Log errors follow Student's t, scaled so that its 80% interval is that of a normal.
DEGREES_OF_FREEDOM = 6
Z_90 = special.ndtri(0.9)
T_SCALE = Z_90 / special.stdtrit(DEGREES_OF_FREEDOM, 0.9)


@dataclass(frozen=True)
class Forecasts:
    """The median and the SD of ln(fish), by year, for each age and for `all`.

    `weights` has each model's weight by year. A year with no forecast is NaN.
    """

    log_median: pd.DataFrame
    log_sd: pd.DataFrame
    weights: pd.DataFrame

    def quantile(self, level: float) -> pd.DataFrame:
        """In fish. No age exceeds the whole return."""
        shift = T_SCALE * special.stdtrit(DEGREES_OF_FREEDOM, level)
        fish = np.exp(self.log_median + shift * self.log_sd)
        return fish.clip(upper=fish["all"], axis=0)

    def next_returns(self, size: int) -> Floats:
        """Equally likely values of next year's whole return, in ascending order."""
        shifts = T_SCALE * special.stdtrit(DEGREES_OF_FREEDOM, (np.arange(size) + 0.5) / size)
        return np.exp(self.log_median["all"].iloc[-1] + shifts * self.log_sd["all"].iloc[-1])


def _earlier_sums(values: Floats, discount: float) -> tuple[Floats, Floats]:
    """The discounted sum and count of each column's known values in the years before each."""
    gaps = np.subtract.outer(*[np.arange(len(values))] * 2)
    weights = np.tril(discount ** np.abs(gaps - 1.0), -1)
    return weights @ np.nan_to_num(values), weights @ np.isfinite(values)


def _weighted_mean(values: Floats, weights: Floats) -> Floats:
    """Over the last axis, of the values that are known."""
    weights = np.isfinite(values) * weights
    total = weights.sum(axis=-1)
    return np.nansum(values * weights, axis=-1) / np.where(total > 0, total, np.nan)


def _records(errors: Floats) -> tuple[Floats, Floats]:
    """Each model's earlier squared error over the best one's, and the years behind it.

    A year without a model's forecast counts as the others' mean.
    """
    squares = errors**2
    typical = _weighted_mean(squares, np.ones(1))[:, None]
    sums, years = _earlier_sums(np.where(np.isnan(squares), typical, squares), WEIGHT_DISCOUNT)
    sums += EQUAL_YEARS * _earlier_sums(typical, WEIGHT_DISCOUNT)[0] / years.clip(1e-9) + 1e-9
    return sums / sums.min(axis=1, keepdims=True), years


def _error_sds(errors: Floats, widening: Floats) -> Floats:
    """From the earlier errors' size, and from how often the earlier 80% intervals held."""
    squares, count = _earlier_sums(errors**2, ERROR_DISCOUNT)
    sds = np.sqrt((squares + PRIOR_YEARS * PRIOR_SQUARED_ERROR) / (count + PRIOR_YEARS))
    excess_misses = np.zeros(errors.shape[1])
    for year, error in enumerate(errors):
        sds[year] *= widening[year] * np.exp(FEEDBACK * excess_misses)
        excess_misses += np.isfinite(error) * ((np.abs(error) > Z_90 * sds[year]) - 0.2)
    return sds


def forecast_each_year(returns: Returns) -> Forecasts:
    """Every year's forecast from the years before it. The last is next year's."""
    models, run = fit_models(returns), logarithm(returns.run.to_numpy())
    totals = np.column_stack([model.total for model in models.values()])
    aged = np.array([model.by_age is not None for model in models.values()])
    records, years = _records(totals - run[:, None])
    deserved = np.where(aged, 1, WHOLE_RETURN_WEIGHT) * records ** -(1 + SHARPENING * years)
    weights = deserved * np.isfinite(totals)
    medians, actual = _weighted_mean(totals, weights)[:, None], run[:, None]
    if aged.any():
        by_age = np.stack([m.by_age for m in models.values() if m.by_age is not None], axis=-1)
        by_age = _weighted_mean(by_age, deserved[:, None, aged])
        by_age[returns.usual_shares <= NEGLIGIBLE] = np.nan
        # The models of the whole return move every age alike.
        by_age += medians - _weighted_mean(totals[:, aged], weights[:, aged])[:, None]
        medians, actual = np.hstack([medians, by_age]), np.hstack([actual, log_fish(returns)])

    earlier_returns = _earlier_sums(run[:, None], 1)[1][:, 0]
    medians[earlier_returns < FEWEST_RETURNS] = np.nan
    # A year that lacks what the best models need is as unsure as those that are left.
    handicap = _weighted_mean(records, weights) / _weighted_mean(records, deserved)
    sds = _error_sds(medians - actual, np.sqrt(np.maximum(handicap, 1)))
    shares = weights / weights.sum(axis=1, keepdims=True).clip(1e-300)
    return Forecasts(
        pd.DataFrame(medians, returns.years, ["all", *returns.fish]),
        pd.DataFrame(sds, returns.years, ["all", *returns.fish]),
        pd.DataFrame(shares, returns.years, list(models)),
    )
