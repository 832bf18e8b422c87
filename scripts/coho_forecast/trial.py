"""One scenario of the simulation test."""

import pandas as pd

from salmonref.core.randomness import draw_seed, stream
from salmonref.studies.coho_forecast.trials import trial
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    settings, name = job.settings, job.details["scenario"]
    world = settings["world"] | job.details["changes"]
    # Every scenario meets the same years of survival.
    seed = draw_seed(job.rng("coho_forecast/trials"))
    rows = [
        {"scenario": name, "replicate": replicate} | row
        for replicate in range(settings["replicates"])
        for row in trial(world, settings, stream(seed, str(replicate)))
    ]
    job.write("trials", pd.DataFrame(rows), evidence="simulated")


if __name__ == "__main__":
    run(main)
