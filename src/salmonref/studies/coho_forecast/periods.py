"""Seasons from recoveries by periods of any number and length, as Hugh Smith Lake's are given."""

import pandas as pd

from salmonref.core.aliases import Settings
from salmonref.core.errors import SalmonrefError
from salmonref.core.wording import spans
from salmonref.studies.coho_forecast.seasons import SEASON, Names, ready_to_fit, refuse_impossible
from salmonref.studies.selection import Selection

RECOVERIES, YEARS = "cwt_period_recoveries", "cwt_period_years"
NAMES = Names(RECOVERIES, YEARS, YEARS)
STATISTICAL_WEEKS = ["first_stat_week", "last_stat_week"]


def _refuse_shifting_periods(recoveries: pd.DataFrame) -> None:
    kinds = recoveries.groupby(["stock", "period"])[STATISTICAL_WEEKS].nunique().max(axis=1)
    for stock, period in kinds.index[kinds > 1]:
        raise SalmonrefError(
            f"{RECOVERIES}, {stock} period {period}: its statistical weeks differ among years. A "
            "period has one catchability, so give it the same weeks in every year."
        )


def assemble_periods(
    recoveries: pd.DataFrame, years: pd.DataFrame, settings: Settings, training_years: int
) -> tuple[pd.DataFrame, list[str]]:
    """As `seasons.assemble`, with each period's number in the column `week`."""
    _refuse_shifting_periods(recoveries)
    by_year = years.rename(columns={"return_year": "year", "marine_survival": "postseason"})
    rows = recoveries.rename(columns={"period": "week"})
    rows = rows.merge(by_year[[*SEASON, "tags_released", "postseason"]], "left")
    rows["jack_rate"] = rows["stock"].map(settings["jack_rates"]).astype(float).fillna(0)
    chosen = Selection(rows, "stock", "year")
    chosen.drop(~(rows["tags_released"] > 0), f"{YEARS} has no tags")
    known = chosen.rows.groupby(SEASON)["boat_days"].transform("count")
    chosen.drop(known == 0, f"{RECOVERIES} has no effort")
    rows, notices = chosen.rows, chosen.notices
    for stock, negative_rows in rows[rows["recoveries"] < 0].groupby("stock"):
        notices.append(f"{stock}: {len(negative_rows)} recoveries just below zero count as none.")
    unfished = ~(rows["boat_days"] > 0)
    for (stock, year), weeks in rows[unfished & (rows["recoveries"] > 0)].groupby(SEASON)["week"]:
        notices.append(
            f"{stock} {year}, period {spans(weeks)} has recoveries but no effort. They leave the "
            "stock, but are not fitted."
        )
    rows = rows.assign(
        recoveries=rows["recoveries"].clip(lower=0), boat_days=rows["boat_days"].mask(unfished)
    )
    refuse_impossible(rows, NAMES)
    return ready_to_fit(rows, pd.Series(dtype=float), settings, training_years, notices, NAMES)


def decision_period(rows: pd.DataFrame, statistical_week: int) -> int:
    """The last period that is over by the end of this statistical week, or else the first."""
    over = rows.loc[rows["last_stat_week"] <= statistical_week, "week"]
    return int(over.max() if len(over) else rows["week"].min())
