"""Forecasts for past seasons from what was known then, and the choice of a catchability model."""

import pandas as pd

from salmonref.aliases import Settings
from salmonref.coho_forecast.history import History
from salmonref.coho_forecast.model import CATCHABILITY, Assumptions, Model
from salmonref.coho_forecast.sampling import Sampled, sample
from salmonref.randomness import stream

STREAM = "coho_forecast"


def point_forecasts(rows: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    """The joint mode under each catchability model, for one stock's every year and week."""
    history, assumptions = History.from_rows(rows), Assumptions(**settings["model"])
    found = []
    for year, week in history.occasions(settings["training_years"]):
        for name in CATCHABILITY:
            model = Model(history.known(year, week), name, assumptions)
            found.append((name, year, week, float(model.forecast(model.fit()))))
    table = pd.DataFrame(found, columns=["model", "year", "week", "mode"])
    return table.merge(rows[["stock", "year", "week", "postseason"]])


def errors(forecasts: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """Eqs. 8 and 9, over the years that have a post-season estimate."""
    gap = forecasts["mode"] - forecasts["postseason"]
    parts = forecasts[by].assign(mpe=100 * gap / forecasts["postseason"], rmse=gap**2)
    means = parts.groupby(by, sort=False).mean()
    return means.assign(rmse=means["rmse"] ** 0.5).reset_index()


def wins(forecasts: pd.DataFrame) -> pd.Series:
    """For each model, the weeks in which its |MPE| is lowest plus those in which its RMSE is."""
    scores = errors(forecasts, ["model", "week"]).dropna().set_index(["week", "model"]).abs()
    counts = pd.Series(0, CATCHABILITY)
    for column in scores if len(scores) else []:
        for _, week in scores[column].unstack()[list(CATCHABILITY)].iterrows():
            # Models that reduce to one another differ by the optimiser's error; the simpler wins.
            counts[week.index[week <= week.min() * 1.001][0]] += 1
    return counts


def choose(forecasts: pd.DataFrame) -> str:
    """The document's rule. With a tie, or nothing to score, the simplest model wins."""
    return str(wins(forecasts).idxmax())


def fixed_model(rows: pd.DataFrame) -> str | None:
    """The model that the settings give this stock, if any."""
    return next(iter(rows["fixed_model"].dropna()), None)


def posterior(
    history: History, year: int, week: int, catchability: str, settings: Settings, seed: int
) -> Sampled:
    """Its random stream is its own, so no other forecast or later data can change it."""
    assumptions = Assumptions(**settings["model"])
    model = Model(history.known(year, week), catchability, assumptions)
    name = f"{history.stock} {year} week {week}"
    return sample(model, settings["sampling"], stream(seed, name), f"The forecast for {name}")


def skill(forecasts: pd.DataFrame, alarm: float) -> dict[str, float]:
    """How forecasts fared against the outcome, where there is one."""
    rows = forecasts.dropna(subset="postseason")
    truth = rows["postseason"]
    poor, warned = truth < rows["critical"], rows["p_below_critical"] > alarm
    return {
        "forecasts": len(rows),
        "bias": 100 * (rows["mode"] / truth - 1).mean(),
        "covered": int(truth.between(rows["hpd_low"], rows["hpd_high"]).sum()),
        "coverage": 100 * truth.between(rows["hpd_low"], rows["hpd_high"]).mean(),
        "width": ((rows["hpd_high"] - rows["hpd_low"]) / rows["median"]).median(),
        "poor": int(poor.sum()),
        "false_safes": int((poor & ~warned).sum()),
        "false_alarms": int((~poor & warned).sum()),
    }
