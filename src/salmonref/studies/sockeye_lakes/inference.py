"""Eqs. 1 and 3 solved backwards from Table 3, for want of the lakes that calibrated them."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from scipy.optimize import least_squares
from scipy.special import ndtri

from salmonref.core.aliases import Floats
from salmonref.core.errors import SalmonrefError
from salmonref.studies.sockeye_lakes.propagation import LOG_GRAMS
from salmonref.studies.sockeye_lakes.regression import Line

UNKNOWNS = 4


def _coefficients(stocks: pd.DataFrame, facts: Mapping[str, float]) -> tuple[float, ...]:
    """δ, γ, κ and λ. The medians fix all but how the intercepts share their sum."""
    design = np.column_stack([np.ones(len(stocks)), np.log(stocks[["pr", "weight"]])])
    total, per_pr, per_weight = np.linalg.lstsq(design, np.log(stocks["q50"]))[0]
    lam = -per_weight
    # The text's most smolts per female is placed at the largest calibration stock in print.
    spawners = facts["largest_spawners"]
    kappa = np.log(spawners) - lam * np.log(spawners * facts["most_smolts_per_female"])
    return (total - kappa) / lam - LOG_GRAMS, per_pr / lam, kappa, lam


def infer_lines(stocks: pd.DataFrame, facts: Mapping[str, float]) -> tuple[Line, Line]:
    """`stocks` has Table 2's inputs beside Table 3's quantiles.

    What the inputs' errors leave of each stock's variance belongs to the lines. It cannot show
    which line carries it, so each gets the same error, and the same centre, on the scale of log
    S_MAX; only their slopes' errors differ.
    """
    if len(stocks) <= UNKNOWNS:
        raise SalmonrefError(
            f"Inferring the calibration takes {UNKNOWNS + 1} stocks that are in both "
            "sockeye_printed_means and sockeye_printed_goals. Restore those tables."
        )
    delta, gamma, kappa, lam = _coefficients(stocks, facts)
    log_pr, log_weight = np.log(stocks["pr"].to_numpy()), np.log(stocks["weight"].to_numpy())
    log_smolts = delta + gamma * log_pr + LOG_GRAMS - log_weight
    printed = np.log(stocks["q90"] / stocks["q10"]).to_numpy() / (2 * ndtri(0.9))

    def lines(guess: Floats) -> tuple[Line, Line]:
        level_se, centre, gamma_se, lam_se = guess
        smolts_there = delta + gamma * centre + LOG_GRAMS - log_weight.mean()
        return (
            Line(delta, gamma, centre, level_se / lam, gamma_se),
            Line(kappa, lam, smolts_there, level_se, lam_se),
        )

    def through(line: Line, x: Floats, variance: Floats) -> Floats:
        tilted = line.slope_se**2 * ((x - line.centre) ** 2 + variance)
        return line.slope**2 * variance + line.level_se**2 + tilted

    def misfit(guess: Floats) -> Floats:
        first, third = lines(guess)
        smolts = through(first, log_pr, stocks["pr_se"] ** 2) + stocks["weight_se"] ** 2
        return np.sqrt(through(third, log_smolts, smolts)) - printed

    start = [0.1, log_pr.min(), 0.05, 0.05]
    limits = [1e-3, 0, 1e-3, 1e-3], [np.inf, log_pr.max(), np.inf, np.inf]
    return lines(least_squares(misfit, start, bounds=limits).x)
