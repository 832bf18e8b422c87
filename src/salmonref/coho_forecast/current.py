"""One season's forecast from a project's data as they stand now, outside the workflow."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from salmonref.coho_forecast import retrospective, summaries
from salmonref.coho_forecast.history import History
from salmonref.coho_forecast.seasons import DATASETS, Tables, assemble
from salmonref.coho_forecast.simulation import STAND_IN_STREAM
from salmonref.config import Config, merged
from salmonref.data.grid import fold
from salmonref.data.project import current_table
from salmonref.errors import SalmonrefError, did_you_mean
from salmonref.evidence import weakest
from salmonref.randomness import draw_seed, stream
from salmonref.wording import spans


@dataclass(frozen=True)
class Outlook:
    """`weeks` has a row for each week so far, and `curves` the percentiles of each."""

    weeks: pd.DataFrame
    curves: pd.DataFrame
    evidence: str
    notices: list[str]


def _stock_rows(root: Path, config: Config, name: str) -> tuple[pd.DataFrame, str, list[str]]:
    settings = config["coho_forecast"]
    tidy = {field: current_table(root, id, config) for field, id in DATASETS.items()}
    labels = {field: table.evidence for field, table in tidy.items()}
    tables = Tables(**{field: table.table for field, table in tidy.items()})
    tables = tables.completed(labels, stream(config["seed"], STAND_IN_STREAM))
    known = {fold(stock): stock for stock in tables.recoveries["stock"]}
    if not (stock := known.get(fold(name))):
        cure = did_you_mean(name, known.values()) or f" It has {', '.join(known.values())}."
        raise SalmonrefError(f"cwt_recoveries has no stock {name}.{cure}")
    # Another stock's faults must not stand in the way of this one's forecast.
    tables = tables._replace(
        releases=tables.releases[tables.releases["stock"] == stock],
        recoveries=tables.recoveries[tables.recoveries["stock"] == stock],
    )
    rows, notices = assemble(tables, settings["stocks"], settings["training_years"])
    used = ["releases", "recoveries", "effort", "survival"]
    used += ["summaries"] * bool(rows["postseason"].isna().all())
    read = [notice for table in tidy.values() for notice in table.notices]
    return rows, weakest(labels[field] for field in used), read + notices


def outlook(
    root: Path, config: Config, name: str, year: int, week: int, overdispersed: bool = False
) -> Outlook:
    """The same numbers as a run would give for that stock, year and week."""
    changes = {"model": {"likelihood": "overdispersed"}} if overdispersed else {}
    settings = merged(config["coho_forecast"], changes)
    rows, evidence, notices = _stock_rows(root, config, name)
    stock, years = rows["stock"].iloc[0], rows["year"].unique()[settings["training_years"] :]
    if year not in years:
        raise SalmonrefError(
            "\n".join(
                [
                    f"{stock} has forecasts for {spans(years)}, not {year}. A year needs rows in "
                    "cwt_releases, cwt_recoveries and troll_effort, and "
                    f"{settings['training_years']} such years before it.",
                    *notices,
                ]
            )
        )
    season = rows[(rows["year"] == year) & (rows["week"] <= week)]
    if season["week"].max() < week:
        raise SalmonrefError(
            f"cwt_recoveries ends at week {season['week'].max()} for {stock} {year}. Add week "
            f"{week}, with 0 recoveries if there were none."
        )
    model = retrospective.fixed_model(rows) or retrospective.choose(
        retrospective.point_forecasts(rows, settings)
    )
    seed, weeks, curves = draw_seed(stream(config["seed"], retrospective.STREAM)), [], []
    history = History.from_rows(rows)
    for at in season.itertuples():
        fit = retrospective.posterior(history, year, at.week, model, settings, seed)
        key = {"stock": stock, "year": year, "week": at.week, "model": model}
        described = summaries.describe(fit, at.critical, settings["interval"])
        weeks.append(key | described | {"postseason": at.postseason})
        curves.append(summaries.percentiles(fit).assign(week=at.week))
    notices += [f"WARNING: {stock}: {note}" for note in summaries.at_bounds(fit)]
    return Outlook(pd.DataFrame(weeks), pd.concat(curves), evidence, notices)
