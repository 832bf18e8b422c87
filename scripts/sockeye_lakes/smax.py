"""Every method's goals in one file, each row with its own evidence."""

import pandas as pd

from salmonref.sockeye_lakes.calibration import BASE, REDUCED
from salmonref.sockeye_lakes.discrete import LEVELS
from salmonref.steps.job import Job, run


def main(job: Job) -> None:
    table = pd.concat(job.read(name).assign(evidence=job.evidence(name)) for name in job.inputs)
    table = table[table["method"].isin([BASE, REDUCED, "recruits", "juveniles"])].dropna(
        subset="q50"
    )
    columns = ["stock", "method", *LEVELS, "precision", "outside", "evidence"]
    job.write("smax", table[columns].sort_values("stock", kind="stable"))


if __name__ == "__main__":
    run(main)
