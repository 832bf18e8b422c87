"""The conclusions of the document's abstract, each as a test on our results."""

from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from salmonref.core.wording import in_words
from salmonref.studies.coho_regional.assessment import ranked
from salmonref.studies.coho_regional.fit_numbers import unsustainable_interval
from salmonref.studies.coho_regional.hindcast import replay_ratios
from salmonref.studies.coho_regional.labels import in_a_sentence
from salmonref.studies.coho_regional.model import CHOSEN, CURVES, HYPER
from salmonref.workflow.exhibits.claims import Claim
from salmonref.workflow.exhibits.text import shown

# Whether a conclusion holds, and what was found.
Test = tuple[bool | None, str]
LEVEL = 0.05
# The document's own threshold for "essentially no support" (section 2.4).
NO_SUPPORT = 10
# An estimate is unrealistic at this multiple of the most smolts per spawner that a stream showed.
UNREALISTIC = 10
LOW_SURVIVAL = 0.025
NO_HISTORY: Test = None, "The two regions' past escapement, harvest or survival is lacking."


def _by_curve(values: pd.Series, spec: str) -> str:
    return in_words(f"{shown(values[m], spec)} ({in_a_sentence(m)})" for m in CURVES)


def lognormal_errors(residuals: pd.DataFrame) -> Test:
    groups = residuals.groupby("model")["pearson"]
    p = groups.agg(lambda values: stats.shapiro(values).pvalue)
    tail = "poor" if groups.skew()[CHOSEN] > 0 else "good"
    return bool((p >= LEVEL).all()), (
        f"A Shapiro-Wilk test of the pooled residuals gives P = {_by_curve(p, 'P')}. The longer "
        f"tail is that of {tail} years."
    )


def realistic_productivity(streams: pd.DataFrame, residuals: pd.DataFrame) -> Test:
    highest = (residuals["smolts"] / residuals["spawners"]).groupby(residuals["stream"]).max()
    extreme = streams["alpha_alone"] > UNREALISTIC * streams["stream"].map(highest)
    counts = extreme.groupby(streams["model"]).sum()
    return bool(counts["beverton_holt"] > 0 == counts[CHOSEN]), (
        f"Fitted alone, the streams whose productivity is over {UNREALISTIC} times the most "
        f"smolts per spawner that they ever made number {_by_curve(counts, 'd')}."
    )


def best_by(criteria: pd.DataFrame, name: str, word: str) -> Test:
    gaps = ranked(criteria).set_index("model")[f"delta_{name}"]
    if gaps.isna().any():
        return None, f"There are too few years to compute {word}."
    return bool(gaps[CHOSEN] == 0 and gaps["ricker"] > NO_SUPPORT), (
        f"Δ{word} is {_by_curve(gaps, '.0f')}; above {NO_SUPPORT}, a curve has almost no support."
    )


def order_of_curves(hyperparameters: pd.DataFrame) -> Test:
    modes = hyperparameters.pivot(index="model", columns="parameter", values="mode")
    alpha, beta = modes["mu_alpha"], modes["mu_beta"]
    order = alpha.idxmax(), alpha.idxmin(), beta.idxmin()
    return order == ("beverton_holt", "ricker", CHOSEN), (
        f"Productivity is {_by_curve(alpha, '.0f')} smolts per spawner. Capacity is lowest under "
        f"the {in_a_sentence(beta.idxmin())} curve, at {beta.min():,.0f} smolts per km."
    )


def unrelated_across_streams(streams: pd.DataFrame) -> Test:
    fits = streams[streams["model"] == CHOSEN]
    joint, alone = (stats.spearmanr(fits[f"alpha{k}"], fits[f"beta{k}"]) for k in ("", "_alone"))
    return bool(min(joint.pvalue, alone.pvalue) >= LEVEL), (
        f"Over {len(fits)} streams, the rank correlation is {shown(joint.statistic, '.2f')} in the "
        f"hierarchical fit (P = {joint.pvalue:.2f}) and {shown(alone.statistic, '.2f')} fitted "
        f"alone (P = {alone.pvalue:.2f}). So few streams could hide a moderate relation."
    )


