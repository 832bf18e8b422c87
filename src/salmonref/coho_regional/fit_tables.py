"""The tables of the data, the priors and the fits, and the numbers quoted from them."""

from typing import Any

import numpy as np
import pandas as pd
from scipy.stats import linregress

from salmonref.coho_regional.model import CHOSEN, HYPER, NAMES, VAGUE, is_vague
from salmonref.exhibits.kinds import Cells, Number, Table

SHORT = {"beverton_holt": "BH", "logistic_hockey_stick": "LHS", "ricker": "Ricker"}
SYMBOLS = dict(zip(HYPER, ("μ_{α}", "CV_{α}", "μ_{β}", "CV_{β}"), strict=True))
UNITS = {"alpha": "α (smolts per spawner)", "beta": "β (smolts per km)"}
KEY = "BH is Beverton-Holt, and LHS the logistic hockey stick."
PRIOR_WORDS = {
    "alpha_median": "Each α, lognormal: median (smolts per spawner)",
    "alpha_log_sd": "Each α, lognormal: SD of its log",
    "beta_range_0": "Each β: lower bound (smolts per km)",
    "beta_range_1": "Each β: upper bound (smolts per km)",
    "sigma_range_0": "Each σ, uniform: lower bound",
    "sigma_range_1": "Each σ, uniform: upper bound",
    "mu_alpha_mean": "μ_{α}, normal: mean",
    "mu_alpha_cv": "μ_{α}, normal: CV",
    "mu_beta_mean": "μ_{β}, normal: mean",
    "mu_beta_cv": "μ_{β}, normal: CV",
    "cv_shape": "Each CV, inverse gamma: shape",
    "cv_scale": "Each CV, inverse gamma: scale",
    "cv_power": "Power of the CV that the inverse gamma is on",
}


def _by_model(
    long: pd.DataFrame, columns: dict[str, tuple[str, str]], caption: str, *notes: str
) -> Table:
    """A row for each stream and a block of columns, given as (heading, format), for each curve."""
    data, headings, formats = long[["stream"]].drop_duplicates(), {"stream": "Stream"}, {}
    for model, short in SHORT.items():
        rows = long[long["model"] == model].set_index("stream")
        for column, (heading, spec) in columns.items():
            name = f"{model}_{column}"
            data[name], headings[name], formats[name] = (
                data["stream"].map(rows[column]),
                f"{short} {heading}",
                spec,
            )
    data = data.reset_index(drop=True)
    return Table(
        data, caption, notes=[KEY, *notes], key=["stream"], headings=headings, formats=formats
    )


def _with_summary(rows: pd.DataFrame, columns: list[str], *statistics: str) -> pd.DataFrame:
    groups = rows.groupby("model")[columns]
    extra = [groups.agg(name).reset_index().assign(stream=name.capitalize()) for name in statistics]
    return pd.concat([rows, *extra])


def table_1(residuals: pd.DataFrame) -> Table:
    years = residuals[residuals["model"] == CHOSEN].groupby("stream")["brood_year"]
    data = years.agg(n="size", first_year="min", last_year="max")
    data.loc["Total", "n"] = data["n"].sum()
    return Table(
        data.reset_index(),
        "The series that the regional model is fitted to.",
        key=["stream"],
        headings={
            "stream": "Stream",
            "n": "Years",
            "first_year": "First brood",
            "last_year": "Last brood",
        },
        formats={"n": "d"},
        cells=[Cells(role="restated")],
        notes=["The document had three more streams, and later years for several of these."],
    )


def table_2(priors: dict[str, Any]) -> Table:
    values = priors | {
        f"{name}_{at}": priors[name][at] for name in ("beta_range", "sigma_range") for at in (0, 1)
    }
    return Table(
        pd.DataFrame(
            [(name, words, values[name]) for name, words in PRIOR_WORDS.items()],
            columns=["name", "prior", "value"],
        ),
        "The priors of the hierarchical model, which are the same for all three curves.",
        key=["name"],
        headings={"prior": "Prior", "value": "Value"},
        formats={"value": ",g"},
        cells=[Cells(role="restated", evidence="published")],
    )


def table_3(streams: pd.DataFrame, hyperparameters: pd.DataFrame) -> Table:
    modes = hyperparameters.pivot(index="model", columns="parameter", values="mode")
    regional = [
        pd.DataFrame(
            {"stream": row, "alpha": modes[f"{name}_alpha"], "beta": modes[f"{name}_beta"]}
        ).reset_index()
        for row, name in (("Regional μ", "mu"), ("Regional CV", "cv"))
    ]
    columns = {"alpha": ("α", ",.0f"), "beta": ("β", ",.0f"), "sigma": ("σ", ".2f")}
    table = _by_model(
        pd.concat([*regional, _with_summary(streams, list(columns), "mean", "median")]),
        columns,
        "Most likely hierarchical estimates: α in smolts per spawner, and β in smolts per km.",
    )
    return Table(**vars(table) | {"cells": [Cells(rows=["Regional CV"], format=".2f")]})


def table_4(residuals: pd.DataFrame) -> Table:
    groups = residuals.groupby(["model", "stream"])["pearson"]
    rows = groups.agg(sdr="std", mar=lambda values: values.abs().median()).reset_index()
    return _by_model(
        _with_summary(rows, ["sdr", "mar"], "mean"),
        {"sdr": ("SD", ".2f"), "mar": ("median size", ".2f")},
        "Spread of the Pearson residuals. Normal errors have an SD of 1 and a median size of 0.67.",
    )


def table_5(streams: pd.DataFrame) -> Table:
    rows = streams.assign(r=streams["correlation"], r2=streams["correlation"] ** 2)
    return _by_model(
        _with_summary(rows, ["r", "r2"], "mean"),
        {"r": ("r", ".2f"), "r2": ("r²", ".2f")},
        "Posterior correlation between log α and log β within each stream.",
    )


