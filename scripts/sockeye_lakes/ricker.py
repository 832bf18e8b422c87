"""Ricker fits of the document's stocks, to their recruits or their juveniles."""

import pandas as pd

from salmonref.studies.sockeye_lakes.ricker import fit_stocks
from salmonref.studies.sockeye_lakes.series import recruit_series, usable
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    chosen, method = job.settings["series"], job.details["method"]
    counts: pd.DataFrame = job.read("counts")
    series, notices = (
        recruit_series(counts, chosen)
        if method == "recruits"
        else usable(counts, method, chosen["juvenile_years"], chosen)
    )
    fits, percentiles, more = fit_stocks(series, job.settings["grid"], job.settings["test_level"])
    job.notice(*notices, *more)
    job.write("series", series)
    job.write("fits", fits)
    job.write("percentiles", percentiles)


if __name__ == "__main__":
    run(main)
