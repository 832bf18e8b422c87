"""The replacement limit and U_MSY that hold for a share of streams, with a given probability.

At the replacement limit, Bradford's h*, a stream only just escapes extinction.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import ndtri

from salmonref.core.aliases import Floats
from salmonref.studies.coho_regional.assessment import maximum_yield
from salmonref.studies.coho_regional.model import CHOSEN
from salmonref.studies.coho_streams.reference_points import critical_harvest_rate

SURVIVAL_POINTS = 200
MOST_DRAWS = 3000
# So low that no forecast error takes it to the cap of one.
TINY_SURVIVAL = 1e-9


def lognormal_survival(median: float, cv: float) -> Floats:
    """Equally likely marine survivals, for a forecast with this median and CV."""
    normals = ndtri((np.arange(SURVIVAL_POINTS) + 0.5) / SURVIVAL_POINTS)
    return np.minimum(median * np.exp(np.sqrt(np.log1p(cv**2)) * normals), 1)


def maximum_yield_rate(replacement_limit: float) -> float:
    """U_MSY of the stream with this h*. Both depend only on its adults per spawner when sparse."""
    if replacement_limit <= 0:
        return 0.0
    adults_per_spawner = np.array(1 / max(1 - replacement_limit, 1e-12))
    return float(maximum_yield(CHOSEN, adults_per_spawner, np.array(1.0), 1)[0])


@dataclass(frozen=True)
class Productivity:
    """Posterior draws of the regional median of α, in smolts per spawner, and of its log's SD."""

    median: Floats
    log_sd: Floats

    @classmethod
    def from_posterior(cls, posterior: Any) -> "Productivity":
        median, log_sd = (posterior[name].to_numpy().ravel() for name in ("mu_alpha", "cv_alpha"))
        step = -(-len(median) // MOST_DRAWS)
        return cls(median[::step], log_sd[::step])

    def _adults_per_spawner(self, survival: Floats, share: float) -> Floats:
        """Of the stream that `share` of all streams exceed, for each draw and survival rate."""
        return np.outer(self.median * np.exp(self.log_sd * ndtri(1 - share)), survival).ravel()

    def limits(self, survival: Floats, share: float) -> Floats:
        """h* of the stream that `share` of all streams exceed, for each draw and survival rate."""
        # Bradford's α is per female, and so takes the female share. This one already counts both
        # sexes: applying the share again would halve it.
        return critical_harvest_rate(self._adults_per_spawner(survival, share), 1, female_share=1.0)

    def threshold_survival(self, cv: float, share: float, probability: float) -> float:
        """The median forecast of marine survival below which the replacement limit is zero."""
        errors = lognormal_survival(TINY_SURVIVAL, cv) / TINY_SURVIVAL
        return float(1 / np.quantile(self._adults_per_spawner(errors, share), 1 - probability))

    def advise(self, survival: Floats, share: float, probability: float) -> dict[str, float]:
        """The replacement limit (`harvest_rate`) and `u_msy` of the weakest stream in `share`.

        Each is exceeded with `probability`. `p_unfished` is the chance that the share of streams
        replace themselves with no fishing at all.
        """
        adults = self._adults_per_spawner(survival, share)
        replaced = np.count_nonzero(adults > 1) / adults.size
        # h* rises with adults per spawner, so their quantile gives its own.
        lowest = np.quantile(adults, 1 - probability, overwrite_input=True)
        limit = float(critical_harvest_rate(lowest, 1, female_share=1.0))
        return {
            "harvest_rate": limit,
            "p_unfished": float(replaced),
            "u_msy": maximum_yield_rate(limit),
        }
