"""Made-up stocks whose truth is known, for testing the models and for the example."""

from dataclasses import replace

import numpy as np
import pandas as pd

from salmonref.assessment.models import FORMS
from salmonref.assessment.priors import make_prior
from salmonref.assessment.series import Series
from salmonref.core.aliases import Floats, Settings
from salmonref.core.reference_points import RICKER, Curve

FIRST_YEAR = 1981


def departures(
    broods: int, sigma: float, rng: np.random.Generator, phi: float = 0.0, drift: float = 0.0
) -> tuple[Floats, Floats]:
    """A random walk of productivity with mean zero, and stationary AR(1) residuals."""
    walk = np.cumsum(rng.normal(0, drift, broods))
    residuals = rng.normal(0, sigma, broods)
    residuals[0] /= np.sqrt(1 - phi**2)
    for brood in range(1, broods):
        residuals[brood] += phi * residuals[brood - 1]
    return walk - walk.mean(), residuals


def with_given_spawners(
    spawners: Floats, log_ratio_at_zero: Floats, b: float, curve: Curve = RICKER
) -> Series:
    """Recruits from spawners that owe nothing to earlier broods, as the models assume."""
    years = FIRST_YEAR + np.arange(len(spawners))
    return Series(years, spawners, curve.recruits(log_ratio_at_zero, np.array(b), spawners))


def with_feedback(
    log_ratio_at_zero: Floats,
    b: float,
    harvest_rates: Floats,
    ages: dict[int, float],
    curve: Curve = RICKER,
) -> Series:
    """A stock whose spawners are what the fishery leaves of earlier broods' recruits."""
    broods, oldest = len(log_ratio_at_zero), max(ages)
    spawners, recruits = np.full(broods, 0.5 / b), np.zeros(broods)
    for year in range(broods):
        if year >= oldest:
            run = sum(share * recruits[year - age] for age, share in ages.items())
            spawners[year] = run * (1 - harvest_rates[year])
        recruits[year] = curve.recruits(log_ratio_at_zero[year], np.array(b), spawners[year])
    return Series(FIRST_YEAR + np.arange(broods), spawners, recruits)


def example_run_table() -> pd.DataFrame:
    """The example that ships: S_MAX is 50,000, and ln α falls from 1.9 to 0.7 over 45 years."""
    rng, years, ages = np.random.default_rng(1), 45, {4: 0.35, 5: 0.55, 6: 0.1}
    productivity = np.interp(np.arange(years), [20, years - 7], [1.9, 0.7])
    rates = np.clip(rng.normal(np.linspace(0.55, 0.3, years), 0.17), 0.05, 0.85)
    series = with_feedback(productivity + departures(years, 0.4, rng)[1], 1 / 50_000, rates, ages)
    recruits = pd.Series(series.recruits, series.years)
    by_age = pd.DataFrame({f"Age {a}": share * recruits.shift(a) for a, share in ages.items()})
    spawners = pd.Series(series.spawners, series.years)
    counts = {"Escapement": spawners, "Catch": by_age.sum(axis=1) - spawners}
    table = pd.DataFrame(counts).join(by_age).dropna().round().astype(int)
    table = table.rename_axis("Year").reset_index().assign(evidence="simulated")
    table.insert(0, "Stock", "Simulated Creek")
    return table


def from_priors(
    model: str, priors: Settings, rng: np.random.Generator, broods: int = 30
) -> tuple[Series, dict[str, float]]:
    """A stock with gaps whose parameters are drawn from the priors, and those parameters."""
    form, years = FORMS[model], np.sort(rng.choice(broods * 5 // 4, broods, replace=False))
    spawners = rng.uniform(1e3, 1e5, broods)
    names = ["log_alpha", "s_max", "sigma", *filter(None, [form.noise.parameter])]
    truth = {n: float(make_prior(n, priors[n], spawners.max()).value(rng.normal())) for n in names}
    truth["b"] = form.crowding_at_s_max / truth.pop("s_max")
    dynamics = truth.get("phi", 0), truth.get("drift", 0)
    walk, residuals = departures(years[-1] + 1, truth["sigma"], rng, *dynamics)
    path = truth["log_alpha"] + walk[years] - walk[years].mean()
    series = with_given_spawners(spawners, path + residuals[years], truth["b"], form.curve)
    series = replace(series, years=FIRST_YEAR + years)
    return series, truth | ({"recent": path[series.is_recent].mean()} if "drift" in truth else {})
