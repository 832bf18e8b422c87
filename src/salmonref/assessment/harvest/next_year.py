"""From forecast to fishery: the error of past forecasts, and what each rule allows next year."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np
import pandas as pd

from salmonref.assessment.harvest.loop import World
from salmonref.assessment.harvest.rules import Tried
from salmonref.assessment.status.history import Judge, lower_benchmarks
from salmonref.core.aliases import Floats
from salmonref.core.harvest_rules import realised_rate

COLUMNS = [
    *("year", "rule", "terms", "forecast", "harvest_pct", "catch", "spawners"),
    *("spawners_q10", "spawners_q90", "below_s_gen_pct", "below_goal_pct"),
]
# With fewer, the standard error of the estimate is over a quarter of it.
FEWEST_HINDCASTS = 8


def recorded_error(hindcast: pd.DataFrame, stocks: Collection[str]) -> tuple[float | None, int]:
    """The root mean square of ln(forecast / return) for the stocks' total, and its years.

    It is None where too few years have a hindcast of every stock that returns in them.
    """
    rows = hindcast[(hindcast["method"] == "advised") & hindcast["stock"].isin(stocks)]
    rows = rows[["stock", "year", "q50", "actual"]].dropna()
    if rows["stock"].nunique() < len(stocks):
        return None, 0
    years = rows.groupby("year")
    totals = years[["q50", "actual"]].sum().astype(float)
    # A line of pinks is not missing in its off years.
    returning = rows.groupby(rows["year"] % 2)["stock"].nunique()
    complete = years.size() == returning[totals.index % 2].to_numpy()
    totals = totals[complete & (totals > 0).all(axis=1)]
    if len(totals) < FEWEST_HINDCASTS:
        return None, len(totals)
    return float(np.sqrt(np.mean(np.log(totals["q50"] / totals["actual"]) ** 2))), len(totals)


def allowances(
    judge: Judge,
    world: World,
    rules: Mapping[str, Tried],
    year: int,
    forecast: Floats,
    goal: Sequence[float] | None,
) -> pd.DataFrame:
    """The COLUMNS, from draws of the `forecast` return of `year`, in adults.

    Each rule sets its rate from the median, and is not revised in season. The spawners allow for
    error in the forecast and in the fishery. The goal is the lower end of the one in force, or
    else the median S_MSY, which a stock that may not replace itself lacks.
    """
    (population,), stock, rows = world.populations, judge.stock, []
    median, error = np.median(forecast), world.fishery[0]
    runs = np.quantile(forecast, (np.arange(len(error)) + 0.5) / len(error))
    s_gen = lower_benchmarks(population.draws) / stock.female_share
    s_msy = np.nan if judge.basis == "declining" else stock.median("s_msy") or np.nan
    least = (min(goal) if goal else s_msy) / stock.female_share
    for label, tried in rules.items():
        target = tried.rule.target(np.array([median]))
        rate = np.minimum(realised_rate(target, error, world.fishery_error), world.most_harvested)
        spawners = runs * (1 - rate)
        low, high = np.quantile(spawners, [0.1, 0.9])
        allowed = min(target.item(), world.most_harvested)
        risks = np.mean(spawners < s_gen), np.nan if np.isnan(least) else np.mean(spawners < least)
        plan = 100 * allowed, allowed * median, (1 - allowed) * median
        rows.append([year, label, tried.terms, median, *plan, low, high])
        rows[-1] += [100 * risk for risk in risks]
    return pd.DataFrame(rows, columns=COLUMNS)
