"""What `salmonref data check` says of a user's coho rows: all that the run would."""

from dataclasses import replace

import pandas as pd

from salmonref.core.aliases import Settings
from salmonref.studies.coho_streams.fitting import Fitting, usable_series
from salmonref.studies.coho_streams.fry import usable_counts


def series_remarks(counts: pd.DataFrame, config: Settings) -> list[str]:
    """The rows of coho_spawner_smolt that the hockey stick cannot use."""
    fitting, known = Fitting(**config["coho_streams"]["fit"]), set(counts["stream"])
    # A setting may well name a stream that is not among these rows.
    windows = {name: years for name, years in fitting.brood_years.items() if name in known}
    fitting = replace(fitting, brood_years=windows, lower_mode=[], out_of_averages=[])
    return usable_series(counts, fitting)[1]


def fry_remarks(counts: pd.DataFrame) -> list[str]:
    """The rows of coho_fry that no line can use."""
    return usable_counts(counts)[1]
