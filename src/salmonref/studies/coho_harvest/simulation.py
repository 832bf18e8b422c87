"""The closed loop of populations and their fishery (Korman & Tompkins 2007, part 2, eqs. 1–15)."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from salmonref.core.aliases import Floats
from salmonref.core.harvest_rules import Rule, mean_one
from salmonref.studies.coho_harvest.kernels import harvest, recruit
from salmonref.studies.coho_harvest.world import (
    Normals,
    Singles,
    Stage,
    deviations,
    survival_noise,
)
from salmonref.studies.coho_streams.reference_points import AGE


@dataclass(frozen=True)
class Unit:
    """The settings coho_harvest.unit, and the SDs of the management errors."""

    populations: int
    length_km: float
    years: int
    warm_up_years: int
    marine_survival: float
    starting_density: float
    conservation_limit: float
    extirpation_limit: float
    most_harvested: float
    forecast_sd: float
    fishery_sd: float
    exposure_sd: float


@dataclass(frozen=True)
class Trials:
    """`alpha` and `beta` are (population, trial). What no policy can change is computed once."""

    unit: Unit
    fresh: Stage
    marine: Stage
    alpha: Floats
    beta: Floats
    normals: Normals

    @cached_property
    def rank(self) -> Singles:
        """Each population's place in its trial, from zero for the least productive."""
        return self.alpha.argsort(axis=0).argsort(axis=0).astype(np.float32)

    @cached_property
    def crowding(self) -> Singles:
        """What a spawner per km adds to the curve's argument."""
        return (self.alpha / self.beta).astype(np.float32)

    @cached_property
    def capacity(self) -> Singles:
        """The mean return per km from a full stream."""
        return (self.beta * self.unit.marine_survival).astype(np.float32)

    @property
    def noise(self) -> Singles:
        """The multipliers of survival, by year, population and trial."""
        stages = self.fresh, self.marine
        return self.normals.remembered(
            "survival", stages, lambda: survival_noise(self.normals, *stages)
        )

    def error(self, name: str) -> Singles:
        """The multipliers of the `forecast`, the `fishery`, or each population's `exposure`."""
        sd, normals = getattr(self.unit, f"{name}_sd"), getattr(self.normals, name)
        return self.normals.remembered(name, sd, lambda: mean_one(normals, sd))

    @cached_property
    def marine_survival(self) -> Singles:
        """The populations' mean, by year and trial."""

        def mean_noise() -> Singles:
            return np.exp(deviations(self.normals.marine, self.marine)).mean(axis=1)

        noise = self.normals.remembered("marine", self.marine, mean_noise)
        return noise * np.float32(self.unit.marine_survival * np.exp(-(self.marine.sd**2) / 2))

    def years(self, policy: Rule) -> Iterator[tuple[Singles, Singles, Singles]]:
        """For each year after the warm-up: total return, total catch, and spawners per km.

        The last is a buffer that is reused three years later.
        """
        unit, crowding, capacity, noise = self.unit, self.crowding, self.capacity, self.noise
        forecast, fishery, exposure = map(self.error, ("forecast", "fishery", "exposure"))
        km = unit.length_km / unit.populations
        crowding, capacity = np.asfortranarray(crowding), np.asfortranarray(capacity)
        lines = [np.full_like(crowding, unit.starting_density) for _ in range(AGE)]
        for year in range(unit.years):
            fish = lines[year % AGE]
            run = recruit(fish, crowding, noise[year] * capacity) * km
            expected = policy.watched(self, year, fish, run) * forecast[year, 0]
            rate = (policy.target(expected) * fishery[year, 0]).astype(np.float32)
            catch = harvest(fish, rate, exposure[year], np.float32(unit.most_harvested)) * km
            if year >= unit.warm_up_years:
                yield run, catch, fish


def with_unit(trials: Trials, **changes: Any) -> Trials:
    """The same populations and random draws, with some settings of the unit changed."""
    return replace(trials, unit=replace(trials.unit, **changes))
