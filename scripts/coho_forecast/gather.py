"""The stocks' files, each kind joined into one."""

import pandas as pd

from salmonref.steps.job import Job, run


def main(job: Job) -> None:
    for name in job.outputs:
        table = pd.concat(job.read(name), ignore_index=True)
        job.write(name, table.sort_values("stock", kind="stable"), uses=[name])


if __name__ == "__main__":
    run(main)
