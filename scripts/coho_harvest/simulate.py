"""Every experiment, with populations from the printed distribution or from our posterior."""

from salmonref.core.harvest_rules import Policy
from salmonref.studies.coho_harvest import experiments
from salmonref.studies.coho_harvest.measures import histograms
from salmonref.studies.coho_harvest.populations import lognormal_streams, resampled_streams
from salmonref.studies.coho_regional.model import CHOSEN
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    settings, policies = job.settings, job.settings["policies"]
    if "summary" in job.inputs:
        streams = lognormal_streams(job.read("summary"))
    else:
        predictive = job.read("predictive")
        streams = resampled_streams(predictive[predictive["model"] == CHOSEN])
    trials = experiments.make_trials(settings, streams, job.rng("coho_harvest"))
    # Whatever the populations, the variances in the settings are the document's estimates.
    job.write(
        "results",
        experiments.run_all(trials, policies, settings["conditions"]),
        evidence="published",
    )
    if "readings" in job.outputs:
        job.write("histograms", histograms(trials, Policy.fixed(policies["reference_rate"])))
        length = settings["other_length_km"]
        job.write("readings", experiments.run_readings(trials, policies["fixed_rates"], length))


if __name__ == "__main__":
    run(main)
