"""Everything random in a set of trials, drawn once and shared by all policies (eqs. 1–2, 6–9).

Arrays are (year, population, trial) in single precision, which halves the memory that each policy
must stream through. Its rounding is far below the Monte Carlo error.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Singles = NDArray[np.float32]


@dataclass(frozen=True)
class Stage:
    """The SD of log survival, and the weights of last year and of the region."""

    sd: float
    autocorrelation: float
    regional_weight: float


@dataclass(frozen=True)
class Normals:
    """Independent standard normals. A stage has one for the region and one for each population."""

    fresh: Singles
    marine: Singles
    forecast: Singles
    fishery: Singles
    exposure: Singles

    @classmethod
    def draw(cls, rng: np.random.Generator, years: int, populations: int, trials: int) -> "Normals":
        widths = (1 + populations, 1 + populations, 1, 1, populations)
        return cls(*(rng.standard_normal((years, width, trials), np.float32) for width in widths))


def deviations(normals: Singles, stage: Stage) -> Singles:
    """Eqs. 6–9, starting from the stationary distribution."""
    common, carried = normals[:, :1].copy(), stage.autocorrelation
    for year in range(1, len(common)):
        common[year] = carried * common[year - 1] + (1 - carried**2) ** 0.5 * common[year]
    own = normals[:, 1:] * np.float32(stage.sd * (1 - stage.regional_weight**2) ** 0.5)
    own += common * np.float32(stage.sd * stage.regional_weight)
    return own


def mean_one(normals: Singles, sd: float) -> Singles:
    """A lognormal error with a mean of one (eqs. 11, 13 and 14)."""
    return np.exp(normals * np.float32(sd) - np.float32(sd**2 / 2))


def survival_noise(normals: Normals, fresh: Stage, marine: Stage) -> Singles:
    """Both stages' multipliers together, with a mean of one."""
    logs = deviations(normals.fresh, fresh)
    logs += deviations(normals.marine, marine)
    logs -= np.float32((fresh.sd**2 + marine.sd**2) / 2)
    return np.exp(logs, out=logs)
