"""Hockey-stick fits of every stream in a spawner-smolt table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from salmonref.core.errors import SalmonrefError
from salmonref.studies.coho_streams.hockey_stick import HockeyStick, Mode
from salmonref.studies.selection import Selection

PROFILE_POINTS = 300


@dataclass(frozen=True)
class Fitting:
    """The settings coho_streams.fit."""

    min_years: int
    brood_years: Mapping[str, Sequence[int]]
    confidence: float
    lower_mode: Sequence[str]
    out_of_averages: Sequence[str]


def usable_series(
    table: pd.DataFrame, fitting: Fitting, document_streams: Sequence[str] | None = None
) -> tuple[pd.DataFrame, list[str]]:
    """The rows of coho_spawner_smolt to fit, as densities, and notices of what was left out.

    With `document_streams`, only those streams are kept.
    """
    chosen = Selection(table, "stream", "brood_year")
    if document_streams is not None:
        why = "it is not one of the document's streams, but results/coho_streams/fits.csv has it"
        chosen.drop(~table["stream"].isin(document_streams), why)
    chosen.expect(fitting.lower_mode, "coho_streams.fit.lower_mode")
    chosen.expect(fitting.out_of_averages, "coho_streams.fit.out_of_averages")
    chosen.keep_years_by_group(fitting.brood_years, "coho_streams.fit.brood_years")
    chosen.keep_positive("female_spawners", "smolts")
    chosen.keep_long_enough(fitting.min_years)
    if chosen.rows.empty:
        raise SalmonrefError(
            f"coho_spawner_smolt has no stream with {fitting.min_years} usable years. Add years, "
            "or lower coho_streams.fit.min_years."
        )
    rows = chosen.rows
    densities = {
        "females_per_km": rows["female_spawners"] / rows["length_km"],
        "smolts_per_km": rows["smolts"] / rows["length_km"],
    }
    return rows.assign(**densities), chosen.notices


def _estimates(model: HockeyStick, mode: Mode, confidence: float) -> dict[str, Any]:
    low, high = model.interval(confidence)
    others = [other for other in model.modes() if other != mode]
    rival = max(others, key=lambda other: other.log_likelihood, default=None)
    if rival and not low <= rival.alpha <= high:
        rival = None
    return {
        "n": model.n,
        "alpha": mode.alpha,
        "capacity": mode.capacity,
        "sigma": mode.sigma,
        "n_star": mode.n_star,
        "alpha_low": low,
        "alpha_high": high,
        "sigma_at_maximum": model.best().sigma,
        "log_likelihood": mode.log_likelihood,
        "is_maximum": mode == model.best(),
        "other_alpha": rival.alpha if rival else np.nan,
        "other_capacity": rival.capacity if rival else np.nan,
        "reaches_capacity": model.reaches_capacity(mode),
    }


def fit_streams(series: pd.DataFrame, fitting: Fitting) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A row of estimates for each stream, and the profiles of α relative to their maxima."""
    fits, profiles = [], []
    for stream, rows in series.groupby("stream"):
        model = HockeyStick(rows["females_per_km"], rows["smolts_per_km"])
        modes = model.modes()
        mode = modes[0] if stream in fitting.lower_mode else model.best()
        fits.append(
            {
                "stream": stream,
                **_estimates(model, mode, fitting.confidence),
                "length_km": rows["length_km"].iloc[0],
                "in_averages": stream not in fitting.out_of_averages,
            }
        )
        peaks = [peak.alpha for peak in modes]
        grid = np.geomspace(min(20, peaks[0] / 2), max(500, peaks[-1] * 1.5), PROFILE_POINTS)
        alpha = np.union1d(grid, peaks)
        height = model.profile(alpha) - model.best().log_likelihood
        profiles.append(pd.DataFrame({"stream": stream, "alpha": alpha, "log_likelihood": height}))
    return pd.DataFrame(fits), pd.concat(profiles, ignore_index=True)
