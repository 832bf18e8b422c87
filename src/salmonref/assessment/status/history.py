"""A stock's status in each year, and how sure the posterior of its benchmarks makes it."""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from salmonref.assessment.dynamics import Dynamics
from salmonref.assessment.status import rule
from salmonref.core.aliases import Floats, Settings

COLUMNS = [
    *("year", "status", "reason", *(f"p_{colour}" for colour in rule.COLOURS), "spawners"),
    *("generation_mean", "lower", "upper", "long_term_pct", "change_pct", "harvest_rate"),
    *("s_over_s_msy", "u_over_u_msy", "p_below_s_msy", "p_above_u_msy", "basis", "absolute"),
    *("unchecked_status", "firm_lower", "p_below_lower"),
]
# The probability that counts as firm evidence.
FIRM = 0.9
# The bases on which there is a fit, but trends decide.
DOUBTFUL = ("declining", "unbounded")
# Why a stock is judged as it is.
BASES = {
    "fitted": "on its fitted benchmarks",
    "given": "on the benchmarks in the settings",
    "trends": "on its trends, as the settings ask",
    "no_fit": "on its trends, since it has no fitted benchmarks",
    "declining": "mainly on its trends, since a stock that may not replace itself has no sound "
    "benchmarks",
    "unbounded": "mainly on its trends, since the data cannot bound the capacity behind its "
    "benchmarks",
}


Outcomes = NDArray[np.int8]


def lower_benchmarks(draws: dict[str, Floats]) -> Floats:
    """Each draw's S_gen. One that cannot replace itself never rebuilds, so its is infinite."""
    return np.where(draws["s_msy"] > 0, draws["s_gen"], np.inf)


@dataclass(frozen=True)
class Judge:
    """The rule as it applies to one stock. `settings` are the stock's own, of assessment.status."""

    stock: Dynamics
    basis: str
    settings: Settings

    @classmethod
    def of(cls, stock: Dynamics, facts: Settings, settings: Settings) -> "Judge":
        """`facts` are the fit's, whose warnings set its benchmarks aside by default."""
        asked = settings["benchmarks"]
        tests = {
            "given": isinstance(asked, list),
            "trends": asked == "none",
            "no_fit": not stock.draws,
            "declining": bool(stock.draws)
            and (not stock.median("s_msy") or (asked == "auto" and facts["declining_long_term"])),
            "unbounded": asked == "auto" and facts.get("unbounded"),
            "fitted": True,
        }
        return cls(stock, next(basis for basis, holds in tests.items() if holds), settings)

    @property
    def generation(self) -> int:
        return self.settings["generation"] or self.stock.generation

    @property
    def counts(self) -> int:
        """The counts in a generation, of which a line of pinks has one."""
        return max(1, round(self.generation / self.stock.step))

    @property
    def absolute(self) -> bool:
        return self.settings["absolute"] and not np.isnan(self.stock.female_share)

    @property
    def trends(self) -> rule.Trends:
        return rule.Trends(**{key.name: self.settings[key.name] for key in fields(rule.Trends)})

    @property
    def benchmarks(self) -> tuple[float, float]:
        """The lower and the upper: medians where they are fitted, and NaN where trends decide."""
        if self.basis == "fitted":
            return self.stock.median("s_gen"), rule.UPPER_SHARE * self.stock.median("s_msy")
        return (*self.settings["benchmarks"],) if self.basis == "given" else (np.nan, np.nan)

    @cached_property
    def firm_lower(self) -> float:
        """The spawners that the fitted lower benchmark very probably exceeds."""
        return float(np.quantile(lower_benchmarks(self.stock.draws), 1 - FIRM, method="lower"))

    @cached_property
    def fitted(self) -> tuple[float, float]:
        """The median fitted benchmarks, doubtful or not."""
        lower = np.quantile(lower_benchmarks(self.stock.draws), 0.5, method="lower")
        return float(lower), rule.UPPER_SHARE * self.stock.median("s_msy")

    def measures(self, spawners: Floats) -> tuple[Floats, Floats, Floats]:
        """What the rule reads: the generation's mean, and the two trends. Years are axis 0."""
        trends = rule.trend_measures(spawners, self.counts, self.trends)
        return rule.generation_mean(spawners, self.counts), *trends

    def unchecked(
        self, mean: Floats, long_term: Floats, change: Floats, lower: ArrayLike, upper: ArrayLike
    ) -> Outcomes:
        """The published rule alone, as indices of rule.OUTCOMES."""
        adults = mean / self.stock.female_share if self.absolute else np.nan
        return rule.branches(mean, adults, lower, upper, long_term, change)

    def outcomes(
        self,
        mean: Floats,
        long_term: Floats,
        change: Floats,
        draws: dict[str, Floats] | None = None,
    ) -> Outcomes:
        """The rule, and then our check against the evidence that it did not read.

        With `draws`, along the last axis, fitted benchmarks are each draw's and not the medians.
        Where the settings give benchmarks, or ask for trends, the rule stands as published.
        """
        benchmarks: tuple[ArrayLike, ArrayLike] = self.benchmarks
        if draws and self.basis == "fitted":
            benchmarks = lower_benchmarks(draws), rule.UPPER_SHARE * draws["s_msy"]
        outcome = self.unchecked(mean, long_term, change, *benchmarks)
        if self.basis == "fitted":
            overruled = rule.IS_GREEN[outcome] & rule.is_falling(long_term, change)
            outcome[overruled] = rule.ONLY_BENCHMARKS_GREEN
        elif self.basis in DOUBTFUL:
            lower, upper = self.fitted
            short = mean < max(lower, rule.MARGIN * upper)
            outcome[rule.IS_GREEN[outcome] & short] = rule.ONLY_TRENDS_GREEN
            low = rule.NOT_REPLACING if np.isinf(self.firm_lower) else rule.FIRMLY_LOW
            outcome[~rule.IS_RED[outcome] & (mean < self.firm_lower)] = low
        return outcome

    def statuses(self, spawners: Floats, draws: dict[str, Floats]) -> Outcomes:
        """The outcomes for (year of the line, draw) spawners, on each draw's benchmarks."""
        return self.outcomes(*self.measures(spawners), draws)


