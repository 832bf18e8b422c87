"""Speed of the harvest simulator against a plain one, in CPU seconds on one core.

From the project's root: OMP_NUM_THREADS=1 PYTHONPATH=tests python benchmarks/coho.py
"""

import resource
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import harvest_reference
import numpy as np

from salmonref.core.harvest_rules import Policy
from salmonref.studies.coho_harvest import experiments
from salmonref.studies.coho_harvest.measures import performances
from salmonref.studies.coho_harvest.populations import lognormal_streams
from salmonref.workflow.config import Config, load_config
from salmonref.workflow.data.project import current_table


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def harvest(config: Config) -> None:
    settings, rng = config["coho_harvest"], np.random.default_rng(1)
    streams = lognormal_streams(current_table(Path(), "coho_predictive_summary", config).table)
    policies = [Policy.fixed(rate / 100) for rate in range(1, 81)]

    def sweep() -> None:
        trials = experiments.make_trials(settings, streams, rng)
        performances(trials, policies)

    sweep()  # Compiles the loop, or loads it from the cache.
    fast = seconds(sweep) / len(policies)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    trials = experiments.make_trials(settings, streams, rng)
    reference = partial(
        harvest_reference.simulate, settings, policies[39], trials.alpha, trials.beta, rng
    )
    plain = min(seconds(reference) for _ in range(3))
    print(f"A policy: {fast:.3f} s, plain {plain:.3f} s ({plain / fast:.1f} times); {peak:.0f} MB")


if __name__ == "__main__":
    harvest(load_config(Path()))
