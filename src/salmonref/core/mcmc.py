"""The one way that studies sample a posterior: seeded emcee ensembles, run to convergence."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import emcee
import numpy as np
from arviz_stats.base import array_stats

from salmonref.core.aliases import Floats
from salmonref.core.errors import SalmonrefError


@dataclass(frozen=True)
class Sampling:
    """How long to sample."""

    ensembles: int
    walkers: int
    first_steps: int
    max_steps: int
    rhat_max: float
    ess_min: float


@dataclass(frozen=True)
class Posterior:
    """`draws` is (ensemble, draw, parameter), with each walker's steps together and in order."""

    names: tuple[str, ...]
    draws: Floats
    rhat: Floats
    ess: Floats
    steps: int

    def __getitem__(self, name: str) -> Floats:
        """All draws of one parameter."""
        return self.draws[..., self.names.index(name)].ravel()


class _Sampler(emcee.EnsembleSampler):
    """emcee unpacks even a vectorised density walker by walker, which can cost more than it."""

    def compute_log_prob(self, coords: Floats) -> tuple[Floats, None]:
        if np.isnan(density := self.log_prob_fn(coords)).any():
            raise ValueError("The log density is NaN")
        return density, None


def diagnose(chains: Floats) -> tuple[Floats, Floats]:
    """ArviZ's rank R-hat and the lesser of bulk and tail ESS, for (ensemble, step, walker, ...).

    Walkers of one ensemble are not independent chains, so each ensemble counts as one. Ordered
    by step, its halves reveal drift; ordered by walker, its autocorrelation is the true one.
    """
    ensembles, size = chains.shape[0], chains.shape[-1]
    by_step = np.moveaxis(chains.reshape(ensembles, -1, size), -1, 0)
    by_walker = np.moveaxis(chains.swapaxes(1, 2).reshape(ensembles, -1, size), -1, 0)
    rhat = np.maximum(array_stats.rhat(by_step), array_stats.rhat(by_walker))
    tail = array_stats.ess(by_walker, method="tail", prob=(0.05, 0.95))
    return rhat, np.minimum(array_stats.ess(by_walker), tail)


def curvature_move(mode: Floats, covariance: Floats, degrees: float = 5) -> emcee.moves.Move:
    """Independent Student-t proposals shaped like the posterior at its mode."""
    root = np.linalg.cholesky(covariance)
    whiten = np.linalg.inv(root).T

    def log_density(points: Floats) -> Floats:
        distance = (((points - mode) @ whiten) ** 2).sum(axis=1)
        return -(degrees + len(mode)) / 2 * np.log1p(distance / degrees)

    def propose(points: Floats, random: np.random.RandomState) -> tuple[Floats, Floats]:
        spread = np.sqrt(degrees / random.chisquare(degrees, (len(points), 1)))
        proposed = mode + spread * random.standard_normal(points.shape) @ root.T
        return proposed, log_density(points) - log_density(proposed)

    return emcee.moves.MHMove(propose)


def gradient_move(
    gradient: Callable[[Floats], Floats], covariance: Floats, leaps: int = 3
) -> emcee.moves.Move:
    """Hamiltonian proposals, scaled by the posterior's curvature (Neal 2011).

    Each walker draws its own step, so the smaller ones get through where curvature varies.
    """
    root = np.linalg.cholesky(covariance)

    def propose(points: Floats, random: np.random.RandomState) -> tuple[Floats, Floats]:
        step = random.uniform(0.4, 2.1, (len(points), 1)) / leaps
        momentum = random.standard_normal(points.shape)
        energy = (momentum**2).sum(axis=1) / 2
        momentum = momentum + step / 2 * (gradient(points) @ root)
        for leap in range(leaps):
            points = points + step * (momentum @ root.T)
            momentum = momentum + step / (1 + (leap == leaps - 1)) * (gradient(points) @ root)
        return points, energy - (momentum**2).sum(axis=1) / 2

    return emcee.moves.MHMove(propose)


def sample(
    log_density: Callable[[Floats], Floats],
    start: Callable[[np.random.Generator, int], Floats],
    names: Sequence[str],
    sampling: Sampling,
    rng: np.random.Generator,
    *,
    label: str,
    moves: Any = None,
    progress: Callable[[str], None] | None = None,
    watched: Sequence[int] | None = None,
    warm_up: float = 0.5,
) -> Posterior:
    """Sample until every parameter meets the R-hat and ESS targets, or raise.

    `log_density` takes (walker, parameter) and `start(rng, walkers)` gives dispersed starts.
    The default move is `DEMove` alone, because emcee 3.1.6's snooker move is biased. With
    `watched`, only the parameters at those places are diagnosed. The share `warm_up` of every
    chain is discarded.
    """
    places = list(range(len(names)) if watched is None else watched)
    samplers, states = [], []
    for own in rng.spawn(sampling.ensembles):
        samplers.append(
            _Sampler(
                sampling.walkers,
                len(names),
                log_density,
                moves=moves or emcee.moves.DEMove(),
                vectorize=True,
            )
        )
        # emcee honours a random state only when it arrives inside a State.
        legacy = np.random.RandomState(own.integers(2**32)).get_state()
        states.append(emcee.State(start(own, sampling.walkers), random_state=legacy))

    done, steps = 0, min(sampling.first_steps, sampling.max_steps)
    while True:
        states = [s.run_mcmc(at, steps - done) for s, at in zip(samplers, states, strict=True)]
        chains = np.stack([sampler.get_chain(discard=int(steps * warm_up)) for sampler in samplers])
        rhat, ess = diagnose(chains[..., places])
        state = f"{steps} steps, R-hat {rhat.max():.3f}, {ess.min():.0f} effective draws"
        if progress:
            progress(f"{label}: {state}")
        if (rhat <= sampling.rhat_max).all() and (ess >= sampling.ess_min).all():
            draws = chains.swapaxes(1, 2).reshape(sampling.ensembles, -1, len(names))
            return Posterior(tuple(names), draws, rhat, ess, steps)
        if steps >= sampling.max_steps:
            raise SalmonrefError(
                f"{label} did not converge: {state} (worst: {names[places[np.argmin(ess)]]}); the "
                f"targets are {sampling.rhat_max} and {sampling.ess_min:g}. Check its data and "
                "priors, or raise max_steps in config/config.yaml."
            )
        done, steps = steps, min(steps * 3 // 2 + 1, sampling.max_steps)


def as_dataset(
    variables: Mapping[str, Floats],
    dims: Mapping[str, Sequence[str]] | None = None,
    coords: Mapping[str, Sequence[Any]] | None = None,
) -> Any:
    """Draws shaped (ensemble, draw, *dims) as the xarray Dataset that ArviZ expects."""
    import xarray

    chains, draws = next(iter(variables.values())).shape[:2]
    return xarray.Dataset(
        {
            name: (("chain", "draw", *(dims or {}).get(name, ())), values)
            for name, values in variables.items()
        },
        coords={"chain": np.arange(chains), "draw": np.arange(draws), **(coords or {})},
    )
