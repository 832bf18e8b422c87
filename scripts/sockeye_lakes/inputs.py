"""Year-to-year variation in PR and smolt weight, and each stock's inputs to the PR method."""

import pandas as pd

from salmonref.studies.sockeye_lakes import inputs
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    settings, width = job.settings["inputs"], job.settings["prior_width"]
    annual = inputs.annual_values(job.read("surveys"), settings["season_days"])
    sds, evidence = {}, None
    for name in inputs.QUANTITIES:
        sds[name], degrees = inputs.within_lake_sd(annual[name], annual["lake"])
        if degrees >= settings["min_degrees"]:
            job.notice(f"For every lake, the year-to-year SD of log {name} is from the surveys.")
        else:
            sds[name], evidence = inputs.printed_sd(job.read("intervals"), name, width), "inferred"
    job.write("sds", pd.DataFrame([sds]), evidence=evidence)
    summaries = inputs.summarised(job.read("means"), sds, settings)
    table, notices = inputs.stock_inputs(
        summaries, annual, job.read("lakes"), sds, settings["nurseries"]
    )
    job.notice(*notices)
    job.write("inputs", table, evidence=evidence)


if __name__ == "__main__":
    run(main)
