"""One stream's record of spawners, harvest rates and marine survival, by year of return."""

from collections.abc import Mapping

import pandas as pd

from salmonref.studies.coho_streams.reference_points import AGE, critical_harvest_rate

COLUMNS = ["female_spawners", "total_spawners", "exploitation_rate"]


def marine_survival(survival: pd.DataFrame, example: Mapping[str, str]) -> pd.Series:
    """That of the example stream's wild smolts, in the year in which they came back."""
    wild = (survival["stock"] == example["survival_stock"]) & (survival["origin"] == "wild")
    rows = survival[wild]
    return rows["marine_survival"].set_axis(rows["brood_year"] + AGE).sort_index()


def by_return_year(
    returns: pd.DataFrame,
    survival: pd.DataFrame,
    example: Mapping[str, str],
    series: pd.DataFrame | None = None,
) -> pd.DataFrame:
    """The example stream's record, to the last year of `returns`.

    The females of the spawner-smolt `series` come before those of `returns`.
    """
    stream_returns = returns[returns["stream"] == example["stream"]].set_index("return_year")
    record, rates = stream_returns.reindex(columns=COLUMNS), marine_survival(survival, example)
    if series is not None:
        counted = series[series["stream"] == example["stream"]].set_index("brood_year")
        record = counted[["female_spawners"]].combine_first(record)[COLUMNS]
    if len(stream_returns):
        rates = rates.loc[: stream_returns.index.max()]
    return pd.concat([record, rates], axis=1).astype(float).sort_index().rename_axis("return_year")


def against_the_limit(
    fits: pd.DataFrame,
    series: pd.DataFrame,
    returns: pd.DataFrame,
    survival: pd.DataFrame,
    example: Mapping[str, str],
    female_share: float,
) -> pd.DataFrame:
    """The years with both rates: whether harvest was `over` h*, and that year's `replacement`.

    Replacement is the year's female spawners for each female of their parents' year.
    """
    record = by_return_year(returns, survival, example, series)
    females = record["female_spawners"]
    alpha = fits.set_index("stream")["alpha"].get(example["stream"], float("nan"))
    record = record.assign(
        replacement=females / females.set_axis(females.index + AGE),
        limit=critical_harvest_rate(alpha, record["marine_survival"], female_share),
    ).dropna(subset=["exploitation_rate", "limit"])
    return record.assign(over=record["exploitation_rate"] > record["limit"])