def role_of_priors(prior_modes: pd.DataFrame) -> Test:
    modes = prior_modes.set_index("variant")[list(HYPER)]
    shift = (modes.loc["means_doubled"] / modes.loc["means_halved"] - 1).abs().max()
    least = modes.loc["weak", ["cv_alpha", "cv_beta"]].min()
    return bool(shift < 0.01 and least < 0.05), (
        f"Moving the means' priors fourfold moves no regional estimate by more than {shift:.2%}. "
        f"With a hundredth of the scale in the CVs' prior, the smaller falls to {least:.2f}."
    )


def a_fifth_decline(posterior: Any) -> Test:
    low, high = unsustainable_interval(posterior, LOW_SURVIVAL)
    return bool(low <= 20 <= high), (
        f"The 90% credible interval of that share is {low:.0f}–{high:.0f}%, so it is poorly known."
    )


def yield_follows_survival(yields: pd.DataFrame) -> Test:
    rows = yields[yields["model"] == CHOSEN].fillna({"u_msy": 0, "s_msy": 0})
    medians = rows.groupby("survival")[["u_msy", "s_msy"]].median()
    if len(medians) < 2:
        return None, "Only one marine survival was tried."
    (low, first), *_, (high, last) = medians.iterrows()
    return bool((medians.diff().iloc[1:] > 0).all(axis=None)), (
        f"From a survival of {low:.1%} to {high:.1%}, the median U_{{MSY}} goes from "
        f"{first['u_msy']:.2f} to {last['u_msy']:.2f}, and S_{{MSY}} from {first['s_msy']:.0f} to "
        f"{last['s_msy']:.0f} spawners per km."
    )


def ricker_most_cautious(yields: pd.DataFrame) -> Test:
    medians = yields.fillna({"u_msy": 0}).pivot_table("u_msy", "survival", "model", "median")
    poorest, lowest = medians.iloc[0], medians.idxmin(axis=1) == "ricker"
    return bool(lowest.all() and poorest.idxmax() == "beverton_holt"), (
        f"At a survival of {medians.index[0]:.1%}, the median U_{{MSY}} is "
        f"{_by_curve(poorest, '.2f')}. Ricker's is lowest at {lowest.sum()} of the {len(lowest)} "
        "survivals tried."
    )


def habitat_misses_twofold(
    habitat: pd.DataFrame, predictive: pd.DataFrame, histories: pd.DataFrame, names: dict[str, Any]
) -> Test:
    """Capacity at each region's own mean survival. "About twofold" is what rounds to two."""
    per_km = predictive.loc[predictive["model"] == CHOSEN, "beta"].mean()
    past = histories.assign(returns=histories["escapement"] / (1 - histories["exploitation_rate"]))
    means = past.groupby("region")[["returns", "marine_survival"]].mean()
    lengths = habitat.groupby("region")["length_km"].sum()
    ratios = per_km * lengths * means["marine_survival"] / means["returns"]
    coast, interior = ratios.reindex([names["coast"], names["interior"]])
    if np.isnan([coast, interior]).any():
        return NO_HISTORY
    return bool(np.round(1 / coast) == np.round(interior) == 2), (
        f"Capacity from habitat is {coast:.2f} times the past mean return in {names['coast']}, "
        f"and {interior:.2f} times in {names['interior']}."
    )


def replay_falls_short(hindcast: pd.DataFrame, refitted: pd.DataFrame | None = None) -> Test:
    """`refitted` is the replay with our own line for the interior's early survival."""
    ratios = replay_ratios(hindcast)
    if len(ratios) < 2:
        return NO_HISTORY
    times = in_words(f"{ratio:.2f} times that observed in {name}" for name, ratio in ratios.items())
    finding = f"In the median year, the replayed escapement is {times}."
    if refitted is not None and ratios.max() < 1 <= (most := replay_ratios(refitted).max()):
        finding += (
            " This rests on the document's line for the interior's unmeasured survival; ours "
            f"gives {most:.2f}."
        )
    return bool((ratios < 1).all()), finding


def _claim(statement: str, uses: str, test: Test, as_run: Test = (None, ""), **more: Any) -> Claim:
    return Claim(statement, *test, as_run=as_run[0], uses=uses.split(), **more)


