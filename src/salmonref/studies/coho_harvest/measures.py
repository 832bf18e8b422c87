"""A policy's performance: the five measures, the realised harvest rate, and both histograms."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from salmonref.core.aliases import Floats
from salmonref.core.harvest_rules import Policy, Rule
from salmonref.studies.coho_harvest import batches
from salmonref.studies.coho_harvest.simulation import Trials

MEASURES = ("escapement", "failure_pct", "extirpated_pct", "catch", "catch_cv_pct", "harvest_pct")
FAILURE_CLASSES = np.linspace(0, 100, 11)
DENSITY_CLASSES = np.append(np.arange(0, 61, 3.0), np.inf)


def of_rules(trials: Trials, rules: Sequence[Rule]) -> dict[str, Floats]:
    """Each of the MEASURES, and the percent of years closed to fishing, as (rule, trial)."""
    unit, parts = trials.unit, []
    threshold = unit.extirpation_limit * unit.populations / unit.length_km
    for sums, last_spawners in batches.run(trials, rules):
        gone = (last_spawners < threshold).all(axis=2).sum(axis=-1) / len(trials.alpha)
        parts.append(np.dstack([sums, gone]))
    runs, catches, squares, failures, closed, gone = np.concatenate(parts).T
    years = unit.years - unit.warm_up_years
    variance = np.maximum(squares - catches**2 / years, 0) / (years - 1)
    with np.errstate(invalid="ignore"):  # With no catch, its CV is undefined.
        return {
            "escapement": (runs - catches) / years,
            "failure_pct": 100 * failures / (years * len(trials.alpha)),
            "extirpated_pct": 100 * gone,
            "catch": catches / years,
            "catch_cv_pct": 100 * np.sqrt(variance) * years / catches,
            "harvest_pct": 100 * catches / runs,
            "closed_pct": 100 * closed / years,
        }


def by_trial(trials: Trials, policy: Rule) -> dict[str, np.ndarray]:
    """Each of the MEASURES of one rule, with a value for each trial."""
    measured = of_rules(trials, [policy])
    return {name: measured[name][0] for name in MEASURES}


def performances(trials: Trials, policies: Sequence[Policy]) -> pd.DataFrame:
    """Each measure's mean over trials, and its SD among them, which gives the Monte Carlo error."""
    measured = of_rules(trials, policies)
    tables = {name: pd.DataFrame(measured[name].T) for name in MEASURES}
    return pd.DataFrame([{"policy": policy.name, **vars(policy)} for policy in policies]).assign(
        **{name: table.mean() for name, table in tables.items()},
        **{f"{name}_sd": table.std() for name, table in tables.items()},
    )


def performance(trials: Trials, policy: Policy) -> dict[str, object]:
    """The row of `performances` for one policy."""
    return performances(trials, [policy]).to_dict("records")[0]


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
