"""CPU seconds at the usual size and at ten times it, on simulated data.

From the project's root: OMP_NUM_THREADS=1 PYTHONPATH=tests python benchmarks/growth.py
"""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from coho import seconds
from regional_truth import simulated_region

from salmonref.core.harvest_rules import Policy
from salmonref.core.mcmc import Sampling
from salmonref.studies.chinook_recovery import production
from salmonref.studies.chinook_recovery.experiments import Comparison, Model
from salmonref.studies.coho_forecast.trials import trial
from salmonref.studies.coho_harvest import experiments
from salmonref.studies.coho_harvest.measures import performance
from salmonref.studies.coho_harvest.populations import lognormal_streams
from salmonref.studies.coho_regional import modes
from salmonref.studies.coho_regional.model import CHOSEN, Priors
from salmonref.studies.coho_regional.posterior import Region
from salmonref.studies.sockeye_lakes.ricker import fit_stocks
from salmonref.workflow.config import load_config
from salmonref.workflow.data.project import current_table

CONFIG = load_config(Path())
Task = Callable[[int, np.random.Generator], object]


def table(id: str) -> pd.DataFrame:
    return current_table(Path(), id, CONFIG).table


def regional(streams: int, rng: np.random.Generator) -> None:
    settings, series = CONFIG["coho_regional"], simulated_region(rng, streams, 13)[0]
    priors = Priors(**settings["priors"])
    modes.hierarchical(CHOSEN, series, priors)
    region = Region(CHOSEN, series, priors)
    region.draw_streams(region.sample(Sampling(**settings["sampling"]), rng), rng)


def sockeye(stocks: int, rng: np.random.Generator) -> None:
    spawners, settings = rng.uniform(1e3, 2e5, 48 * stocks), CONFIG["sockeye_lakes"]
    young = spawners * np.exp(rng.normal(2.5 - spawners / 1e5, 0.7))
    series = {"stock": np.arange(stocks).repeat(48), "spawners": spawners, "young": young}
    fit_stocks(pd.DataFrame(series).assign(method=""), settings["grid"], settings["test_level"])


def forecasts(stocks: int, rng: np.random.Generator) -> None:
    settings = CONFIG["coho_forecast"] | {"weeks": range(1, 7)}
    for _ in range(stocks):
        list(trial(settings["trials"]["world"] | {"years": 15}, settings, rng))


def harvest(trials: int, rng: np.random.Generator) -> None:
    streams = lognormal_streams(table("coho_predictive_summary"))
    world = experiments.make_trials(CONFIG["coho_harvest"] | {"trials": trials}, streams, rng)
    for rate in CONFIG["coho_harvest"]["policies"]["fixed_rates"]:
        performance(world, Policy.fixed(rate))


def cowichan(trials: int, rng: np.random.Generator) -> None:
    settings, data = CONFIG["chinook_recovery"] | {"trials": trials}, table("cowichan_chinook")
    fitted = production.fit(production.usable_points(data, settings["fit_years"])[0])
    start = production.starting_spawners(data, settings["last_observed_year"], 5)
    model = Model.from_settings(fitted, start, settings, rng)
    Comparison(settings["strategies"], settings["regimes"], settings["interval_ties"]).run(model)


TASKS: dict[str, tuple[Task, int]] = {
    "Regional fit, streams": (regional, 14),
    "Ricker grids, stocks": (sockeye, 17),
    "A season's six forecasts, stocks": (forecasts, 4),
    "Eight harvest policies, trials": (harvest, 1000),
    "Cowichan strategies, trials": (cowichan, 600),
}

if __name__ == "__main__":
    for name, (task, size) in TASKS.items():
        task(min(size, 10), np.random.default_rng(0))  # Compiling and first imports are not growth.
        times = [seconds(partial(task, n, np.random.default_rng(1))) for n in (size, 10 * size)]
        print(f"{name}: {size} in {times[0]:.2f} s, {10 * size} in {times[1]:.2f} s", flush=True)
