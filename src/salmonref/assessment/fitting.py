"""Sampling a model's posterior: by Markov chains for results, and by importance for the refits."""

import itertools
from dataclasses import dataclass, replace

import numpy as np

from salmonref.assessment.models import Draws, Model
from salmonref.core.aliases import Floats, Settings
from salmonref.core.convergence import run_to_convergence
from salmonref.core.errors import SalmonrefError
from salmonref.core.mcmc import Posterior
from salmonref.core.metropolis import StudentT, Walkers, by_ensemble, importance_weights

# The proposal is a Student t, whose tails outweigh those of any posterior of normal scores.
DEGREES = 8
POINTS = 1000
MOST_ROUNDS = 30
# Shares of POINTS: the effective size that ends the search, and the least that moves the proposal.
ENOUGH, LEAST = 0.4, 0.1
WARM_UP = 0.25
# The share of every CYCLE steps at each width. Wide ones serve a long tail, as where σ nears 0.
WIDTHS, CYCLE = {1.0: 0.9, 2.5: 0.1}, 10


@dataclass(frozen=True)
class Fit:
    """A converged fit. Its draws are in order of ensemble, `chains` of them."""

    draws: Draws
    rhat: float
    ess: float
    chains: int


def adapt(model: Model, rng: np.random.Generator, start: StudentT | None = None) -> StudentT:
    """Match a proposal to the posterior's moments, by rounds of tempered importance sampling."""
    if not start:
        centre, spread = model.rough_scores()
        start = StudentT(centre, np.diag(spread**2), DEGREES)
    proposal = start
    for _ in range(MOST_ROUNDS):
        points, density = proposal.draw(rng, POINTS)
        log_weights = model.log_density(points) - density
        if np.isfinite(log_weights).mean() <= LEAST:
            raise SalmonrefError("The priors rule out these data. Widen them, or check the units.")
        weights, share = importance_weights(log_weights)
        matched = share >= ENOUGH
        while share < LEAST:
            log_weights /= 2
            weights, share = importance_weights(log_weights)
        centre = weights @ points
        proposal = StudentT(centre, (weights * (points - centre).T) @ (points - centre), DEGREES)
        if matched:
            break
    return proposal


def resample(model: Model, proposal: StudentT, size: int, rng: np.random.Generator) -> Draws:
    """Draws by importance resampling of twice as many proposed points."""
    points, density = proposal.draw(rng, 2 * size)
    weights, _ = importance_weights(model.log_density(points) - density)
    ladder = (np.arange(size) + rng.uniform()) / size
    chosen = np.searchsorted(np.cumsum(weights)[:-1], ladder)
    return model.draw(points[chosen], rng)


def sample_scores(
    model: Model, sampling: Settings, rng: np.random.Generator, label: str = "The fit"
) -> Posterior:
    """Sample until the R-hat and ESS targets of `sampling` are met, or raise a SalmonrefError."""
    proposal = adapt(model, rng, adapt(model, rng))
    count = sampling["ensembles"] * sampling["walkers"]
    # The starts are more dispersed than the posterior, and only those that the priors allow.
    starts, _ = proposal.draw(rng, 2 * count)
    starts = np.resize(starts[np.isfinite(model.log_density(starts))], (count, len(model.names)))
    walkers, chain = Walkers(model.log_density, starts, rng), list[Floats]()
    cycle = itertools.cycle(
        (replace(proposal, covariance=width**2 * proposal.covariance), round(share * CYCLE))
        for width, share in WIDTHS.items()
    )

    def extend(steps: int) -> tuple[Floats, Floats]:
        while len(chain) < steps:
            widened, run = next(cycle)
            chain.extend(walkers.independence_steps(widened, min(run, steps - len(chain))))
        kept = by_ensemble(np.array(chain[int(steps * WARM_UP) :]), sampling["ensembles"])
        return kept, kept

    setting = "assessment.sampling.max_steps"
    converged = run_to_convergence(extend, sampling, label, names=model.names, setting=setting)
    return Posterior.of(model.names, *converged)


def fit(
    model: Model, sampling: Settings, size: int, rng: np.random.Generator, label: str = "The fit"
) -> Fit:
    """A fit with `size` draws, less any that would leave the ensembles unequal."""
    posterior = sample_scores(model, sampling, rng, label)
    chains, length, _ = posterior.draws.shape
    kept = posterior.draws[:, np.linspace(0, length - 1, size // chains).astype(int)]
    draws = model.draw(kept.reshape(-1, len(model.names)), rng)
    return Fit(draws, float(posterior.rhat.max()), float(posterior.ess.min()), chains)
