"""The report, as web pages or as a Word document."""

from pathlib import Path

from salmonref.audit.graph import Graph
from salmonref.audit.run import Run
from salmonref.report.site import build_site, build_word
from salmonref.steps.job import Job, run
from salmonref.steps.records import RESULTS


def main(job: Job) -> None:
    results = Run(RESULTS, Graph.from_records(Path(), job.paths(job.inputs)))
    if "word" in job.outputs:
        job.write("word", build_word(results, job.settings, job.details["quarto"]), uses=job.inputs)
    else:
        build_site(results, job.settings, job.details["quarto"])


if __name__ == "__main__":
    run(main)
