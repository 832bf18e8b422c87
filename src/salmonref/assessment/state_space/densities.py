"""The log densities that the state-space model is made of, each with its derivatives.

Arrays have chains last. Each function returns the log density, up to a constant, and then its
derivative by each unknown in the order of the arguments.
"""

import numpy as np
from scipy.special import digamma, gammaln

from salmonref.core.aliases import Floats


def normal(x: Floats, mean: Floats | float, precision: Floats | float) -> tuple[Floats, Floats]:
    """Of (item, chain) values, with a known mean and precision."""
    slope = (mean - x) * precision
    return (slope * (x - mean)).sum(axis=0) / 2, slope


def autoregression(
    residuals: Floats, sigma: Floats, phi: Floats, gaps: Floats
) -> tuple[Floats, Floats, Floats, Floats]:
    """Of stationary AR(1) residuals, as (brood, chain), with `gaps` steps between them."""
    carried, by_phi = np.zeros_like(residuals), np.zeros_like(residuals)
    power = phi ** (gaps[:, None] - 1) if gaps.max() > 1 else 1.0
    carried[1:], by_phi[1:] = power * phi, power * gaps[:, None]
    innovations = residuals.copy()
    innovations[1:] -= carried[1:] * residuals[:-1]
    fresh = 1 - carried**2
    precision = (1 - phi**2) / sigma**2 / fresh
    pull = innovations * precision
    squares = pull * innovations
    density = (np.log(precision) - squares).sum(axis=0) / 2
    by_residuals = -pull
    by_residuals[:-1] += carried[1:] * pull[1:]
    slope = ((1 - squares) * (carried * by_phi / fresh - phi / (1 - phi**2))).sum(axis=0)
    slope += (pull[1:] * by_phi[1:] * residuals[:-1]).sum(axis=0)
    return density, by_residuals, (squares - 1).sum(axis=0) / sigma, slope


def log_shares(logs: Floats) -> tuple[Floats, Floats, Floats]:
    """Over the first axis: the log of the total, each part's share of it, and the shares' logs."""
    most = logs.max(axis=0)
    parts = np.exp(logs - most)
    total = parts.sum(axis=0)
    log_total = most + np.log(total)
    return log_total, parts / total, logs - log_total


def dirichlet(
    logs: Floats, shares: Floats, mean_logits: Floats, spread: Floats
) -> tuple[Floats, Floats, Floats, Floats]:
    """Of (part, item, chain) `shares`, whose `logs` are given too, as a density of their logits.

    The concentration is 1 / spread², and the mean shares have a uniform prior. Their logits are
    against the last part. The derivative for the shares is by the log of each part's amount.
    """
    _, mean, log_mean = log_shares(np.vstack([mean_logits, np.zeros_like(spread)]))
    items, total = logs.shape[1], spread**-2
    weights, sums = total * mean, logs.sum(axis=1)
    density = items * gammaln(total)
    density += (weights * sums - items * gammaln(weights) + log_mean).sum(axis=0)
    by_log_weights = weights * (sums + items * (digamma(total) - digamma(weights)))
    by_log_total = by_log_weights.sum(axis=0)
    by_logits = by_log_weights + 1 - mean * (by_log_total + len(mean))
    return density, weights[:, None] - total * shares, by_logits[:-1], -2 * by_log_total / spread


def stretch(z: Floats, bend: Floats) -> tuple[Floats, Floats, Floats]:
    """A map that is linear above zero and quadratic below, with its slope and d ln(slope) / dz.

    The log of a rare age's share has a long exponential tail below, which this makes normal.
    """
    root = np.sqrt(z * z + 1)
    below = bend * (root - z) ** 2 / 4
    extra = 2 * below / root
    return z - below, 1 + extra, -extra * (2 + z / root) / root / (1 + extra)
