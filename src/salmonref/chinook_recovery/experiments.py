"""The sets of scenarios that the study runs. All share one set of random deviates."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from salmonref.aliases import Floats
from salmonref.chinook_recovery.indicators import (
    INDICATORS,
    Objectives,
    counted_years,
    measure,
    ranks,
    running_mean,
)
from salmonref.chinook_recovery.life_history import (
    OLDEST,
    History,
    Scenario,
    Stock,
    draw_deviates,
    simulate,
)
from salmonref.chinook_recovery.production import CURVES, Production
from salmonref.errors import SalmonrefError


@dataclass(frozen=True)
class Model:
    production: Production
    stock: Stock
    start: Floats
    objectives: Objectives
    deviates: Floats

    @classmethod
    def from_settings(
        cls,
        parameters: Mapping[str, float],
        start: pd.DataFrame,
        settings: Mapping[str, Any],
        rng: np.random.Generator,
    ) -> "Model":
        objectives = Objectives(**settings["objectives"])
        return cls(
            Production.from_dict(parameters),
            Stock(**settings["stock"]),
            start[["brood_take", "natural_spawners"]].to_numpy(),
            objectives,
            draw_deviates(rng, objectives.last_year, settings["trials"]),
        )

    def history(self, scenario: Scenario) -> History:
        return simulate(self.production, self.stock, self.start, scenario, self.deviates)

    def row(self, scenario: Scenario) -> dict[str, float]:
        return vars(scenario) | measure(self.history(scenario), self.stock, self.objectives)


def simulate_sets(model: Model, scenario: Scenario, sets: Mapping[str, ArrayLike]) -> History:
    """Many sets of parameters at once, each on the same trials.

    `sets` has a value for each set, by the name of a field of the scenario or the stock, or
    of a curve's parameter such as `a_rr`. Each set's trials lie side by side."""
    trials = model.deviates.shape[-1]
    values = {name: np.repeat(column, trials) for name, column in sets.items()}
    count = len(next(iter(values.values()))) // trials

    def changes(part: object, suffix: str = "") -> dict:
        return {key: values.pop(key + suffix) for key in vars(part) if key + suffix in values}

    curves = {name: getattr(model.production, name) for name in CURVES}
    curves = {name: replace(c, **changes(c, f"_{name}")) for name, c in curves.items()}
    stock, scenario = (
        replace(model.stock, **changes(model.stock)),
        replace(scenario, **changes(scenario)),
    )
    if values:
        raise KeyError(f"The model has no parameter {', '.join(values)}")
    production = replace(model.production, **curves)
    return simulate(production, stock, model.start, scenario, np.tile(model.deviates, count))


def measure_sets(model: Model, history: History) -> pd.DataFrame:
    """The indicators of each set."""
    count = history.spawners.shape[1] // model.deviates.shape[-1]
    parts = zip(*(np.hsplit(series, count) for series in vars(history).values()), strict=True)
    return pd.DataFrame(measure(History(*part), model.stock, model.objectives) for part in parts)


@dataclass(frozen=True)
class Comparison:
    """Named strategies, ranked within each marine regime."""

    strategies: Mapping[str, Mapping[str, float]]
    regimes: Mapping[str, float]
    interval_ties: Sequence[str]

    def run(self, model: Model, psi: float = 1.0) -> pd.DataFrame:
        tables, rates = (
            [],
            pd.DataFrame(self.strategies.values())[["harvest_rate", "brood_take_rate"]],
        )
        for regime, phi in self.regimes.items():
            found = measure_sets(model, simulate_sets(model, Scenario(0, 0, phi, psi), rates))
            names = pd.DataFrame({"regime": regime, "strategy": list(self.strategies)})
            table = pd.concat([names, rates.assign(phi=phi, psi=psi), found], axis=1)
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


def surfaces(model: Model, regimes: Mapping[str, float], grid: Mapping[str, float]) -> pd.DataFrame:
    """Section 2.3: every pair of rates in every regime."""
    harvest, brood = (
        np.arange(0, grid[most] + 1e-9, grid["step"]).round(9)
        for most in ("max_harvest_rate", "max_brood_take_rate")
    )
    tables = []
    for (regime, phi), rate in product(regimes.items(), harvest):
        history = simulate_sets(model, Scenario(rate, 0, phi), {"brood_take_rate": brood})
        rates = {"harvest_rate": rate, "brood_take_rate": brood}
        tables.append(measure_sets(model, history).assign(regime=regime, phi=phi, **rates))
    columns = ["regime", "phi", "harvest_rate", "brood_take_rate", *INDICATORS]
    return pd.concat(tables, ignore_index=True)[columns]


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
    if example["strategy"] not in comparison.strategies:
        raise SalmonrefError("chinook_recovery.example.strategy must name one of the strategies.")
    rates = comparison.strategies[example["strategy"]]
    return Scenario(**rates, phi=comparison.regimes[example["regime"]])
