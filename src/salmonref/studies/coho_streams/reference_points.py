"""What a stream can sustain (Bradford, Myers & Irvine 2000, eqs. 2–4). α is per female."""

import numpy as np
from numpy.typing import ArrayLike

from salmonref.core.aliases import Floats

# Coho return three years after their parents spawned.
AGE = 3


def critical_harvest_rate(alpha: ArrayLike, survival: ArrayLike, female_share: float) -> Floats:
    """Eq. 4: h*, or zero where the stream declines even unfished."""
    return 1 - 1 / np.maximum(np.multiply(alpha, survival) * female_share, 1)


def critical_survival(alpha: ArrayLike, female_share: float) -> Floats:
    """The marine survival below which h* is zero."""
    return 1 / np.multiply(alpha, female_share)


def equilibrium_females(
    alpha: ArrayLike, capacity: ArrayLike, survival: float, harvest_rate: float, female_share: float
) -> Floats:
    """Where eq. 2 settles: the return from a full stream if eq. 3 holds, or else extinction."""
    females_per_smolt = survival * (1 - harvest_rate) * female_share
    sustained = np.multiply(alpha, females_per_smolt) >= 1
    return np.where(sustained, np.multiply(capacity, females_per_smolt), 0.0)
