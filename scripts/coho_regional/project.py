"""What the predictive distributions imply: reference points, and the two regions' past."""

from salmonref.studies.coho_regional.assessment import yield_table
from salmonref.studies.coho_regional.hindcast import hindcasts, histories, new_populations
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    predictive, settings = job.read("predictive"), job.settings["history"]
    job.write("yields", yield_table(predictive, job.settings["survivals"]))

    populations = new_populations(predictive, job.read("streams"))
    habitat, regions, survival, exploitation = map(
        job.read, ("habitat", "regions", "survival", "exploitation")
    )
    refitted, _ = histories(regions, survival, settings, exploitation)
    # Both replays take the same random numbers, so only the survival line sets them apart.
    sizes = job.settings["hindcast"]
    job.write("refitted_hindcast", hindcasts(refitted, habitat, *populations, sizes, job.rng()))

    history, notices = histories(regions, survival, settings, exploitation, job.read("lines"))
    job.notice(*notices)
    job.write("histories", history, uses=["regions", "survival", "exploitation", "lines"])
    job.write("hindcast", hindcasts(history, habitat, *populations, sizes, job.rng()))


if __name__ == "__main__":
    run(main)
