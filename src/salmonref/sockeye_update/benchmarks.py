"""Exact benchmarks of the Ricker curve R = S exp(a − bS), with R and S in the same unit."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import lambertw

from salmonref.aliases import Floats


def u_msy(a: ArrayLike) -> Floats:
    """Scheuerell (2016). Zero for a stock that cannot replace itself."""
    return np.maximum(1 - lambertw(np.exp(1 - np.maximum(a, 0))).real, 0)


def s_msy(a: ArrayLike, b: ArrayLike) -> Floats:
    return np.divide(u_msy(a), b)


def s_gen(a: ArrayLike, b: ArrayLike) -> Floats:
    """The spawners that reach S_MSY in one generation without fishing."""
    return np.divide(-lambertw(-u_msy(a) * np.exp(-np.maximum(a, 0))).real, b)


def yield_profile(a: Floats, b: Floats, spawners: Floats, share: float) -> Floats:
    """At each escapement, the probability of a sustained yield of at least `share` of MSY."""

    def sustained(escapement: Floats) -> Floats:
        return escapement * np.expm1(a - b * escapement)

    return ((sustained(spawners[:, None]) >= share * sustained(s_msy(a, b))) & (a > 0)).mean(axis=1)
