"""Sampling a model's posterior: by emcee for results, and by importance for the many refits."""

from dataclasses import dataclass

import numpy as np

from salmonref.assessment.models import Draws, Model
from salmonref.core import mcmc
from salmonref.core.aliases import Floats, Settings
from salmonref.core.errors import SalmonrefError

# The proposal is a Student t, whose tails outweigh those of any posterior of normal scores.
DEGREES = 8
POINTS = 1000
MOST_ROUNDS = 30
# Shares of POINTS: the effective size that ends the search, and the least that moves the proposal.
ENOUGH, LEAST = 0.4, 0.1
WARM_UP = 0.25
# The share of emcee's steps at each width. Wide ones serve a long tail, as where σ may be near 0.
WIDTHS = {1.0: 0.9, 2.5: 0.1}


@dataclass(frozen=True)
class Proposal:
    """A Student t that is shaped like a posterior."""

    centre: Floats
    covariance: Floats

    def draw(self, rng: np.random.Generator, size: int) -> tuple[Floats, Floats]:
        """Points, and their log density up to a constant."""
        standard = rng.standard_normal((size, len(self.centre)))
        standard *= np.sqrt(DEGREES / rng.chisquare(DEGREES, (size, 1)))
        distance = np.einsum("ij,ij->i", standard, standard)
        density = -(DEGREES + len(self.centre)) / 2 * np.log1p(distance / DEGREES)
        return self.centre + standard @ np.linalg.cholesky(self.covariance).T, density


@dataclass(frozen=True)
class Fit:
    """A converged fit. Its draws are in order of ensemble, `chains` of them."""

    draws: Draws
    rhat: float
    ess: float
    chains: int


def _weights(log_weights: Floats) -> tuple[Floats, float]:
    """Weights that sum to one, and their effective size as a share of their number."""
    weights = np.exp(log_weights - log_weights.max())
    weights /= weights.sum()
    return weights, 1 / (weights @ weights) / len(weights)


def adapt(model: Model, rng: np.random.Generator, start: Proposal | None = None) -> Proposal:
    """Match a proposal to the posterior's moments, by rounds of tempered importance sampling."""
    if not start:
        centre, spread = model.rough_scores()
        start = Proposal(centre, np.diag(spread**2))
    proposal = start
    for _ in range(MOST_ROUNDS):
        points, density = proposal.draw(rng, POINTS)
        log_weights = model.log_density(points) - density
        if np.isfinite(log_weights).mean() <= LEAST:
            raise SalmonrefError("The priors rule out these data. Widen them, or check the units.")
        weights, share = _weights(log_weights)
        matched = share >= ENOUGH
        while share < LEAST:
            log_weights /= 2
            weights, share = _weights(log_weights)
        centre = weights @ points
        proposal = Proposal(centre, (weights * (points - centre).T) @ (points - centre))
        if matched:
            break
    return proposal


def resample(model: Model, proposal: Proposal, size: int, rng: np.random.Generator) -> Draws:
    """Draws by importance resampling of twice as many proposed points."""
    points, density = proposal.draw(rng, 2 * size)
    weights, _ = _weights(model.log_density(points) - density)
    ladder = (np.arange(size) + rng.uniform()) / size
    chosen = np.searchsorted(np.cumsum(weights)[:-1], ladder)
    return model.draw(points[chosen], rng)


def sample_scores(
    model: Model, sampling: Settings, rng: np.random.Generator, label: str = "The fit"
) -> mcmc.Posterior:
    """Sample with emcee until the R-hat and ESS targets are met, or raise a SalmonrefError."""
    proposal = adapt(model, rng, adapt(model, rng))
    return mcmc.sample(
        model.log_density,
        lambda rng, walkers: _possible(model, proposal, rng, walkers),
        model.names,
        mcmc.Sampling(**sampling),
        rng,
        label=label,
        moves=[
            (mcmc.curvature_move(proposal.centre, width**2 * proposal.covariance, DEGREES), share)
            for width, share in WIDTHS.items()
        ],
        warm_up=WARM_UP,
    )


def _possible(model: Model, proposal: Proposal, rng: np.random.Generator, walkers: int) -> Floats:
    """Starting points, more dispersed than the posterior, that the priors allow."""
    points, _ = proposal.draw(rng, 2 * walkers)
    return np.resize(points[np.isfinite(model.log_density(points))], (walkers, len(model.names)))


def fit(
    model: Model, sampling: Settings, size: int, rng: np.random.Generator, label: str = "The fit"
) -> Fit:
    """A fit with `size` draws, less any that would leave the ensembles unequal."""
    posterior = sample_scores(model, sampling, rng, label)
    chains, length, _ = posterior.draws.shape
    kept = posterior.draws[:, np.linspace(0, length - 1, size // chains).astype(int)]
    draws = model.draw(kept.reshape(-1, len(model.names)), rng)
    return Fit(draws, float(posterior.rhat.max()), float(posterior.ess.min()), chains)
