"""The strategies under other hatchery capacities, and under the posterior."""

from dataclasses import replace

import pandas as pd

from salmonref.studies.chinook_recovery.experiments import Comparison
from salmonref.studies.chinook_recovery.indicators import STATUS_QUO
from salmonref.studies.chinook_recovery.life_history import Scenario
from salmonref.studies.chinook_recovery.model import Model
from salmonref.studies.chinook_uncertainty import projection
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    settings, rng = job.settings, job.rng("chinook_recovery")
    start = job.read("start")
    model = Model.from_settings(job.read("parameters"), start, settings, rng)
    comparison = Comparison(settings["strategies"], settings["regimes"], settings["interval_ties"])
    job.write("capacity", projection.by_capacity(model, comparison, settings["capacities"]))
    fewer = replace(model, deviates=model.deviates[..., : settings["trials_per_draw"]])
    indicators, paths = projection.by_draw(fewer, comparison, job.read("draws"))
    job.write("indicators", indicators)
    job.write("paths", paths.assign(year=paths["years_ahead"] + start["brood_year"].max()))
    phi = settings["regimes"][projection.middle_regime(settings["regimes"])]
    scenario = Scenario(**settings["strategies"][STATUS_QUO], phi=phi)
    spawners = projection.spawners_by_draw(
        model, scenario, job.read("many_draws"), settings["trials_per_draw"]
    )
    job.write("spread", pd.DataFrame({"s_nat": spawners}))


if __name__ == "__main__":
    run(main)
