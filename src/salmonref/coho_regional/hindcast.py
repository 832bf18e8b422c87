"""Replaying each region's escapement from its survival and harvest history (section 2.5)."""

from typing import Any

import numpy as np
import pandas as pd

from salmonref.aliases import Floats
from salmonref.coho_streams.reference_points import AGE
from salmonref.curves import logistic_hockey_stick
from salmonref.wording import spans

RATES = ["exploitation_rate", "marine_survival"]
QUANTILES = {"q05": 0.05, "q25": 0.25, "q50": 0.5, "q75": 0.75, "q95": 0.95}


def histories(
    regions: pd.DataFrame, survival: pd.DataFrame, settings: dict[str, Any]
) -> tuple[pd.DataFrame, list[str]]:
    """Each region's series over the window. Gaps are filled as the document does where it can.

    The coast takes its index stocks' survival and the interior's exploitation. The interior's
    survival before its own records comes from a regression on the coast's.
    """
    years = pd.RangeIndex(
        settings["return_years"][0], settings["return_years"][1] + 1, name="return_year"
    )
    coast, interior = (
        regions[regions["region"] == settings[name]]
        .set_index("return_year")
        .reindex(years)[["escapement", *RATES]]
        for name in ("coast", "interior")
    )
    index = survival[survival["stock"].isin(settings["index_stocks"])]
    index_mean = index.groupby(index["brood_year"] + AGE)["marine_survival"].mean()
    coast = coast.fillna(
        {"marine_survival": index_mean, "exploitation_rate": interior["exploitation_rate"]}
    )
    measured = interior["marine_survival"].where(years >= settings["interior_survival_from"])
    both = pd.concat([coast["marine_survival"], measured], axis=1).dropna().to_numpy()
    if len(both) > 2:
        predicted = np.polyval(
            np.polyfit(both[:, 0], both[:, 1], 1), coast["marine_survival"]
        ).clip(0, 1)
        interior["marine_survival"] = measured.fillna(pd.Series(predicted, years))
    tables = {settings["coast"]: coast, settings["interior"]: interior}
    notices = [
        f"No hindcast for {name}: coho_region_history or coho_marine_survival lacks {gaps}."
        for name, table in tables.items()
        if (gaps := spans(years[_gaps(table)]))
    ]
    if outside := spans(regions.loc[~regions["return_year"].isin(years), "return_year"]):
        notices.append(
            f"Returns of {outside} left out: outside coho_regional.history.return_years."
        )
    return pd.concat(tables, names=["region"]).reset_index(), notices


def _gaps(history: pd.DataFrame) -> np.ndarray:
    starting = np.arange(len(history)) < AGE
    return np.where(starting, history["escapement"].isna(), history[RATES].isna().any(axis=1))


def replay(
    history: pd.DataFrame,
    alpha: Floats,
    beta: Floats,
    length_km: float,
    sigma: float,
    rng: np.random.Generator,
) -> Floats:
    """Total escapement as (year, trial), from (trial, population) parameters (section 2.5.3)."""
    density = np.full(
        (len(history), *alpha.shape), history["escapement"].iloc[:AGE].mean() / length_km
    )
    escaping = (history["marine_survival"] * (1 - history["exploitation_rate"])).to_numpy()
    for year in range(AGE, len(history)):
        smolts = logistic_hockey_stick(density[year - AGE], alpha, beta)
        density[year] = smolts * rng.lognormal(0, sigma, alpha.shape) * escaping[year]
    return density.mean(axis=2) * length_km


def hindcasts(
    history: pd.DataFrame,
    habitat: pd.DataFrame,
    predictive: pd.DataFrame,
    sigma: float,
    settings: dict[str, Any],
    rng: np.random.Generator,
) -> pd.DataFrame:
    lengths, rows = habitat.groupby("region")["length_km"].sum(), []
    for region, years in history.groupby("region"):
        if _gaps(years).any() or region not in lengths:
            continue
        for count in settings["populations"]:
            drawn = rng.choice(
                predictive[["alpha", "beta"]].to_numpy(), (settings["trials"], count)
            )
            totals = replay(years, drawn[..., 0], drawn[..., 1], lengths[region], sigma, rng)
            spread = np.quantile(totals, list(QUANTILES.values()), axis=1).T
            rows += [
                (region, count, year.return_year, year.escapement, *values)
                for year, values in zip(years.itertuples(), spread, strict=True)
            ]
    return pd.DataFrame(
        rows, columns=["region", "populations", "return_year", "observed", *QUANTILES]
    )
