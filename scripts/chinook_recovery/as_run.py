"""The simulations as the thesis's program evidently ran them, with recruits a year late."""

from dataclasses import replace

from salmonref.studies.chinook_recovery.experiments import Comparison, surfaces
from salmonref.studies.chinook_recovery.life_history import AS_RUN_DELAY
from salmonref.studies.chinook_recovery.model import Model
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    settings, fitted = job.settings, (job.read("parameters"), job.read("start"))
    model, other_trials = (
        replace(Model.from_settings(*fitted, settings, rng), delay=AS_RUN_DELAY)
        for rng in (job.rng("chinook_recovery"), job.rng())
    )
    comparison = Comparison(settings["strategies"], settings["regimes"], settings["interval_ties"])
    multipliers = settings["sensitivity"]["hatchery_multipliers"]
    job.write("hatchery", comparison.by_hatchery_survival(model, multipliers))
    job.write("repeated", comparison.run(other_trials))
    # The text quotes only these from its surfaces.
    regimes = {name: settings["regimes"][name] for name in ("poor", "intermediate")}
    job.write("surfaces", surfaces(model, regimes, settings["grid"], ["p_rec", "h_fsc", "h_oce"]))


if __name__ == "__main__":
    run(main)
