"""Every experiment, with the populations that the document's program evidently drew."""

from salmonref.core.harvest_rules import Policy
from salmonref.studies.coho_harvest import experiments
from salmonref.studies.coho_harvest.measures import histograms
from salmonref.studies.coho_harvest.populations import as_run_streams
from salmonref.studies.coho_harvest.readings import extirpation_readings
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    settings, policies = job.settings, job.settings["policies"]
    streams = as_run_streams(job.read("summary"), job.read("quartiles"))
    sized = settings | {"trials": settings["as_run_trials"]}
    trials = experiments.make_trials(sized, streams, job.rng("coho_harvest"))
    job.write("histograms", histograms(trials, Policy.fixed(policies["reference_rate"])))
    job.write("extirpation", extirpation_readings(trials, policies["fixed_rates"]))
    job.write("results", experiments.run_all(trials, policies, settings["conditions"]))


if __name__ == "__main__":
    run(main)
