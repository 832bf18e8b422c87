"""How well a fit describes the data (eqs. 12–16), and what it implies for harvest."""

import numpy as np
import pandas as pd
from scipy.special import lambertw, logit

from salmonref.coho_regional.model import CURVES, log_smolts
from salmonref.curves import LOGISTIC_RATE, LOGISTIC_SHARE, Floats


def residuals(model: str, series: pd.DataFrame, streams: pd.DataFrame) -> pd.DataFrame:
    """Eq. 12 is fitted minus observed, so a positive residual is an overestimate."""
    rows = series.merge(streams[["stream", "alpha", "beta", "sigma"]], on="stream")
    fitted = log_smolts(model, rows["spawners"], np.log(rows["alpha"]), np.log(rows["beta"]))
    gap = fitted - np.log(rows["smolts"])
    return series.assign(
        log_fitted=fitted, residual=gap, pearson=gap / rows["sigma"], sigma=rows["sigma"]
    )


def criteria(fit: pd.DataFrame, deviances: Floats) -> dict[str, float]:
    """From the residuals at the mode and the deviance of every posterior draw.

    As in the document, DIC takes the lowest sampled deviance as that at the estimate.
    """
    n, count = len(fit), 3 * fit["stream"].nunique() + 4
    deviance = (np.log(2 * np.pi * fit["sigma"] ** 2) + fit["pearson"] ** 2).sum()
    return {
        "log_likelihood": -deviance / 2,
        "deviance": deviance,
        "parameters": count,
        "aicc": deviance + 2 * count * n / (n - count - 1) if n > count + 1 else np.nan,
        "mean_deviance": deviances.mean(),
        "lowest_deviance": deviances.min(),
        "effective_parameters": deviances.mean() - deviances.min(),
        "dic": 2 * deviances.mean() - deviances.min(),
        "chi_square": (fit["residual"] ** 2 / fit["log_fitted"]).sum(),
    }


def correlations(alpha: Floats, beta: Floats) -> list[float]:
    """Within each stream, of the logs of draws shaped (ensemble, draw, stream)."""
    pairs = zip(np.log(alpha).T, np.log(beta).T, strict=True)
    return [np.corrcoef(a.ravel(), b.ravel())[0, 1] for a, b in pairs]


def maximum_yield(
    model: str, alpha: Floats, beta: Floats, survival: float
) -> tuple[Floats, Floats]:
    """U_MSY and S_MSY in closed form; both are blank where a stream declines unfished."""
    gain = np.maximum(alpha * survival, 1 + 1e-9)
    if model == "beverton_holt":
        filled = np.sqrt(gain) - 1
    elif model == "ricker":
        filled = np.e * (1 - lambertw(np.e / gain).real)
    else:
        filled = (1 - logit(LOGISTIC_SHARE / gain)) / LOGISTIC_RATE
    spawners = np.where(alpha * survival > 1, filled * beta / alpha, np.nan)
    return 1 - spawners / (survival * CURVES[model](spawners, alpha, beta)), spawners
