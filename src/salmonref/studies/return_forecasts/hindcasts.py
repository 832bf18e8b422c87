"""Each official forecast beside ours of the same fish, and how the two compare."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from salmonref.assessment.forecast.baselines import simple_forecasts
from salmonref.assessment.forecast.ensemble import forecast_each_year
from salmonref.assessment.forecast.returns import read_returns
from salmonref.assessment.forecast.scores import error_ratio, log_error, median_bias
from salmonref.core.aliases import Settings
from salmonref.core.errors import SalmonrefError

SIMPLE = ["last_return", "recent_mean", "siblings"]
FISH = ["actual", "official", "q10", "q50", "q90", *SIMPLE]
COLUMNS = ["agency", "stock", "year", *FISH]


def _of_stock(rows: pd.DataFrame, official: pd.DataFrame) -> Iterator[pd.DataFrame]:
    returns = read_returns(rows, {})
    forecasts, simple = forecast_each_year(returns), simple_forecasts(returns)
    medians = forecasts.quantile(0.5)
    covered = official.reindex(columns=["youngest_age", "oldest_age"]).fillna(0)
    for (youngest, oldest), issued in official.groupby([covered[end] for end in covered]):
        ages = list(returns.fish.columns[(returns.ages >= youngest) & (returns.ages <= oldest)])
        whole = not oldest
        share = 1 if whole else medians[ages].sum(axis=1) / medians[[*returns.fish]].sum(axis=1)
        fish = {f"q{q}": forecasts.quantile(q / 100)["all"] * share for q in (10, 50, 90)}
        for name, by_age in (simple | {"actual": returns.fish.assign(all=returns.run)}).items():
            fish[name] = by_age["all"] if whole else by_age[ages].sum(axis=1, min_count=1)
        fish["actual"] = fish["actual"].where(returns.run.notna())
        yield issued.rename(columns={"forecast": "official"}).join(pd.DataFrame(fish), on="year")


def beside_official(stocks: pd.DataFrame, official: pd.DataFrame) -> pd.DataFrame:
    """A row for each official forecast whose return is known, and which we could have made.

    `stocks` has the run or brood tables. An official forecast of only some ages is set beside the
    return of those ages, and beside their share of our forecast.
    """
    parts: list[pd.DataFrame] = []
    for stock, issued in official.groupby("stock"):
        try:
            if len(rows := stocks[stocks["stock"] == stock]):
                parts += _of_stock(rows, issued)
        except SalmonrefError as error:
            raise SalmonrefError(f"{stock} cannot be hindcast. {error}") from error
    if not parts:
        return pd.DataFrame(columns=COLUMNS)
    table = pd.concat(parts)[COLUMNS].sort_values(COLUMNS[:3])
    return table[(table["actual"] > 0) & (table["q50"] > 0)].reset_index(drop=True)


def compared(hindcasts: pd.DataFrame, comparison: Settings) -> pd.DataFrame:
    """The rows of one entry of the setting `comparisons`."""
    return hindcasts[
        (hindcasts["agency"] == comparison["agency"])
        & hindcasts["year"].between(*comparison["years"])
        & ~hindcasts["stock"].isin(comparison["without"])
    ]


def scores(rows: pd.DataFrame) -> dict[str, float]:
    """Log errors, ours over the agency's with its 95% interval, and bias and coverage in %."""
    actual = rows["actual"]
    ratio, low, high = error_ratio(rows["q50"], rows["official"], actual, rows["year"])
    errors = {name: log_error(rows[name], actual) for name in ["official", "q50", *SIMPLE]}
    closer = np.abs(np.log(rows["q50"] / actual)) < np.abs(np.log(rows["official"] / actual))
    return errors | {
        "stocks": rows["stock"].nunique(),
        "forecasts": len(rows),
        "first_year": rows["year"].min(),
        "last_year": rows["year"].max(),
        "ratio": ratio,
        "low": low,
        "high": high,
        "closer": 100 * closer.mean(),
        "coverage": 100 * actual.between(rows["q10"], rows["q90"]).mean(),
        "bias": 100 * median_bias(rows["q50"], actual),
        "official_bias": 100 * median_bias(rows["official"], actual),
    }
