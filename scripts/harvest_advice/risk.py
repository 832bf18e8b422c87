"""The long-run risk of the rates that are advised at the example survival."""

from salmonref.studies.coho_harvest.experiments import make_trials
from salmonref.studies.coho_harvest.populations import posterior_streams
from salmonref.studies.harvest_advice.risk import simulated_risk
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    advice = job.read("advice").groupby("case").first()
    weak, median = advice.loc["example"], advice.loc["typical"]
    cases = {
        "unfished": ("No fishing", 0.0),
        "u_msy": ("A weak stream's U_{MSY}", weak["u_msy"]),
        "replacement_limit": ("A weak stream's replacement limit", weak["harvest_rate"]),
        "typical_u_msy": ("The median stream's U_{MSY}", median["u_msy"]),
        "typical_limit": ("The median stream's replacement limit", median["harvest_rate"]),
    }
    streams = posterior_streams(job.read("posterior"))
    trials = make_trials(job.settings, streams, job.rng("coho_harvest"))
    rates = {case: rate for case, (_, rate) in cases.items()}
    risk = simulated_risk(trials, rates, weak["survival"])
    # The variances in the settings are the document's estimates.
    named = risk.assign(meaning=[cases[case][0] for case in risk["case"]])
    job.write("risk", named, evidence="published")


if __name__ == "__main__":
    run(main)
