"""Forecasts for past seasons from what was known then, and the choice of a catchability model."""

import numpy as np
import pandas as pd

from salmonref.core.aliases import Settings
from salmonref.core.randomness import stream
from salmonref.studies.coho_forecast.history import History
from salmonref.studies.coho_forecast.model import CATCHABILITY, Assumptions, Model
from salmonref.studies.coho_forecast.sampling import Sampled, sample

STREAM = "coho_forecast"


def point_forecasts(rows: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    """The joint mode under each catchability model, for one stock's every year and week.

    `at_bound` marks a mode at which a catchability is on our upper bound.
    """
    history, assumptions = History.from_rows(rows), Assumptions(**settings["model"])
    modes: list[tuple[str, int, int, float, bool]] = []
    for year, week in history.occasions(settings["training_years"]):
        known = history.known(year, week)
        for name in CATCHABILITY:
            if name == "abrupt_shift" and year < assumptions.shift_year:
                modes.append((name, *modes[-1][1:]))  # It is still the constant model.
                continue
            model = Model(known, name, assumptions)
            mode = model.fit()
            at_bound = (mode > model.high - 1e-3)[model.catchabilities].any()
            modes.append((name, year, week, float(model.forecast(mode)), bool(at_bound)))
    table = pd.DataFrame(modes, columns=["model", "year", "week", "mode", "at_bound"])
    return table.merge(rows[["stock", "year", "week", "postseason"]])


def errors(forecasts: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """Eqs. 8 and 9, over the years that have a post-season estimate."""
    gap = forecasts["mode"] - forecasts["postseason"]
    parts = forecasts[by].assign(mpe=100 * gap / forecasts["postseason"], rmse=gap**2)
    means = parts.groupby(by, sort=False).mean()
    return means.assign(rmse=means["rmse"] ** 0.5).reset_index()


def wins(forecasts: pd.DataFrame) -> pd.Series:
    """For each model, the weeks in which its |MPE| is lowest plus those in which its RMSE is."""
    scores = errors(forecasts, ["model", "week"]).dropna().set_index(["model", "week"]).abs()
    if scores.empty:
        return pd.Series(0, CATCHABILITY)
    contests = scores.unstack().loc[list(CATCHABILITY)].to_numpy()
    # Models that reduce to one another differ by the optimiser's error; the simpler wins.
    winners = (contests <= contests.min(axis=0) * 1.001).argmax(axis=0)
    return pd.Series(np.bincount(winners, minlength=len(CATCHABILITY)), CATCHABILITY)


def choose(forecasts: pd.DataFrame) -> str:
    """The document's rule. With a tie, or nothing to score, the simplest model wins."""
    return str(wins(forecasts).idxmax())


def fixed_model(rows: pd.DataFrame) -> str | None:
    """The model that the settings give this stock, if any."""
    return next(iter(rows["fixed_model"].dropna()), None)


def posterior(
    history: History, year: int, week: int, catchability: str, settings: Settings, seed: int
) -> Sampled:
    """The posterior of one forecast, from what was known at the end of that week.

    Its random stream is its own, so no other forecast or later data can change it.
    """
    assumptions = Assumptions(**settings["model"])
    model = Model(history.known(year, week), catchability, assumptions)
    name = f"{history.stock} {year} week {week}"
    return sample(model, settings["sampling"], stream(seed, name), f"The forecast for {name}")


def skill(forecasts: pd.DataFrame, alarm: float) -> dict[str, float]:
    """How forecasts fared against the outcome, where there is one.

    A forecast warns when critical survival has a probability above `alarm`.
    """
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
