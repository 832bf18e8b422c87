"""The usable fry counts of every stream and year."""

from salmonref.coho_streams.fry import usable_counts
from salmonref.steps.job import Job, run


def main(job: Job) -> None:
    counts, notices = usable_counts(job.read("counts"))
    job.notice(*notices)
    job.write("counts", counts)


if __name__ == "__main__":
    run(main)
