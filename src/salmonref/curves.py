"""Recruitment curves. Each takes the slope at the origin and the largest output."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]


def hockey_stick(parents: ArrayLike, slope: ArrayLike, capacity: ArrayLike) -> Floats:
    """Bradford, Myers & Irvine (2000), eq. 1."""
    return np.minimum(np.multiply(slope, parents), capacity)


def beverton_holt(parents: ArrayLike, slope: ArrayLike, capacity: ArrayLike) -> Floats:
    """Rises ever more slowly towards `capacity`."""
    unlimited = np.multiply(slope, parents)
    return unlimited / (1 + np.divide(unlimited, capacity))
