"""Recruitment curves as the documents state them: by slope at the origin and largest output.

Ricker and Beverton-Holt only convert these to the `a` and `b` of `reference_points.Curve`, which
holds their equations and benchmarks.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from salmonref.core.aliases import Floats
from salmonref.core.reference_points import BEVERTON_HOLT, RICKER


def hockey_stick(parents: ArrayLike, slope: ArrayLike, capacity: ArrayLike) -> Floats:
    """Bradford, Myers & Irvine (2000), eq. 1."""
    return np.minimum(np.multiply(slope, parents), capacity)


def beverton_holt(parents: Any, slope: ArrayLike, capacity: ArrayLike) -> Floats:
    """Rises ever more slowly towards `capacity`."""
    b = np.divide(slope, capacity)
    return BEVERTON_HOLT.recruits(np.log(slope), b, parents)


def ricker(parents: Any, slope: ArrayLike, capacity: ArrayLike) -> Floats:
    """Peaks at `capacity`, then falls (Korman & Tompkins 2007, part 1, eq. 2)."""
    b = np.divide(slope, capacity) / np.e
    return RICKER.recruits(np.log(slope), b, parents)


# The constants of the logistic hockey stick with smoothness C = 1.
LOGISTIC_DEPTH = float(np.log1p(np.e))
LOGISTIC_SHARE = float(np.e / (1 + np.e))
LOGISTIC_RATE = LOGISTIC_DEPTH / LOGISTIC_SHARE


def logistic_hockey_stick(parents: ArrayLike, slope: ArrayLike, capacity: ArrayLike) -> Floats:
    """Korman & Tompkins (2007), part 2, eqs. 4–5 with C = 1, in a form that cannot overflow."""
    x = LOGISTIC_RATE * np.divide(np.multiply(slope, parents), capacity)
    return np.multiply(capacity, -np.log1p(LOGISTIC_SHARE * np.expm1(-x)) / LOGISTIC_DEPTH)
