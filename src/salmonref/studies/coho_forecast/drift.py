"""Catchability as the post-season estimates measure it, year by year.

The document's model uses only a stock's first post-season estimate. The others show whether the
catchability that it holds steady has drifted.
"""

import numpy as np
import pandas as pd
from scipy import stats


def measured_catchability(rows: pd.DataFrame, week: int) -> pd.DataFrame:
    """For each year of one stock: its season so far, and the q that eq. 1 then implies."""
    fished = rows[(rows["week"] <= week) & (rows["boat_days"] > 0)].groupby("year")
    years = fished[["recoveries", "boat_days"]].sum().join(fished["postseason"].first())
    years["tags"] = fished["tags_released"].first() * (1 - fished["jack_rate"].first())
    # Half a fish keeps a season without recoveries on the log scale.
    share = years["recoveries"].clip(lower=0.5) / (years["tags"] * years["postseason"])
    return years.assign(catchability=-np.log1p(-share.where(share < 1)) / years["boat_days"])


def trend(years: pd.DataFrame) -> tuple[float, float]:
    """The yearly change in measured catchability (%), and its P value; NaN with too few years."""
    known = np.log(years["catchability"].dropna())
    if len(known) < 4:
        return np.nan, np.nan
    line = stats.linregress(known.index, known)
    return 100 * np.expm1(line.slope), line.pvalue


def recalibrated_forecasts(years: pd.DataFrame, mass: float) -> pd.DataFrame:
    """Each year's survival if its catchability is the last one measured before it.

    The interval is Student's, from the changes in log catchability among the earlier years.
    """
    measured, forecasts = np.log(years["catchability"].dropna()), []
    for year, season in years.iterrows():
        if len(steps := np.diff(past := measured[measured.index < year])) < 2:
            continue
        reach = stats.t.ppf((1 + mass) / 2, len(steps)) * np.sqrt(np.mean(steps**2))
        rates = np.exp(past.iloc[-1] + np.array([0, reach, -reach])) * season["boat_days"]
        survival = season["recoveries"] / season["tags"] / -np.expm1(-rates)
        forecasts.append((year, *survival.clip(max=1), season["postseason"]))
    return pd.DataFrame(forecasts, columns=["year", "mode", "hpd_low", "hpd_high", "postseason"])
