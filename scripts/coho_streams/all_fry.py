"""The usable fry counts of every stream and year."""

from salmonref.studies.coho_streams.fry import usable_counts
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    counts, notices = usable_counts(job.read("counts"))
    job.notice(*notices)
    job.write("counts", counts)


if __name__ == "__main__":
    run(main)
