"""Many Metropolis-Hastings chains over one posterior, all advanced by the same array operations.

A proposal that does not depend on where its walker stands can be made and scored in advance, so a
whole run of such steps costs one call of the density. emcee makes a call for every step.
"""

import numpy as np

from salmonref.core.aliases import Floats
from salmonref.studies.coho_forecast.coordinates import Coordinates
from salmonref.studies.coho_forecast.proposals import Normal

# Points scored in one call. More would no longer fit the processor's cache.
BATCH = 1200
LEAPS = 3

# Once it has freed a block this large, glibc keeps smaller ones for reuse. Otherwise it hands each
# back to the system, and a third of the sampler's time goes on page faults.
np.empty(2**21)


class Walkers:
    """They start dispersed about `normal`. Each move returns (parameter, step, walker)."""

    def __init__(
        self, space: Coordinates, normal: Normal, count: int, rng: np.random.Generator
    ) -> None:
        self._space, self._rng, self.normal = space, rng, normal
        away = 1.1 * normal.root @ rng.standard_normal((len(normal.root), count))
        for _ in range(30):
            self._at = normal.centre + away
            self._density = space.log_density(self._at)
            if not (outside := np.isinf(self._density)).any():
                break
            away[:, outside] /= 2

    def jump(self, steps: int, degrees: float) -> Floats:
        """Independent Student-t proposals, with the normal's centre and shape."""
        (size, count), (centre, root) = self._at.shape, self.normal
        away = self._rng.standard_normal((size, (steps + 1) * count))
        away *= np.sqrt(degrees / self._rng.chisquare(degrees, away.shape[1]))
        away[:, :count] = np.linalg.solve(root, self._at - centre)
        points = root @ away
        points += centre
        batches = (points[:, at : at + BATCH] for at in range(count, points.shape[1], BATCH))
        density = np.concatenate([self._density, *map(self._space.log_density, batches)])
        distance = np.einsum("ij,ij->j", away, away)
        weight = density + (degrees + size) / 2 * np.log1p(distance / degrees)
        lucky = (weight + self._rng.standard_exponential(len(weight))).reshape(-1, count)
        held = np.arange(len(weight)).reshape(-1, count)
        for step in range(1, steps + 1):
            before = held[step - 1]
            np.copyto(held[step], before, where=lucky[step] <= weight[before])
        self._at, self._density = points[:, held[-1]], density[held[-1]]
        return points.take(held[1:], axis=1)

    def glide(self) -> Floats:
        """One Hamiltonian step, scaled by the normal (Neal 2011).

        Each walker draws its own step size, so the smaller get through where curvature varies.
        """
        root, at, count = self.normal.root, self._at, self._at.shape[1]
        step = self._rng.uniform(0.4, 2.1, count) / LEAPS
        momentum = self._rng.standard_normal(at.shape)
        before = self._density - (momentum**2).sum(axis=0) / 2
        at = at + step / 2 * (root @ momentum)
        for leap in range(LEAPS):
            momentum += step * (root.T @ self._space.gradient(at))
            at += step / (1 + (leap == LEAPS - 1)) * (root @ momentum)
        density = self._space.log_density(at)
        after = density - (momentum**2).sum(axis=0) / 2
        accepted = after + self._rng.standard_exponential(count) > before
        self._at = np.where(accepted, at, self._at)
        self._density = np.where(accepted, density, self._density)
        return self._at[:, None]
