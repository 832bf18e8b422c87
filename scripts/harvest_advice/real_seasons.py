"""The limits that the real in-season forecasts would have set, beside those of hindsight."""

import numpy as np
import pandas as pd

from salmonref.studies.harvest_advice.advice import Productivity
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    region, target = Productivity.from_posterior(job.read("posterior")), job.settings["target"]
    final = job.read("forecasts").groupby(["stock", "year"])["postseason"].first()
    rows = []
    for (stock, year, week), curve in job.read("percentiles").groupby(["stock", "year", "week"]):
        hindsight = region.advise(np.array([final[stock, year]]), **target)
        rows.append(
            {"stock": stock, "year": year, "week": week, "survival": curve["survival"].median()}
            | region.advise(curve["survival"].to_numpy(), **target)
            | {"postseason": final[stock, year], "hindsight_rate": hindsight["harvest_rate"]}
            | {"bound_warning": curve["bound_warning"].any()}
        )
    job.write("advice", pd.DataFrame(rows))


if __name__ == "__main__":
    run(main)
