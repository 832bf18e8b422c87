"""The tables of the coho stream study, and the numbers that its chapter quotes."""

from typing import Any

import numpy as np
import pandas as pd
from scipy.special import betainc

from salmonref.coho_streams import fry, reference_points
from salmonref.exhibits.kinds import Cells, Number, Table
from salmonref.wording import in_words

SYMBOLS = {"alpha": "α", "capacity": "K", "sigma": "σ", "n_star": "N*", "length_km": "length"}
AVERAGED = ["alpha", "capacity", "sigma", "n_star"]
CORRELATED = [
    ("n_star", "length_km"),
    ("capacity", "length_km"),
    ("alpha", "length_km"),
    ("alpha", "capacity"),
]


def _averaged(fits: pd.DataFrame) -> pd.DataFrame:
    return fits[fits["in_averages"]]


def table_1(fits: pd.DataFrame, fry_lines: pd.DataFrame, fit: dict[str, Any]) -> Table:
    summary = _averaged(fits)[AVERAGED].agg(["mean", "std"]).assign(stream=["Average", "SD"])
    streams = fits.merge(fry_lines[fry.LINE_COLUMNS], on="stream", how="left")
    level = f"{fit['confidence']:.0%}"
    headings = {
        "stream": "Stream",
        "length_km": "Length (km)",
        "n": "Years",
        "alpha": "α (smolts per female)",
        "alpha_low": f"α, lower {level}",
        "alpha_high": f"α, upper {level}",
        "capacity": "K (smolts per km)",
        "sigma": "σ",
        "n_star": "N* (females per km)",
        "intercept": "Fry line, intercept",
        "slope": "Fry per female",
    }
    printed_lines = not fry_lines["fitted"].any()
    notes = ["An upper limit of ∞ means that too few years had few spawners to bound α."]
    for chosen, note in (
        (~fits["in_averages"], "Not in the average or SD: {}."),
        (
            ~fits["is_maximum"],
            "At the lower of two peaks, with limits measured from the higher: {}.",
        ),
        (~fits["reaches_capacity"], "K is a lower bound, since no year lies past N*: {}."),
    ):
        if chosen.any():
            notes.append(note.format(in_words(fits.loc[chosen, "stream"])))
    if printed_lines:
        notes.append("The fry lines are the printed ones; all else is fitted to the series.")
    return Table(
        pd.concat([streams, summary], ignore_index=True)[list(headings)],
        "Hockey-stick estimates for each stream, with likelihood-profile limits for α and the "
        "regression of outmigrant fry on spawners.",
        notes=notes,
        status="partial" if printed_lines else "built",
        key=["stream"],
        headings=headings,
        formats=dict.fromkeys(list(headings)[2:], ",.0f")
        | {"sigma": ".2f", "n_star": ".1f", "length_km": ".1f"},
        cells=[
            Cells(uses=["fits"]),
            Cells(columns=["length_km", "n"], role="restated"),
            Cells(
                columns=["intercept", "slope"],
                uses=["fry_lines"],
                role="restated" if printed_lines else None,
            ),
        ],
    )


def table_equilibria(
    fits: pd.DataFrame, female_share: float, scenarios: list[dict[str, float]]
) -> Table:
    data = fits[["stream"]].assign(
        critical_survival=100 * reference_points.critical_survival(fits["alpha"], female_share)
    )
    headings = {"stream": "Stream", "critical_survival": "Least survival, unfished (%)"}
    formats = {"critical_survival": ".1f"}
    for survival in dict.fromkeys(scenario["survival"] for scenario in scenarios):
        name = f"critical_harvest_at_{survival:g}"
        data[name] = reference_points.critical_harvest_rate(fits["alpha"], survival, female_share)
        headings[name], formats[name] = f"h* at {100 * survival:g}% survival", ".2f"
    for scenario in scenarios:
        survival, rate = scenario["survival"], scenario["harvest_rate"]
        name = f"females_at_{survival:g}_{rate:g}"
        data[name] = reference_points.equilibrium_females(
            fits["alpha"], fits["capacity"], survival, rate, female_share
        )
        headings[name] = f"Females per km at {100 * survival:g}% survival, h = {rate:g}"
        formats[name] = ".1f"
    return Table(
        data,
        "Each stream's critical harvest rate h*, and the density of spawners at which it settles.",
        notes=["A density of zero means a decline to extinction."],
        key=["stream"],
        headings=headings,
        formats=formats,
    )


