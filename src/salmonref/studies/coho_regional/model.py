"""The curves and priors (Korman & Tompkins 2007, part 1, eqs. 1–9), on log scales."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from salmonref.core.aliases import Floats
from salmonref.core.curves import (
    LOGISTIC_DEPTH,
    LOGISTIC_RATE,
    beverton_holt,
    logistic_hockey_stick,
    ricker,
)

CURVES = {
    "beverton_holt": beverton_holt,
    "logistic_hockey_stick": logistic_hockey_stick,
    "ricker": ricker,
}
NAMES = {
    "beverton_holt": "Beverton-Holt",
    "logistic_hockey_stick": "Logistic hockey stick",
    "ricker": "Ricker",
}
# The curve that the document carries into its reference points, hindcast and harvest study.
CHOSEN = "logistic_hockey_stick"
# The same curve as AD Model Builder computes it, which only the study as run uses.
CLAMPED = "clamped_logistic_hockey_stick"
CLAMP = 60
# The regional parameters: the median and the SD of the log, of productivity and of capacity.
HYPER = ("mu_alpha", "cv_alpha", "mu_beta", "cv_beta")
VAGUE = (
    "The fitted streams say little about the region's productivity, so results that use it rest "
    "largely on the priors. Add streams that have years with few spawners."
)


def is_vague(lower_quartile: float, upper_quartile: float) -> bool:
    """Whether the middle half of the posterior of μ_α spans more than a factor of two."""
    return bool(upper_quartile > 2 * lower_quartile)


def clamped_logistic_hockey_stick(spawners: ArrayLike, alpha: ArrayLike, beta: ArrayLike) -> Floats:
    """Eq. 3 with ADMB's `mfexp` for its exponential, which makes the curve's plateau turn upwards.

    Where the exponent passes CLAMP by u, `mfexp` gives exp(CLAMP) (1 + 2u) / (1 + u).
    """
    exponent = LOGISTIC_RATE * np.divide(np.multiply(alpha, spawners), beta) - 1
    excess = np.maximum(exponent - CLAMP, 0)
    lost = excess - np.log((1 + 2 * excess) / (1 + excess))
    return logistic_hockey_stick(spawners, alpha, beta) + np.multiply(beta, lost) / LOGISTIC_DEPTH


def log_smolts(
    model: str, spawners: ArrayLike, log_alpha: ArrayLike, log_beta: ArrayLike
) -> Floats:
    """The log of smolts per km from spawners per km, under one of CURVES or CLAMPED."""
    if model == "ricker":  # Far from the data the curve itself underflows.
        unlimited = np.log(spawners) + log_alpha
        return unlimited - np.exp(np.subtract(unlimited, log_beta) - 1)
    curve = clamped_logistic_hockey_stick if model == CLAMPED else CURVES[model]
    return np.log(curve(spawners, np.exp(log_alpha), np.exp(log_beta)))


@dataclass(frozen=True)
class Priors:
    """The settings coho_regional.priors (Table 2)."""

    alpha_median: float
    alpha_log_sd: float
    beta_range: Sequence[float]
    sigma_range: Sequence[float]
    mu_alpha_mean: float
    mu_alpha_cv: float
    mu_beta_mean: float
    mu_beta_cv: float
    cv_shape: float
    cv_scale: float
    cv_power: int

    def on_alpha(self, log_alpha: Floats) -> Floats:
        """Eq. 9, which multiplies each stream's likelihood."""
        return -0.5 * ((log_alpha - np.log(self.alpha_median)) / self.alpha_log_sd) ** 2

    def on_hyper(self, logs: Floats, jacobian: bool) -> Floats:
        """Eqs. 7–8 at (..., 4) logs of HYPER. The inverse gamma is on CV to the `cv_power`.

        Sampling on the log scale needs the Jacobian; a mode on the document's scale does not.
        """
        means, spreads = logs[..., ::2], self.cv_power * logs[..., 1::2]
        centre, cv = np.array(
            [[self.mu_alpha_mean, self.mu_beta_mean], [self.mu_alpha_cv, self.mu_beta_cv]]
        )
        density = -0.5 * ((np.exp(means) / centre - 1) / cv) ** 2
        density -= (self.cv_shape + 1) * spreads + self.cv_scale * np.exp(-spreads)
        return (density + jacobian * (means + spreads)).sum(axis=-1)
