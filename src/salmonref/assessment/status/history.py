"""A stock's status in each year, and how sure the posterior of its benchmarks makes it."""

from dataclasses import dataclass, fields

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from salmonref.assessment.dynamics import Dynamics
from salmonref.assessment.status import rule
from salmonref.core.aliases import Floats, Settings

COLUMNS = [
    *("year", "status", "reason", *(f"p_{colour}" for colour in rule.COLOURS), "spawners"),
    *("generation_mean", "lower", "upper", "long_term_pct", "change_pct", "harvest_rate"),
    *("s_over_s_msy", "u_over_u_msy", "p_below_s_msy", "p_above_u_msy", "basis", "absolute"),
]
# Why a stock is judged as it is.
BASES = {
    "fitted": "on its fitted benchmarks",
    "given": "on the benchmarks in the settings",
    "trends": "on its trends, as the settings ask",
    "no_fit": "on its trends, since it has no fitted benchmarks",
    "declining": "on its trends, since a stock that may not replace itself has no sound benchmarks",
    "unbounded": "on its trends, since the data cannot bound the capacity behind its benchmarks",
}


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
    def absolute(self) -> bool:
        return self.settings["absolute"] and not np.isnan(self.stock.female_share)

    @property
    def trends(self) -> rule.Trends:
        return rule.Trends(**{own.name: self.settings[own.name] for own in fields(rule.Trends)})

    @property
    def benchmarks(self) -> tuple[float, float]:
        """The lower and the upper: medians where they are fitted, and NaN where trends decide."""
        if self.basis == "fitted":
            return self.stock.median("s_gen"), rule.UPPER_SHARE * self.stock.median("s_msy")
        return (*self.settings["benchmarks"],) if self.basis == "given" else (np.nan, np.nan)

    def statuses(self, spawners: Floats, draws: dict[str, Floats]) -> NDArray[np.int8]:
        """The rule's outcome for (year of the line, draw) spawners, on each draw's benchmarks.

        A draw that cannot replace itself has an S_gen of zero, yet never rebuilds: it is red.
        """
        counts = max(1, round(self.generation / self.stock.step))
        abundance = rule.generation_mean(spawners, counts)
        adults = abundance / self.stock.female_share if self.absolute else np.nan
        if self.basis == "fitted":
            lower = np.where(draws["s_msy"] > 0, draws["s_gen"], np.inf)
            upper = rule.UPPER_SHARE * draws["s_msy"]
            return rule.branches(abundance, adults, lower, upper, np.nan, np.nan)
        trends = rule.trend_measures(spawners, counts, self.trends)
        return rule.branches(abundance, adults, *self.benchmarks, *trends)


def _from_posterior(judge: Judge) -> dict[str, Floats]:
    stock, draws = judge.stock, judge.stock.draws
    taken = judge.statuses(stock.spawners[:, None], draws)
    found = {f"p_{c}": np.isin(rule.STATUSES, c)[taken].mean(axis=1) for c in rule.COLOURS}
    judged = sum(found.values()) > 0
    found = {name: np.where(judged, chance, np.nan) for name, chance in found.items()}
    spawners, rates = stock.spawners, stock.harvest_rates
    below = (spawners[:, None] < draws["s_msy"]).mean(axis=1)
    above = (rates[:, None] > draws["u_msy"]).mean(axis=1)
    return found | {
        "s_over_s_msy": spawners / stock.median("s_msy"),
        "u_over_u_msy": rates / stock.median("u_msy"),
        "p_below_s_msy": np.where(np.isnan(spawners), np.nan, below),
        "p_above_u_msy": np.where(np.isnan(rates), np.nan, above),
    }


def by_year(judge: Judge) -> pd.DataFrame:
    """The COLUMNS. Probabilities and ratios are blank unless the benchmarks are fitted."""
    stock, (lower, upper) = judge.stock, judge.benchmarks
    if not len(stock.years):
        return pd.DataFrame(columns=COLUMNS)
    table = rule.rapid_status(
        pd.Series(stock.spawners, stock.years),
        judge.generation,
        lower,
        upper,
        absolute=judge.absolute,
        female_share=stock.female_share,
        step=stock.step,
        trends=judge.trends,
    )
    table = table.assign(spawners=stock.spawners, harvest_rate=stock.harvest_rates)
    table = table.assign(lower=lower, upper=upper, basis=judge.basis, absolute=judge.absolute)
    if judge.basis == "fitted":
        table = table.assign(**_from_posterior(judge))
    return table.reindex(columns=COLUMNS)