def correlation(x: pd.Series, y: pd.Series) -> tuple[float, float]:
    """Pearson's r and its two-sided P, or blanks where there are too few distinct points."""
    if len(x) < 3 or x.nunique() < 2 or y.nunique() < 2:
        return np.nan, np.nan
    r = x.corr(y)
    return r, betainc(len(x) / 2 - 1, 0.5, 1 - r**2)


def numbers(
    fits: pd.DataFrame, female_share: float, example: dict[str, Any], cautious_alpha: float
) -> dict[str, Number]:
    used = _averaged(fits)
    bounded = used[np.isfinite(used["alpha_high"])]
    alpha = used["alpha"].mean()
    found = {
        "streams": Number(len(used), "Streams in the averages"),
        "mean_alpha": Number(alpha, "Mean α (smolts per female)"),
        "lowest_alpha": Number(used["alpha"].min(), "Lowest α (smolts per female)"),
        "highest_alpha": Number(used["alpha"].max(), "Highest α (smolts per female)"),
        "bounded_streams": Number(len(bounded), "Streams whose α has an upper limit"),
        "unbounded_streams": Number(len(used) - len(bounded), "Streams whose α has no upper limit"),
        "bounded_mean_alpha": Number(bounded["alpha"].mean(), "Mean α where it has an upper limit"),
        "mean_n_star": Number(used["n_star"].mean(), "Mean N* (females per km)"),
        "lowest_n_star": Number(used["n_star"].min(), "Lowest N* (females per km)"),
        "highest_n_star": Number(used["n_star"].max(), "Highest N* (females per km)"),
        "critical_survival": Number(
            100 * reference_points.critical_survival(alpha, female_share),
            "Marine survival (%) below which the average stream declines unfished",
        ),
        "protected_streams": Number(
            (used["alpha"] > cautious_alpha).sum(), f"Streams with α above {cautious_alpha:g}"
        ),
    }
    for x, y in CORRELATED:
        r, p = correlation(used[x], used[y])
        pair = f"{SYMBOLS[x]} with {SYMBOLS[y]}"
        found[f"r_{x}_{y}"] = Number(r, f"Correlation of {pair}")
        found[f"p_{x}_{y}"] = Number(p, f"P of the correlation of {pair}")
    for row in fits[fits["stream"] == example["stream"]].itertuples():
        found["example_alpha"] = Number(row.alpha, f"α of {row.stream}")
        found["example_critical_survival"] = Number(
            100 * reference_points.critical_survival(row.alpha, female_share),
            f"Marine survival (%) below which {row.stream} declines unfished",
        )
    for row in fits[~fits["is_maximum"]].head(1).itertuples():
        found["two_peaked_stream"] = Number(row.stream, "A stream reported at its lower peak")
        found["lower_peak"] = Number(row.alpha, f"α at the lower peak of {row.stream}")
        found["upper_peak"] = Number(row.other_alpha, f"α at the higher peak of {row.stream}")
    return found


def numbers_fry(fry_counts: pd.DataFrame) -> dict[str, Number]:
    slope, error = fry.common_slope(fry_counts) if len(fry_counts) else (np.nan, np.nan)
    return {
        "fry_per_female": Number(slope, "Common slope of outmigrant fry on female spawners"),
        "fry_per_female_se": Number(error, "Standard error of the common fry slope"),
    }
