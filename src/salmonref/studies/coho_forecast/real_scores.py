"""How each way of forecasting fared on the real recoveries."""

import numpy as np
import pandas as pd

from salmonref.studies.coho_forecast import drift
from salmonref.studies.coho_forecast.labels import LIKELIHOODS, MODELS
from salmonref.studies.coho_forecast.periods import decision_period

WITHOUT_HINDSIGHT = "Chosen from earlier years"
RECALIBRATED = "Last year's, as measured"
PAST_MEAN, LAST_YEAR = "Mean of past survival", "Last year's survival"
NO_LIKELIHOOD = "None used"


def score(forecasts: pd.DataFrame) -> dict[str, float]:
    """Bias, error and, for forecasts with intervals, coverage; over the years with an outcome."""
    rows = forecasts.dropna(subset="postseason")
    mode, truth = rows["mode"], rows["postseason"]
    scores = {
        "years": len(rows),
        "bias": 100 * (mode / truth - 1).mean(),
        "rmse": 100 * ((mode - truth) ** 2).mean() ** 0.5,
        "correlation": mode.corr(truth) if len(rows) > 2 else np.nan,
    }
    if "hpd_low" in rows:
        scores["covered"] = truth.between(rows["hpd_low"], rows["hpd_high"]).sum()
        scores["below"] = (truth < rows["hpd_low"]).sum()
        scores["width"] = 100 * (rows["hpd_high"] - rows["hpd_low"]).median()
    return scores


def preseason(seasons: pd.DataFrame, years: pd.Series) -> dict[str, pd.DataFrame]:
    """Two forecasts of these years that use no tags, only the earlier post-season estimates."""
    outcome = seasons.groupby("year")["postseason"].first()
    modes = {PAST_MEAN: outcome.shift().expanding().mean(), LAST_YEAR: outcome.shift().ffill()}
    return {
        name: pd.DataFrame({"mode": mode, "postseason": outcome}).loc[years.unique()]
        for name, mode in modes.items()
    }


def at_decision(
    seasons: pd.DataFrame, forms: pd.DataFrame, decision_week: int, interval: float
) -> pd.DataFrame:
    """The score of every method in the period of the decision, by `method` and `likelihood`."""
    period = decision_period(seasons, decision_week)
    made = forms[forms["week"] == period]
    methods: dict[tuple[str, str], pd.DataFrame] = {}
    for likelihood, words in LIKELIHOODS.items():
        under_likelihood = made[made["likelihood"] == likelihood]
        methods |= {
            (label, words): under_likelihood[under_likelihood["model"] == name]
            for name, label in MODELS.items()
        }
        methods[WITHOUT_HINDSIGHT, words] = under_likelihood[under_likelihood["chosen_then"]]
    measured = drift.measured_catchability(seasons, period)
    recalibrated = drift.recalibrated_forecasts(measured, interval)
    methods[RECALIBRATED, NO_LIKELIHOOD] = recalibrated[recalibrated["year"].isin(made["year"])]
    for name, rows in preseason(seasons, made["year"]).items():
        methods[name, NO_LIKELIHOOD] = rows
    scores = pd.DataFrame([score(rows) for rows in methods.values()])
    return scores.set_axis(pd.MultiIndex.from_tuples(methods, names=["method", "likelihood"]))


def chosen_label(forms: pd.DataFrame, likelihood: str) -> tuple[str, str]:
    """The row of `at_decision` for the model that the document's rule picks from all the years."""
    chosen = forms[forms["chosen"] & (forms["likelihood"] == likelihood)]
    return MODELS[chosen["model"].iloc[0]], LIKELIHOODS[likelihood]
