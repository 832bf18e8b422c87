"""The report, as web pages, their public edition, a Word document or a PDF."""

import gc
from pathlib import Path

from salmonref.workflow.audit.graph import Graph
from salmonref.workflow.audit.run import Run
from salmonref.workflow.report.site import build_pdf, build_public, build_site, build_word
from salmonref.workflow.steps.job import Job, run
from salmonref.workflow.steps.records import RESULTS


def main(job: Job) -> None:
    gc.disable()  # The run's records are many objects, and all live until the step ends.
    results = Run(RESULTS, Graph.from_records(Path(), job.paths(job.inputs)))
    quarto = job.details.get("quarto")
    if "word" in job.outputs:
        job.write("word", build_word(results, job.settings, quarto, job.notice), uses=job.inputs)
    elif "pdf" in job.outputs:
        job.write("pdf", build_pdf(results, job.settings), uses=job.inputs)
    elif "public" in job.outputs:
        build_public(results, job.settings, quarto, job.notice)
    else:
        build_site(results, job.settings, quarto, job.notice)


if __name__ == "__main__":
    run(main)
