"""The state-space fit against JAGS on the same model and data: speed, and the posterior.

From the project's root, with `jags` on the PATH:
OMP_NUM_THREADS=1 python benchmarks/state_space.py FILE [OURS=THEIRS]...
FILE is a run table of several ages, with whole numbers of fish aged and a catch in every year.
"""

import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from jags_runs import run_jags

from salmonref.assessment.reading import read_stocks
from salmonref.assessment.state_space.counts import log_sd, read_counts
from salmonref.assessment.state_space.fitting import SPREADS, sample_model
from salmonref.assessment.state_space.model import StateSpace
from salmonref.core.convergence import diagnose
from salmonref.workflow.config import load_config

CHAINS, WARM_UP, KEPT = 2, 1000, 10_000
CURVE = ("log_alpha", "s_max", "sigma", "phi")
NAMES = (*CURVE, *SPREADS)


def jags_data(model: StateSpace, priors: dict[str, Any]) -> dict[str, Any]:
    counts, normal = model.counts, priors["log_alpha"]["normal"]
    sampled = np.flatnonzero(counts.samples.sum(axis=0))
    data = {
        "years": len(counts.years),
        "ages": len(counts.ages),
        "age": counts.ages,
        "lead": model.lead,
        "broods": model.lead + len(model.parents),
        "counted": counts.spawners,
        "counted_precision": counts.spawners_sd**-2,
        "caught": counts.catch,
        "caught_precision": counts.catch_sd**-2,
        "sampled": sampled + 1,
        "aged": (aged := counts.samples.T[sampled].round().astype(int)),
        "sum_aged": aged.sum(axis=1),
        "orphan_prior": [model.typical_log_run, model.orphan_sd**-2],
        "log_alpha_prior": [normal["mean"], normal["sd"] ** -2],
    }
    for name in ("s_max", "sigma", *SPREADS):
        (given,) = priors[name].values()
        data[f"{name}_prior"] = [np.log(model.priors[name].value(0)), log_sd(given["cv"]) ** -2]
    return data


def with_jags(model: StateSpace, priors: dict[str, Any]) -> tuple[np.ndarray, float]:
    """Draws as (chain, draw, parameter), and the CPU seconds taken."""
    data = jags_data(model, priors)
    starts = {
        "log_recruits": np.full(data["broods"], model.typical_log_run),
        "part": np.full((data["broods"], data["ages"]), 5.0),
        "rate": np.full(data["years"], 0.5),
    }
    text = Path(__file__).with_suffix(".jags").read_text()
    draws, seconds = run_jags(text, data, starts, NAMES, (CHAINS, WARM_UP, KEPT), seed=1)
    return draws.swapaxes(1, 2), seconds


def with_gradients(
    model: StateSpace, sampling: dict[str, Any], seed: int
) -> tuple[np.ndarray, float]:
    """The time covers the warm-up and the diagnostics."""
    start = time.process_time()
    points = sample_model(model, sampling, np.random.default_rng(seed)).points
    seconds = time.process_time() - start
    found = model.unknowns(points.reshape(-1, model.size))
    found["s_max"] = 1 / found["b"]
    return np.column_stack([found[name] for name in NAMES]).reshape(*points.shape[:2], -1), seconds


def describe(label: str, draws: np.ndarray, seconds: float) -> None:
    rhats, sizes = diagnose(draws[:, :, None])
    rhat, ess, curve = rhats.max(), sizes.min(), sizes[: len(CURVE)].min()
    print(
        f"{label}: {seconds:.1f} s, R-hat {rhat:.3f}, {ess:,.0f} effective draws "
        f"({ess / seconds:.1f}/s; of the curve's parameters {curve / seconds:.1f}/s)"
    )
    levels = [0.1, 0.5, 0.9]
    print(pd.DataFrame(np.quantile(draws, levels, axis=(0, 1)), levels, NAMES).round(3))


def main() -> None:
    settings = load_config(Path())["assessment"]
    stock = read_stocks(Path(sys.argv[1]), dict(arg.split("=") for arg in sys.argv[2:]), {})[0][0]
    counts = read_counts(pd.DataFrame(stock.rows, dtype=float), settings)
    priors = settings["priors"] | settings["state_space"]["priors"]
    model = StateSpace(counts, priors, np.nanmax(counts.spawners))
    for seed in (1, 2, 3):
        sampling = settings["state_space"]["sampling"]
        describe(f"salmonref, seed {seed}", *with_gradients(model, sampling, seed))
    describe("JAGS", *with_jags(model, priors))


if __name__ == "__main__":
    main()
