"""The posterior of one forecast by emcee, with proposals shaped by its curvature."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.optimize import minimize
from scipy.special import softmax

from salmonref import mcmc
from salmonref.aliases import Floats
from salmonref.coho_forecast.coordinates import Coordinates
from salmonref.coho_forecast.model import Model

PILOT = 300


@dataclass(frozen=True)
class Sampled:
    """`draws` is (parameter, draw). R-hat and ESS are the worst of those watched."""

    model: Model
    draws: Floats
    rhat: float
    ess: float


def _approximation(space: Coordinates, barrier: float) -> tuple[Floats, Floats]:
    """The posterior's peak, and the covariance that its curvature there implies."""

    def curvature(free: Floats) -> Floats:
        step = 1e-5
        slopes = space.gradient(free[:, None] + step * np.eye(len(free), len(free) + 1), barrier)
        changes = (slopes[:, -1:] - slopes[:, :-1]) / step
        return (changes + changes.T) / 2

    peak = minimize(
        lambda free: -space.log_density(free[:, None], barrier)[0],
        space.start(),
        jac=lambda free: -space.gradient(free[:, None], barrier)[:, 0],
        hess=curvature,
        method="trust-exact",
        options={"gtol": 0.05, "maxiter": 100, "max_trust_radius": 3},
    ).x
    sizes, directions = np.linalg.eigh(curvature(peak))
    return peak, directions / np.maximum(np.abs(sizes), 0.3) @ directions.T


def _approximation_inside(space: Coordinates) -> tuple[Floats, Floats]:
    """Where the data pull past a prior's bound, a barrier moves the peak back within it."""
    for barrier in (0, 1, 10, 100):
        peak, covariance = _approximation(space, barrier)
        if space.inside(peak[:, None])[0]:
            return peak, covariance
    return space.start(), covariance


def _fits_well(space: Coordinates, points: Floats, steps: Floats) -> Floats | None:
    """The posterior mean by importance sampling, if the normal that drew `points` is near it."""
    weights = softmax(np.maximum(space.log_density(points.T), -1e300) + (steps**2).sum(axis=1) / 2)
    return weights @ points if 1 / (weights @ weights) > len(points) / 3 else None


def _mixed_moves(space: Coordinates, centre: Floats, covariance: Floats) -> Any:
    return [
        (mcmc.gradient_move(lambda points: space.gradient(points.T).T, covariance), 0.5),
        # Cheaper, and frees a walker where the posterior is too steep for the other's steps.
        (mcmc.curvature_move(centre, covariance, degrees=12), 0.5),
    ]


def sample(
    model: Model, sampling: Mapping[str, Any], rng: np.random.Generator, label: str
) -> Sampled:
    """Convergence is judged on the forecast, and on the least certain of the other parameters."""
    if model.assumptions.likelihood == "overdispersed":
        model.fit()
    space = Coordinates(model)
    peak, covariance = _approximation_inside(space)
    root = np.linalg.cholesky(covariance)
    settings = mcmc.Sampling(**{**sampling, "walkers": max(sampling["walkers"], model.size + 8)})
    forecast = model.survivals.stop - 1
    others = np.where(np.arange(model.size) == forecast, 0, np.diag(covariance))

    def dispersed(rng: np.random.Generator, walkers: int) -> Floats:
        away = 1.1 * rng.standard_normal((walkers, model.size)) @ root.T
        for _ in range(8):
            if not (outside := ~space.inside((peak + away).T)).any():
                break
            away[outside] /= 2
        return peak + away

    def run(start: Any, moves: Any, settings: mcmc.Sampling) -> mcmc.Posterior:
        watched = sorted({forecast, int(others.argmax())})
        options = {"label": label, "moves": moves, "watched": watched}
        return mcmc.sample(
            lambda points: space.log_density(points.T), start, model.names, settings, rng, **options
        )

    with np.errstate(invalid="ignore", over="ignore"):  # Proposals far outside are just refused.
        steps = rng.standard_normal((PILOT, model.size))
        if (mean := _fits_well(space, peak + steps @ root.T, steps)) is not None:
            posterior = run(dispersed, mcmc.curvature_move(mean, covariance, degrees=40), settings)
        else:
            moves = _mixed_moves(space, peak, covariance)
            posterior = run(dispersed, moves, replace(settings, rhat_max=np.inf, ess_min=0))
            if posterior.rhat.max() > settings.rhat_max or posterior.ess.min() < settings.ess_min:
                # Far from normal, that first run shapes the proposals better than curvature can.
                seen = np.unique(posterior.draws.reshape(-1, model.size), axis=0)
                shape = 0.75 * np.cov(seen.T) + 0.25 * covariance
                moves = _mixed_moves(space, seen.mean(axis=0), shape)
                posterior = run(
                    lambda rng, walkers: rng.permutation(seen)[:walkers], moves, settings
                )
    draws = space.natural(posterior.draws.reshape(-1, model.size).T)
    return Sampled(model, draws, float(posterior.rhat.max()), float(posterior.ess.min()))
