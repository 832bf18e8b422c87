"""The PR method's goals, and the experiments on them."""

from salmonref.studies.sockeye_lakes.goals import estimate
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    tables, notices = estimate(
        job.read("inputs"), job.read("lines"), job.settings["grid"], job.settings["trials"]
    )
    job.notice(*notices)
    for name, table in tables.items():
        job.write(name, table)


if __name__ == "__main__":
    run(main)
