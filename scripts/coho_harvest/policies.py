"""Table 2's policies from the published distribution and from our fit to all the data."""

import pandas as pd

from salmonref.studies.coho_harvest.measures import MEASURES
from salmonref.workflow.steps.job import Job, run

COLUMNS = ["parameters", "esc_min", "esc_max", "h_min", "h_max", *MEASURES, "evidence"]


def main(job: Job) -> None:
    both = pd.concat(
        job.read(name).assign(parameters=name, evidence=job.evidence(name)) for name in job.inputs
    )
    job.write("policies", both.loc[both["experiment"] == "policies", COLUMNS])


if __name__ == "__main__":
    run(main)
