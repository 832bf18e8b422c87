"""Every stock's results in one file each, with each row's own evidence."""

from pathlib import Path

import pandas as pd

from salmonref.workflow.steps.job import Job, run
from salmonref.workflow.steps.records import read_record


def main(job: Job) -> None:
    for name in job.outputs:
        labels = [read_record(Path(), path)["evidence"] for path in job.paths([name])]
        tables = [t.assign(evidence=e) for t, e in zip(job.read(name), labels, strict=True)]
        job.write(name, pd.concat([t for t in tables if len(t)] or tables), uses=[name])


if __name__ == "__main__":
    run(main)
