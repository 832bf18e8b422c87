"""The exact maximum-likelihood hockey stick (Bradford, Myers & Irvine 2000, eq. 1).

On the log scale the model is y = min(a + x, k). The likelihood has a kink wherever the break
point crosses an observation, which defeats gradient methods. But between two kinks both a and k
are plain means, so every stretch is solved in closed form.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq
from scipy.special import erfinv

from salmonref.core.aliases import Floats

# Sums of squares closer than this are one plateau, not two heights.
FLAT = 1e-10


@dataclass(frozen=True)
class Mode:
    """A peak of the likelihood profile, or the low end of a plateau."""

    alpha: float
    capacity: float
    sigma: float
    log_likelihood: float

    @property
    def n_star(self) -> float:
        """The fewest females that fill the habitat."""
        return self.capacity / self.alpha


def profile_drop(confidence: float) -> float:
    """Half the χ² quantile with one degree of freedom: 1.35 at 90%."""
    return float(erfinv(confidence) ** 2)


class HockeyStick:
    """The likelihood of one stream's series, with lognormal error."""

    def __init__(self, females_per_km: ArrayLike, smolts_per_km: ArrayLike) -> None:
        x, y = np.log(np.asarray([females_per_km, smolts_per_km], dtype=float))
        order = np.argsort(x, kind="stable")
        self._x, self._y, self.n = x[order], y[order], len(x)
        self._later_means = np.cumsum(self._y[::-1])[::-1] / np.arange(self.n, 0, -1)

    def _best_capacity(self, a: ArrayLike) -> tuple[Floats, Floats]:
        """For each log α, the best log K and its sum of squares."""
        rising = np.atleast_1d(a)[:, None] + self._x
        # With the first j points on the rising limb, k is the others' mean, held to its stretch.
        floor = np.column_stack([np.full(len(rising), -np.inf), rising[:, :-1]])
        k = np.clip(self._later_means, floor, rising)
        squares = ((self._y - np.minimum(rising[:, None, :], k[:, :, None])) ** 2).sum(axis=2)
        best = squares.argmin(axis=1)
        rows = np.arange(len(k))
        return k[rows, best], squares[rows, best]

    def _log_likelihood(self, squares: Floats) -> Floats:
        return -self.n / 2 * (np.log(2 * np.pi * np.maximum(squares, FLAT) / self.n) + 1)

    def profile(self, alpha: ArrayLike) -> Floats:
        """The log-likelihood at each α, maximised over K and σ."""
        return self._log_likelihood(self._best_capacity(np.log(alpha))[1])

    def _stationary(self) -> Floats:
        """Every log α at which the profile can turn: within a stretch, or on a kink."""
        within = np.cumsum(self._y - self._x) / np.arange(1, self.n + 1)
        on_kinks = (self._y - np.minimum(self._x, self._x[:, None])).mean(axis=1)
        return np.unique(np.concatenate([within, on_kinks]).round(12))

    def modes(self) -> list[Mode]:
        """The profile's local maxima, by rising α."""
        a = self._stationary()
        k, squares = self._best_capacity(a)
        step = 1e-4
        left, right = self._best_capacity(a - step)[1], self._best_capacity(a + step)[1]
        peaks = np.flatnonzero((left > squares + FLAT) & (right > squares - FLAT))
        heights = self._log_likelihood(squares)
        return [
            Mode(np.exp(a[i]), np.exp(k[i]), np.sqrt(squares[i] / self.n), heights[i])
            for i in peaks
        ]

    def best(self) -> Mode:
        """The highest mode; of equals, that with the smallest α."""
        return max(self.modes(), key=lambda mode: round(mode.log_likelihood, 9))

    def interval(self, confidence: float) -> tuple[float, float]:
        """The outermost α at which the profile is within the χ² drop of its maximum."""
        level = self.best().log_likelihood - profile_drop(confidence)

        def above(a: float) -> float:
            return float(self.profile(np.exp(a))[0] - level)

        turns = self._stationary()
        inside = turns[self.profile(np.exp(turns)) >= level]
        # Past `plateau` no point is on the rising limb, so the data say no more about α.
        plateau = max(self._y.max() - self._x[0], turns[-1]) + 1
        reach = 1.0
        while above(inside[0] - reach) >= 0:
            reach *= 2
        low = brentq(above, inside[0] - reach, inside[0])
        high = np.inf if above(plateau) >= 0 else brentq(above, inside[-1], plateau)
        return float(np.exp(low)), float(np.exp(high))

    def reaches_capacity(self, mode: Mode) -> bool:
        """If no year lies past the break point, K is only a lower bound."""
        return bool(np.log(mode.n_star) < self._x[-1] - 1e-9)
