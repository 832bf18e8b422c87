"""Sobol indices of the Cowichan simulation."""

import numpy as np
import pandas as pd

from salmonref.studies.chinook_recovery.life_history import Scenario
from salmonref.studies.chinook_recovery.model import Model, evaluate_sets
from salmonref.studies.global_sensitivity import sobol
from salmonref.workflow.steps.job import Job, run

MEASURES = ["p_rec", "s_nat", "h_oce"]


def main(job: Job) -> None:
    settings, design = job.settings, job.settings["design"]
    parameters, start = job.read("parameters"), job.read("start")
    scenario = Scenario(**settings["strategies"]["Status quo"], phi=1)

    def make(rng: np.random.Generator) -> sobol.Simulator:
        sized = settings | {"trials": design["chinook_trials"]}
        model = Model.from_settings(parameters, start, sized, rng)

        def simulate(points: pd.DataFrame) -> pd.DataFrame:
            return evaluate_sets(model, scenario, points, MEASURES)[MEASURES]

        return simulate

    ranges = settings["chinook"]
    job.write(
        "indices", sobol.indices(make, ranges, design["points"], design["replicates"], job.rng())
    )


if __name__ == "__main__":
    run(main)
