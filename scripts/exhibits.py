"""Tables, figures and quoted numbers, from the functions of one module."""

import importlib

from salmonref.workflow.exhibits.building import build
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    build(job, importlib.import_module(job.details["module"]))


if __name__ == "__main__":
    run(main)
