"""Released samplers' parts, as wrappers of the one of each that salmonref.core has."""

from typing import Any

import numpy as np

from salmonref.core import convergence, metropolis
from salmonref.core.aliases import Floats
from salmonref.studies.coho_forecast import sampling


def diagnose_by_parameter(chains: Floats) -> tuple[Floats, Floats]:
    return convergence.diagnose(chains.transpose(1, 3, 2, 0))


def diagnose_worst(values: Floats) -> tuple[float, float]:
    rhat, ess = convergence.diagnose(values[:, :, None])
    return float(rhat.max()), float(ess.min())


def gradient_move(gradient: metropolis.Function, covariance: Floats, leaps: int = 3) -> Any:
    from emcee.moves import MHMove

    root = np.linalg.cholesky(covariance).astype(float)
    return MHMove(lambda at, rng: metropolis.hamiltonian_proposal(at, gradient, root, leaps, rng))


class Walkers:
    def __init__(self, space: Any, normal: Any, count: int, rng: np.random.Generator) -> None:
        self._space, self.normal = space, normal
        self._walkers = sampling.dispersed_walkers(space, normal, count, rng)

    def jump(self, steps: int, degrees: float) -> Floats:
        chain = self._walkers.independence_steps(self.normal.widened(degrees), steps)
        return chain.transpose(2, 0, 1)

    def glide(self) -> Floats:
        return sampling.hamiltonian_step(self._walkers, self._space, self.normal).transpose(2, 0, 1)
