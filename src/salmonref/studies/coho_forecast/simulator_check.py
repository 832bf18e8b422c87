"""The recoveries of the document's stocks, beside the real early-season rates of those stocks."""

import datetime

import numpy as np
import pandas as pd

from salmonref.studies.coho_forecast.rmis_file import statistical_week
from salmonref.workflow.exhibits.kinds import Cells, Number, Table

# The source's cut-offs are a statistical week, or a day of July.
WEEK, JULY = "week ", "July "
FIRST_WEEK = 27


def weeks_fished(through: str, year: int) -> float:
    """Weeks of the fishery up to the end of a statistical week, or of a day of July."""
    if through.startswith(WEEK):
        return int(through.removeprefix(WEEK)) - FIRST_WEEK + 1
    day = datetime.date(year, 7, int(through.removeprefix(JULY)))
    return statistical_week(day) - FIRST_WEEK + (day.isoweekday() % 7 + 1) / 7


def _shares_caught(seasons: pd.DataFrame, early_rates: pd.DataFrame) -> pd.DataFrame:
    """The percent of each year's survivors caught early. Stocks joined by + are averaged."""
    comparisons = []
    for real in early_rates.itertuples():
        matching = seasons[seasons["stock"].isin(real.stock.split("+"))]
        matching = matching[matching["year"] == real.return_year].dropna(subset="postseason")
        if len(matching):
            part = (weeks_fished(real.through, real.return_year) - matching["week"] + 1).clip(0, 1)
            caught = (part * matching["recoveries"] / matching["tags_released"]).sum()
            ours = 100 * caught / matching.groupby("stock")["postseason"].first().sum()
            comparisons.append(
                (real.stock, real.through, real.recovered_pct / real.marine_survival, ours)
            )
    return pd.DataFrame(comparisons, columns=["stock", "through", "real", "ours"])


def _summary(seasons: pd.DataFrame, early_rates: pd.DataFrame) -> pd.DataFrame:
    groups = _shares_caught(seasons, early_rates).groupby(["stock", "through"])
    means = groups.mean()
    spread = (100 * groups.std() / means).add_suffix("_cv")
    return means.join(spread).assign(years=groups.size()).reset_index()


def table_simulator(seasons: pd.DataFrame, early_rates: pd.DataFrame) -> Table:
    """The share of the survivors caught early, and how it varies among years."""
    headings = {"stock": "Stock", "through": "Through", "years": "Years"}
    headings |= {"real": "Caught, reported (%)", "ours": "Caught, here (%)"}
    headings |= {"real_cv": "CV, reported (%)", "ours_cv": "CV, here (%)"}
    formats = {"real": ".1f", "ours": ".1f", "real_cv": ".0f", "ours_cv": ".0f"}
    caption = (
        "The share of the surviving tagged fish that the early fishery caught, and its variation "
        "among years: as reported for these stocks, and in the recoveries used here."
    )
    cells = [Cells(columns=["real", "real_cv"], uses=["early_rates"])]
    return Table(_summary(seasons, early_rates), caption, ["stock"], headings, formats, cells)


def numbers_simulator(seasons: pd.DataFrame, early_rates: pd.DataFrame) -> dict[str, Number]:
    """The range of our early catch over the reported one."""
    if (data := _summary(seasons, early_rates)).empty:
        return {}
    ratios = 100 * data["ours"] / data["real"]
    return {
        f"simulator/{name}": Number(pick(ratios), f"The {name} early catch, as % of that reported")
        for name, pick in (("lowest", np.min), ("highest", np.max))
    }
