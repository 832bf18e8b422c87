"""Coordinates in which a forecast's posterior is close to normal.

Catch fixes the product of abundance and catchability far better than either, which makes a thin,
curved ridge. It straightens if each year is described by the log of its mean abundance, and each
week by the log of its expected catch. β, and a week without catch, are probits of their ranges.
Where catchability falls with abundance, the years' differences are scaled by 1 + β, as catch is.
"""

from copy import copy
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit, ndtr, ndtri

from salmonref.core.aliases import Floats
from salmonref.studies.coho_forecast.model import TINY, Model, share_caught

LIMIT = 30.0
ALMOST_ALL = 1 - 1e-7  # Still less than 1 in single precision.
# Up to this many recoveries in all, single precision gives the log density to about 0.01.
FEW_RECOVERIES = 15_000

Holder = TypeVar("Holder")


def _in_single_precision(holder: Holder) -> Holder:
    single = copy(holder)
    for name, value in vars(holder).items():
        if getattr(value, "dtype", None) == np.float64:
            setattr(single, name, value.astype(np.float32))
    return single


class _Points(NamedTuple):
    """Points as the model's parameters (`at`), with what was worked out on the way."""

    at: Floats
    log_fish: Floats  # Each year's mean abundance.
    survival: Floats
    response: Floats | float  # The power of abundance that a season's catch follows.
    left: Floats
    crowding: Floats | None
    effort: Floats  # Times the effect of density, if there is one.
    fish_days: Floats  # Of each slot.


class Coordinates:
    """A model's posterior over `free` points, which are (parameter, point) like its own."""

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
        scaled = model.dependent and np.median(total) >= 10
        self._week_shares = caught / max(1, caught.sum()) * scaled
        self._usual = np.log(model.history.anchor * model.history.tags[0])
        probits = np.ones(model.size, bool)
        probits[model.survivals], probits[model.catchabilities] = False, ~self._by_catch[:, 0]
        self._probits = np.flatnonzero(probits)
        self._range = (self._high - self._low)[self._probits]
        self._effort_of_slot = model.of_slot * model.effort.T

    def for_sampling(self) -> "Coordinates":
        """The same posterior in single precision, which is faster, where that is exact enough."""
        if self._model.catch.sum() > FEW_RECOVERIES:
            return self
        single = _in_single_precision(self)
        single._model = _in_single_precision(self._model)
        return single

    def _tamed(self, free: Floats) -> Floats:
        return free.astype(self._low.dtype, copy=False).clip(-LIMIT, LIMIT)

    def _fishing(self, at: Floats, left: Floats) -> tuple[Floats | None, Floats, Floats]:
        """Each fished week's crowding and effective effort, and each slot's fish-days."""
        model = self._model
        if not model.dependent:
            return None, model.effort, self._effort_of_slot @ left
        crowding, effort = model.crowding(left), at[model.betas][model.slot]
        effort *= crowding
        np.exp(effort, out=effort)
        effort *= model.effort
        return crowding, effort, model.of_slot @ (left * effort)

    def _response(self, at: Floats) -> Floats | float:
        return 1 + self._week_shares @ at[self._model.betas] if self._model.dependent else 1.0

    def _points(self, free: Floats) -> _Points:
        model, at = self._model, free.copy()
        if len(self._probits):
            at[self._probits] = self._low[self._probits] + self._range * ndtr(free[self._probits])
        response = self._response(at)
        log_fish = (self._usual + free[model.survivals] / response).clip(-LIMIT, LIMIT)
        survival = np.minimum((np.exp(log_fish) + self._gone) / self._tags, ALMOST_ALL)
        np.log(survival / (1 - survival), out=at[model.survivals])
        left = model.fish_left(survival)
        crowding, effort, fish_days = self._fishing(at, left)
        at[model.catchabilities] -= self._by_catch * np.log(fish_days)
        return _Points(at, log_fish, survival, response, left, crowding, effort, fish_days)

    def natural(self, free: Floats) -> Floats:
        """The same points as the model's own parameters."""
        return self._points(self._tamed(free)).at

    def start(self) -> Floats:
        """The model's first guess, as a free point."""
        model, at = self._model, self._model.first_guess()[:, None]
        at[model.betas] = np.clip(at[model.betas], -0.95, -0.1)
        free, survival = at.copy(), expit(at[model.survivals])
        share = (at - self._low)[self._probits] / self._range
        free[self._probits] = ndtri(share.clip(0.05, 0.95))
        alive = survival * self._tags
        log_fish = np.log(np.maximum(alive - self._gone, 0.05 * alive))
        free[model.survivals] = (log_fish - self._usual) * self._response(at)
        fish_days = self._fishing(at, model.fish_left(survival))[2]
        free[model.catchabilities] += self._by_catch * np.log(fish_days)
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
        value, slopes = (np.log(near) + past - past**2 / 2).sum(axis=0), (1 - past) / near
        value[self._probits] = slopes[:, self._probits] = 0
        return value.sum(axis=0), slopes[0] - slopes[1]

    def log_density(self, free: Floats, barrier: float | None = None) -> Floats:
        """For finding the peak, a `barrier` of this weight stands in for the priors' bounds."""
        model, tame = self._model, self._tamed(free)
        at, log_fish, survival, response, left, _, effort, _ = self._points(tame)
        expected = share_caught(np.exp(at[model.catchabilities])[model.slot] * effort)
        expected *= left
        density = model.log_likelihood(expected) + model.log_prior(at)
        density += (log_fish - np.log(survival * (1 - survival) * response)).sum(axis=0)
        density -= (tame[self._probits] ** 2).sum(axis=0) / 2
        if self._tilt:
            density += at[model.catchabilities].sum(axis=0)
        if barrier is None:
            return np.where(self._within(free, at) & (density < np.inf), density, -np.inf)
        return density + barrier * self._barrier(at)[0] if barrier else density

    def gradient(self, free: Floats, barrier: float = 0) -> Floats:
        """The chain rule through the shear, then through each parameter's own scale."""
        model, years, slots = self._model, self._model.survivals, self._model.catchabilities
        free = self._tamed(free)
        at, log_fish, survival, response, left, crowding, effort, fish_days = self._points(free)
        slope = barrier * self._barrier(at)[1] if barrier else np.zeros_like(free)
        rate = np.exp(at[slots])[model.slot] * effort
        caught = share_caught(rate)
        by_fish = (model.catch - left * caught) / model.dispersion
        by_rate = by_fish * rate * (1 - caught) / caught
        slope[slots] += model.of_slot @ by_rate + self._tilt

        # With the expected catch held, more fish-days mean a lower catchability.
        drag = (self._by_catch * slope[slots] / fish_days)[model.slot] * effort * left
        by_fish -= drag
        if crowding is not None:
            by_rate -= drag
            by_fish += by_rate * at[model.betas][model.slot]
            slope[model.betas] += model.of_slot @ (by_rate * crowding)
        by_logit = slope[years] - model.walk_pull(at) + 2 * survival - 1
        by_mean_fish = by_logit / (self._tags * survival * (1 - survival))
        by_mean_fish += model.of_year @ (by_fish / left)
        slope[years] = (by_mean_fish * np.exp(log_fish) + 1) / response
        if model.dependent:
            by_response = ((slope[years] * free[years]).sum(axis=0) + len(log_fish)) / response
            slope[model.betas] -= self._week_shares.T * by_response
        if len(self._probits):
            probits = free[self._probits]
            stretch = self._range * np.exp(-(probits**2) / 2) / (2 * np.pi) ** 0.5
            slope[self._probits] = slope[self._probits] * stretch - probits
        return slope
