"""How a stock departs from its curve: independently, as AR(1), or with productivity that wanders.

Each kind turns the model's columns into their generalised cross-products, for many values of its
parameter at once. That gives the likelihood which a Kalman filter would, with no loop over years.
"""

from typing import ClassVar

import numpy as np

from salmonref.core.aliases import Floats

Parameters = dict[str, Floats]


def _products(left: Floats, right: Floats) -> Floats:
    """(pair of columns, brood)."""
    return (left.T[:, None] * right.T[None]).reshape(left.shape[1] ** 2, -1)


class Independent:
    """Constant productivity. `times` counts broods of the line, so a gap stays a gap."""

    parameter: ClassVar[str | None] = None
    guess: ClassVar[tuple[float, float]] = (0, 0)

    def __init__(self, times: Floats, columns: Floats) -> None:
        self._columns = columns
        self._sums = _products(columns, columns).sum(axis=1, keepdims=True)

    def cross_products(self, at: Parameters) -> tuple[Floats, Floats | float]:
        """Z′V⁻¹Z as (pair of columns, walker), and ln |V|, where the covariance is σ²V."""
        return self._sums, 0.0

    def products_with(self, at: Parameters, residuals: Floats) -> tuple[Floats, Floats]:
        """Z′V⁻¹r as (column, walker), and r′V⁻¹r, for (brood, walker) residuals r."""
        return self._columns.T @ residuals, np.einsum("ij,ij->j", residuals, residuals)

    def lasting(self, at: Parameters, residuals: Floats, rng: np.random.Generator) -> Floats:
        """The part of each (draw, brood) residual that is a change in productivity."""
        return np.zeros_like(residuals)

    def state(self, residuals: Floats, lasting: Floats) -> Floats:
        """What the last brood passes on to later ones."""
        return lasting[:, -1]

    def unexplained(self, at: Parameters, residuals: Floats, lasting: Floats) -> Floats:
        """The residuals that the model takes to be independent."""
        return residuals - lasting

    @staticmethod
    def ahead(at: Parameters, state: Floats, steps: float) -> tuple[Floats, Floats, Floats]:
        """The mean and variance of the state so many broods on, and the variance around it."""
        return state, np.zeros_like(state), at["sigma"] ** 2

    @staticmethod
    def long_run_variance(at: Parameters) -> Floats:
        """Of log recruits around the curve, which lifts mean recruitment above the median."""
        return at["sigma"] ** 2


class Autocorrelated(Independent):
    """Stationary AR(1) residuals, whose innovations have the SD σ."""

    parameter, guess = "phi", (0.0, 0.6)

    def __init__(self, times: Floats, columns: Floats) -> None:
        self._columns, self._gaps = columns, np.diff(times).astype(int)
        self._first = _products(columns[:1], columns[:1])
        self._by_gap = {}
        for gap in np.unique(self._gaps):
            now, before = columns[1:][self._gaps == gap], columns[:-1][self._gaps == gap]
            mixed = _products(now, before) + _products(before, now)
            parts = [_products(now, now), mixed, _products(before, before)]
            self._by_gap[int(gap)] = len(now), np.sum(parts, axis=2).T

    def cross_products(self, at: Parameters) -> tuple[Floats, Floats]:
        fresh = 1 - at["phi"] ** 2
        products, log_size = self._first * fresh, -np.log(fresh)
        for gap, (count, sums) in self._by_gap.items():
            carried = at["phi"] ** gap
            precision = fresh / (1 - carried**2)
            products += sums @ (precision * [np.ones_like(carried), -carried, carried**2])
            log_size -= count * np.log(precision)
        return products, log_size

    def products_with(self, at: Parameters, residuals: Floats) -> tuple[Floats, Floats]:
        gaps, fresh = [*self._by_gap], 1 - at["phi"] ** 2
        carried = np.array([at["phi"] ** gap for gap in gaps])
        precision = fresh / (1 - carried**2)
        if len(gaps) > 1:
            places = np.searchsorted(gaps, self._gaps)
            carried, precision = carried[places], precision[places]
        weighted = np.empty_like(residuals)  # V⁻¹r, from each brood's innovation
        weighted[0] = fresh * residuals[0]
        weighted[1:] = precision * (residuals[1:] - carried * residuals[:-1])
        weighted[:-1] -= carried * weighted[1:]
        return self._columns.T @ weighted, np.einsum("ij,ij->j", residuals, weighted)

    def lasting(self, at: Parameters, residuals: Floats, rng: np.random.Generator) -> Floats:
        """What carries over to the next brood. Residuals that alternate in sign do not last."""
        return np.maximum(at["phi"], 0)[:, None] * residuals

    def state(self, residuals: Floats, lasting: Floats) -> Floats:
        return residuals[:, -1]

    def unexplained(self, at: Parameters, residuals: Floats, lasting: Floats) -> Floats:
        gaps, places = np.unique(self._gaps, return_inverse=True)
        carried = (at["phi"][:, None] ** gaps)[:, places] * residuals[:, :-1]
        return residuals - np.pad(carried, ((0, 0), (1, 0)))

    @staticmethod
    def ahead(at: Parameters, state: Floats, steps: float) -> tuple[Floats, Floats, Floats]:
        carried = at["phi"] ** int(steps)
        variance = Autocorrelated.long_run_variance(at) * (1 - carried**2)
        return carried * state, variance, np.zeros_like(state)

    @staticmethod
    def long_run_variance(at: Parameters) -> Floats:
        return at["sigma"] ** 2 / (1 - at["phi"] ** 2)


class RandomWalk(Independent):
    """Productivity takes a step of SD `drift` each brood, and ln α is its mean over the broods.

    In the eigenvectors of the walk's covariance, the broods are independent.
    """

    parameter, guess = "drift", (0.05, 0.3)

    def __init__(self, times: Floats, columns: Floats) -> None:
        centring = np.eye(len(times)) - 1 / len(times)
        walk = centring @ np.minimum.outer(times - times[0], times - times[0]) @ centring
        variances, vectors = np.linalg.eigh(walk)
        # An eigenvector's sign is arbitrary, and would otherwise decide the draws.
        self._vectors = vectors * np.where(vectors[0] < 0, -1, 1)
        self._variances = np.maximum(variances, 0)
        self._columns = self._vectors.T @ columns
        self._products = _products(self._columns, self._columns)

    def _totals(self, at: Parameters) -> Floats:
        return 1 + np.outer(self._variances, (at["drift"] / at["sigma"]) ** 2)

    def cross_products(self, at: Parameters) -> tuple[Floats, Floats]:
        totals = self._totals(at)
        return self._products @ (1 / totals), np.log(totals).sum(axis=0)

    def products_with(self, at: Parameters, residuals: Floats) -> tuple[Floats, Floats]:
        rotated = self._vectors.T @ residuals
        weighted = rotated / self._totals(at)
        return self._columns.T @ weighted, np.einsum("ij,ij->j", rotated, weighted)

    def lasting(self, at: Parameters, residuals: Floats, rng: np.random.Generator) -> Floats:
        share = 1 - 1 / self._totals(at).T
        spread = at["sigma"][:, None] * np.sqrt(share) * rng.standard_normal(share.shape)
        return (share * (residuals @ self._vectors) + spread) @ self._vectors.T

    @staticmethod
    def ahead(at: Parameters, state: Floats, steps: float) -> tuple[Floats, Floats, Floats]:
        return state, steps * at["drift"] ** 2, at["sigma"] ** 2
