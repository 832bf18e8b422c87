"""The numbers that the chapter quotes on sustainable harvest, and on the two regions' past."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy.stats import linregress

from salmonref.studies.coho_regional.fit_numbers import PRINTED_DRAWS
from salmonref.studies.coho_regional.hindcast import replay_ratios
from salmonref.studies.coho_regional.model import CHOSEN
from salmonref.workflow.exhibits.kinds import Number

BIN = 0.05
# The periods, in return years, that sections 3.3 and 4 quote.
RECENT, STEADY, UNLIKE, HEAVILY_FISHED = (1999, 2004), (1975, 1989), (1987, 1994), (1975, 1994)


def _percent(met: pd.Series) -> tuple[float, float]:
    """The percentage of draws that meet a condition, and its error at the document's size."""
    share = met.mean()
    return 100 * share, 100 * np.sqrt(share * (1 - share) / PRINTED_DRAWS)


def harvest_rates(yields: pd.DataFrame) -> dict[str, Number]:
    """How U_MSY is spread over unstudied streams, at each marine survival."""
    quoted = {
        f"{end}_survival": Number(share, f"The {end} marine survival tried")
        for end, share in (
            ("lowest", yields["survival"].min()),
            ("highest", yields["survival"].max()),
        )
    }
    for survival, rows in yields[yields["model"] == CHOSEN].groupby("survival"):
        at, rates = f"at a marine survival of {survival:g}", rows["u_msy"]
        counts, edges = np.histogram(rates, np.arange(0, 1 + BIN / 2, BIN))
        commonest = edges[counts.argmax()] + BIN / 2
        facts = {
            "unsustainable": (*_percent(rates.isna()), "Streams (%) that decline unfished"),
            "u_msy_above_60": (
                *_percent(rates >= 0.6),
                "Streams (%) with a U_{MSY} of 0.6 or more",
            ),
            "median_u_msy": (rates.fillna(0).median(), 0, "Median U_{MSY}"),
            "modal_u_msy": (commonest, 0, f"Commonest U_{{MSY}}, in bins of {BIN},"),
        }
        for name, (value, error, label) in facts.items():
            quoted[f"{name}_{survival:g}"] = Number(value, f"{label} {at}", error)
    return quoted


def replays(hindcast: pd.DataFrame) -> dict[str, Number]:
    """How each region's replayed escapement compares with that observed."""
    quoted = {}
    for region, ratio in replay_ratios(hindcast).items():
        label = f"Median ratio of replayed to observed escapement, {region}"
        quoted[f"hindcast/{region}"] = Number(ratio, label)
        quoted[f"hindcast_shortfall/{region}"] = Number(
            np.divide(1, ratio), f"Observed escapement as a multiple of replayed, {region}"
        )
    return quoted


def numbers_regions(yields: pd.DataFrame, hindcast: pd.DataFrame) -> dict[str, Number]:
    parts = {"yields": harvest_rates(yields), "hindcast": replays(hindcast)}
    return {
        name: replace(number, uses=[source])
        for source, part in parts.items()
        for name, number in part.items()
    }


def _survival_line(coast: pd.DataFrame, interior: pd.DataFrame) -> dict[str, tuple[float, str]]:
    measured = interior["marine_survival"].mask(interior["marine_survival_filled"])
    both = pd.concat({"x": coast["marine_survival"], "y": measured}, axis=1).dropna()
    if both["x"].nunique() < 3:
        return {}
    line, of = linregress(both["x"], both["y"]), "our line of interior on coastal survival"
    return {
        "survival_line/n": (len(both), f"Years in {of}"),
        "survival_line/r2": (line.rvalue**2, f"r² of {of}"),
        "survival_line/intercept": (line.intercept, f"Intercept of {of}"),
        "survival_line/slope": (line.slope, f"Slope of {of}"),
        "survival_line/highest_fitted": (both["x"].max(), f"Highest coastal survival in {of}"),
        "survival_line/highest_predicted": (
            line.intercept + line.slope * coast["marine_survival"].max(),
            f"Highest interior survival by {of}",
        ),
    }


def numbers_history(
    histories: pd.DataFrame, refitted_hindcast: pd.DataFrame, history: dict[str, Any]
) -> dict[str, Number]:
    coast, interior = (
        histories[histories["region"] == history[name]].set_index("return_year")
        for name in ("coast", "interior")
    )

    def mean(rows: pd.DataFrame, column: str, years: tuple[int, int]) -> float:
        return float(rows.loc[slice(*years), column].mean())

    facts = _survival_line(coast, interior) | {
        "history/recent_coast_survival": (
            100 * mean(coast, "marine_survival", RECENT),
            "Mean coastal survival (%), returns of 1999–2004",
        ),
        "history/lowest_coast_survival": (
            100 * coast["marine_survival"].min(),
            "Lowest coastal survival (%)",
        ),
        "history/survival_ratio": (
            mean(coast, "marine_survival", UNLIKE) / mean(interior, "marine_survival", UNLIKE),
            "Coastal over interior survival, returns of 1987–1994",
        ),
        "history/early_exploitation": (
            50 * sum(mean(rows, "exploitation_rate", HEAVILY_FISHED) for rows in (coast, interior)),
            "Mean exploitation (%) of the two regions before 1995",
        ),
        "history/early_interior_escapement": (
            mean(interior, "escapement", STEADY),
            "Mean interior escapement, 1975–1989",
        ),
        "history/lowest_interior_escapement": (
            interior["escapement"].min(),
            "Lowest interior escapement",
        ),
    }
    quoted = {
        name: Number(value, label, uses=["histories"]) for name, (value, label) in facts.items()
    }
    quoted["survival_line/hindcast"] = Number(
        replay_ratios(refitted_hindcast).get(history["interior"], np.nan),
        "Median ratio of replayed to observed interior escapement, with our own line",
    )
    return quoted


def numbers_later_years(later_hindcast: pd.DataFrame, history: dict[str, Any]) -> dict[str, Number]:
    """The replay since the document's last year, for whichever region has such years."""
    later = later_hindcast[later_hindcast["return_year"] > history["return_years"][1]]
    ratios = replay_ratios(later)
    quoted: dict[str, Number] = {}
    for role in ("coast", "interior"):
        if (region := history[role]) in ratios:
            years = later.loc[later["region"] == region, "return_year"]
            facts = {
                "region": (region, "The region"),
                "first_year": (years.min(), "First year since the document"),
                "last_year": (years.max(), "Last year replayed"),
                "ratio": (ratios[region], "Median ratio of replayed to observed escapement"),
            }
            quoted |= {f"later/{role}/{name}": Number(*fact) for name, fact in facts.items()}
    return quoted
