"""What `salmonref data check` says of a user's recoveries, before any run."""

import pandas as pd

from salmonref.core.aliases import Settings
from salmonref.studies.coho_forecast.seasons import fill_weeks


def too_few_years(recoveries: pd.DataFrame, config: Settings) -> list[str]:
    """A warning for each stock whose series is too short for any forecast."""
    earlier = config["coho_forecast"]["training_years"]
    return [
        f"WARNING: {stock} gets no forecast, which needs {earlier} earlier years. It has "
        f"{years} in all."
        for stock, years in recoveries.groupby("stock")["year"].nunique().items()
        if years <= earlier
    ]


def implied_zeros(recoveries: pd.DataFrame) -> list[str]:
    """The years in which a week without a row will count as no recoveries."""
    return fill_weeks(recoveries)[1]
