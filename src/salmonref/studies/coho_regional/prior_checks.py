"""How the most likely regional parameters answer to their priors (section 3.2)."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import pandas as pd

from salmonref.studies.coho_regional import modes
from salmonref.studies.coho_regional.model import Priors


def shifted_cv_priors(priors: Priors, means: Sequence[float]) -> dict[str, Priors]:
    """Table 2's mean of 1 moved to a low and a high one; an inverse gamma's follows its scale."""
    return {
        f"{end}_prior_mean": replace(priors, cv_scale=priors.cv_scale * mean)
        for end, mean in zip(("low", "high"), means, strict=True)
    }


def weakened_priors(priors: Priors) -> dict[str, Priors]:
    """A prior that lets the CVs approach zero, and those of μ_α and μ_β centred elsewhere."""
    recentred = {
        name: replace(
            priors,
            mu_alpha_mean=factor * priors.mu_alpha_mean,
            mu_beta_mean=factor * priors.mu_beta_mean,
        )
        for name, factor in (("means_halved", 0.5), ("means_doubled", 2))
    }
    return recentred | {"weak": replace(priors, cv_scale=priors.cv_scale / 100)}


def modes_under(model: str, series: pd.DataFrame, variants: Mapping[str, Priors]) -> pd.DataFrame:
    """A row of the most likely regional parameters for each named set of priors."""
    return pd.DataFrame(
        {"variant": name, **modes.hierarchical(model, series, priors)[0]}
        for name, priors in variants.items()
    )
