"""Distributions held as probabilities on an even grid."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from salmonref.core.aliases import Floats

LEVELS = {"q10": 0.1, "q25": 0.25, "q50": 0.5, "q75": 0.75, "q90": 0.9}
# Where S_MAX's distribution is kept for drawing.
PERCENTILES = np.arange(1, 200) / 200


class Discrete(NamedTuple):
    """Evenly spaced `values`, whose `probability` sums to one."""

    values: Floats
    probability: Floats

    def quantile(self, levels: ArrayLike) -> Floats:
        """Each point's probability is spread evenly over its cell."""
        half = (self.values[1] - self.values[0]) / 2
        edges = np.append(self.values[0] - half, self.values + half)
        return np.interp(np.asarray(levels), np.append(0, np.cumsum(self.probability)), edges)


def standard_normal(points: int, width: float) -> Discrete:
    """The standard normal on `points` values, cut at `width` SDs."""
    values = np.linspace(-width, width, points)
    density = np.exp(-(values**2) / 2)
    return Discrete(values, density / density.sum())


def gathered(values: Floats, probability: Floats, points: int) -> Discrete:
    """Many outcomes on a few points, each shared by its two neighbours so that the mean holds."""
    values, probability = values.ravel(), probability.ravel()
    mean = values @ probability / (mass := probability.sum())
    # Six SDs, so that a few remote outcomes cannot coarsen the grid.
    reach = 6 * np.sqrt((values - mean) ** 2 @ probability / mass)
    grid = np.linspace(mean - reach, mean + reach, points)
    place = values - grid[0]
    place *= 1 / (grid[1] - grid[0])
    place.clip(0, points - 1 - 1e-9, out=place)
    left = place.astype(int)
    moved = np.bincount(left, probability * (place - left), points)
    total = np.bincount(left, probability, points) - moved + np.roll(moved, 1)
    return Discrete(grid, total / total.sum())


def summary(quantiles: Floats) -> dict[str, float]:
    """The quantiles at LEVELS, and the document's precision: the 80% interval over the median."""
    named = dict(zip(LEVELS, map(float, quantiles), strict=True))
    return named | {"precision": (named["q90"] - named["q10"]) / named["q50"]}
