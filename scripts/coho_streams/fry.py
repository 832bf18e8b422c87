"""Fry regressions from counts where there are any, or else the printed ones."""

from salmonref.coho_streams.fry import LINE_COLUMNS, lines_by_stream, usable_counts
from salmonref.steps.job import Job, run


def main(job: Job) -> None:
    counts, notices = usable_counts(job.read("counts"))
    job.notice(*notices)
    job.write("counts", counts)
    if len(counts):
        job.write("lines", lines_by_stream(counts).assign(fitted=True))
    else:
        job.write("lines", job.read("printed")[LINE_COLUMNS].assign(fitted=False))


if __name__ == "__main__":
    run(main)
