"""The strategies under other hatchery capacities, and under the posterior."""

from dataclasses import replace

from salmonref.chinook_recovery.experiments import Comparison, Model
from salmonref.chinook_uncertainty import projection
from salmonref.steps.job import Job, run


def main(job: Job) -> None:
    settings, rng = job.settings, job.rng("chinook_recovery")
    model = Model.from_settings(job.read("parameters"), job.read("start"), settings, rng)
    comparison = Comparison(settings["strategies"], settings["regimes"], settings["interval_ties"])
    job.write("capacity", projection.by_capacity(model, comparison, settings["capacities"]))
    fewer = replace(model, deviates=model.deviates[..., : settings["trials_per_draw"]])
    indicators, paths = projection.by_draw(fewer, comparison, job.read("draws"))
    job.write("indicators", indicators)
    job.write("paths", paths.assign(year=paths["years_ahead"] + settings["last_observed_year"]))


if __name__ == "__main__":
    run(main)
