"""The closed loop of populations and their fishery (Korman & Tompkins 2007, part 2, eqs. 1–15)."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from salmonref.aliases import Floats
from salmonref.coho_harvest.kernels import harvest, recruit
from salmonref.coho_harvest.world import (
    Normals,
    Singles,
    Stage,
    deviations,
    mean_one,
    survival_noise,
)
from salmonref.coho_streams.reference_points import AGE


class Rule(Protocol):
    """Sets a harvest rate for each trial from a forecast of something that it watches."""

    def watched(self, trials: "Trials", year: int, fish: Singles, run: Singles) -> Singles:
        """`fish` is each population's return per km, and `run` their total in fish."""

    def target(self, forecast: Singles) -> Floats: ...


@dataclass(frozen=True)
class Policy:
    """Eq. 12. The floor and ceiling are compared with the forecast return, in fish."""

    esc_min: float
    esc_max: float
    h_min: float
    h_max: float

    @classmethod
    def fixed(cls, rate: float) -> "Policy":
        return cls(0, 0, rate, rate)

    @property
    def name(self) -> str:
        if self.h_min == self.h_max:
            return f"{self.h_max:g}"
        return f"{self.h_min:g} at {self.esc_min:g} to {self.h_max:g} at {self.esc_max:g}"

    def watched(self, trials: "Trials", year: int, fish: Singles, run: Singles) -> Singles:
        return run

    def target(self, forecast: Singles) -> Floats:
        return np.interp(forecast, [self.esc_min, self.esc_max], [self.h_min, self.h_max])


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
    def _shared(self) -> tuple[Singles, ...]:
        unit, normals = self.unit, self.normals
        reach = survival_noise(normals, self.fresh, self.marine)
        reach *= (self.beta * unit.marine_survival).astype(np.float32)
        return (
            (self.alpha / self.beta).astype(np.float32),
            reach,
            mean_one(normals.forecast[:, 0], unit.forecast_sd),
            mean_one(normals.fishery[:, 0], unit.fishery_sd),
            mean_one(normals.exposure, unit.exposure_sd),
        )

    @cached_property
    def marine_survival(self) -> Singles:
        """The populations' mean, by year and trial."""
        noise = np.exp(deviations(self.normals.marine, self.marine)).mean(axis=1)
        return noise * np.float32(self.unit.marine_survival * np.exp(-(self.marine.sd**2) / 2))

    def years(self, policy: Rule) -> Iterator[tuple[Singles, Singles, Singles]]:
        """For each year after the warm-up: total return, total catch, and spawners per km.

        The last is a buffer that is reused three years later.
        """
        unit, (crowding, reach, forecast, fishery, exposure) = self.unit, self._shared
        km = unit.length_km / unit.populations
        lines = np.full((AGE, *crowding.shape), unit.starting_density, np.float32)
        for year in range(unit.years):
            fish = lines[year % AGE]
            run = recruit(fish, crowding, reach[year]) * km
            expected = policy.watched(self, year, fish, run) * forecast[year]
            rate = (policy.target(expected) * fishery[year]).astype(np.float32)
            catch = harvest(fish, rate, exposure[year], np.float32(unit.most_harvested)) * km
            if year >= unit.warm_up_years:
                yield run, catch, fish
