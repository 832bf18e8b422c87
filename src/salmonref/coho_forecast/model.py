"""The depletion model and its priors (Holt, Cox & Sawada 2009, eqs. 1–7).

Parameters run down the rows, with a column for each walker: the logit survival of each free year,
the log catchability of each fished week and period, and each week's β if catchability depends on
density.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit, logit

from salmonref.aliases import Floats
from salmonref.coho_forecast.history import WEEKS, History

CATCHABILITY = ("constant", "abrupt_shift", "density_dependent")
TINY = 1e-9
LOGIT_LIMIT = 15.0


@dataclass(frozen=True)
class Assumptions:
    """config/config.yaml describes each, under coho_forecast.model."""

    variance: float
    shift_year: int
    weekly_share_range: Sequence[float]
    uniform_on: str
    likelihood: str


class Cells(NamedTuple):
    """For each fished week: the expected catch, and its log's slopes in the three parameters."""

    expected: Floats
    by_survival: Floats
    by_catchability: Floats
    by_beta: Floats | None


class Model:
    def __init__(self, history: History, catchability: str, assumptions: Assumptions) -> None:
        self.history, self.assumptions, self.dispersion = history, assumptions, 1.0
        self.fixed = int(history.exact)
        self._anchor = logit(history.anchor)
        catch = np.nan_to_num(history.catch)
        self.year, self.week = year, week = np.nonzero(np.nan_to_num(history.effort) > 0)
        self.catch = catch[year, week][:, None]
        self.effort, self._tags = history.effort[year, week][:, None], history.tags[year][:, None]
        self.before = (catch.cumsum(axis=1) - catch)[year, week][:, None]

        shifted = (history.years[year] >= assumptions.shift_year) & (catchability == "abrupt_shift")
        self.slots, self.slot = np.unique(week + WEEKS * shifted, return_inverse=True)
        years, slots = len(history.years) - self.fixed, len(self.slots)
        betas = slots if catchability == "density_dependent" else 0
        self.survivals, self.catchabilities = slice(0, years), slice(years, years + slots)
        self.betas, self.size = slice(years + slots, None), years + slots + betas
        self.dependent = bool(betas)
        self.of_year = np.eye(len(history.years))[self.fixed :, year]
        self.of_slot = np.eye(slots)[:, self.slot]

        # Eq. 4 as a precision matrix. A step across a missing year has twice the variance.
        gaps = np.diff(history.years, prepend=history.years[0] - 1)[self.fixed :]
        steps = np.eye(years) - np.eye(years, k=-1)
        self._walk = steps.T @ (steps / (assumptions.variance * gaps[:, None]))

        # No fewer fish can have survived than were caught.
        least = logit(np.clip(catch.sum(axis=1) / history.tags, 0, 1 - 1e-6))[self.fixed :]
        usual_effort = self.effort.mean() if slots else 1.0
        low_q, high_q = np.log(-np.log1p(-np.array(assumptions.weekly_share_range)) / usual_effort)
        self.low = np.r_[np.maximum(least, -LOGIT_LIMIT), [low_q] * slots, [-1.0] * betas]
        self.high = np.r_[[LOGIT_LIMIT] * years, [high_q] * slots, [0.0] * betas]

    @property
    def names(self) -> list[str]:
        weeks = [
            f"week {slot % WEEKS + 1}{' after the shift' * (slot >= WEEKS)}"
            for slot in self.slots.tolist()
        ]
        names = [f"survival in {year}" for year in self.history.years[self.fixed :]]
        return names + [
            f"{name} in {week}" for name in ["q", "β"][: 1 + self.dependent] for week in weeks
        ]

    def abundance(self, at: Floats) -> tuple[Floats, Floats]:
        """For each fished week: its year's survival, and the tagged fish left (eq. 2)."""
        anchor = np.full((self.fixed, at.shape[1]), self.history.anchor)
        survival = np.vstack([anchor, expit(at[self.survivals])])[self.year]
        return survival, np.maximum(survival * self._tags - self.before, TINY)

    def crowding(self, left: Floats) -> Floats:
        """Eq. 6 takes abundance relative to the first year's, so that α is on q's scale."""
        return np.log(left / (self.history.anchor * self.history.tags[0]))

    def _fishing(self, at: Floats) -> tuple[Floats, Floats, Floats]:
        survival, left = self.abundance(at)
        rate = np.exp(at[self.catchabilities])[self.slot] * self.effort
        if self.dependent:
            rate *= np.exp(at[self.betas][self.slot] * self.crowding(left))
        return survival, left, rate

    def expected(self, at: Floats) -> Floats:
        """Eq. 1, for each fished week."""
        _, left, rate = self._fishing(at)
        return left * -np.expm1(-rate)

    def _cells(self, at: Floats) -> Cells:
        survival, left, rate = self._fishing(at)
        caught = -np.expm1(-rate)
        by_q = rate * (1 - caught) / caught
        by_s = self._tags * survival * (1 - survival) / left
        if self.dependent:
            by_s *= 1 + at[self.betas][self.slot] * by_q
        by_beta = by_q * self.crowding(left) if self.dependent else None
        return Cells(left * caught, by_s, by_q, by_beta)

    def log_density(self, at: Floats) -> Floats:
        """The log of eq. 7, less a constant. Counts need not be whole."""
        expected, drift = self.expected(at), at[self.survivals] - self._anchor
        fit = (self.catch[:, 0] @ np.log(expected) - expected.sum(axis=0)) / self.dispersion
        return fit - (drift * (self._walk @ drift)).sum(axis=0) / 2

    def gradient(self, at: Floats) -> Floats:
        cells = self._cells(at)
        surprise = (self.catch - cells.expected) / self.dispersion
        pull = self._walk @ (at[self.survivals] - self._anchor)
        parts = [
            self.of_year @ (surprise * cells.by_survival) - pull,
            self.of_slot @ (surprise * cells.by_catchability),
        ]
        if cells.by_beta is not None:
            parts.append(self.of_slot @ (surprise * cells.by_beta))
        return np.vstack(parts)

    def information(self, at: Floats) -> tuple[Floats, Floats]:
        """The Fisher information of the data at one point, and the random walk's precision."""
        cells = self._cells(at[:, None])
        slopes = [self.of_year * cells.by_survival.T, self.of_slot * cells.by_catchability.T]
        if cells.by_beta is not None:
            slopes.append(self.of_slot * cells.by_beta.T)
        jacobian, prior = np.vstack(slopes), np.zeros((self.size, self.size))
        prior[self.survivals, self.survivals] = self._walk
        return jacobian * cells.expected.T @ jacobian.T / self.dispersion, prior

    def first_guess(self) -> Floats:
        at = np.zeros(self.size)
        at[self.survivals] = np.maximum(self._anchor, self.low[self.survivals] + 1)
        exposure = self.of_slot @ (self.history.anchor * self._tags * self.effort)
        at[self.catchabilities] = np.log((self.of_slot @ self.catch + 0.1) / exposure).ravel()
        return np.clip(at, self.low, self.high)

    def _climb(self, start: Floats) -> Floats:
        scale = np.sqrt(np.diag(np.add(*self.information(start))) + 0.1)
        base = self.log_density(start[:, None])[0]

        def cost(scaled: Floats) -> tuple[float, Floats]:
            at = (scaled / scale)[:, None]
            return base - self.log_density(at)[0], -self.gradient(at)[:, 0] / scale

        bounds = np.column_stack([self.low * scale, self.high * scale])
        options = {"maxcor": 30, "ftol": 1e-10}
        found = minimize(cost, start * scale, jac=True, bounds=bounds, options=options)
        return found.x / scale

    def fit(self) -> Floats:
        """The joint mode. The overdispersed likelihood first takes its variance from the misfit."""
        self.dispersion = 1.0
        mode = self._climb(self.first_guess())
        if self.assumptions.likelihood == "overdispersed":
            expected = self.expected(mode[:, None])
            data, prior = self.information(mode)
            spent = np.trace(np.linalg.pinv(data + prior, hermitian=True) @ data)
            pearson = ((self.catch - expected) ** 2 / expected).sum()
            self.dispersion = max(1.0, pearson / max(1.0, len(expected) - spent))
            mode = self._climb(mode)
        return mode

    def forecast(self, at: Floats) -> Floats:
        """The last year's survival."""
        return expit(at[self.survivals][-1])
