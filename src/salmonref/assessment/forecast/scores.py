"""How close forecasts came to the returns."""

import numpy as np
import pandas as pd
from scipy import special

CONFIDENCE = 0.95


def _log_ratios(forecast: pd.Series, actual: pd.Series) -> pd.Series:
    """Blank where either is blank or zero."""
    ratios = forecast.astype(float) / actual.astype(float).where(actual > 0)
    return np.log(ratios.where(ratios > 0))


def log_error(forecast: pd.Series, actual: pd.Series) -> float:
    """The root mean square of ln(forecast / return)."""
    return float(np.sqrt((_log_ratios(forecast, actual) ** 2).mean()))


def median_bias(forecast: pd.Series, actual: pd.Series) -> float:
    """The median of forecast / return, less 1."""
    return float(np.expm1(_log_ratios(forecast, actual).dropna().median()))


def error_ratio(
    ours: pd.Series, rival: pd.Series, actual: pd.Series, years: pd.Series
) -> tuple[float, float, float]:
    """Our log error over a rival's where both forecast, and its 95% confidence interval.

    The interval is a jackknife that leaves out a whole year at a time, since stocks share their
    surprises. It needs three years.
    """
    squares = pd.concat([_log_ratios(f, actual) ** 2 for f in (ours, rival)], axis=1).dropna()
    by_year = squares.groupby(years).sum().to_numpy() + 1e-12
    if not (count := len(by_year)):
        return np.nan, np.nan, np.nan
    totals = by_year.sum(axis=0)
    ratio = float(np.sqrt(totals[0] / totals[1]))
    if count < 3:
        return ratio, np.nan, np.nan
    left = np.log((totals - by_year).clip(1e-12)) @ [0.5, -0.5]
    margin = special.stdtrit(count - 1, (1 + CONFIDENCE) / 2) * np.sqrt((count - 1) * left.var())
    return ratio, ratio * float(np.exp(-margin)), ratio * float(np.exp(margin))