def _from_posterior(judge: Judge) -> dict[str, Floats]:
    stock, draws = judge.stock, judge.stock.draws
    spawners, rates = stock.natural_spawners, stock.harvest_rates
    outcomes = judge.statuses(spawners[:, None], draws)
    chances = {f"p_{c}": np.isin(rule.STATUSES, c)[outcomes].mean(axis=1) for c in rule.COLOURS}
    judged = sum(chances.values()) > 0
    chances = {name: np.where(judged, chance, np.nan) for name, chance in chances.items()}
    below = (spawners[:, None] < draws["s_msy"]).mean(axis=1)
    above = (rates[:, None] > draws["u_msy"]).mean(axis=1)
    return chances | {
        "s_over_s_msy": spawners / stock.median("s_msy"),
        "u_over_u_msy": rates / stock.median("u_msy"),
        "p_below_s_msy": np.where(np.isnan(spawners), np.nan, below),
        "p_above_u_msy": np.where(np.isnan(rates), np.nan, above),
    }


def by_year(judge: Judge) -> pd.DataFrame:
    """The COLUMNS. The colours' probabilities and the ratios need sound fitted benchmarks."""
    stock, (lower, upper) = judge.stock, judge.benchmarks
    if not len(stock.years):
        return pd.DataFrame(columns=COLUMNS)
    mean, long_term, change = measures = judge.measures(stock.natural_spawners)
    outcomes = judge.outcomes(*measures)
    columns: dict[str, Any] = {
        "year": stock.years,
        "status": rule.STATUSES[outcomes],
        "reason": rule.REASONS[outcomes],
        "unchecked_status": rule.STATUSES[judge.unchecked(*measures, lower, upper)],
        "spawners": stock.natural_spawners,
        "harvest_rate": stock.harvest_rates,
    }
    columns |= {"generation_mean": mean, "long_term_pct": long_term, "change_pct": change}
    columns |= {"lower": lower, "upper": upper, "basis": judge.basis, "absolute": judge.absolute}
    if stock.draws:
        below = (mean[:, None] < lower_benchmarks(stock.draws)).mean(axis=1)
        columns["p_below_lower"] = np.where(np.isnan(mean), np.nan, below)
    if judge.basis in DOUBTFUL and np.isfinite(judge.firm_lower):
        columns["firm_lower"] = judge.firm_lower
    if judge.basis == "fitted":
        columns |= _from_posterior(judge)
    return pd.DataFrame(columns).reindex(columns=COLUMNS)
