"""Advice for a range of survival rates, or for each stock's latest in-season forecasts."""

from itertools import product

import numpy as np
import pandas as pd

from salmonref.studies.harvest_advice.advice import Productivity, lognormal_survival
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    settings, region = job.settings, Productivity.from_posterior(job.read("posterior"))
    target = settings["target"]
    if "percentiles" in job.inputs:
        curves = job.read("percentiles")
        curves = curves[curves["year"] == curves.groupby("stock")["year"].transform("max")]
        rows = [
            dict(zip(("stock", "year", "week"), key, strict=True))
            | {"survival": curve["survival"].median()}
            | region.advise(curve["survival"].to_numpy(), **target)
            | {"bound_warning": curve["bound_warning"].any()}
            for key, curve in curves.groupby(["stock", "year", "week"])
        ]
    else:
        table = settings["table"]
        cases = [
            ("table", *case)
            for case in product(
                table["survivals"], [table["cv"]], table["shares"], table["probabilities"]
            )
        ]
        rates = np.linspace(0.005, max(table["survivals"]), 40)
        cases += [
            ("curve", rate, cv, target["share"], target["probability"])
            for cv, rate in product(table["curve_cvs"], rates)
        ]
        cases.append(
            ("example", table["example"], table["cv"], target["share"], target["probability"])
        )
        cases.append(("typical", table["example"], 0, 0.5, 0.5))
        threshold = region.threshold_survival(table["cv"], **target)
        cases.append(("threshold", threshold, table["cv"], target["share"], target["probability"]))
        rows = [
            {"case": case, "survival": rate, "cv": cv, "share": share, "probability": chance}
            | region.advise(lognormal_survival(rate, cv), share, chance)
            for case, rate, cv, share, chance in cases
        ]
    job.write("advice", pd.DataFrame(rows))


if __name__ == "__main__":
    run(main)
