"""The named rules beside the document's, with populations from our regional posterior."""

from salmonref.studies.coho_harvest import experiments
from salmonref.studies.coho_harvest.populations import resampled_streams
from salmonref.studies.coho_regional.model import CHOSEN
from salmonref.studies.harvest_rules.comparison import compare
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    settings, predictive = job.settings, job.read("predictive")
    streams = resampled_streams(predictive[predictive["model"] == CHOSEN])
    trials = experiments.make_trials(settings, streams, job.rng("coho_harvest"))
    table = compare(
        trials, settings["policies"], settings["harvest_rules"], settings["female_share"]
    )
    # The variances in the settings are the document's estimates.
    job.write("policies", table, evidence="published")


if __name__ == "__main__":
    run(main)
