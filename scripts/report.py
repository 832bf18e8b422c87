"""The report, as web pages, a Word document or a PDF, each in full or in its public edition."""

from pathlib import Path

from salmonref.workflow.audit.graph import Graph
from salmonref.workflow.audit.run import Run
from salmonref.workflow.report.site import (
    build_pdf,
    build_public,
    build_site,
    build_word,
    public_run,
)
from salmonref.workflow.steps.job import Job, run
from salmonref.workflow.steps.records import RESULTS


def main(job: Job) -> None:
    results = Run(RESULTS, Graph.from_records(Path(), job.paths(job.inputs)))
    quarto, (edition,) = job.details.get("quarto"), job.outputs
    if edition.startswith("public_"):
        results = public_run(results, job.settings, job.notice)
    if edition.endswith("word"):
        job.write(edition, build_word(results, job.settings, quarto, job.notice), uses=job.inputs)
    elif edition.endswith("pdf"):
        job.write(edition, build_pdf(results, job.settings), uses=job.inputs)
    elif edition == "public":
        build_public(results, job.settings, quarto, job.notice)
    else:
        build_site(results, job.settings, quarto, job.notice)


if __name__ == "__main__":
    run(main)
