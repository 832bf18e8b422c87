"""Harvest control rules, and the errors with which a closed loop applies them."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from salmonref.core.aliases import Floats

Fish = NDArray[np.floating]
# What a schedule can watch: the total return, that of the weak populations, or marine survival.
TOTAL, WEAK, SURVIVAL = range(3)


class Rule(ABC):
    """Sets a target harvest rate from a forecast, which is usually of the total run in fish."""

    @abstractmethod
    def target(self, forecast: Fish) -> Floats:
        """The share of the run that managers aim to catch, for each forecast."""

    def watched(self, trials: Any, year: int, fish: Fish, run: Fish) -> Fish:
        """What is forecast, in the coho simulator. `fish` is each population's return per km."""
        return run


@dataclass(frozen=True)
class Schedule:
    """A rule in the form that the compiled coho loop runs: a lowest rate, and rises above it.

    Each rise is (forecast at its start, forecast at its end, rate added), and is a step where the
    two forecasts are equal. A rule with a `schedule` runs many times faster than one without.
    """

    lowest: float
    rises: Sequence[tuple[float, float, float]]
    watches: int = TOTAL
    weak_share: float = 1.0


@dataclass(frozen=True)
class Policy(Rule):
    """A rate that rises in a line from `h_min` to `h_max` as the forecast run, in fish, rises from
    `esc_min` to `esc_max` (Korman and Tompkins 2007, part 2, eq. 12)."""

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

    @property
    def schedule(self) -> Schedule:
        return Schedule(self.h_min, [(self.esc_min, self.esc_max, self.h_max - self.h_min)])

    def target(self, forecast: Fish) -> Floats:
        return np.interp(forecast, [self.esc_min, self.esc_max], [self.h_min, self.h_max])


@dataclass(frozen=True)
class Stepped(Rule):
    """A rate for each band of the forecast run, as in the Pacific Salmon Treaty."""

    steps: Sequence[float]
    rates: Sequence[float]

    @property
    def schedule(self) -> Schedule:
        rises = zip(self.steps, self.steps, np.diff(self.rates), strict=True)
        return Schedule(self.rates[0], list(rises))

    def target(self, forecast: Fish) -> Floats:
        return np.asarray(self.rates)[np.searchsorted(self.steps, forecast, side="right")]


@dataclass(frozen=True)
class Goal(Rule):
    """Take whatever is forecast above the escapement goal, up to a highest rate."""

    fish: float
    highest_rate: float = 1.0

    def target(self, forecast: Fish) -> Floats:
        surplus = np.maximum(forecast - self.fish, 0)
        return np.minimum(surplus / np.maximum(forecast, 1e-300), self.highest_rate)


def mean_one(normals: NDArray[np.float32], sd: float) -> NDArray[np.float32]:
    """A lognormal error with a mean of one (Korman and Tompkins 2007, eqs. 11, 13 and 14)."""
    logs = normals * np.float32(sd)
    logs -= np.float32(sd**2 / 2)
    return np.exp(logs, out=logs)


def realised_rate(target: Floats, error: Floats, acts_on: str = "mortality") -> Floats:
    """The harvest rate that follows from a target and a multiplying implementation error.

    An error on the instantaneous fishing `mortality`, −ln(1 − rate), is one of effort or
    catchability. An error on the `rate` is much the same at low rates, but can take a high target
    past the whole run.
    """
    if acts_on == "rate":
        return target * error
    with np.errstate(divide="ignore"):
        return 1 - np.exp(np.log(1 - target) * error)
