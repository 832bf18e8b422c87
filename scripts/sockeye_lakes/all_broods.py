"""Ricker fits of every stock's recruits and juveniles, on all of their years."""

from salmonref.studies.sockeye_lakes.ricker import fit_stocks
from salmonref.studies.sockeye_lakes.series import all_years
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    for young in ("recruits", "juveniles"):
        series, notices = all_years(job.read(young), young, job.settings["series"])
        fits, _, more = fit_stocks(series, job.settings["grid"], job.settings["test_level"])
        job.notice(
            *(n if n.startswith("WARNING") else f"All the data: {n}" for n in notices + more)
        )
        job.write(young, fits, uses=[young])


if __name__ == "__main__":
    run(main)
