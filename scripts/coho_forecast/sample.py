"""One stock's posterior forecasts under its chosen model, at each prior variance."""

import pandas as pd

from salmonref.core.randomness import draw_seed
from salmonref.studies.coho_forecast import cautions, summaries
from salmonref.studies.coho_forecast.forecaster import Forecaster, as_tables, with_model
from salmonref.studies.coho_forecast.retrospective import STREAM
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    rows, modes, settings = job.read("seasons"), job.read("modes"), job.settings
    model, seed = modes.loc[modes["chosen"], "model"].iloc[0], draw_seed(job.rng(STREAM))
    forecaster = Forecaster(rows, settings, seed)
    made = [forecaster.forecast(*at, model) for at in forecaster.occasions()]
    forecasts, percentiles = as_tables(made)
    job.notice(*cautions.bound_notices(forecasts))
    job.write("forecasts", forecasts)
    job.write("percentiles", percentiles)

    stock, season_ends = rows["stock"].iloc[0], {row["year"]: fit for row, fit in made}
    medians = [
        summaries.catchabilities(fit).assign(stock=stock, year=year)
        for year, fit in season_ends.items()
    ]
    job.write("catchability", pd.concat(medians, ignore_index=True))
    job.write("predictions", summaries.predictions(made[-1].fit, job.rng()).assign(stock=stock))

    sensitivity, variants = settings["sensitivity"], []
    refitted = [at for at in forecaster.occasions() if at[1] in sensitivity["weeks"]]
    for variance in sensitivity["variances"]:
        if variance != settings["model"]["variance"]:
            other = Forecaster(rows, with_model(settings, variance=variance), seed)
            variants += [other.forecast(*at, model).row for at in refitted]
    job.write("variants", pd.DataFrame(variants + [row for row, _ in made]))


if __name__ == "__main__":
    run(main)
