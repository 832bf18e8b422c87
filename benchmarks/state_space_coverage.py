"""How often intervals hold the truth of simulated run tables, with and without counting error.

From the project's root: OMP_NUM_THREADS=1 python benchmarks/state_space_coverage.py [STOCKS]
"""

import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from salmonref.assessment.broods import brood_table
from salmonref.assessment.state_space.counts import read_counts
from salmonref.assessment.state_space.results import assess_counts
from salmonref.assessment.state_space.simulation import Scenario, simulate_run_table
from salmonref.core.errors import SalmonrefError
from salmonref.core.randomness import stream
from salmonref.core.reference_points import s_msy, u_msy
from salmonref.workflow.config import load_config

# Enough for the ends of an 80% interval, at half the cost of the defaults.
SAMPLING = {"first_steps": 80, "rhat_max": 1.05, "ess_min": 200}
MATURITIES = ({4: 0.35, 5: 0.6, 6: 0.05}, {3: 1.0})


def one_stock(number: int, settings: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """For each quantity, the share of draws below the truth, and the median over the truth."""
    streams = partial(stream, number)
    rng, maturity = streams("truth"), MATURITIES[number % 2]
    case = Scenario(
        log_alpha=rng.uniform(1.2, 2),
        sigma=rng.uniform(0.3, 0.7),
        phi=rng.uniform(0, 0.6),
        spawners_cv=rng.uniform(0.2, 0.5),
        maturity=maturity,
    )
    rows, settings = simulate_run_table(case, rng), settings | {"age": max(maturity)}
    series = brood_table(rows, settings).series(settings)
    fits = assess_counts(
        read_counts(rows, settings), series if len(series) >= 6 else None, settings, streams
    )
    truth = {name: getattr(case, name) for name in ("log_alpha", "s_max", "sigma", "phi")}
    truth |= {"s_msy": s_msy(case.log_alpha, 1 / case.s_max), "u_msy": u_msy(case.log_alpha)}
    for found in filter(None, [fits.found, fits.exact]):
        for name, true in truth.items():
            draws = found.quantities[found.advised, "long_term"][name]
            below, ratio = (draws < true).mean(), np.median(draws) / true
            yield {"model": found.advised, "quantity": name, "below": below, "ratio": ratio}
    true = rows["true_spawners"].set_axis(rows["year"])[fits.fitted.counts.years].to_numpy()
    for below in (fits.fitted.unknowns["spawners"] < true).mean(axis=0):
        yield {"model": fits.found.advised, "quantity": "spawners", "below": below}


def main() -> None:
    settings = load_config(Path())["assessment"]
    settings["state_space"]["sampling"] |= SAMPLING
    rows = []
    for number in range(int(sys.argv[1]) if sys.argv[1:] else 100):
        try:
            rows += one_stock(number, settings)
        except SalmonrefError as error:
            print(f"Stock {number}: {error}", flush=True)
    table = pd.DataFrame(rows)
    for level in (50, 80, 90):
        table[f"in_{level}"] = (table["below"] - 0.5).abs() <= level / 200
    groups = table.groupby(["quantity", "model"])
    summary = groups[["in_50", "in_80", "in_90"]].mean()
    print(summary.assign(ratio=groups["ratio"].median(), cases=groups.size()).round(2))


if __name__ == "__main__":
    main()
