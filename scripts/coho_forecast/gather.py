"""The stocks' files, each kind joined into one, in which each row keeps its stock's evidence."""

from pathlib import Path

import pandas as pd

from salmonref.workflow.steps.job import Job, run
from salmonref.workflow.steps.records import read_record


def main(job: Job) -> None:
    for name in job.outputs:
        labels = [read_record(Path(), path)["evidence"] for path in job.paths([name])]
        parts = zip(job.read(name), labels, strict=True)
        labelled = [part.assign(evidence=part.get("evidence", label)) for part, label in parts]
        table = pd.concat(labelled, ignore_index=True)
        job.write(name, table.sort_values("stock", kind="stable"), uses=[name])


if __name__ == "__main__":
    run(main)
