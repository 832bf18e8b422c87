"""The best rule of each family, among those that fail as often as a fixed rate.

Shapes are chosen on one set of trials and judged on another, so that a family with many shapes
gains nothing by luck.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from salmonref.core.aliases import Floats
from salmonref.core.harvest_rules import Policy, Rule
from salmonref.studies.coho_harvest.measures import of_rules
from salmonref.studies.coho_harvest.simulation import Trials
from salmonref.studies.harvest_rules.families import Shape, describe

# The thresholds tried for each shape, as multiples of the mean return to a typical full stream.
LOG_THRESHOLDS = np.log(np.geomspace(0.02, 5, 14))
MOST_STEPS = 12
# In percentage points of failure. A stepped rule's failure moves in jumps, so it may miss the aim.
AIM, EQUAL_RISK = 0.03, 0.25


@dataclass
class Candidate:
    """A family's best shape at one risk. `slope` is the change in failure per log threshold."""

    family: str
    rate: float
    shape: Shape
    log_threshold: float
    slope: float
    too_low: float = -np.inf
    too_high: float = np.inf

    def correct(self, excess_failure: float) -> None:
        """Take Newton's step, or bisect where that would pass a threshold already ruled out."""
        if excess_failure > 0:
            self.too_low = self.log_threshold
        else:
            self.too_high = self.log_threshold
        self.log_threshold -= float(np.clip(excess_failure / min(self.slope, -1e-9), -1, 1))
        if not self.too_low < self.log_threshold < self.too_high:
            self.log_threshold = (self.too_low + self.too_high) / 2

    @property
    def rule(self) -> Rule:
        return self.shape(float(np.exp(self.log_threshold)))


def _failure(trials: Trials, rules: Sequence[Rule]) -> Floats:
    return of_rules(trials, rules)["failure_pct"].mean(axis=1)


def _best_shapes(
    trials: Trials, family: str, shapes: Sequence[Shape], rates: Sequence[float]
) -> Iterator[Candidate]:
    """For each fixed rate whose risk the family can equal, the shape that then catches most."""
    grid = LOG_THRESHOLDS + np.log(np.median(trials.capacity))
    measured = of_rules(trials, [shape(at) for shape in shapes for at in np.exp(grid)])
    failure, catch = (
        measured[name].mean(axis=1).reshape(len(shapes), -1) for name in ("failure_pct", "catch")
    )
    # Failure falls as the threshold rises, and np.interp wants it rising.
    safer = -np.minimum.accumulate(failure, axis=1)
    for rate, risk in zip(rates, _failure(trials, [*map(Policy.fixed, rates)]), strict=True):
        catches = [
            np.interp(-risk, x, y, np.nan, np.nan) for x, y in zip(safer, catch, strict=True)
        ]
        if not np.isnan(catches).all():
            best = int(np.nanargmax(catches))
            at = np.interp(-risk, safer[best], grid)
            slope = np.interp(at, grid, np.gradient(-safer[best], grid))
            yield Candidate(family, rate, shapes[best], float(at), float(slope))


def _equalise_risk(trials: Trials, off: list[Candidate], risks: Mapping[float, float]) -> None:
    for _ in range(MOST_STEPS):
        if not off:
            return
        gaps = _failure(trials, [each.rule for each in off]) - [risks[each.rate] for each in off]
        missed = [(each, gap) for each, gap in zip(off, gaps, strict=True) if abs(gap) > AIM]
        for each, gap in missed:
            each.correct(gap)
        off = [each for each, _ in missed]


def best_at_equal_risk(
    searched: Trials,
    judged: Trials,
    families: Mapping[str, Sequence[Shape]],
    rates: Sequence[float],
) -> pd.DataFrame:
    """A row for each fixed rate, and for each family that can equal its conservation failure.

    `gain` is the percent more catch than that fixed rate, with its error from paired trials.
    """
    fixed = [Policy.fixed(rate) for rate in rates]
    risks = dict(zip(rates, _failure(judged, fixed), strict=True))
    chosen = [
        candidate
        for family, shapes in families.items()
        for candidate in _best_shapes(searched, family, shapes, rates)
    ]
    _equalise_risk(judged, chosen, risks)

    rules = [*fixed, *(each.rule for each in chosen)]
    keys = [*(("fixed", rate) for rate in rates), *((each.family, each.rate) for each in chosen)]
    table, measured = pd.DataFrame(keys, columns=["family", "fixed_rate"]), of_rules(judged, rules)
    base = measured["catch"][[list(rates).index(rate) for _, rate in keys]]
    ratio = measured["catch"].mean(axis=1) / base.mean(axis=1)
    paired = (measured["catch"] - ratio[:, None] * base) / base.mean(axis=1, keepdims=True)
    table = table.assign(
        rule=[*map(describe, rules)],
        **{name: pd.DataFrame(values).mean(axis=1) for name, values in measured.items()},
        gain=100 * (ratio - 1),
        gain_se=100 * paired.std(axis=1, ddof=1) / np.sqrt(paired.shape[1]),
    )
    return table[(table["failure_pct"] - table["fixed_rate"].map(risks)).abs() <= EQUAL_RISK]
