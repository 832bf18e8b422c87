"""Scoring models on broods that they have not seen, and weighting them by their scores."""

from collections.abc import Iterator

import numpy as np
from scipy.special import logsumexp, softmax

from salmonref.assessment.fitting import adapt, resample
from salmonref.assessment.models import Draws, Form, Model
from salmonref.assessment.series import Series
from salmonref.core.aliases import Floats, Settings

BOOTSTRAPS = 1000


def refits(
    form: Form, series: Series, priors: Settings, choosing: Settings, rng: np.random.Generator
) -> Iterator[Draws]:
    """The model as it would have been fitted before each of the last broods, latest first.

    Each refit sees nothing of later broods, not even in the scale of its priors.
    """
    fewest = max(choosing["min_broods"], len(series) - choosing["scored_broods"])
    proposal = None
    for broods in range(len(series) - 1, fewest - 1, -1):
        model = Model(form, series.first(broods), priors)
        proposal = adapt(model, rng, proposal)
        yield resample(model, proposal, choosing["refit_draws"], rng)


def log_score(draws: Draws, series: Series) -> float:
    """The log predictive density of ln(R/S) for the first brood of `series` that `draws` lack."""
    at = len(draws.series)
    steps = (series.years[at] - series.years[at - 1]) / series.step
    state, wander, scatter = draws.form.noise.ahead(draws.parameters, draws.state, steps)
    mean = draws.expected(series.spawners[at], series.covariate_rows[at]) + state
    variance = wander + scatter
    densities = -((series.log_ratio[at] - mean) ** 2 / variance + np.log(2 * np.pi * variance)) / 2
    return float(logsumexp(densities) - np.log(len(mean)))


def weights(scores: Floats, rng: np.random.Generator) -> Floats:
    """Pseudo-BMA+ weights (Yao et al. 2018) from (brood, model) scores; equal without any.

    Bootstrapping the broods keeps a lead that rests on one of them from taking all the weight.
    """
    broods, models = scores.shape
    if not broods:
        return np.full(models, 1 / models)
    totals = broods * rng.dirichlet(np.ones(broods), BOOTSTRAPS) @ scores
    return softmax(totals, axis=1).mean(axis=0)


def average_scores(scores: Floats, rng: np.random.Generator) -> Floats:
    """The model average's score on each brood, with weights from the earlier broods alone."""
    return np.array([logsumexp(row, b=weights(scores[:at], rng)) for at, row in enumerate(scores)])
