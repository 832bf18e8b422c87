"""The hashes, settings and software versions of the whole run."""

from pathlib import Path

from salmonref.audit.graph import Graph
from salmonref.audit.manifest import describe
from salmonref.files import write_json
from salmonref.steps.job import Job, run


def main(job: Job) -> None:
    graph = Graph.from_records(Path(), job.paths(job.inputs))
    write_json(Path(str(job.outputs["manifest"])), describe(Path(), graph, job.settings))


if __name__ == "__main__":
    run(main)
