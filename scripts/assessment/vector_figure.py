"""One figure of a stock's page as SVG."""

from salmonref.workflow.exhibits.building import make, modules_of
from salmonref.workflow.exhibits.style import render
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    _, plot, inputs = make(job, job.details["figure"], modules_of(job), job.read)
    job.write("svg", render(plot.figure, job.evidence(*inputs), ["svg"])["svg"])


if __name__ == "__main__":
    run(main)
