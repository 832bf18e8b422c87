"""One stock's forecasts on all its data, as `salmonref forecast` gives them."""

from salmonref.core.randomness import draw_seed
from salmonref.studies.coho_forecast import cautions
from salmonref.studies.coho_forecast.forecaster import Forecaster, as_tables, chosen_model, for_use
from salmonref.studies.coho_forecast.retrospective import STREAM
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    rows, settings = job.read("seasons"), for_use(job.settings, job.evidence("seasons"))
    model = chosen_model(rows, settings)
    forecaster = Forecaster(rows, settings, draw_seed(job.rng(STREAM)))
    forecasts, percentiles = as_tables(
        [forecaster.forecast(*at, model) for at in forecaster.occasions()]
    )
    week = forecasts["week"].max()
    job.notice(
        *cautions.bound_notices(forecasts),
        *cautions.drift_notices(rows, week, model),
        *cautions.record_notices(forecasts[forecasts["week"] == week], settings["interval"]),
    )
    job.write("forecasts", forecasts)
    job.write("percentiles", percentiles)


if __name__ == "__main__":
    run(main)
