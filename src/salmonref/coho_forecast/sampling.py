"""The posterior of one forecast by emcee, with proposals shaped by its curvature."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import minimize
from scipy.special import softmax

from salmonref import mcmc
from salmonref.coho_forecast.coordinates import Coordinates
from salmonref.coho_forecast.model import Model
from salmonref.curves import Floats

PILOT = 300


@dataclass(frozen=True)
class Sampled:
    """`draws` is (parameter, draw). R-hat and ESS are the worst of those watched."""

    model: Model
    draws: Floats
    rhat: float
    ess: float


def _curvature(space: Coordinates, free: Floats) -> Floats:
    """From differences of the exact gradient."""
    step = 1e-5
    slopes = space.gradient(free[:, None] + step * np.eye(len(free), len(free) + 1))
    curvature = (slopes[:, -1:] - slopes[:, :-1]) / step
    return (curvature + curvature.T) / 2


def _peak(space: Coordinates) -> Floats:
    return minimize(
        lambda free: -space.log_density(free[:, None], bounded=False)[0],
        space.start(),
        jac=lambda free: -space.gradient(free[:, None])[:, 0],
        hess=lambda free: _curvature(space, free),
        method="trust-exact",
        options={"gtol": 0.05, "maxiter": 60, "max_trust_radius": 3},
    ).x


def _settled(model: Model) -> tuple[Coordinates, Floats]:
    """Coordinates, and the posterior's peak in them."""
    near = model.fit() if model.assumptions.likelihood == "overdispersed" else model.first_guess()
    space = Coordinates(model, near, cautious=False)
    if space.inside((peak := _peak(space))[:, None])[0]:
        return space, peak
    space = Coordinates(model, model.fit(), cautious=True)
    peak = _peak(space)
    return space, peak if space.inside(peak[:, None])[0] else space.start()


def _moves(space: Coordinates, peak: Floats, covariance: Floats, rng: np.random.Generator) -> Any:
    """Independent proposals where a pilot shows them to be near the posterior, or else a mix."""
    steps = rng.standard_normal((PILOT, len(peak)))
    points = peak + steps @ np.linalg.cholesky(covariance).T
    weights = softmax(np.maximum(space.log_density(points.T), -1e300) + (steps**2).sum(axis=1) / 2)
    if 1 / (weights @ weights) > PILOT / 3:
        return mcmc.curvature_move(weights @ points, covariance, degrees=40)
    return [
        (mcmc.gradient_move(lambda points: space.gradient(points.T).T, covariance), 0.6),
        # Frees a walker that sits where the posterior is too steep for the other's steps.
        (mcmc.curvature_move(peak, covariance, degrees=15), 0.4),
    ]


def sample(
    model: Model, sampling: Mapping[str, Any], rng: np.random.Generator, label: str
) -> Sampled:
    """Convergence is judged on the forecast, and on the least certain of the other parameters."""
    space, peak = _settled(model)
    sizes, directions = np.linalg.eigh(_curvature(space, peak))
    covariance = directions / np.maximum(np.abs(sizes), 0.3) @ directions.T
    root = np.linalg.cholesky(covariance)

    def start(rng: np.random.Generator, walkers: int) -> Floats:
        away = 1.1 * rng.standard_normal((walkers, model.size)) @ root.T
        for _ in range(8):
            if not (outside := ~space.inside((peak + away).T)).any():
                break
            away[outside] /= 2
        return peak + away

    forecast = model.survivals.stop - 1
    others = np.where(np.arange(model.size) == forecast, 0, np.diag(covariance))
    with np.errstate(invalid="ignore", over="ignore"):  # Proposals far outside are just refused.
        moves = _moves(space, peak, covariance, rng)
        posterior = mcmc.sample(
            lambda points: space.log_density(points.T),
            start,
            model.names,
            mcmc.Sampling(**{**sampling, "walkers": max(sampling["walkers"], model.size + 8)}),
            rng,
            label=label,
            moves=moves,
            watched=sorted({forecast, int(others.argmax())}),
        )
    draws = space.natural(posterior.draws.reshape(-1, model.size).T)
    return Sampled(model, draws, float(posterior.rhat.max()), float(posterior.ess.min()))
