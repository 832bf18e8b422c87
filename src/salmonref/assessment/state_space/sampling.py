"""Hamiltonian sampling of a posterior with hundreds of unknowns, as a move of emcee.

Each walker is an independent chain, and one call of the gradient serves them all.
"""

from collections.abc import Callable
from dataclasses import dataclass

import emcee
import numpy as np
from arviz_stats.base import array_stats

from salmonref.core import mcmc
from salmonref.core.aliases import Floats, Settings
from salmonref.core.errors import SalmonrefError

Evaluate = Callable[[Floats], tuple[Floats, Floats]]
# The steps of each stage of the warm-up, after which the metric and the leaps are set anew.
STAGES = (4, 6, 10, 20, 30, 50, 20)
# Lengthens mcmc.gradient_move's paths to a little over a quarter of an orbit, on average.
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


def diagnose(values: Floats) -> tuple[float, float]:
    """The worst rank R-hat, and the least bulk or tail ESS, of (chain, draw, quantity) values."""
    by_quantity = np.moveaxis(values, -1, 0)
    with np.errstate(all="ignore"):
        tail = array_stats.ess(by_quantity, method="tail", prob=(0.05, 0.95))
        ess = np.minimum(array_stats.ess(by_quantity), tail)
        return float(array_stats.rhat(by_quantity).max()), float(ess.min())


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
    # emcee honours a random state only when it arrives inside a State.
    legacy = np.random.RandomState(rng.integers(2**32)).get_state()
    state = emcee.State(start + rng.normal(0, 0.5, (chains, size)) @ root.T, random_state=legacy)

    def advance(steps: int) -> tuple[Floats, Floats]:
        nonlocal state
        move = mcmc.gradient_move(
            lambda points: evaluate(points)[1].clip(-STEEPEST, STEEPEST),
            REACH**2 * root @ root.T,
            leaps,
        )
        sampler = emcee.EnsembleSampler(
            chains, size, lambda points: evaluate(points)[0], moves=move, vectorize=True
        )
        with np.errstate(all="ignore"):
            # The check is for moves that need more walkers than unknowns.
            state = sampler.run_mcmc(state, steps, skip_initial_state_check=True)
        return sampler.get_chain().swapaxes(0, 1), sampler.acceptance_fraction

    for stage, steps in enumerate(STAGES):
        draws, accepted = advance(steps)
        # A chain that began where it cannot move, or that the priors rule out, joins another.
        if (moving := (accepted > 0) & np.isfinite(state.log_prob)).any():
            places = np.where(moving, np.arange(chains), rng.choice(np.flatnonzero(moving), chains))
            state.coords, state.log_prob = state.coords[places], state.log_prob[places]
        change = np.sqrt((1 - accepted.mean()) / (1 - ACCEPTANCE)).clip(0.7, 2)
        leaps = int(np.clip(np.ceil(leaps * change), FEWEST_LEAPS, MOST_LEAPS))
        if stage < len(STAGES) - 1:
            root = _curvature_root(evaluate, state.coords)
            root = _widened(root, draws.reshape(-1, size)) if steps >= 20 else root
    if not np.isfinite(state.log_prob).all():
        raise SalmonrefError("The priors rule out these data. Widen them, or check the units.")

    points, steps = np.empty((chains, 0, size)), min(sampling["first_steps"], sampling["max_steps"])
    while True:
        points = np.concatenate([points, advance(steps - points.shape[1])[0]], axis=1)
        rhat, ess = diagnose(watched(points.reshape(-1, size)).reshape(chains, steps, -1))
        if rhat <= sampling["rhat_max"] and ess >= sampling["ess_min"]:
            return Chains(points, rhat, ess)
        if steps >= sampling["max_steps"]:
            raise SalmonrefError(
                f"It did not converge: after {steps} steps R-hat is {rhat:.3f}, with {ess:.0f} "
                f"effective draws; the targets are {sampling['rhat_max']} and "
                f"{sampling['ess_min']:g}. Check its data and priors, or raise "
                "assessment.state_space.sampling.max_steps."
            )
        steps = min(steps * 3 // 2, sampling["max_steps"])
