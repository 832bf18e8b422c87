"""Rank R-hat and effective sample size (Vehtari et al. 2021), for thousands of small fits.

They equal those of `mcmc.diagnose`, which calls ArviZ and takes longer than a forecast.
"""

from functools import cache

import numpy as np
from scipy import fft
from scipy.special import ndtri

from salmonref.core.aliases import Floats


@cache
def _scores(draws: int) -> Floats:
    """The normal score of each rank, by halves, since ties share their mean rank."""
    return ndtri((np.arange(2 * draws - 1) / 2 + 5 / 8) / (draws + 1 / 4))


def _rank_normalised(series: Floats) -> tuple[Floats, Floats]:
    """Each row's normal scores, and the row in order."""
    rows, draws = np.arange(len(series))[:, None], series.shape[1]
    order = series.argsort(axis=1)
    ordered = series[rows, order]
    new = np.ones(series.shape, bool)
    new[:, 1:] = ordered[:, 1:] != ordered[:, :-1]
    starts = np.flatnonzero(new)
    ties = np.diff(starts, append=series.size)
    scores = np.empty(series.shape)
    scores[rows, order] = (
        _scores(draws)[2 * (starts % draws) + ties - 1].repeat(ties).reshape(series.shape)
    )
    return scores, ordered


def _quantile(ordered: Floats, level: float) -> Floats:
    below, part = divmod(level * (ordered.shape[1] - 1), 1)
    low, high = ordered[:, int(below), None], ordered[:, int(below) + 1, None]
    return low + part * (high - low)


def _halves(chains: Floats) -> Floats:
    """From (series, chain, draw), twice the chains at half the length."""
    half = chains.shape[2] // 2
    return np.concatenate([chains[..., :half], chains[..., -half:]], axis=1)


def _rhat(chains: Floats) -> Floats:
    draws = chains.shape[2]
    between, within = chains.mean(axis=2).var(axis=1, ddof=1), chains.var(axis=2, ddof=1)
    return np.sqrt(between / within.mean(axis=1) + 1 - 1 / draws)


def _ess(chains: Floats) -> Floats:
    """Autocorrelations are summed in pairs, while those stay positive and fall (Geyer 1992)."""
    series, count, draws = chains.shape
    means, size = chains.mean(axis=2, keepdims=True), fft.next_fast_len(2 * draws, real=True)
    waves = fft.rfft(chains - means, size)
    covariance = fft.irfft((waves.real**2 + waves.imag**2).sum(axis=1), size)[:, :draws]
    covariance /= count * draws
    within = covariance[:, :1] * draws / (draws - 1)
    correlation = 1 - (within - covariance) / (covariance[:, :1] + means.var(axis=1, ddof=1))
    correlation[:, 0] = 1
    lags = 2 * max(1, (draws - 1) // 2)
    pairs = correlation[:, :lags:2] + correlation[:, 1:lags:2]
    pairs[:, -1] = 0
    end = (pairs <= 0).argmax(axis=1)
    summed = np.minimum.accumulate(pairs.clip(0), axis=1).sum(axis=1)
    time = 2 * summed - 1 + correlation[np.arange(series), 2 * end].clip(0)
    # An indicator that never changes has no autocorrelation to measure.
    return count * draws / np.maximum(np.nan_to_num(time, nan=1), 1 / np.log10(count * draws))


def diagnose(chains: Floats) -> tuple[Floats, Floats]:
    """R-hat, and the lesser of bulk and tail ESS, of (parameter, ensemble, walker, step).

    Each ensemble counts as one chain. Ordered by step, its halves reveal drift; ordered by
    walker, its autocorrelation is the true one.
    """
    size, ensembles = chains.shape[:2]
    series = chains.reshape(size, -1)
    bulk, ordered = _rank_normalised(series)
    folded = _rank_normalised(np.abs(series - _quantile(ordered, 0.5)))[0]
    scores = np.concatenate([bulk, folded]).reshape(-1, *chains.shape[1:])
    orders = np.concatenate([a.reshape(2 * size, ensembles, -1) for a in (scores, scores.mT)])
    tails = [series <= _quantile(ordered, level) for level in (0.05, 0.95)]
    measured = np.concatenate([bulk, *tails]).reshape(3 * size, ensembles, -1)
    with np.errstate(invalid="ignore", divide="ignore"):
        rhat, ess = _rhat(_halves(orders)), _ess(_halves(measured))
    return rhat.reshape(4, size).max(axis=0), ess.reshape(3, size).min(axis=0)
