"""One stock's status, from what its fit hands on."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from salmonref.assessment.caveats import Caveat
from salmonref.assessment.dynamics import Dynamics
from salmonref.assessment.status import rule
from salmonref.assessment.status.history import DOUBTFUL, Judge, by_year
from salmonref.core.aliases import Floats, Settings
from salmonref.workflow.exhibits.text import shown

# The fewest draws of a curve that give it a status of its own.
FEWEST_DRAWS = 20


def _measures(year: pd.Series) -> Floats:
    """What the rule read in a year, as series of that one year."""
    return year[["generation_mean", "long_term_pct", "change_pct"]].to_numpy(float)[:, None]


def _disagreement(judge: Judge, latest: pd.Series) -> Iterator[Caveat]:
    """Where our check changed the colour, or one kind of evidence is green and the other red."""
    if judge.basis != "given" and not judge.stock.draws:
        return
    mean, long_term, change = _measures(latest)[:, 0]
    measures = mean, long_term, change
    benchmarks = judge.benchmarks if judge.basis in ("given", "fitted") else judge.fitted
    by_benchmarks = rule.STATUSES[judge.unchecked(*measures, *benchmarks)]
    falling = rule.is_falling(long_term, change)
    by_trends = "red" if falling else rule.STATUSES[judge.unchecked(*measures, np.nan, np.nan)]
    changed = latest["status"] != latest["unchecked_status"]
    opposed = {by_benchmarks, by_trends} == {"red", "green"}
    if by_trends in (rule.DEFICIENT, by_benchmarks) or not (changed or opposed):
        return
    trend = f"is {long_term:,.0f}% of its long-term mean"
    if change < -rule.DECLINE_PCT:
        trend = f"follows a fall of {-change:.0f}% in three generations"
    if np.isinf(benchmarks[0]):
        level = "the stock probably cannot replace itself"
    elif mean < benchmarks[0]:
        level = f"it is {100 * mean / benchmarks[0]:.2g}% of the lower benchmark"
    else:
        level = f"it is {mean / benchmarks[1]:.0%} of the upper benchmark"
    ending = ", as the status settings decide" * (judge.basis in ("given", "trends"))
    yield Caveat(
        "status_disagrees",
        f"The trends and the benchmarks disagree on its status in {latest['year']}. The last "
        f"generation's mean of {mean:,.0f} spawners {trend}, which gives {by_trends}. But {level}, "
        f"which gives {by_benchmarks}. The status is {latest['status']}{ending}.",
    )


def _hangs_on_curve(judge: Judge, latest: pd.Series) -> Iterator[Caveat]:
    """Where the benchmarks of the Ricker draws and of the Beverton-Holt draws give two colours."""
    if judge.basis not in ("fitted", *DOUBTFUL):
        return
    stock, colours, phrases = judge.stock, set(), []
    for name, flag in (("Ricker", 0), ("Beverton-Holt", 1)):
        chosen = stock.draws["beverton_holt"] == flag
        if chosen.sum() < FEWEST_DRAWS:
            return
        alone = replace(stock, draws={key: draws[chosen] for key, draws in stock.draws.items()})
        basis = judge.basis if alone.median("s_msy") else "declining"
        (colour,) = rule.STATUSES[Judge(alone, basis, judge.settings).outcomes(*_measures(latest))]
        colours.add(colour)
        s_gen = shown(alone.median("s_gen"), ",.3g")
        phrases.append(f"{colour.replace('_', ' ')} under the {name} curve (S_{{gen}} {s_gen})")
    if len(colours) > 1:
        yield Caveat(
            "status_hangs_on_curve",
            f"Its status in {latest['year']} hangs on the curve. It is {phrases[0]}, and "
            f"{phrases[1]}. With the two weighed together, it is "
            f"{latest['status'].replace('_', ' ')}.",
        )


def _reasons(judge: Judge, table: pd.DataFrame, unit: float | None) -> pd.Series:
    """The rule's reasons, with which fish were counted, and a doubt about a tiny stock's unit."""
    reasons = table["reason"].copy()
    if not unit and len(reasons) and reasons.iloc[-1] == rule.TOO_FEW:
        reasons.iloc[-1] += " (if the file is in thousands, set unit: 1000)"
    if judge.stock.has_hatchery_fish:
        return reasons.str.replace(r"(spawners|adults)", r"natural-origin \1", n=1, regex=True)
    return reasons


def compute(facts: Settings, dynamics: dict[str, Any], settings: Settings) -> dict[str, Any]:
    """The `status` of each year, the facts that the page adds as `life`, and the `warnings`."""
    stock = Dynamics.from_arrays(dynamics)
    judge = Judge.of(stock, facts, settings["status"])
    table = by_year(judge)
    latest = table["generation_mean"].iloc[-1] if len(table) else np.nan
    life = {
        "generation": judge.generation,
        "ages_known": bool(len(stock.ages) or judge.settings["generation"] or stock.step > 1),
        "few": bool(latest / stock.female_share < rule.SECURE_ADULTS),
        "natural_origin": stock.has_hatchery_fish,
    }
    checks = () if np.isnan(latest) else (_hangs_on_curve, _disagreement)
    warnings = [caveat for check in checks for caveat in check(judge, table.iloc[-1])]
    table["reason"] = _reasons(judge, table, settings.get("unit"))
    return {"status": table, "life": life, "warnings": warnings}
