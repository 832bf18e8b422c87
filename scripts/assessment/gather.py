"""Every stock's results in one file each, and all of those in one workbook."""

from pathlib import Path

from salmonref.assessment.pipeline import gathered
from salmonref.assessment.workbook import as_workbook
from salmonref.workflow.steps.job import Job, run
from salmonref.workflow.steps.records import read_record


def main(job: Job) -> None:
    tables = {}
    for name in job.details["contents"]:
        evidence = [read_record(Path(), path)["evidence"] for path in job.paths([name])]
        tables[name] = gathered(job.read(name), evidence)
        job.write(name, tables[name], uses=[name])
    job.write("workbook", as_workbook(tables, job.details["contents"]))


if __name__ == "__main__":
    run(main)
