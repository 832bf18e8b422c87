"""What `salmonref data check` says of a user's sockeye rows: all that the run would."""

import pandas as pd

from salmonref.core.aliases import Settings
from salmonref.studies.sockeye_lakes.ricker import fit_stocks
from salmonref.studies.sockeye_lakes.series import all_years


def brood_remarks(broods: pd.DataFrame, config: Settings) -> list[str]:
    """The broods that cannot be fitted, and the stocks with no peak or below replacement."""
    settings, young = config["sockeye_lakes"], "recruits" if "recruits" in broods else "juveniles"
    series, notices = all_years(broods, young, settings["series"])
    return notices + fit_stocks(series, settings["grid"], settings["test_level"])[2]


def survey_remarks(surveys: pd.DataFrame) -> list[str]:
    """A warning for each lake of sockeye_lake_surveys that lacks one of the two measurements."""
    counts = surveys.groupby("lake")[["daily_pr", "smolt_weight"]].count()
    return [
        f"WARNING: {lake} has no {column} in any year. A lake gets no goal without one, unless "
        "sockeye_lake_means gives the mean of its stock."
        for column in counts
        for lake in counts.index[counts[column] == 0]
    ]