def _ranked(criteria: pd.DataFrame) -> pd.DataFrame:
    data = criteria.assign(name=criteria["model"].map(SHORT))
    for name in ("aicc", "dic"):
        data[f"delta_{name}"] = data[name] - data[name].min()
        support = np.exp(-data[f"delta_{name}"] / 2)
        data[f"{name}_weight"] = support / support.sum()
    return data


def table_6(criteria: pd.DataFrame) -> Table:
    words = {
        "log_likelihood": "Log-likelihood at the mode",
        "deviance": "Deviance at the mode",
        "parameters": "Parameters",
        "aicc": "AIC_{c}",
        "delta_aicc": "ΔAIC_{c}",
        "aicc_weight": "AIC_{c} weight",
        "mean_deviance": "Mean posterior deviance",
        "lowest_deviance": "Lowest sampled deviance",
        "effective_parameters": "Effective parameters",
        "dic": "DIC",
        "delta_dic": "ΔDIC",
        "dic_weight": "DIC weight",
        "chi_square": "χ² (the document's eq. 13)",
    }
    data = (
        _ranked(criteria).set_index("model")[list(words)].T.rename_axis("statistic").reset_index()
    )
    return Table(
        data.assign(label=words.values()),
        "Comparison of the three curves. Lower AIC_{c} and DIC are better.",
        notes=[
            "DIC rests on the lowest sampled deviance, which moves by several units between seeds."
        ],
        key=["statistic"],
        headings={"label": "Statistic", **NAMES},
        formats=dict.fromkeys(NAMES, ".1f"),
        cells=[
            Cells(rows=["aicc_weight", "dic_weight"], format=".3f"),
            Cells(rows=["parameters"], format="d"),
        ],
    )


def table_posterior(hyperparameters: pd.DataFrame) -> Table:
    data = hyperparameters.assign(
        curve=hyperparameters["model"].map(SHORT), symbol=hyperparameters["parameter"].map(SYMBOLS)
    )
    headings = {
        "curve": "Curve",
        "symbol": "Parameter",
        "mode": "Joint mode",
        "q25": "Lower quartile",
    }
    headings |= {
        "q50": "Median",
        "q75": "Upper quartile",
        "rhat": "R-hat",
        "ess": "Effective draws",
    }
    return Table(
        data,
        "The regional posterior, with ArviZ's diagnostics across separate ensembles.",
        notes=[KEY],
        key=["model", "parameter"],
        headings=headings,
        formats={"rhat": ".3f", "ess": ",.0f"},
    )


def table_sensitivity(sensitivity: pd.DataFrame, hyperparameters: pd.DataFrame) -> Table:
    base = hyperparameters[hyperparameters["model"] == CHOSEN].assign(variant="Base")
    rows = pd.concat([base, sensitivity])
    data, headings = pd.DataFrame({"variant": rows["variant"].unique()}), {"variant": "Variant"}
    for statistic, word in {"mode": "mode", "q50": "median"}.items():
        for name, symbol in SYMBOLS.items():
            data[f"{name}_{statistic}"] = rows.loc[rows["parameter"] == name, statistic].to_numpy()
            headings[f"{name}_{statistic}"] = f"{symbol} {word}"
    caption = "The regional parameters of the logistic hockey stick under other priors and data."
    return Table(data, caption, key=["variant"], headings=headings)


def numbers_checks(residuals: pd.DataFrame, hyperparameters: pd.DataFrame) -> dict[str, Number]:
    productivity = hyperparameters.set_index(["model", "parameter"]).loc[(CHOSEN, "mu_alpha")]
    caution = {"caution": Number(VAGUE, "The quartiles of μ_{α} are over a factor of two apart")}
    rows = residuals[residuals["model"] == CHOSEN]
    streams = rows.groupby("stream")
    sparse = rows.loc[streams["spawners"].rank(pct=True) <= 0.25, "pearson"]
    trends = [linregress(own["brood_year"], own["pearson"]).pvalue for _, own in streams]
    where = "in each stream's quarter of years with the fewest spawners"
    return (caution if is_vague(productivity["q25"], productivity["q75"]) else {}) | {
        "sparse_residual": Number(sparse.mean(), f"Mean Pearson residual {where}"),
        "sparse_residual_se": Number(sparse.sem(), "Its standard error"),
        "trending_streams": Number(
            sum(p < 0.05 for p in trends), "Streams whose residuals trend with time, at P < 0.05"
        ),
    }


def numbers(
    criteria: pd.DataFrame, predictive: pd.DataFrame, streams: pd.DataFrame
) -> dict[str, Number]:
    new = predictive[predictive["model"] == CHOSEN]
    fitted = streams[streams["model"] == CHOSEN]
    found = {
        "streams": Number(len(fitted), "Streams in the regional model"),
        "r_across_streams": Number(
            fitted["alpha"].corr(fitted["beta"]), "Correlation of α with β across streams"
        ),
    }
    for name, word in {"aicc": "AIC_{c}", "dic": "DIC"}.items():
        ranked = _ranked(criteria).dropna(subset=name).sort_values(name)
        if len(ranked):
            found[f"best_by_{name}"] = Number(
                NAMES[ranked["model"].iloc[0]].replace("Logistic", "logistic"),
                f"Best curve by {word}",
            )
            found[f"lead_by_{name}"] = Number(
                ranked[f"delta_{name}"].iloc[1], f"Its lead in {word}"
            )
    for name, unit in UNITS.items():
        for statistic in ("mean", "median"):
            found[f"{statistic}_{name}"] = Number(
                new[name].agg(statistic), f"Predictive {statistic} of {unit}"
            )
    return found
