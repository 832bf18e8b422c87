"""One stock's forecasts as rows of the result files, for the workflow and the command alike."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import pandas as pd

from salmonref.core.aliases import Settings
from salmonref.studies.coho_forecast import cautions, retrospective, summaries
from salmonref.studies.coho_forecast.history import History
from salmonref.studies.coho_forecast.sampling import Sampled
from salmonref.workflow.config import merged

KEYS = ["stock", "year", "week", "bound_warning"]


class Forecast(NamedTuple):
    """A row of forecasts.csv, and the posterior behind it."""

    row: dict[str, Any]
    fit: Sampled


def with_model(settings: Settings, **changes: Any) -> Settings:
    """The study's settings with some of those under `model` changed."""
    return merged(dict(settings), {"model": changes})


def for_use(settings: Settings, evidence: str) -> Settings:
    """The settings of a forecast to act on. Real recoveries have a likelihood of their own."""
    if evidence == "simulated":
        return settings
    return with_model(settings, likelihood=settings["real_likelihood"])


def chosen_model(rows: pd.DataFrame, settings: Settings) -> str:
    """The stock's catchability model: that of the settings, or else by the document's rule."""
    return retrospective.fixed_model(rows) or retrospective.choose(
        retrospective.point_forecasts(rows, settings)
    )


class Forecaster:
    """`rows` are one stock's seasons. Each forecast has a random stream of its own, from `seed`."""

    def __init__(self, rows: pd.DataFrame, settings: Settings, seed: int) -> None:
        self._history, self._settings, self._seed = History.from_rows(rows), settings, seed
        self._weeks = {(row.year, row.week): row for row in rows.itertuples()}

    def occasions(self) -> list[tuple[int, int]]:
        """Each year and week that gets a forecast."""
        return list(self._history.occasions(self._settings["training_years"]))

    def forecast(self, year: int, week: int, catchability: str) -> Forecast:
        """From what was known at the end of that week."""
        settings, known = self._settings, self._weeks[year, week]

        def sampled(settings: Settings) -> Sampled:
            return retrospective.posterior(
                self._history, year, week, catchability, settings, self._seed
            )

        fit = sampled(settings)
        bound = cautions.bound_effect(
            fit, lambda wider: sampled(with_model(settings, weekly_share_range=wider))
        )
        row = {"stock": known.stock, "year": year, "week": week}
        row |= summaries.describe(fit, known.critical, settings["interval"])
        row |= {"postseason": known.postseason, "model": catchability}
        row |= {name: settings["model"][name] for name in ("variance", "likelihood")}
        return Forecast(row | bound, fit)


def as_tables(made: Sequence[Forecast]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The rows of forecasts.csv and of percentiles.csv."""
    table = pd.DataFrame(row for row, _ in made)
    curves = pd.concat([summaries.percentiles(fit) for _, fit in made], ignore_index=True)
    keys = table.loc[table.index.repeat(len(summaries.LEVELS)), KEYS]
    return table, curves.join(keys.reset_index(drop=True))
