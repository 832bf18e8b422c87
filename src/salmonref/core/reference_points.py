"""Exact benchmarks of spawner-recruit curves, with spawners and recruits in the same unit.

`a` is the log of recruits per spawner at low abundance. A stock with a ≤ 0 cannot replace itself,
and all of its benchmarks are zero.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import lambertw

from salmonref.core.aliases import Floats


def u_msy(a: ArrayLike) -> Floats:
    """The harvest rate of maximum yield on the Ricker curve R = S exp(a − bS) (Scheuerell 2016)."""
    return np.maximum(1 - lambertw(np.exp(1 - np.maximum(a, 0))).real, 0)


def s_msy(a: ArrayLike, b: ArrayLike) -> Floats:
    """The spawners of maximum yield on the Ricker curve."""
    return np.divide(u_msy(a), b)


def s_gen(a: ArrayLike, b: ArrayLike) -> Floats:
    """The spawners that reach S_MSY in one generation without fishing, on the Ricker curve."""
    return _ricker_benchmarks(np.maximum(a, 0), np.asarray(b))["s_gen"]


def _ricker_benchmarks(a: Floats, b: Floats) -> dict[str, Floats]:
    rate = u_msy(a)
    rebuilding = -lambertw(-rate * np.exp(-a)).real
    return {"s_msy": rate / b, "u_msy": rate, "s_gen": rebuilding / b, "s_eq": a / b}


def _beverton_holt_benchmarks(a: Floats, b: Floats) -> dict[str, Floats]:
    """For R = S exp(a) / (1 + bS)."""
    best = np.expm1(a / 2)
    return {
        "s_msy": best / b,
        "u_msy": -np.expm1(-a / 2),
        "s_gen": best / (np.exp(a) - best) / b,
        "s_eq": np.expm1(a) / b,
    }


@dataclass(frozen=True)
class Curve:
    """A spawner-recruit curve in the one form that the library uses: ln(R/S) = a − crowding(bS).

    `a` is ln α, and `b` the strength of density dependence, per spawner. Crowding is bS for RICKER
    and ln(1 + bS) for BEVERTON_HOLT.
    """

    crowding: Callable[[Floats], Floats]
    _solve: Callable[[Floats, Floats], dict[str, Floats]]

    def benchmarks(self, a: Floats, b: Floats) -> dict[str, Floats]:
        """`s_msy`, `u_msy`, `s_gen` and `s_eq` of each draw."""
        return self._solve(np.maximum(a, 0), b)

    def recruits(self, a: Floats, b: Floats, spawners: Floats) -> Floats:
        """The median recruits of so many spawners."""
        return spawners * np.exp(a - self.crowding(np.multiply(b, spawners)))

    def yield_profile(self, a: Floats, b: Floats, spawners: Floats, share: float) -> Floats:
        """At each escapement, the probability of a sustained yield of at least `share` of MSY."""
        best, tried = self.benchmarks(a, b)["s_msy"], spawners[:, None]
        most = self.recruits(a, b, best) - best
        return ((self.recruits(a, b, tried) - tried >= share * most) & (a > 0)).mean(axis=1)


RICKER = Curve(np.positive, _ricker_benchmarks)
BEVERTON_HOLT = Curve(np.log1p, _beverton_holt_benchmarks)
