"""Every method's goals in one file, each row with its own evidence."""

import pandas as pd

from salmonref.studies.sockeye_lakes.calibration import BASE, REDUCED
from salmonref.studies.sockeye_lakes.discrete import LEVELS
from salmonref.workflow.steps.job import Job, run

# In order of precedence: a series that the reproduction fits keeps the document's years.
GOALS = ("goals", "recruits", "juveniles", "all_recruits", "all_juveniles")
COLUMNS = ["stock", "method", *LEVELS, "precision", "outside", "evidence"]
COLUMNS += ["first_year", "last_year", "below_replacement"]


def main(job: Job) -> None:
    table = pd.concat(job.read(name).assign(evidence=job.evidence(name)) for name in GOALS)
    table = table[table["method"].isin([BASE, REDUCED, "recruits", "juveniles"])]
    # A user's own series comes before a stand-in of the same name.
    table = table.sort_values("evidence", key=lambda label: label == "simulated", kind="stable")
    table = table.drop_duplicates(["stock", "method"]).dropna(subset="q50")
    table = table.astype({"first_year": "Int64", "last_year": "Int64"})
    job.write("smax", table[COLUMNS].sort_values("stock", kind="stable"))


if __name__ == "__main__":
    run(main)
