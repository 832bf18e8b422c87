"""Each family's best rule at equal risk, with populations from our regional posterior."""

import numpy as np
import pandas as pd

from salmonref.studies.coho_harvest import experiments
from salmonref.studies.coho_harvest.populations import resampled_streams
from salmonref.studies.coho_regional.model import CHOSEN
from salmonref.studies.harvest_rules.families import shapes
from salmonref.studies.harvest_rules.search import best_at_equal_risk
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    settings, search, predictive = job.settings, job.settings["search"], job.read("predictive")
    streams = resampled_streams(predictive[predictive["model"] == CHOSEN])
    judged = experiments.make_trials(settings, streams, job.rng("coho_harvest"))
    searched = experiments.make_trials(settings | {"trials": search["trials"]}, streams, job.rng())
    families = shapes(search, judged.unit, np.median(judged.beta), settings["female_share"])
    rates = sorted({*search["fixed_rates"], settings["reference_rate"]})
    tables = []
    for forecast, sd in settings["forecast_sds"].items():
        pair = [experiments.with_unit(trials, forecast_sd=sd) for trials in (searched, judged)]
        best = best_at_equal_risk(pair[0], pair[1], families, rates)
        tables.append(best.assign(forecast=forecast))
    # The variances in the settings are the document's estimates.
    job.write("best", pd.concat(tables), evidence="published")


if __name__ == "__main__":
    run(main)
