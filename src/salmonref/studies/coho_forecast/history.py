"""One stock's seasons as arrays, and what was known of them on a given week."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from salmonref.core.aliases import Floats

WEEKS = 6


@dataclass(frozen=True)
class History:
    """`catch` and `effort` are (year, week), and NaN in weeks that are not known.

    A "week" is any period of the fishery, of which there may be any number. `tags` are those
    released, less jacks. The first year's survival is `anchor`: exactly if it is that year's
    post-season estimate, and otherwise as the start of the random walk.
    """

    years: NDArray[np.int64]
    tags: Floats
    catch: Floats
    effort: Floats
    anchor: float
    exact: bool = True
    stock: str = ""

    @classmethod
    def from_rows(cls, rows: pd.DataFrame) -> "History":
        """From one stock's part of `seasons.assemble`."""
        years = rows.groupby("year").first()

        def weekly(column: str) -> Floats:
            table = rows.pivot(index="year", columns="week", values=column)
            return table.reindex(columns=range(1, rows["week"].max() + 1)).to_numpy(float)

        first = years.iloc[0]
        tags = (years["tags_released"] * (1 - years["jack_rate"])).to_numpy()
        catch, effort = weekly("recoveries"), weekly("boat_days")
        exact = bool(pd.notna(first["postseason"]))
        return cls(
            years.index.to_numpy(), tags, catch, effort, first["anchor"], exact, first["stock"]
        )

    @property
    def weeks(self) -> int:
        """The number of periods in a whole season."""
        return self.catch.shape[1]

    def known(self, year: int, week: int) -> "History":
        """Nothing later than this week. Every forecast is made from such a copy alone."""
        kept = self.years <= year
        later = (self.years[kept, None] == year) & (np.arange(self.weeks) >= week)
        catch, effort = (np.where(later, np.nan, a[kept]) for a in (self.catch, self.effort))
        return replace(
            self, years=self.years[kept], tags=self.tags[kept], catch=catch, effort=effort
        )

    def occasions(self, training_years: int) -> Iterator[tuple[int, int]]:
        """Each year and week that gets a forecast."""
        for year, catch in list(zip(self.years, self.catch, strict=True))[training_years:]:
            for week in np.flatnonzero(~np.isnan(catch)):
                yield int(year), int(week) + 1
