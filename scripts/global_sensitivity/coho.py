"""Sobol indices of the coho harvest simulation."""

from functools import partial

import numpy as np

from salmonref.coho_harvest import experiments
from salmonref.global_sensitivity import coho, sobol
from salmonref.steps.job import Job, run


def main(job: Job) -> None:
    settings, design = job.settings, job.settings["design"]
    streams = experiments.lognormal_streams(job.read("summary"))

    def make(rng: np.random.Generator) -> sobol.Simulator:
        trials = experiments.make_trials(settings | {"trials": design["coho_trials"]}, streams, rng)
        return partial(coho.simulate, trials, settings["reference_rate"])

    found = sobol.indices(make, settings["coho"], design["points"], design["replicates"], job.rng())
    job.write("indices", found)


if __name__ == "__main__":
    run(main)
