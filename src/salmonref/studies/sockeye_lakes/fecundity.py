"""Eq. 3 fitted to its real lakes, at each fecundity that their egg counts might stand for."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.special import stdtr

from salmonref.core.aliases import Settings
from salmonref.studies.sockeye_lakes import calibration
from salmonref.studies.sockeye_lakes.calibration import BASE, REDUCED, line_of
from salmonref.studies.sockeye_lakes.discrete import standard_normal
from salmonref.studies.sockeye_lakes.propagation import Lake, log_smolts
from salmonref.studies.sockeye_lakes.regression import Line

LINE_COLUMNS = ["eggs_per_female", "intercept", "slope", "slope_se", "sigma"]
LINE_COLUMNS += ["smallest_lake_smolts", "largest_lake_smolts"]
GOAL_COLUMNS = ["eggs_per_female", "stock", "change_pct", "precision", "precision_no_babine"]


def at_fecundity(broods: pd.DataFrame, assumed: float, trial: float) -> pd.DataFrame:
    """The broods as they would be had `trial` eggs a female been assumed."""
    scale = np.where(broods["eggs"].notna(), assumed / trial, 1)
    return broods.assign(spawners=broods["spawners"] * scale)


def least_precision(lake: Lake, biomass: Line, spawners: Line) -> float:
    """The 80% interval of one lake's goal over its median, had eq. 1 no error at all.

    Unlike the document's precision, it counts the scatter of lakes about eq. 3. Given the smolts,
    the log goal is then Student's t, so the result is a mixture over the error of the inputs.
    """
    z, chance = standard_normal(41, 5)
    x = log_smolts(lake, biomass) + z * np.hypot(biomass.slope * lake.pr_se, lake.weight_se)
    centre = spawners.intercept + spawners.slope * x
    tilt = spawners.slope_se * (x - spawners.centre)
    scale = np.sqrt(spawners.sigma**2 + spawners.level_se**2 + tilt**2)

    def excess(y: float, level: float) -> float:
        return float(chance @ stdtr(spawners.degrees, (y - centre) / scale) - level)

    ends = (centre - 10 * scale).min(), (centre + 10 * scale).max()
    low, median, high = np.exp([brentq(excess, *ends, args=(q,)) for q in (0.1, 0.5, 0.9)])
    return float((high - low) / median)


def _goals(
    inputs: pd.DataFrame, lines: pd.DataFrame, fitted: Line, reduced: Line
) -> Iterator[dict[str, Any]]:
    biomass, current = (line_of(lines, BASE, name) for name in ("biomass", "spawners"))
    for stock in inputs.to_dict("records"):
        lake = Lake.of(stock)
        x = log_smolts(lake, biomass)
        lift = fitted.intercept - current.intercept + (fitted.slope - current.slope) * x
        yield {
            "stock": stock["stock"],
            "change_pct": 100 * np.expm1(lift),
            "precision": least_precision(lake, biomass, fitted),
            "precision_no_babine": least_precision(lake, biomass, reduced),
        }


def fecundity_trials(
    broods: pd.DataFrame,
    inputs: pd.DataFrame,
    lines: pd.DataFrame,
    settings: Settings,
    doubted: Sequence[str],
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Eq. 3 at each fecundity, and what each stock's goal would do with it in place of `lines`'.

    `settings` are sockeye_lakes.calibration. Both tables are empty without `broods`.
    """
    assumed, line_rows, goals = settings["eggs_per_female"], [], []
    for eggs in sorted({assumed, *settings["trial_eggs"]}) if len(broods) else []:
        points = calibration.calibration_points(None, at_fecundity(broods, assumed, eggs))[0]
        fitted, reduced = (
            calibration.fitted_line(calibration.used(points, "spawners", m, doubted), "spawners")
            for m in (BASE, REDUCED)
        )
        ends = points["x"].agg(["min", "max"]).to_numpy()
        per_female = ends ** (1 - fitted.slope) / np.exp(fitted.intercept)
        line_rows.append(
            (eggs, fitted.intercept, fitted.slope, fitted.slope_se, fitted.sigma, *per_female)
        )
        goals += [{"eggs_per_female": eggs} | row for row in _goals(inputs, lines, fitted, reduced)]
    return pd.DataFrame(line_rows, columns=LINE_COLUMNS), pd.DataFrame(goals, columns=GOAL_COLUMNS)


def narrower_than_recruits(trial_goals: pd.DataFrame, recruits: pd.DataFrame) -> pd.DataFrame:
    """By fecundity, the stocks whose lake-based goal is at best the more precise."""
    others = trial_goals["stock"].map(recruits.set_index("stock")["precision"])
    narrower = {
        "narrower": trial_goals["precision"] < others,
        "narrower_no_babine": trial_goals["precision_no_babine"] < others,
    }
    return pd.DataFrame(narrower).groupby(trial_goals["eggs_per_female"]).sum()
