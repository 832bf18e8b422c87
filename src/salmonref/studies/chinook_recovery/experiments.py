"""The sets of scenarios that the study runs. All share one set of random deviates."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
import pandas as pd

from salmonref.core.errors import SalmonrefError
from salmonref.studies.chinook_recovery.indicators import (
    INDICATORS,
    counted_years,
    ranks,
    running_mean,
)
from salmonref.studies.chinook_recovery.life_history import OLDEST, Scenario
from salmonref.studies.chinook_recovery.model import Model, evaluate_sets


@dataclass(frozen=True)
class Comparison:
    """Named strategies, ranked within each marine regime."""

    strategies: Mapping[str, Mapping[str, float]]
    regimes: Mapping[str, float]
    interval_ties: Sequence[str]

    def run(self, model: Model, psi: float = 1.0) -> pd.DataFrame:
        """A row for each regime and strategy: its indicators, their errors and its ranks."""
        rates = pd.DataFrame(self.strategies.values())[["harvest_rate", "brood_take_rate"]]
        tables = []
        for regime, phi in self.regimes.items():
            outcomes = evaluate_sets(model, Scenario(0, 0, phi, psi), rates)
            names = pd.DataFrame({"regime": regime, "strategy": list(self.strategies)})
            table = pd.concat([names, rates.assign(phi=phi, psi=psi), outcomes], axis=1)
            ranked = {f"{name}_rank": ranks(table, name, self.interval_ties) for name in INDICATORS}
            tables.append(table.assign(**ranked, trials=model.deviates.shape[-1]))
        return pd.concat(tables, ignore_index=True)

    def by_hatchery_survival(self, model: Model, multipliers: Sequence[float]) -> pd.DataFrame:
        """Section 2.8, first analysis. The ratio is of survival at low density (eqs. 16–17)."""
        rr, sr = model.production.rr, model.production.sr
        table = pd.concat(self.run(model, psi) for psi in sorted({1.0, *multipliers}))
        return table.assign(survival_ratio=rr.a / rr.b / (sr.a / sr.b) / table["psi"])

    def by_recruitment_sd(self, model: Model, sigmas: Sequence[float]) -> pd.DataFrame:
        """Section 2.8, second analysis: one marine curve's σ at a time."""
        tables = []
        for name in ("rr", "sr"):
            curve = getattr(model.production, name)
            for sigma in sorted({curve.sigma, *sigmas}):
                changed = replace(model.production, **{name: replace(curve, sigma=sigma)})
                table = self.run(replace(model, production=changed))
                tables.append(table.assign(curve=name, sigma=sigma, fitted=sigma == curve.sigma))
        return pd.concat(tables)

    def by_year_count(self, model: Model) -> pd.DataFrame:
        """Both readings of which year is the first."""
        tables = []
        for counted in (False, True):
            objectives = replace(model.objectives, count_starting_years=counted)
            table = self.run(replace(model, objectives=objectives))
            tables.append(table.assign(count_starting_years=counted))
        return pd.concat(tables)


def surfaces(
    model: Model,
    regimes: Mapping[str, float],
    grid: Mapping[str, float],
    names: Sequence[str] = INDICATORS,
) -> pd.DataFrame:
    """Section 2.3: every pair of rates in every regime."""
    harvest, brood = (
        np.arange(0, grid[most] + 1e-9, grid["step"]).round(9)
        for most in ("max_harvest_rate", "max_brood_take_rate")
    )
    pairs = pd.DataFrame(product(harvest, brood), columns=["harvest_rate", "brood_take_rate"])
    tables = [
        pairs.join(evaluate_sets(model, Scenario(0, 0, phi), pairs, names)).assign(
            regime=regime, phi=phi
        )
        for regime, phi in regimes.items()
    ]
    return pd.concat(tables, ignore_index=True)[["regime", "phi", *pairs, *names]]


def trajectories(model: Model, scenario: Scenario) -> pd.DataFrame:
    """The median, the first trial to recover and then fall away, and the first never to recover
    that ends above the median. A kind that no trial shows is left blank."""
    goals, spawners = model.objectives, model.history(scenario).spawners
    early, late = counted_years(goals)
    recovered = (running_mean(spawners[early]) >= goals.recovery_spawners).any(axis=0)
    later = spawners[late].mean(axis=0)
    kinds = {
        "recovered": recovered & (later < goals.persistence_spawners),
        "unrecovered": ~recovered & (later > max(goals.persistence_spawners, np.median(later))),
    }
    years = np.arange(len(spawners)) + 1 - early.start
    table = pd.DataFrame({"year": years, "median": np.median(spawners, axis=1)})
    for name, trials in kinds.items():
        table[name] = spawners[:, trials.argmax()] if trials.any() else np.nan
        table[f"{name}_running"] = table[name].rolling(3).mean()
    return table[table["year"].between(1 - OLDEST, goals.last_year)]


def example_scenario(comparison: Comparison, example: Mapping[str, str]) -> Scenario:
    """The strategy and regime that Fig. 11 shows."""
    if example["strategy"] not in comparison.strategies:
        raise SalmonrefError("chinook_recovery.example.strategy must name one of the strategies.")
    rates = comparison.strategies[example["strategy"]]
    return Scenario(**rates, phi=comparison.regimes[example["regime"]])
