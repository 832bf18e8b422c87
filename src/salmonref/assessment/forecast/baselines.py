"""The simple forecasts that ours has to beat."""

import numpy as np
import pandas as pd

from salmonref.assessment.broods import RARE
from salmonref.assessment.forecast.models import has_siblings
from salmonref.assessment.forecast.returns import Returns, year_before
from salmonref.core.aliases import Floats

RECENT_RETURNS = 4
# The fewest broods from which a sibling regression is fitted.
FEWEST_PAIRS = 5


def _recent_mean(fish: pd.DataFrame) -> pd.DataFrame:
    return fish.shift().rolling(RECENT_RETURNS, RECENT_RETURNS // 2).mean()


def _sibling_regression(returns: Returns) -> Floats:
    """Least squares of each age's ln(fish + 1) on its siblings', for the ages that have any."""
    y = np.log1p(returns.fish.to_numpy())
    x = np.where(returns.siblings >= 0, year_before(y[:, returns.siblings]), np.nan)
    paired = np.isfinite(x + y)
    pairs, *sums = (
        year_before(np.cumsum(np.where(paired, values, 0.0), axis=0))
        for values in (1, x, y, x * x, x * y)
    )
    mean_x, mean_y, mean_xx, mean_xy = sums / np.where(pairs >= FEWEST_PAIRS, pairs, np.nan)
    variance = mean_xx - mean_x**2
    slope = (mean_xy - mean_x * mean_y) / np.where(variance > 1e-9, variance, np.nan)
    return np.where(has_siblings(returns), np.expm1(mean_y + slope * (x - mean_x)), np.nan).clip(0)


def simple_forecasts(returns: Returns) -> dict[str, pd.DataFrame]:
    """Each method's forecast in fish, by year, of each age and of `all`.

    In the sibling regression, an age without siblings takes its recent mean.
    """
    fish = returns.fish.assign(all=returns.run)
    methods = {"last_return": fish.shift(), "recent_mean": _recent_mean(fish)}
    regressed = pd.DataFrame(_sibling_regression(returns), fish.index, returns.fish.columns)
    by_age = regressed.fillna(methods["recent_mean"])
    lacking = (by_age.isna() * returns.usual_shares).sum(axis=1) > RARE
    by_age["all"] = by_age.sum(axis=1)
    return methods | {"siblings": by_age[regressed.notna().any(axis=1) & ~lacking]}
