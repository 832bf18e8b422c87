"""A policy's performance: the five measures, the realised harvest rate, and both histograms."""

import numpy as np
import pandas as pd

from salmonref.coho_harvest.simulation import AGE, Policy, Rule, Trials

MEASURES = ("escapement", "failure_pct", "extirpated_pct", "catch", "catch_cv_pct", "harvest_pct")
FAILURE_CLASSES = np.linspace(0, 100, 11)
DENSITY_CLASSES = np.append(np.arange(0, 61, 3.0), np.inf)


def by_trial(trials: Trials, policy: Rule) -> dict[str, np.ndarray]:
    unit = trials.unit
    counted = unit.years - unit.warm_up_years
    failures = np.zeros(trials.alpha.shape, np.uint8)
    gone = np.ones(trials.alpha.shape, bool)
    totals = []
    for year, (run, catch, density) in enumerate(trials.years(policy)):
        totals.append((run, catch))
        failures += (density < unit.conservation_limit).view(np.uint8)
        if year >= counted - AGE:
            gone &= density < unit.extirpation_limit * unit.populations / unit.length_km
    runs, catches = np.array(totals, dtype=float).swapaxes(0, 1)
    mean_run, mean_catch = runs.mean(axis=0), catches.mean(axis=0)
    with np.errstate(invalid="ignore"):  # With no catch, its CV is undefined.
        return {
            "escapement": mean_run - mean_catch,
            "failure_pct": 100 * failures.mean(axis=0) / counted,
            "extirpated_pct": 100 * gone.mean(axis=0),
            "catch": mean_catch,
            "catch_cv_pct": 100 * catches.std(axis=0, ddof=1) / mean_catch,
            "harvest_pct": 100 * mean_catch / mean_run,
        }


def performance(trials: Trials, policy: Policy) -> dict[str, object]:
    """Each measure's mean over trials, and its SD among them, which gives the Monte Carlo error."""
    table = pd.DataFrame(by_trial(trials, policy))
    return {"policy": policy.name, **vars(policy), **table.mean(), **table.std().add_suffix("_sd")}


def histograms(trials: Trials, policy: Policy) -> pd.DataFrame:
    """Percent of populations by failure rate, and of population-years by spawners per km."""
    failures, densities, years = np.zeros(trials.alpha.shape), np.zeros(len(DENSITY_CLASSES) - 1), 0
    for _, _, density in trials.years(policy):
        failures += density < trials.unit.conservation_limit
        densities += np.histogram(density, DENSITY_CLASSES)[0]
        years += 1
    counts = {
        "failure_pct": (FAILURE_CLASSES, np.histogram(100 * failures / years, FAILURE_CLASSES)[0]),
        "density": (DENSITY_CLASSES, densities),
    }
    return pd.concat(
        pd.DataFrame(
            {"measure": name, "low": edges[:-1], "high": edges[1:], "percent": 100 * n / n.sum()}
        )
        for name, (edges, n) in counts.items()
    )
