"""The forecast on the real recoveries that the project ships."""

from salmonref.core.randomness import draw_seed
from salmonref.studies.coho_forecast import cautions
from salmonref.studies.coho_forecast.periods import assemble_periods
from salmonref.studies.coho_forecast.real_tags import try_every_form
from salmonref.studies.coho_forecast.retrospective import STREAM
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    settings = job.settings
    rows, notices = assemble_periods(
        job.read("recoveries"), job.read("years"), settings["stocks"], settings["training_years"]
    )
    modes, forms, percentiles = try_every_form(rows, settings, draw_seed(job.rng(STREAM)))
    chosen = forms[forms["chosen"]].drop(columns=["chosen", "chosen_then"])
    job.notice(*notices, *cautions.bound_notices(chosen))
    job.write("seasons", rows)
    job.write("modes", modes)
    job.write("forms", forms)
    job.write("forecasts", chosen)
    job.write("percentiles", percentiles[percentiles["likelihood"] == settings["real_likelihood"]])


if __name__ == "__main__":
    run(main)
