"""The most likely fits as the document's program evidently made them.

raw_data/published/coho_regional.yaml states the readings. Nothing here feeds our own analyses.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import pandas as pd

from salmonref.studies.coho_regional import assessment, modes
from salmonref.studies.coho_regional.model import CHOSEN, CLAMPED, CURVES, Priors


class Fits(NamedTuple):
    """Each table has a `model` column, which names the curve as the document does."""

    regional: pd.DataFrame
    streams: pd.DataFrame
    residuals: pd.DataFrame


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
