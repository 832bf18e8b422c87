"""The lake-based goals and their lines, under names that hold whether or not a user adds lakes."""

from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    for name in job.outputs:
        job.write(name, job.read(name), uses=[name])


if __name__ == "__main__":
    run(main)
