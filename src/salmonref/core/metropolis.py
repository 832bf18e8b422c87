"""Many Metropolis-Hastings chains over one posterior, all advanced by the same array operations.

Points are (point, parameter). Those made here lie in memory parameter by parameter, so a density
that works on their transpose copies nothing.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from salmonref.core.aliases import Floats

Function = Callable[[Floats], Floats]
# Points scored in one call. More would no longer fit the processor's cache.
BATCH = 1200

# Once it has freed a block this large, glibc keeps smaller ones for reuse. Otherwise it hands each
# back to the system, and a third of a sampler's time goes on page faults.
np.empty(2**21)


@dataclass(frozen=True)
class StudentT:
    """A multivariate Student t proposal. `covariance` is that of the normal which it widens."""

    centre: Floats
    covariance: Floats
    degrees: float = 8

    @cached_property
    def _root(self) -> Any:
        return np.linalg.cholesky(self.covariance)

    def _log_density(self, standardised: Any) -> Floats:
        distance = np.einsum("ij,ij->j", standardised, standardised)
        return -(self.degrees + len(self.centre)) / 2 * np.log1p(distance / self.degrees)

    def log_density(self, points: Floats) -> Floats:
        """Up to a constant."""
        return self._log_density(np.linalg.solve(self._root, (points - self.centre).T))

    def draw(self, rng: Any, size: int) -> tuple[Floats, Floats]:
        """Points and their log density. `rng` is a Generator, or the RandomState of emcee."""
        spread = np.sqrt(self.degrees / rng.chisquare(self.degrees, size))
        standardised = np.multiply(
            rng.standard_normal((size, len(self.centre))).T, spread, order="C"
        )
        points = self._root @ standardised
        points += self.centre[:, None]
        return points.T, self._log_density(standardised)


def importance_weights(log_weights: Floats) -> tuple[Floats, float]:
    """Weights that sum to one, and their effective size as a share of their number."""
    weights = np.exp(log_weights - log_weights.max())
    weights /= weights.sum()
    return weights, 1 / (weights @ weights) / len(weights)


def hamiltonian_proposal(
    points: Floats, gradient: Function, root: Floats, leaps: int, rng: Any
) -> tuple[Floats, Floats]:
    """The ends of paths of `leaps` leapfrog steps, and the kinetic energy lost on each (Neal 2011).

    `root @ root.T` should be near the posterior's covariance. Each point draws its own step size,
    so the smaller ones get through where the curvature varies.
    """
    step = rng.uniform(0.4, 2.1, len(points)) / leaps
    momentum = rng.standard_normal(points.T.shape)
    energy = (momentum**2).sum(axis=0) / 2
    position = points.T + step / 2 * (root @ momentum)
    for leap in range(1, leaps + 1):
        momentum += step * (root.T @ gradient(position.T).T)
        position += (step if leap < leaps else step / 2) * (root @ momentum)
    return position.T, energy - (momentum**2).sum(axis=0) / 2


class Walkers:
    """Independent chains, each at one of `points`. A move returns (step, walker, parameter)."""

    def __init__(self, log_density: Function, points: Floats, rng: np.random.Generator) -> None:
        self._log_density, self._rng = log_density, rng
        self.points, self.density = points, log_density(points)

    def independence_steps(self, proposal: StudentT, steps: int) -> Floats:
        """Steps whose proposals do not depend on where a walker stands.

        They can all be drawn and scored in advance, where emcee calls the density for every step.
        """
        count = len(self.points)
        proposed, proposal_density = proposal.draw(self._rng, steps * count)
        batches = (proposed[first : first + BATCH] for first in range(0, len(proposed), BATCH))
        density = np.concatenate([self.density, *map(self._log_density, batches)])
        log_weight = density - np.concatenate([proposal.log_density(self.points), proposal_density])
        # A proposal is accepted if its weight over a uniform number exceeds the current weight.
        threshold = (log_weight + self._rng.standard_exponential(len(density))).reshape(-1, count)
        held = np.arange(len(density)).reshape(-1, count)
        for step in range(1, steps + 1):
            before = held[step - 1]
            np.copyto(held[step], before, where=threshold[step] <= log_weight[before])
        chain = np.concatenate([self.points.T, proposed.T], axis=1).take(held[1:], axis=1)
        self.points, self.density = chain[:, -1].T, density[held[-1]]
        return chain.transpose(1, 2, 0)

    def hamiltonian_step(self, gradient: Function, root: Floats, leaps: int) -> Floats:
        """One step of Hamiltonian Monte Carlo; `hamiltonian_proposal` describes the arguments."""
        proposed, energy = hamiltonian_proposal(self.points, gradient, root, leaps, self._rng)
        density = self._log_density(proposed)
        accepted = density + energy + self._rng.standard_exponential(len(density)) > self.density
        self.points = np.where(accepted, proposed.T, self.points.T).T
        self.density = np.where(accepted, density, self.density)
        return self.points[None]


def by_ensemble(chain: Floats, ensembles: int) -> Floats:
    """Split the walkers of a (step, walker, parameter) chain, as `diagnose` takes them."""
    return chain.reshape(len(chain), ensembles, -1, chain.shape[-1]).swapaxes(0, 1)
