"""Each stream's fry line: from counts, or else from the document's figure, or else as printed."""

from salmonref.studies.coho_streams.fry import first_by_stream, lines_by_stream, usable_counts
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    counted, notices = usable_counts(job.read("counts"))
    job.notice(*notices)
    counted_lines = lines_by_stream(counted)
    job.write("counted_lines", counted_lines)
    digitised = usable_counts(job.read("digitised"))[0]
    job.write("counts", first_by_stream(counts=counted, figure=digitised))
    lines = first_by_stream(
        counts=counted_lines, figure=lines_by_stream(digitised), table=job.read("printed")
    )
    job.write("lines", lines.assign(fitted=lines["read_from"] != "table"))


if __name__ == "__main__":
    run(main)
