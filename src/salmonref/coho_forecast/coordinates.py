"""Coordinates in which a forecast's posterior is close to normal.

Catch fixes the product of abundance and catchability far better than either, which makes a thin,
curved ridge. It straightens if each year is described by the log of its mean abundance, and each
week by the log of its expected catch. β, and a week without catch, are logits of their ranges.
Where catchability falls with abundance, the years' differences are scaled by 1 + β, as catch is.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit, logit

from salmonref.aliases import Floats
from salmonref.coho_forecast.model import TINY, Model

LIMIT = 30.0


class Coordinates:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._low, self._high = model.low[:, None], model.high[:, None]
        self._tags = model.history.tags[model.fixed :, None]
        self._tilt = float(model.assumptions.uniform_on == "linear")

        total = np.nansum(model.history.catch, axis=1)[model.fixed :, None]
        self._gone = model.of_year @ (model.before * model.catch) / np.maximum(total, TINY)
        self._by_catch = model.of_slot @ model.catch >= 1
        caught = (model.of_slot @ model.catch + 1).T[:, : model.size - model.catchabilities.stop]
        # With few tags it is the prior that sets those differences, and scaling would bend it.
        self._week_shares = caught / max(1, caught.sum()) * (np.median(total) >= 10)
        self._usual = np.log(model.history.anchor * model.history.tags[0])
        self._logits = np.ones((model.size, 1), bool)
        self._logits[model.survivals], self._logits[model.catchabilities] = False, ~self._by_catch

    def _exposure(self, at: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """Fish-days in each week, fish left, their log relative to the first year's, and β."""
        model = self._model
        left = model.abundance(at)[1]
        if not model.dependent:
            return left * model.effort, left, left, np.zeros(1)
        crowding, beta = model.crowding(left), at[model.betas][model.slot]
        return left * model.effort * np.exp(beta * crowding), left, crowding, beta

    def _response(self, at: Floats) -> Floats:
        """The power of abundance that a season's catch follows."""
        return 1 + self._week_shares @ at[self._model.betas]

    def _unsheared(self, free: Floats) -> tuple[Floats, Floats]:
        """All but the shear undone, and each year's log mean abundance."""
        at = np.where(self._logits, self._low + (self._high - self._low) * expit(free), free)
        log_fish = self._usual + free[self._model.survivals] / self._response(at)
        log_fish = np.clip(log_fish, -LIMIT, LIMIT)
        survival = (np.exp(log_fish) + self._gone) / self._tags
        at[self._model.survivals] = logit(np.minimum(survival, 1 - TINY))
        return at, log_fish

    def _shear(self, at: Floats) -> Floats:
        return np.where(self._by_catch, np.log(self._model.of_slot @ self._exposure(at)[0]), 0)

    def natural(self, free: Floats) -> Floats:
        at = self._unsheared(free)[0]
        at[self._model.catchabilities] -= self._shear(at)
        return at

    def start(self) -> Floats:
        model, at = self._model, self._model.first_guess()[:, None]
        at[model.betas] = np.clip(at[model.betas], -0.95, -0.05)
        share = np.clip((at - self._low) / (self._high - self._low), 0.05, 0.95)
        free = np.where(self._logits, logit(share), at)
        alive = expit(at[model.survivals]) * self._tags
        log_fish = np.log(np.maximum(alive - self._gone, 0.05 * alive))
        free[model.survivals] = (log_fish - self._usual) * self._response(at)
        free[model.catchabilities] += self._shear(at)
        return free[:, 0]

    def inside(self, free: Floats) -> NDArray[np.bool_]:
        """Whether each point is within the priors' bounds."""
        return self._within(free, self.natural(free))

    def _within(self, free: Floats, at: Floats) -> NDArray[np.bool_]:
        return ((np.abs(free) < LIMIT) & (at >= self._low) & (at <= self._high)).all(axis=0)

    def _barrier(self, at: Floats) -> tuple[Floats, Floats]:
        """The log of each distance to a bound, continued past it as a parabola; and its slope."""
        distance = np.stack([at - self._low, self._high - at])
        near = np.maximum(distance, 0.01)
        past = distance / near - 1
        value = (np.log(near) + past - past**2 / 2).sum(axis=0)
        slopes = (1 - past) / near
        return np.where(self._logits, 0, value).sum(axis=0), ~self._logits * (slopes[0] - slopes[1])

    def log_density(self, free: Floats, barrier: float | None = None) -> Floats:
        """For finding the peak, a `barrier` of this weight stands in for the priors' bounds."""
        model, years = self._model, self._model.survivals
        tame = np.clip(free, -LIMIT, LIMIT)
        (at, log_fish), logits = self._unsheared(tame), tame[self._logits[:, 0]]
        at[model.catchabilities] -= self._shear(at)
        survival = expit(at[years])
        density = model.log_density(at) + self._tilt * at[model.catchabilities].sum(axis=0)
        density += (log_fish - np.log(survival * (1 - survival) * self._response(at))).sum(axis=0)
        density += np.log(expit(logits) * expit(-logits)).sum(axis=0)
        if barrier is None:
            return np.where(self._within(free, at), density, -np.inf)
        return density + barrier * self._barrier(at)[0] if barrier else density

    def gradient(self, free: Floats, barrier: float = 0) -> Floats:
        """The chain rule through the shear, then through each parameter's own scale."""
        model, years, slots = self._model, self._model.survivals, self._model.catchabilities
        free = np.clip(free, -LIMIT, LIMIT)
        at, log_fish = self._unsheared(free)
        exposure, left, crowding, beta = self._exposure(at)
        total = model.of_slot @ exposure
        at[slots] -= self._by_catch * np.log(total)
        slope = model.gradient(at)
        slope[slots] += self._tilt
        if barrier:
            slope += barrier * self._barrier(at)[1]

        drag = (self._by_catch * slope[slots] / total)[model.slot] * exposure
        if model.dependent:
            slope[model.betas] -= model.of_slot @ (drag * crowding)
        mean_fish, survival = np.exp(log_fish), expit(at[years])
        stretch = mean_fish / (self._tags * survival * (1 - survival))
        slope[years] = (slope[years] + 2 * survival - 1) * stretch + 1
        slope[years] -= model.of_year @ (drag * (1 + beta) / left) * mean_fish
        response = self._response(at)
        slope[years] /= response
        slope[model.betas] -= (
            self._week_shares.T
            * ((slope[years] * free[years]).sum(axis=0) + len(log_fish))
            / response
        )
        share = expit(free)
        bent = slope * (self._high - self._low) * share * (1 - share) + 1 - 2 * share
        return np.where(self._logits, bent, slope)
