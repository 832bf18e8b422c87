"""Copy the fit that covers all the data to the paths that users and `salmonref advise` read."""

from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    for name in job.outputs:
        job.write(name, job.read(name), uses=[name])


if __name__ == "__main__":
    run(main)
