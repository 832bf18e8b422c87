"""The fits as the document's program evidently made them.

raw_data/published/coho_regional.yaml states the readings. Nothing here feeds our own analyses.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from salmonref.core.aliases import Floats
from salmonref.studies.coho_regional import assessment, modes
from salmonref.studies.coho_regional.model import CHOSEN, CLAMPED, CURVES, Priors
from salmonref.studies.coho_regional.posterior import Region

# Without the Jacobian the density rises again at absurd spreads, which no chain of the document's
# reached. The posterior lies far below this CV.
LARGEST_CV = 3


class Fits(NamedTuple):
    """Each table has a `model` column, which names the curve as the document does."""

    regional: pd.DataFrame
    streams: pd.DataFrame
    residuals: pd.DataFrame


class NaturalScaleRegion(Region):
    """The posterior when each stream's α and β are sampled as they are, with no Jacobian.

    That multiplies eq. 6's density of each log x by x, which is the same as moving its mean up by
    CV² and scaling it by exp(mean + CV² / 2).
    """

    def log_density(self, logs: Floats) -> Floats:
        possible = (logs[:, 1::2] < np.log(LARGEST_CV)).all(axis=1)
        logs = np.where(possible[:, None], logs, 0).clip(-40, 40)
        variances, moved = np.exp(2 * logs[:, 1::2]), logs.copy()
        moved[:, ::2] += variances
        streams = super().log_density(moved) - self._priors.on_hyper(moved, jacobian=True)
        streams += len(self.grids) * (logs[:, ::2] + variances / 2).sum(axis=1)
        return np.where(possible, streams + self._priors.on_hyper(logs, jacobian=True), -np.inf)


def priors_as_run(priors: Priors) -> Priors:
    """An inverse gamma on each CV itself, with a mean of 1 and a precision of 2."""
    return replace(priors, cv_shape=4, cv_scale=3, cv_power=1)


def curve_as_run(model: str) -> str:
    """Only the logistic hockey stick has an exponent that can reach ADMB's clamp."""
    return CLAMPED if model == CHOSEN else model


def most_likely(
    series: pd.DataFrame,
    priors: Priors,
    clamped: bool,
    held: Mapping[str, Mapping[str, float]] | None = None,
) -> Fits:
    """All three curves, with correlations from the Hessian.

    `held` gives each curve's regional parameters, which are then not estimated.
    """
    regional, streams, residuals = [], [], []
    for model in CURVES:
        curve = curve_as_run(model) if clamped else model
        mode, fits = modes.hierarchical(curve, series, priors, held[model] if held else None)
        joint = modes.Joint(curve, series, priors)
        fits = fits.assign(correlation=modes.hessian_correlations(joint, mode, fits), model=model)
        regional += [(model, name, value) for name, value in mode.items()]
        streams.append(fits)
        # Table 4's residuals are about the true curve, or none could have an SD of 1.22.
        residuals.append(assessment.residuals(model, series, fits).assign(model=model))
    return Fits(
        pd.DataFrame(regional, columns=["model", "parameter", "mode"]),
        pd.concat(streams, ignore_index=True),
        pd.concat(residuals, ignore_index=True),
    )
