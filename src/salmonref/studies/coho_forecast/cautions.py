"""Signs that a forecast should not be taken at face value."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from scipy import stats

from salmonref.core.wording import spans
from salmonref.studies.coho_forecast import drift
from salmonref.studies.coho_forecast.sampling import Sampled

# The bound is tested where this share of the draws has a catchability above two thirds of it.
NEAR_BOUND = 0.02
# A forecast gets a warning if doubling the bound moves its median, or its 5th percentile, by more
# than this (%). The bound cuts off low survivals first, and those set the risk.
MOST_SHIFT, MOST_LOW_SHIFT = 5.0, 10.0
SIGNIFICANT = 0.05


def _bound_columns(median: float, low: float) -> dict[str, float]:
    warning = abs(median) > MOST_SHIFT or abs(low) > MOST_LOW_SHIFT
    return {"bound_shift": median, "bound_shift_low": low, "bound_warning": warning}


def bound_effect(fit: Sampled, refit: Callable[[list[float]], Sampled]) -> dict[str, float]:
    """How far the median and 5th percentile move (%) when our bound on catchability is doubled.

    `refit` samples the same forecast under another `weekly_share_range`.
    """
    model = fit.model

    def room(sampled: Sampled) -> np.ndarray:
        slots = model.catchabilities
        return (model.high[slots, None] - sampled.draws[slots]).min(axis=0, initial=np.inf)

    if (room(fit) < np.log(1.5)).mean() < NEAR_BOUND:
        return _bound_columns(0.0, 0.0)
    low, high = model.assumptions.weekly_share_range
    wider = refit([low, 1 - (1 - high) ** 2])
    survival, within = model.forecast(wider.draws), room(wider) >= 0
    # The wider fit's draws within our bound are our posterior, and share its Monte Carlo error.
    ours = survival[within] if within.mean() > 0.5 else model.forecast(fit.draws)
    shifts = 100 * (np.quantile(survival, [0.5, 0.05]) / np.quantile(ours, [0.5, 0.05]) - 1)
    return _bound_columns(*shifts.tolist())


def _cure(catchability: str) -> str:
    if catchability == "abrupt_shift":
        return "After the shift, the tags cannot tell survival from catchability."
    return (
        "Check the stock's first post-season survival, and coho_forecast.model.weekly_share_range."
    )


def bound_notices(forecasts: pd.DataFrame) -> list[str]:
    """A warning for each stock whose forecasts our bound on catchability moves."""
    return [
        f"WARNING: {stock} {spans(rows['year'])}: our upper bound on catchability, and not the "
        "recoveries alone, sets the forecast. Doubling the bound "
        f"{'lowers' if rows['bound_shift_low'].mean() < 0 else 'raises'} the median by up to "
        f"{rows['bound_shift'].abs().max():.0f}%, and the 5th percentile by up to "
        f"{rows['bound_shift_low'].abs().max():.0f}%. {_cure(rows['model'].iloc[0])}"
        for stock, rows in forecasts[forecasts["bound_warning"]].groupby("stock")
    ]


def record_notices(forecasts: pd.DataFrame, mass: float) -> list[str]:
    """A warning if one stock's intervals of one week have missed more often than by chance."""
    past = forecasts.dropna(subset="postseason")
    covered = int(past["postseason"].between(past["hpd_low"], past["hpd_high"]).sum())
    if past.empty or stats.binom.cdf(covered, len(past), mass) >= SIGNIFICANT:
        return []
    return [
        f"WARNING: {past['stock'].iloc[0]}: the {mass:.0%} interval of week {past['week'].iloc[0]} "
        f"held the post-season estimate in only {covered} of {len(past)} seasons, so it is too "
        "narrow for this stock."
    ]


def drift_notices(rows: pd.DataFrame, week: int, catchability: str) -> list[str]:
    """A warning if one stock's post-season estimates show a trend that its model cannot follow."""
    change, p_value = drift.trend(drift.measured_catchability(rows, week))
    if not p_value < SIGNIFICANT:
        return []
    moved, lean = ("risen", "high") if change > 0 else ("fallen", "low")
    follows = "follows only as one step" if catchability == "abrupt_shift" else "does not follow"
    return [
        f"WARNING: {rows['stock'].iloc[0]}: by its post-season estimates, catchability has {moved} "
        f"by {abs(change):.0f}% a year, which the model {follows}. Forecasts will tend to be too "
        f"{lean}."
    ]
