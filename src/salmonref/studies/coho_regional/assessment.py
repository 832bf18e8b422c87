"""How well a fit describes the data (eqs. 12–16), and what it implies for harvest."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy.special import logit, ndtr

from salmonref.core.aliases import Floats
from salmonref.core.curves import LOGISTIC_RATE, LOGISTIC_SHARE
from salmonref.core.reference_points import BEVERTON_HOLT, s_msy
from salmonref.studies.coho_regional.model import CURVES, log_smolts


def residuals(model: str, series: pd.DataFrame, streams: pd.DataFrame) -> pd.DataFrame:
    """Eq. 12 is fitted minus observed, so a positive residual is an overestimate."""
    rows = series.merge(streams[["stream", "alpha", "beta", "sigma"]], on="stream")
    fitted = log_smolts(model, rows["spawners"], np.log(rows["alpha"]), np.log(rows["beta"]))
    gap = fitted - np.log(rows["smolts"])
    return series.assign(
        log_fitted=fitted, residual=gap, pearson=gap / rows["sigma"], sigma=rows["sigma"]
    )


def _deviance(fit: pd.DataFrame) -> float:
    return float((np.log(2 * np.pi * fit["sigma"] ** 2) + fit["pearson"] ** 2).sum())


def aicc(fit: pd.DataFrame) -> float:
    """Eq. 14 from the residuals at the mode; blank where the years are too few for it."""
    n, count = len(fit), _parameters(fit)
    return _deviance(fit) + 2 * count * n / (n - count - 1) if n > count + 1 else np.nan


def _parameters(fit: pd.DataFrame) -> int:
    return int(3 * fit["stream"].nunique() + 4)


def criteria(fit: pd.DataFrame, deviances: Floats) -> dict[str, float]:
    """From the residuals at the mode and the deviance of every posterior draw.

    As in the document, DIC takes the lowest sampled deviance as that at the estimate.
    """
    deviance = _deviance(fit)
    return {
        "log_likelihood": -deviance / 2,
        "deviance": deviance,
        "parameters": _parameters(fit),
        "aicc": aicc(fit),
        "mean_deviance": deviances.mean(),
        "lowest_deviance": deviances.min(),
        "effective_parameters": deviances.mean() - deviances.min(),
        "dic": 2 * deviances.mean() - deviances.min(),
        "chi_square": (fit["residual"] ** 2 / fit["log_fitted"]).sum(),
    }


def ranked(criteria: pd.DataFrame) -> pd.DataFrame:
    """Each curve's criteria, with its distance from the best and its weight (eq. 15)."""
    data = criteria.copy()
    for name in ("aicc", "dic"):
        data[f"delta_{name}"] = data[name] - data[name].min()
        support = np.exp(-data[f"delta_{name}"] / 2)
        data[f"{name}_weight"] = support / support.sum()
    return data


def residual_spread(residuals: pd.DataFrame) -> pd.DataFrame:
    """The SD (`sdr`) and median size (`mar`) of Pearson residuals, by curve and stream."""
    groups = residuals.groupby(["model", "stream"])["pearson"]
    return groups.agg(sdr="std", mar=lambda values: values.abs().median()).reset_index()


def correlations(alpha: Floats, beta: Floats) -> list[float]:
    """Within each stream, of the logs of draws shaped (ensemble, draw, stream)."""
    pairs = zip(np.log(alpha).T, np.log(beta).T, strict=True)
    return [np.corrcoef(a.ravel(), b.ravel())[0, 1] for a, b in pairs]


def maximum_yield(
    model: str, alpha: Floats, beta: Floats, survival: float
) -> tuple[Floats, Floats]:
    """U_MSY and S_MSY in closed form; both are blank where a stream declines unfished."""
    gain = np.maximum(alpha * survival, 1 + 1e-9)
    # `filled` is S_MSY in units of β / α.
    if model == "beverton_holt":
        filled = BEVERTON_HOLT.benchmarks(np.log(gain), np.ones(()))["s_msy"]
    elif model == "ricker":
        filled = s_msy(np.log(gain), 1 / np.e)
    else:
        filled = (1 - logit(LOGISTIC_SHARE / gain)) / LOGISTIC_RATE
    spawners = np.where(alpha * survival > 1, filled * beta / alpha, np.nan)
    return 1 - spawners / (survival * CURVES[model](spawners, alpha, beta)), spawners


def yield_table(predictive: pd.DataFrame, survivals: Sequence[float]) -> pd.DataFrame:
    """U_MSY and S_MSY of each drawn stream, under its curve, at each marine survival."""
    parts = []
    for model, rows in predictive.groupby("model"):
        alpha, beta = rows[["alpha", "beta"]].to_numpy().T
        for survival in survivals:
            rate, spawners = maximum_yield(model, alpha, beta, survival)
            columns = {"model": model, "survival": survival, "u_msy": rate, "s_msy": spawners}
            parts.append(pd.DataFrame(columns))
    return pd.concat(parts)


def declining_share(mu_alpha: Floats, cv_alpha: Floats, survival: float) -> Floats:
    """The share of a region's streams that cannot replace themselves, even unfished."""
    return ndtr(-np.log(mu_alpha * survival) / cv_alpha)