def table_claims(
    residuals: pd.DataFrame,
    streams: pd.DataFrame,
    criteria: pd.DataFrame,
    hyperparameters: pd.DataFrame,
    posterior: Any,
    prior_modes: pd.DataFrame,
    predictive: pd.DataFrame,
    yields: pd.DataFrame,
    habitat: pd.DataFrame,
    histories: pd.DataFrame,
    hindcast: pd.DataFrame,
    refitted_hindcast: pd.DataFrame,
    later_hindcast: pd.DataFrame,
    as_run_residuals: pd.DataFrame,
    as_run_streams: pd.DataFrame,
    as_run_criteria: pd.DataFrame,
    as_run_hyperparameters: pd.DataFrame,
    as_run_posterior: Any,
    as_run_predictive: pd.DataFrame,
    as_run_yields: pd.DataFrame,
    as_run_hindcast: pd.DataFrame,
    history: dict[str, Any],
) -> list[Claim]:
    later = later_hindcast[later_hindcast["return_year"] > history["return_years"][1]]
    best = "the logistic hockey stick is the best curve, and the Ricker has almost no support."
    return [
        _claim(
            "Smolt numbers scatter lognormally about all three curves.",
            "residuals as_run_residuals",
            lognormal_errors(residuals),
            lognormal_errors(as_run_residuals),
        ),
        _claim(
            "Where a stream never had few spawners, Beverton-Holt gives it an unrealistic "
            "productivity, and the logistic hockey stick does not.",
            "streams residuals as_run_streams",
            realistic_productivity(streams, residuals),
            realistic_productivity(as_run_streams, residuals),
        ),
        _claim(
            f"By AIC_{{c}}, {best}",
            "criteria as_run_criteria",
            best_by(criteria, "aicc", "AIC_{c}"),
            best_by(as_run_criteria, "aicc", "AIC_{c}"),
        ),
        _claim(f"By DIC too, {best}", "criteria", best_by(criteria, "dic", "DIC")),
        _claim(
            "The region's productivity is highest under Beverton-Holt and lowest under Ricker, and "
            "its capacity is lowest under the logistic hockey stick.",
            "hyperparameters as_run_hyperparameters",
            order_of_curves(hyperparameters),
            order_of_curves(as_run_hyperparameters),
        ),
        _claim(
            "Across streams, productivity and capacity are unrelated.",
            "streams as_run_streams",
            unrelated_across_streams(streams),
            unrelated_across_streams(as_run_streams),
        ),
        _claim(
            "The priors on the regional means do not matter, but without one on the variation "
            "among streams, that of productivity or capacity shrinks to almost nothing.",
            "prior_modes",
            role_of_priors(prior_modes),
        ),
        _claim(
            f"At a marine survival of {LOW_SURVIVAL:.1%}, a fifth of populations decline unfished.",
            "posterior as_run_posterior",
            a_fifth_decline(posterior),
            a_fifth_decline(as_run_posterior),
        ),
        _claim(
            "The harvest rate and the escapement that give the largest yield both rise with "
            "marine survival.",
            "yields as_run_yields",
            yield_follows_survival(yields),
            yield_follows_survival(as_run_yields),
        ),
        _claim(
            "Ricker gives the most cautious harvest rates, and at low survival Beverton-Holt the "
            "least cautious.",
            "yields",
            ricker_most_cautious(yields),
        ),
        _claim(
            "Capacity from stream length is about half of the past returns in Georgia Basin West, "
            "and about twice those of the Thompson.",
            "habitat predictive histories as_run_predictive",
            habitat_misses_twofold(habitat, predictive, histories, history),
            habitat_misses_twofold(habitat, as_run_predictive, histories, history),
        ),
        _claim(
            "Replayed escapements fall short of those observed, so the studied streams are no "
            "more productive than the two regions' own.",
            "hindcast refitted_hindcast as_run_hindcast later_hindcast",
            replay_falls_short(hindcast, refitted_hindcast),
            replay_falls_short(as_run_hindcast),
            later_data=replay_falls_short(later)[0],
        ),
    ]
