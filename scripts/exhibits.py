"""Tables, figures and quoted numbers, from the functions of a step's modules."""

from salmonref.workflow.exhibits.building import build, modules_of
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    build(job, *modules_of(job))


if __name__ == "__main__":
    run(main)
