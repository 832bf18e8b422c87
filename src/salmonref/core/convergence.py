"""Rank R-hat and effective sample size (Vehtari et al. 2021), and sampling until they are met.

The diagnostics equal ArviZ's, which the tests check. ArviZ itself takes over a second to import,
and longer to diagnose a small fit than the fit takes (benchmarks/diagnostics.py).
"""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

import numpy as np
from scipy import fft
from scipy.special import ndtri

from salmonref.core.aliases import Floats
from salmonref.core.errors import SalmonrefError

Draws = TypeVar("Draws")


class Diagnostics(NamedTuple):
    """Each parameter's rank R-hat, and the lesser of its bulk and tail effective sample sizes."""

    rhat: Floats
    ess: Floats


@lru_cache(maxsize=16)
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


def diagnose(chains: Floats) -> Diagnostics:
    """The diagnostics of draws shaped (ensemble, step, walker, parameter).

    Walkers of one ensemble need not be independent, so each ensemble counts as one chain. Ordered
    by step, its halves reveal drift; ordered by walker, its autocorrelation is the true one.
    Independent chains may be given as ensembles of one walker.
    """
    chains = chains.transpose(3, 0, 2, 1)
    size, ensembles, walkers, _ = chains.shape
    series = chains.reshape(size, -1)
    bulk, ordered = _rank_normalised(series)
    folded = _rank_normalised(np.abs(series - _quantile(ordered, 0.5)))[0]
    scores = np.concatenate([bulk, folded]).reshape(-1, *chains.shape[1:])
    orders = (scores, scores.mT) if walkers > 1 else (scores,)
    compared = np.concatenate([order.reshape(2 * size, ensembles, -1) for order in orders])
    tails = [series <= _quantile(ordered, level) for level in (0.05, 0.95)]
    measured = np.concatenate([bulk, *tails]).reshape(3 * size, ensembles, -1)
    with np.errstate(invalid="ignore", divide="ignore"):
        rhat, ess = _rhat(_halves(compared)), _ess(_halves(measured))
    return Diagnostics(rhat.reshape(-1, size).max(axis=0), ess.reshape(3, size).min(axis=0))


def run_to_convergence(
    extend: Callable[[int], tuple[Draws, Floats]],
    targets: Mapping[str, Any],
    label: str,
    *,
    names: Sequence[str] = (),
    setting: str = "max_steps",
    progress: Callable[[str], None] | None = None,
) -> tuple[Draws, Diagnostics, int]:
    """Lengthen chains by half at a time until they meet their targets.

    Args:
        extend: Runs the chains on to a total number of steps. Returns the draws in any form, and
            the quantities to judge them by, shaped as `diagnose` takes them.
        targets: `first_steps`, `max_steps`, `rhat_max` and `ess_min`.
        label: What is being fitted, as the subject of a sentence.
        names: Those of the judged quantities, so that an error can name the worst.
        setting: The key by which a user raises `max_steps`.
        progress: Is given a line after each round.

    Returns:
        The last draws, their diagnostics, and the number of steps.

    Raises:
        SalmonrefError: If `max_steps` are not enough.
    """
    steps = min(targets["first_steps"], targets["max_steps"])
    while True:
        draws, judged = extend(steps)
        rhat, ess = diagnostics = diagnose(judged)
        state = f"{steps} steps, R-hat {rhat.max():.3f}, {ess.min():.0f} effective draws"
        if progress:
            progress(f"{label}: {state}")
        if (rhat <= targets["rhat_max"]).all() and (ess >= targets["ess_min"]).all():
            return draws, diagnostics, steps
        if steps >= targets["max_steps"]:
            worst = f" (worst: {names[int(ess.argmin())]})" if names else ""
            raise SalmonrefError(
                f"{label} did not converge: {state}{worst}; the targets are {targets['rhat_max']} "
                f"and {targets['ess_min']:g}. Check its data and priors, or raise the setting "
                f"{setting}."
            )
        steps = min(steps * 3 // 2 + 1, targets["max_steps"])
