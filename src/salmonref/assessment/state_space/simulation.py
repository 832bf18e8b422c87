"""Made-up run tables with error, whose truth is known, for testing the state-space model."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from salmonref.assessment.headings import AGE
from salmonref.assessment.simulation import FIRST_YEAR, departures
from salmonref.assessment.state_space.counts import log_sd

# Years that are simulated and dropped, so that the table owes nothing to how the stock began.
SETTLING = 20


@dataclass(frozen=True)
class Scenario:
    """A stock, its fishery, and how well it is counted. `missing` is a share of each column."""

    log_alpha: float = 1.5
    s_max: float = 20_000
    sigma: float = 0.5
    phi: float = 0.3
    maturity: dict[int, float] = field(default_factory=lambda: {4: 0.35, 5: 0.6, 6: 0.05})
    age_spread: float = 0.2
    harvest_rate: float = 0.5
    harvest_spread: float = 0.35
    years: int = 35
    spawners_cv: float = 0.3
    catch_cv: float = 0.15
    aged: int = 100
    missing: float = 0.1


def simulate_run_table(case: Scenario, rng: np.random.Generator) -> pd.DataFrame:
    """Rows as the reader gives them, and the column `true_spawners`."""
    years, ages = SETTLING + case.years, np.array([*case.maturity])
    residuals = departures(years, case.sigma, rng, case.phi)[1]
    shares = rng.dirichlet(np.array([*case.maturity.values()]) / case.age_spread**2, years)
    mean, concentration = case.harvest_rate, case.harvest_spread**-2
    rates = rng.beta(mean * concentration, (1 - mean) * concentration, years)
    fish = np.zeros((years + ages.max(), len(ages)))
    fish[: ages.max()] = case.s_max * shares[0]
    for year in range(years):
        parents = fish[year].sum() * (1 - rates[year])
        recruits = parents * np.exp(case.log_alpha - parents / case.s_max + residuals[year])
        fish[year + ages, np.arange(len(ages))] = recruits * shares[year]
    fish, rates = fish[SETTLING:years], rates[SETTLING:]
    run = fish.sum(axis=1)

    def blanks() -> np.ndarray:
        return np.where(rng.uniform(size=case.years) < case.missing, np.nan, 1)

    rows = {"year": FIRST_YEAR + np.arange(case.years), "true_spawners": run * (1 - rates)}
    for name, true, cv in (
        ("spawners", run * (1 - rates), case.spawners_cv),
        ("catch", run * rates, case.catch_cv),
    ):
        cvs = np.full(case.years, cv)
        rows |= {name: true * rng.lognormal(0, log_sd(cvs)) * blanks(), f"{name}_cv": cvs}
    samples = rng.multinomial(case.aged, fish / run[:, None]).T * blanks()
    if len(ages) > 1:
        rows |= {f"{AGE}{age}": sample for age, sample in zip(ages, samples, strict=True)}
    return pd.DataFrame(rows)
