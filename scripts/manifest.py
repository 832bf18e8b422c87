"""The hashes, settings and software versions of the whole run."""

from pathlib import Path

from salmonref.workflow.audit.graph import Graph
from salmonref.workflow.audit.manifest import describe, write_manifest
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    graph = Graph.from_records(Path(), job.paths(job.inputs))
    write_manifest(Path(str(job.outputs["manifest"])), describe(Path(), graph, job.settings))


if __name__ == "__main__":
    run(main)
