"""Harvest rules tried on one stock, or on the stocks of one fishery."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from salmonref.assessment.dynamics import Dynamics
from salmonref.assessment.harvest import loop, measures, rules
from salmonref.assessment.status.history import Judge, by_year
from salmonref.workflow.steps.job import Job, run


def _assumptions(name: str, judge: Judge, start: int) -> Iterator[str]:
    stock, latest = judge.stock, by_year(judge).iloc[-1]
    if np.isnan(latest["lower"]) and np.isnan(latest["long_term_pct"]):
        yield f"{name} starts with too few counts for a trend, and such years do not count as red."
    if latest["status"] == "red":
        yield (
            f"{name} is red now, and any recovery here assumes that the fitted curve holds for so "
            "few spawners."
        )
    if not len(stock.ages):
        yield f"{name} has no ages, so all of its fish return at age {stock.generation}."
    if stock.years[-1] + stock.step < start:
        yield (
            f"The counts of {name} end in {stock.years[-1]}, and its spawners are held at their "
            f"last level until {start - 1}."
        )


def main(job: Job) -> None:
    settings, name = job.settings["harvest"], job.details["name"]
    judges, remarks = {}, [f"{absent} is not in the data." for absent in job.details["absent"]]
    warned = 0
    for facts, arrays in zip(job.read("facts"), job.read("dynamics"), strict=True):
        stock, own = Dynamics.from_arrays(arrays), facts["stock"]
        if stock.draws:
            judges[own] = Judge.of(stock, facts, job.settings["status"][own])
            warned += bool(facts["warnings"])
        else:
            remarks.append(f"{own} was not assessed, and is left out.")
    stocks = [judge.stock for judge in judges.values()]
    about, table = {"name": name, "stocks": [*judges]}, pd.DataFrame(columns=measures.COLUMNS)
    if stocks:
        start, correlation = loop.first_year(stocks), 0.0
        remarks += [words for k, j in judges.items() for words in _assumptions(k, j, start)]
        if len(stocks) > 1:
            given = settings["correlation"]
            correlation = loop.correlation(stocks) if given is None else given
            if np.isnan(correlation):
                remarks.append("Too few broods overlap to correlate the stocks' productivities.")
            about["correlation"] = correlation = np.nan_to_num(correlation)
        world = loop.draw_world(stocks, settings, correlation, job.rng())
        tried = rules.to_try(stocks, settings, facts["goal"] if "stock" in job.wildcards else None)
        table = measures.performances(world, judges, tried, settings)
        about |= {"first_year": start, "last_year": start + settings["years"] - 1}
    job.write("harvest", table)
    job.write("trials", about | {"warned": warned, "remarks": " ".join(remarks)})


if __name__ == "__main__":
    run(main)
