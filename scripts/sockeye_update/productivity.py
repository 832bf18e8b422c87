"""The assessment's models on each Fraser population."""

from salmonref.assessment.models import FORMS
from salmonref.studies.sockeye_update.demonstrations import changing_productivity
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    series = job.read("series")
    # A sum of populations would count them twice.
    sums = [stock for stock, parts in job.settings["populations"].items() if len(parts) > 1]
    tables = changing_productivity(
        series[~series["stock"].isin(sums)],
        job.settings | {"models": list(FORMS)},
        lambda name: job.rng(f"{job.name}/{name}"),
        job.notice,
    )
    for name, table in tables.items():
        job.write(name, table)


if __name__ == "__main__":
    run(main)
