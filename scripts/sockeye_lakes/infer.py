"""The calibration lines that the document's printed results imply."""

import numpy as np
import pandas as pd

from salmonref.studies.sockeye_lakes import inputs
from salmonref.studies.sockeye_lakes.calibration import BASE, REDUCED, as_row
from salmonref.studies.sockeye_lakes.inference import infer_lines
from salmonref.studies.sockeye_lakes.propagation import LOG_GRAMS
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    intervals, goals = job.read("intervals"), job.read("goals")
    width = job.settings["prior_width"]
    sds = {name: inputs.printed_sd(intervals, name, width) for name in inputs.QUANTITIES}
    printed = inputs.summarised(job.read("means"), sds, job.settings["inputs"])
    facts = job.read("facts").set_index("fact")["value"].to_dict()
    rows = []
    for method in (BASE, REDUCED):
        stocks = printed.merge(goals[goals["method"] == method], on="stock")
        first, third = infer_lines(stocks, facts)
        # The lines are known only across the stocks that they were solved from.
        smolts = (
            np.exp(first.intercept + LOG_GRAMS) * stocks["pr"] ** first.slope / stocks["weight"]
        )
        names = {"solved_from": "; ".join(stocks["stock"])}
        rows.append(as_row(first, method, "biomass", stocks["pr"], "inferred") | names)
        rows.append(as_row(third, method, "spawners", smolts, "inferred") | names)
    job.write("lines", pd.DataFrame(rows), evidence="inferred")


if __name__ == "__main__":
    run(main)
