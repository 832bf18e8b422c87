"""Effective draws per CPU second of the regional fit, against JAGS on the same model and data.

From the project's root, with `jags` on the PATH: OMP_NUM_THREADS=1 python benchmarks/jags.py
"""

import time
from pathlib import Path

import numpy as np
import pandas as pd
from arviz_stats.base import array_stats
from jags_runs import run_jags

from salmonref.core import curves
from salmonref.core.mcmc import Sampling
from salmonref.studies.coho_regional.model import CHOSEN, HYPER, Priors
from salmonref.studies.coho_regional.posterior import Region
from salmonref.studies.coho_regional.series import usable_series
from salmonref.workflow.config import load_config
from salmonref.workflow.data.project import current_table

CHAINS, WARM_UP, KEPT = 4, 1000, 10_000
REPEATS = 3


def with_jags(series: pd.DataFrame, priors: Priors, seed: int) -> tuple[np.ndarray, float, float]:
    """Draws as (chain, draw, parameter), their least ESS, and the seconds taken."""
    assert priors.cv_power == 2, "regional.jags puts the inverse gamma on the squared CV"
    stream = pd.factorize(series["stream"], sort=True)[0] + 1
    ones = np.ones(stream.max())
    unused = ("alpha_median", "beta_range", "cv_power")
    data = {name: value for name, value in vars(priors).items() if name not in unused} | {
        "streams": stream.max(),
        "stream": stream,
        "spawners": series["spawners"],
        "log_smolts": np.log(series["smolts"]),
        "log_alpha_median": np.log(priors.alpha_median) * ones,
        "inside": ones,
        "log_beta_range": np.log(priors.beta_range),
        "rate": curves.LOGISTIC_RATE,
        "share": curves.LOGISTIC_SHARE,
        "depth": curves.LOGISTIC_DEPTH,
    }
    starts = {"a": 4 * ones, "b": 7 * ones, "sigma": ones / 2, "mu_alpha": 60, "mu_beta": 1000}
    model = Path(__file__).with_name("regional.jags").read_text()
    draws, seconds = run_jags(model, data, starts, HYPER, (CHAINS, WARM_UP, KEPT), seed)
    by_parameter = draws.swapaxes(0, 1)
    tail = array_stats.ess(by_parameter, method="tail", prob=(0.05, 0.95))
    return draws.swapaxes(1, 2), min(array_stats.ess(by_parameter).min(), tail.min()), seconds


def with_emcee(
    series: pd.DataFrame, priors: Priors, sampling: Sampling, seed: int
) -> tuple[np.ndarray, float, float]:
    """The time covers the grids, the mode, the discarded draws and the diagnostics."""
    start = time.process_time()
    posterior = Region(CHOSEN, series, priors).sample(sampling, np.random.default_rng(seed))
    return np.exp(posterior.draws), posterior.ess.min(), time.process_time() - start


def main() -> None:
    config = load_config(Path())
    settings, counts = config["coho_regional"], current_table(Path(), "coho_spawner_smolt", config)
    series, priors = (
        usable_series(counts.table, settings["series"])[0],
        Priors(**settings["priors"]),
    )
    print(f"{series['stream'].nunique()} streams, {counts.evidence}")
    for seed in range(1, CHAINS * REPEATS, CHAINS):
        ours = with_emcee(series, priors, Sampling(**settings["sampling"]), seed)
        theirs = with_jags(series, priors, seed)
        for name, (_, ess, seconds) in {"emcee": ours, "JAGS": theirs}.items():
            print(f"{name}: {ess:,.0f} effective draws in {seconds:.1f} s ({ess / seconds:,.0f}/s)")
        quantiles = [np.quantile(run[0], [0.1, 0.5, 0.9], axis=(0, 1)) for run in (ours, theirs)]
        gap = np.abs(quantiles[0] / quantiles[1] - 1).max()
        print(
            f"{ours[1] / ours[2] / (theirs[1] / theirs[2]):.1f} times; percentiles within {gap:.1%}"
        )


if __name__ == "__main__":
    main()
