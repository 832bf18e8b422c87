"""One stock's point forecasts under each catchability model, and the model chosen."""

from salmonref.studies.coho_forecast.retrospective import choose, fixed_model, point_forecasts
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    rows = job.read("seasons")
    table = point_forecasts(rows, job.settings)
    chosen = fixed_model(rows) or choose(table)
    job.write("modes", table.assign(chosen=table["model"] == chosen))


if __name__ == "__main__":
    run(main)
