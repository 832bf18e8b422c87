"""The posterior of one forecast, sampled until it meets the targets for R-hat and ESS."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from salmonref.core.aliases import Floats
from salmonref.core.errors import SalmonrefError
from salmonref.studies.coho_forecast import proposals
from salmonref.studies.coho_forecast.convergence import diagnose
from salmonref.studies.coho_forecast.coordinates import Coordinates
from salmonref.studies.coho_forecast.model import Model
from salmonref.studies.coho_forecast.walkers import Walkers

# The degrees of freedom of proposals, where the posterior is close to normal and where it is not.
LIGHT_TAILS, HEAVY_TAILS = 40, 10
# The least efficiency of the normal at which independent proposals are tried alone.
JUMPS_SUFFICE = 0.2


@dataclass(frozen=True)
class Sampled:
    """`draws` is (parameter, draw). R-hat and ESS are the worst of those watched."""

    model: Model
    draws: Floats
    rhat: float
    ess: float


def _advance(walkers: Walkers, steps: int, efficiency: float, patient: bool) -> list[Floats]:
    """Jumps alone while they promise to converge, and otherwise glides between them."""
    if patient and efficiency > JUMPS_SUFFICE:
        return [walkers.jump(steps, LIGHT_TAILS if efficiency > proposals.NEAR else HEAVY_TAILS)]
    # A jump frees a walker where the posterior is too steep to glide.
    return [walkers.jump(1, HEAVY_TAILS) if step % 2 else walkers.glide() for step in range(steps)]


def sample(
    model: Model, sampling: Mapping[str, Any], rng: np.random.Generator, label: str
) -> Sampled:
    """Draws from the model's posterior, or an error that starts with `label`.

    `sampling` is the setting of that name. The first half of every chain is discarded. Convergence
    is judged on the forecast, and on the least certain of the other parameters.
    """
    if model.assumptions.likelihood == "overdispersed":
        model.fit()
    with np.errstate(all="ignore"):  # Proposals far outside are just refused.
        return _sample(model, sampling, rng, label)


def _sample(
    model: Model, sampling: Mapping[str, Any], rng: np.random.Generator, label: str
) -> Sampled:
    space = Coordinates(model)
    quick = space.for_sampling()
    normal, efficiency = proposals.refined(quick, proposals.at_peak(space), rng)
    forecast, variances = model.survivals.stop - 1, (normal.root**2).sum(axis=1)
    variances[forecast] = 0
    watched = sorted({forecast, int(variances.argmax())})
    ensembles, each = sampling["ensembles"], max(sampling["walkers"], model.size + 8)
    walkers = Walkers(quick, normal, ensembles * each, rng)

    chain: list[Floats] = []
    done, steps = 0, min(sampling["first_steps"], sampling["max_steps"])
    while True:
        chain += _advance(walkers, steps - done, efficiency, steps < 4 * sampling["first_steps"])
        kept = np.concatenate(chain, axis=1)[:, steps // 2 :]
        kept = kept.mT.reshape(model.size, -1)
        draws = quick.natural(kept).astype(float).clip(model.low[:, None], model.high[:, None])
        rhat, ess = diagnose(draws[watched].reshape(len(watched), ensembles, each, -1))
        if (rhat <= sampling["rhat_max"]).all() and (ess >= sampling["ess_min"]).all():
            return Sampled(model, draws, float(rhat.max()), float(ess.min()))
        if steps >= sampling["max_steps"]:
            raise SalmonrefError(
                f"{label} did not converge: {steps} steps, R-hat {rhat.max():.3f}, "
                f"{ess.min():.0f} effective draws (worst: {model.names[watched[ess.argmin()]]}); "
                f"the targets are {sampling['rhat_max']} and {sampling['ess_min']:g}. Check its "
                "data and priors, or raise coho_forecast.sampling.max_steps in config/config.yaml."
            )
        if efficiency < proposals.NEAR or steps > 2 * sampling["first_steps"]:
            walkers.normal = proposals.matched_to_draws(normal, kept)
        done, steps = steps, min(steps * 3 // 2 + 1, sampling["max_steps"])
