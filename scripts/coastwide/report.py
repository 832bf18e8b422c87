"""The coast-wide report, and the manifest of all that is behind it."""

from pathlib import Path

from salmonref.studies.coastwide import site
from salmonref.studies.coastwide.pages import BY_STOCK, Pages
from salmonref.workflow.audit.graph import Graph
from salmonref.workflow.audit.manifest import write_manifest
from salmonref.workflow.audit.run import Run
from salmonref.workflow.steps.job import Job, run
from salmonref.workflow.steps.records import RESULTS


def main(job: Job) -> None:
    results = Run(RESULTS, Graph.from_records(Path(), job.paths(job.inputs)))
    tables = {name: job.read(name) for name in ("stocks", "chosen_stocks", *BY_STOCK)}
    pages = Pages(site.TEMPLATES, results, tables, job.read("facts")["stocks"], job.settings)
    site.build_report(results, pages, job.settings)
    manifest = site.manifest(results, job.settings, job.details["read"])
    write_manifest(Path(str(job.outputs["manifest"])), manifest)
    job.notice(f"The report is {Path.cwd() / site.REPORT / 'index.html'}")


if __name__ == "__main__":
    run(main)
