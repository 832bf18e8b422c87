"""Hamiltonian sampling of a posterior with hundreds of unknowns.

Each walker is an independent chain, and one call of the gradient serves them all.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from salmonref.core.aliases import Floats, Settings
from salmonref.core.convergence import run_to_convergence
from salmonref.core.errors import SalmonrefError
from salmonref.core.metropolis import Walkers

Evaluate = Callable[[Floats], tuple[Floats, Floats]]
# The steps of each stage of the warm-up, after which the metric and the leaps are set anew.
STAGES = (4, 6, 10, 20, 30, 50, 20)
# Lengthens the leapfrog paths to a little over a quarter of an orbit, on average.
REACH = 1.5
ACCEPTANCE, FEWEST_LEAPS, MOST_LEAPS = 0.8, 8, 100
# No coordinate is taken to be wider than an SD of 2 until the draws show it.
LEAST_CURVATURE = 0.25
STEEPEST, NUDGE = 1e8, 1e-4


@dataclass(frozen=True)
class Chains:
    """`points` is (chain, draw, coordinate). `rhat` and `ess` are the worst of those watched."""

    points: Floats
    rhat: float
    ess: float


def _curvature_root(evaluate: Evaluate, points: Floats) -> Floats:
    """A square root of the covariance that the mean curvature at the points implies."""
    size = points.shape[1]
    nudges = NUDGE * np.eye(size + 1, size, -1)
    slopes = np.mean([evaluate(point + nudges)[1] for point in points], axis=0)
    hessian = (slopes[1:] - slopes[0]) / NUDGE
    values, vectors = np.linalg.eigh(-(hessian + hessian.T) / 2)
    return vectors / np.sqrt(np.maximum(np.abs(values), LEAST_CURVATURE)) @ vectors.T


def _widened(root: Floats, draws: Floats) -> Floats:
    """Widen the directions in which the draws spread more than chance and curvature explain."""
    values, vectors = np.linalg.eigh(np.cov(np.linalg.solve(root, draws.T)))
    chance = (1 + np.sqrt(3 * len(root) / len(draws))) ** 2
    return root @ vectors * np.sqrt(np.maximum(values / chance, 1))


def sample(
    evaluate: Evaluate,
    start: Floats,
    watched: Callable[[Floats], Floats],
    sampling: Settings,
    rng: np.random.Generator,
) -> Chains:
    """Sample until the quantities `watched` meet the R-hat and ESS targets, or raise.

    `evaluate` gives the log density and its gradient at (chain, coordinate) points.
    """
    chains, size = sampling["chains"], len(start)
    root, leaps = _curvature_root(evaluate, start[None]), 2 * FEWEST_LEAPS
    points = start + rng.normal(0, 0.5, (chains, size)) @ root.T
    with np.errstate(all="ignore"):
        walkers = Walkers(lambda points: evaluate(points)[0], points, rng)

    def gradient(points: Floats) -> Floats:
        return evaluate(points)[1].clip(-STEEPEST, STEEPEST)

    def advance(steps: int) -> list[Floats]:
        with np.errstate(all="ignore"):
            return [
                walkers.hamiltonian_step(gradient, REACH * root, leaps)[0] for _ in range(steps)
            ]

    for stage, steps in enumerate(STAGES):
        draws = np.array([walkers.points, *advance(steps)])
        acceptance = (draws[1:, :, 0] != draws[:-1, :, 0]).mean(axis=0)
        # A chain that began where it cannot move, or that the priors rule out, joins another.
        if (moving := (acceptance > 0) & np.isfinite(walkers.density)).any():
            places = np.where(moving, np.arange(chains), rng.choice(np.flatnonzero(moving), chains))
            walkers.points, walkers.density = walkers.points[places], walkers.density[places]
        change = np.sqrt((1 - acceptance.mean()) / (1 - ACCEPTANCE)).clip(0.7, 2)
        leaps = int(np.clip(np.ceil(leaps * change), FEWEST_LEAPS, MOST_LEAPS))
        if stage < len(STAGES) - 1:
            root = _curvature_root(evaluate, walkers.points)
            root = _widened(root, draws[1:].reshape(-1, size)) if steps >= 20 else root
    if not np.isfinite(walkers.density).all():
        raise SalmonrefError("The priors rule out these data. Widen them, or check the units.")

    kept: list[Floats] = []

    def extend(steps: int) -> tuple[Floats, Floats]:
        kept.extend(advance(steps - len(kept)))
        points = np.stack(kept, axis=1)
        return points, watched(points.reshape(-1, size)).reshape(chains, steps, 1, -1)

    setting = "assessment.state_space.sampling.max_steps"
    points, (rhat, ess), _ = run_to_convergence(extend, sampling, "It", setting=setting)
    return Chains(points, float(rhat.max()), float(ess.min()))
