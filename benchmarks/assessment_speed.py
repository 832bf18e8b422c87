"""Effective draws per CPU second of the assessment's models, against JAGS on the same ones.

From the project's root, with `jags` on the PATH:
OMP_NUM_THREADS=1 python benchmarks/assessment_speed.py [FILE]
FILE's first stock is fitted; by default, the simulated example.
"""

import sys
import time
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pandas as pd
from arviz_stats.base import array_stats
from jags_runs import run_jags

from salmonref.assessment.broods import brood_table
from salmonref.assessment.fitting import sample_scores
from salmonref.assessment.models import FORMS, Model
from salmonref.assessment.planning import plan
from salmonref.assessment.series import Series
from salmonref.commands.assess import EXAMPLE
from salmonref.core import convergence
from salmonref.core.aliases import Floats, Settings
from salmonref.workflow.config import load_config

CHAINS, WARM_UP, KEPT, REPEATS = 2, 1000, 10_000, 5
# The default priors. The walk's ln α is flat, and so the same on its start as on its mean.
PRIORS = {
    "log_alpha": {"normal": {"mean": 1, "sd": 2}},
    "s_max": {"relative": {"median": 1, "cv": 2}},
    "sigma": {"lognormal": {"median": 0.6, "cv": 1}},
    "phi": {"uniform": [-1, 1]},
    "drift": {"half_normal": 0.25},
    "effect": {"normal": {"mean": 0, "sd": 1}},
}
FLAT = {"random_walk": {"log_alpha": {"normal": {"mean": 1, "sd": 100}}}}
SHARED = """
    log_s_max ~ dnorm(log(max(spawners)), 1 / log(5))
    s_max <- exp(log_s_max)
    sigma ~ dlnorm(log(0.6), 1 / log(2))
    tau <- 1 / sigma^2
    crowding <- (spawners - centre) / s_max
    log_alpha <- level + centre / s_max
"""
MODELS = {
    "ricker": """
    level ~ dnorm(1 - centre / s_max, 1 / 4)
    for (t in 1:n) { y[t] ~ dnorm(level - crowding[t], tau) }
    """,
    "ar1": """
    level ~ dnorm(1 - centre / s_max, 1 / 4)
    phi ~ dunif(-1, 1)
    for (t in 1:n) { curve[t] <- level - crowding[t] }
    y[1] ~ dnorm(curve[1], tau * (1 - phi^2))
    for (t in 2:n) { y[t] ~ dnorm(curve[t] + phi * (y[t - 1] - curve[t - 1]), tau) }
    """,
    "random_walk": """
    drift ~ dnorm(0, 16) T(0,)
    a[1] ~ dnorm(1, 1e-4)
    for (t in 2:n) { a[t] ~ dnorm(a[t - 1], 1 / drift^2) }
    for (t in 1:n) { y[t] ~ dnorm(a[t] - crowding[t], tau) }
    level <- mean(a)
    """,
}


def least_ess(draws: Floats) -> float:
    """Bulk or tail, of (parameter, chain, draw)."""
    tail = array_stats.ess(draws, method="tail", prob=(0.05, 0.95))
    return min(array_stats.ess(draws).min(), tail.min())


def with_jags(
    name: str, series: Series, names: list[str], seed: int, centred: bool
) -> tuple[Floats, float]:
    """The time is JAGS's own, with no diagnostics. It mixes far better with spawners centred."""
    data = {"n": len(series), "spawners": series.spawners, "y": series.log_ratio}
    data["centre"] = centred * series.spawners.mean()
    model, size = f"model {{{SHARED}{MODELS[name]}}}", (CHAINS, WARM_UP, KEPT)
    draws, seconds = run_jags(model, data, {}, names, size, seed, modules=["glm"])
    return draws.swapaxes(0, 1), seconds


def with_salmonref(
    name: str, series: Series, names: list[str], sampling: Settings, seed: int
) -> tuple[Floats, float, float]:
    """Also the seconds without and with R-hat and ESS, which JAGS does not compute.

    Both cover the proposal, the discarded steps, and drawing all that was integrated out.
    """
    diagnose, diagnosing = convergence.diagnose, []

    def timed(chains: Floats) -> tuple[Floats, Floats]:
        before, found = time.process_time(), diagnose(chains)
        diagnosing.append(time.process_time() - before)
        return found

    with patch.object(convergence, "diagnose", timed):
        start, rng = time.process_time(), np.random.default_rng(seed)
        model = Model(FORMS[name], series, PRIORS | FLAT.get(name, {}))
        scores = sample_scores(model, sampling, rng).draws
        at = model.draw(scores.reshape(-1, scores.shape[-1]), rng).parameters
        seconds, at["s_max"] = time.process_time() - start, 1 / at["b"]
    draws = np.reshape([at[own] for own in names], (len(names), len(scores), -1))
    return draws, seconds - sum(diagnosing), seconds


def main() -> None:
    settings = load_config(Path())["assessment"]
    stock = plan([Path(sys.argv[1]) if sys.argv[1:] else EXAMPLE], settings)[0][0].stock
    series = brood_table(pd.DataFrame(stock.rows, dtype=float), settings).series(settings)
    assert (np.diff(series.years) == 1).all(), "the JAGS models allow no gaps"
    print(f"{stock.name}, {len(series)} broods. Medians of {REPEATS} runs.")
    for name in MODELS:
        names = ["log_alpha", "s_max", "sigma", *filter(None, [FORMS[name].noise.parameter])]
        rates, gaps = [], []
        for seed in range(1, CHAINS * REPEATS, CHAINS):
            ours, *times = with_salmonref(name, series, names, settings["sampling"], seed)
            runs = [(ours, seconds) for seconds in times]
            runs += [with_jags(name, series, names, seed, centred) for centred in (False, True)]
            rates.append([least_ess(draws) / seconds for draws, seconds in runs])
            medians = [np.median(draws, axis=(1, 2)) for draws, _ in runs]
            gaps.append(np.abs(medians[0] / medians[-1] - 1).max())
        sampling, diagnosed, usual, centred = np.median(rates, axis=0)
        print(
            f"{name}: {sampling:,.0f} effective draws a second ({diagnosed:,.0f} with diagnostics)."
            f"\n  JAGS {usual:,.0f}: {sampling / usual:.0f} times. Centred, {centred:,.0f}: "
            f"{sampling / centred:.0f} times. Medians within {np.median(gaps):.1%}."
        )


if __name__ == "__main__":
    main()
