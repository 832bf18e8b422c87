"""Each archive's official forecasts, beside ours and the returns."""

from salmonref.studies.return_forecasts.hindcasts import beside_official
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    for archive in job.outputs:
        inputs = [archive, f"{archive}_official"]
        job.write(archive, beside_official(*map(job.read, inputs)), uses=inputs)


if __name__ == "__main__":
    run(main)
