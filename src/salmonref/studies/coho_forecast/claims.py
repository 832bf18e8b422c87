"""The conclusions of the document's abstract, as tests."""

import pandas as pd
from scipy import stats

from salmonref.core.wording import in_words
from salmonref.studies.coho_forecast import real_scores
from salmonref.studies.coho_forecast.cautions import SIGNIFICANT
from salmonref.studies.coho_forecast.history import WEEKS
from salmonref.studies.coho_forecast.labels import LIKELIHOODS, MODELS
from salmonref.studies.coho_forecast.real_scores import NO_LIKELIHOOD
from salmonref.workflow.exhibits.claims import Claim

REAL = ["seasons", "forms"]
# The abstract's range of last-week bias (%), which is the claim under test.
PRINTED_BIAS = (-4, 57)


def _stocks_bias(forecasts: pd.DataFrame) -> Claim:
    last = forecasts[forecasts["week"] == WEEKS].dropna(subset="postseason")
    bias = (100 * (last["mode"] / last["postseason"] - 1)).groupby(last["stock"]).mean()
    found = in_words(f"{value:+.0f}% for {stock}" for stock, value in bias.items())
    return Claim(
        "By the sixth week, the four stocks' forecasts range from nearly unbiased to more than "
        "half too high.",
        bool(bias.round().between(*PRINTED_BIAS).all()) if len(bias) else None,
        f"The bias is {found}." if len(bias) else "No sixth week has a post-season estimate.",
        uses=["forecasts"],
    )


def table_claims(
    seasons: pd.DataFrame,
    forms: pd.DataFrame,
    forecasts: pd.DataFrame,
    decision_week: int,
    interval: float,
) -> list[Claim]:
    """Those about the method are tested on the real recoveries, with the document's likelihood."""
    scores = real_scores.at_decision(seasons, forms, decision_week, interval)
    chosen, wider = (scores.loc[real_scores.chosen_label(forms, name)] for name in LIKELIHOODS)
    then = scores.loc[real_scores.WITHOUT_HINDSIGHT, LIKELIHOODS["poisson"]]
    steady = scores.at[(MODELS["constant"], LIKELIHOODS["poisson"]), "rmse"]
    mean, last = (
        scores.at[(name, NO_LIKELIHOOD), "rmse"]
        for name in (real_scores.PAST_MEAN, real_scores.LAST_YEAR)
    )
    stock, years, r = seasons["stock"].iloc[0], int(chosen["years"]), chosen["correlation"]
    by_chance = stats.beta.sf((1 + r) / 2, years / 2 - 1, years / 2 - 1)
    too_often = stats.binom.sf(chosen["below"] - 1, years, (1 - interval) / 2) < SIGNIFICANT
    return [
        Claim(
            "The forecast's mode follows the post-season estimate of marine survival.",
            bool(by_chance < SIGNIFICANT),
            f"On {stock}'s real tags they correlate at {r:.2f} over {years} years.",
            uses=REAL,
        ),
        _stocks_bias(forecasts),
        Claim(
            "The forecast's lower limit is well defined, and so can flag years of poor survival.",
            not too_often,
            f"{stock}'s survival fell below the lower limit in {chosen['below']:.0f} of {years} "
            f"years, where {years * (1 - interval) / 2:.1f} would be expected. With the "
            f"overdispersed likelihood it did so in {wider['below']:.0f}.",
            uses=REAL,
        ),
        Claim(
            "Tags read during the season add to what managers know before it.",
            bool(then["rmse"] < min(mean, last)),
            f"With the model chosen from earlier years alone, {stock}'s error is "
            f"{then['rmse']:.1f} points of survival, against {mean:.1f} for the past mean and "
            f"{last:.1f} for last year's survival. With catchability held constant it is "
            f"{steady:.1f}.",
            uses=REAL,
        ),
    ]
