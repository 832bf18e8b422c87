"""Whichever of the study's simulations the rule has outputs for."""

from salmonref.studies.chinook_recovery import experiments
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    settings, rng = job.settings, job.rng("chinook_recovery")
    model = experiments.Model.from_settings(
        job.read("parameters"), job.read("start"), settings, rng
    )
    if "surfaces" in job.outputs:
        job.write("surfaces", experiments.surfaces(model, settings["regimes"], settings["grid"]))
        return
    comparison = experiments.Comparison(
        settings["strategies"], settings["regimes"], settings["interval_ties"]
    )
    if "indicators" in job.outputs:
        example = experiments.example_scenario(comparison, settings["example"])
        job.write("indicators", comparison.run(model))
        job.write("trajectories", experiments.trajectories(model, example))
    else:
        varied = settings["sensitivity"]
        job.write(
            "hatchery", comparison.by_hatchery_survival(model, varied["hatchery_multipliers"])
        )
        job.write("spread", comparison.by_recruitment_sd(model, varied["recruitment_sds"]))
        job.write("readings", comparison.by_year_count(model))


if __name__ == "__main__":
    run(main)
