"""The harvest rate that keeps a share of streams sustainable, with a given probability."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import ndtri

from salmonref.aliases import Floats
from salmonref.coho_streams.reference_points import critical_harvest_rate

SURVIVAL_POINTS = 200
MOST_DRAWS = 3000


def lognormal_survival(median: float, cv: float) -> Floats:
    """Equally likely rates."""
    normals = ndtri((np.arange(SURVIVAL_POINTS) + 0.5) / SURVIVAL_POINTS)
    return np.minimum(median * np.exp(np.sqrt(np.log1p(cv**2)) * normals), 1)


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

    def limits(self, survival: Floats, share: float) -> Floats:
        """h* of the stream that `share` of all streams exceed, for each draw and survival rate."""
        alpha = self.median * np.exp(self.log_sd * ndtri(1 - share))
        # Bradford's α is per female, and so takes the female share. This one already counts both
        # sexes: applying the share again would halve it.
        return critical_harvest_rate(alpha[:, None], survival, female_share=1.0).ravel()

    def advise(self, survival: Floats, share: float, probability: float) -> dict[str, float]:
        """`p_unfished` is the chance of the target with no fishing at all."""
        limits = self.limits(survival, share)
        return {
            "harvest_rate": float(np.quantile(limits, 1 - probability)),
            "p_unfished": float((limits > 0).mean()),
        }
