"""The replay of each region's escapement, carried on to the last year that the data allow."""

from salmonref.studies.coho_regional.hindcast import (
    hindcasts,
    histories,
    new_populations,
    up_to_date,
)
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    regions, settings, sizes = (
        job.read("regions"),
        job.settings["history"],
        job.settings["hindcast"],
    )
    first, last = settings["return_years"]
    window = {"return_years": [first, max([last, *regions["return_year"]])]}
    others = map(job.read, ("exploitation", "lines"))
    history, _ = histories(regions, job.read("survival"), settings | window, *others)
    history = up_to_date(history, last)
    job.write("histories", history)

    populations = new_populations(job.read("predictive"), job.read("streams"))
    most = sizes | {"populations": [max(sizes["populations"])]}
    job.write("hindcast", hindcasts(history, job.read("habitat"), *populations, most, job.rng()))


if __name__ == "__main__":
    run(main)
