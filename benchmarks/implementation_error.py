"""Whether an implementation error that multiplies the harvest rate wrongs escapement goals.

Both forms are tried on made-up Ricker stocks. With SALMONREF_MIRROR set, the harvest rates of
Bristol Bay, where sockeye are fished to escapement goals, are shown for comparison.
"""

import os
from pathlib import Path

import numpy as np
import pandas as pd

from salmonref.assessment.dynamics import Dynamics
from salmonref.assessment.harvest import loop, measures, rules
from salmonref.assessment.status.history import Judge
from salmonref.core.randomness import stream
from salmonref.core.reference_points import RICKER
from salmonref.workflow.config import load_config

RULES = ("No fishing", "Fixed 40%", "Long-term U_MSY", "Goal of S_MSY")
B, NEARLY_ALL = 1e-6, 0.9899


def ricker_stock(log_alpha: float) -> Dynamics:
    """It starts at S_MSY, with ages 4 and 5 and AR(1) residuals of φ 0.4 and σ 0.6."""
    draws = {"log_alpha": log_alpha, "b": B, "beverton_holt": 0, "scatter": 0}
    draws |= {"carried": 0.4, "wander": 0.6} | RICKER.benchmarks(np.array(log_alpha), np.array(B))
    years, blank = np.arange(2000, 2020), np.full(20, np.nan)
    spawners, ages = np.full(20, draws["s_msy"]), np.array([4, 5])
    arrays = {name: np.full(1, value, float) for name, value in draws.items()}
    return Dynamics(years, spawners, blank, blank, ages, np.full((1, 2), 0.5), draws=arrays)


def compare(log_alpha: float, form: str, settings: dict) -> pd.DataFrame:
    stock, harvest = ricker_stock(log_alpha), settings["harvest"] | {"fishery_error": form}
    world = loop.draw_world([stock], harvest, 0, stream(1, "implementation error"))
    tried = {name: rule for name, rule in rules.to_try([stock], harvest).items() if name in RULES}
    judges = {"": Judge(stock, "fitted", settings["status"])}
    table = measures.performances(world, judges, tried, harvest)[["rule", "catch", "red_pct"]]
    outcomes = [loop.simulate(world, rule.rule, "long_term") for rule in tried.values()]
    emptied = [100 * (catch > NEARLY_ALL * (catch + left)).mean() for left, catch in outcomes]
    return table.assign(log_alpha=log_alpha, form=form, took_99_pct=emptied)


if __name__ == "__main__":
    config = load_config(Path())["assessment"]
    tables = [compare(a, form, config) for a in (1, 1.5, 2) for form in ("rate", "mortality")]
    print(pd.concat(tables).pivot(index=["rule", "log_alpha"], columns="form").round(1).to_string())
    if mirror := os.environ.get("SALMONREF_MIRROR"):
        runs = pd.read_csv(Path(mirror, "bristol_returns_by_age.csv"))
        runs = runs.pivot(index="ReturnYear", columns="River", values="Total_Returns")
        spawners = pd.read_csv(Path(mirror, "bristol_spawners.csv"), index_col="BroodYear")
        rates = (1 - spawners / runs).stack().dropna()
        print(f"Bristol Bay: the highest of {len(rates)} harvest rates is {rates.max():.1%}.")
