"""emcee's version of every Ricker fit and of the PR method."""

from typing import Any

import numpy as np
import pandas as pd

from salmonref.core import mcmc
from salmonref.core.aliases import Floats
from salmonref.studies.sockeye_lakes import calibration
from salmonref.studies.sockeye_lakes.calibration import BASE, EQUATIONS
from salmonref.studies.sockeye_lakes.discrete import LEVELS, summary
from salmonref.studies.sockeye_lakes.propagation import Lake
from salmonref.studies.sockeye_lakes.ricker import Ricker
from salmonref.studies.sockeye_lakes.sampling import sample_line, sample_ricker, smax_draws
from salmonref.workflow.steps.job import Job, run

COLUMNS = ["stock", "method", *LEVELS, "precision", "rhat", "ess"]


def described(stock: str, method: str, smax: Floats, *fits: mcmc.Posterior) -> dict[str, Any]:
    checks = {"rhat": max(f.rhat.max() for f in fits), "ess": min(f.ess.min() for f in fits)}
    quantiles = summary(np.quantile(smax, list(LEVELS.values())))
    return {"stock": stock, "method": method} | quantiles | checks


def ricker_rows(job: Job) -> list[dict[str, Any]]:
    grid, rows = job.settings["grid"], []
    for (stock, method), years in pd.concat(job.read("series")).groupby(["stock", "method"]):
        ricker = Ricker.fit(years["spawners"], years["young"])
        if ricker and ricker.shows_density_dependence(grid, job.settings["test_level"]):
            rng = job.rng(f"{job.name}/{stock} {method}")
            fit = sample_ricker(ricker, years, grid, job.settings["sampling"], rng)
            rows.append(described(stock, method, 1 / fit["slope"], fit))
    return rows


def lake_rows(job: Job) -> list[dict[str, Any]]:
    lines, known, fits = job.read("lines"), job.read("points"), []
    for equation in EQUATIONS:
        line = calibration.line_of(lines, BASE, equation)
        used = calibration.used(known, equation, BASE, [])
        x, y = np.log(used[["x", "y"]].to_numpy()).T
        bounds = line.bounds(job.settings["grid"]["prior_width"])
        rng, sampling = job.rng(f"{job.name}/{equation}"), job.settings["sampling"]
        fits.append(sample_line(line, bounds, (x, y) if len(x) else None, sampling, rng, equation))
    return [
        described(row["stock"], BASE, smax_draws(Lake.of(row), fits[0], fits[1], job.rng()), *fits)
        for row in job.read("inputs").to_dict("records")
    ]


def main(job: Job) -> None:
    rows = ricker_rows(job) if "series" in job.inputs else lake_rows(job)
    job.write("sampled", pd.DataFrame(rows, columns=COLUMNS))


if __name__ == "__main__":
    run(main)
