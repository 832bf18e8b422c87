"""Everything random in a set of trials, drawn once and shared by all policies (eqs. 1–2, 6–9).

Arrays are (year, population, trial) in single precision, which halves the memory that each policy
must stream through. Its rounding is far below the Monte Carlo error. In memory, each trial's
numbers lie together, as the compiled loop reads them.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import toeplitz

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
    _latest: dict[str, Any] = field(default_factory=dict, init=False, repr=False, compare=False)

    @classmethod
    def draw(cls, rng: np.random.Generator, years: int, populations: int, trials: int) -> "Normals":

        def drawn(width: int) -> Singles:
            normals = np.empty((trials, years, width), np.float32).transpose(1, 2, 0)
            for year in normals:
                year[:] = rng.standard_normal((width, trials), np.float32)
            return normals

        return cls(*map(drawn, (1 + populations, 1 + populations, 1, 1, populations)))

    def remembered(self, name: str, settings: object, make: Callable[[], Singles]) -> Singles:
        """What `make` gives, reused for as long as the settings of that name stay the same."""
        if name not in self._latest or self._latest[name][0] != settings:
            self._latest.pop(name, None)  # Frees its memory first.
            self._latest[name] = settings, make()
        return self._latest[name][1]


def trial_first(values: NDArray[Any]) -> Singles:
    """The same numbers with the last axis, the trials, moved to the front."""
    return np.ascontiguousarray(values.transpose(-1, *range(values.ndim - 1)), np.float32)


def deviations(normals: Singles, stage: Stage) -> Singles:
    """Eqs. 6–9, starting from the stationary distribution."""
    carried, years = stage.autocorrelation, len(normals)
    # Eqs. 6–7 unrolled: the weight in each year of each earlier year's draw.
    memory = toeplitz(carried ** np.arange(years), np.zeros(years))
    memory[:, 1:] *= (1 - carried**2) ** 0.5
    common = (memory @ normals[:, 0])[:, None]
    by_population = normals[:, 1:] * np.float32(stage.sd * (1 - stage.regional_weight**2) ** 0.5)
    by_population += trial_first(common * (stage.sd * stage.regional_weight)).transpose(1, 2, 0)
    return by_population


def survival_noise(normals: Normals, fresh: Stage, marine: Stage) -> Singles:
    """Both stages' multipliers together, with a mean of one."""
    logs = deviations(normals.fresh, fresh)
    logs += deviations(normals.marine, marine)
    logs -= np.float32((fresh.sd**2 + marine.sd**2) / 2)
    return np.exp(logs, out=logs)
