"""Harvest rules tried on one stock, or on the stocks of one fishery."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from salmonref.assessment.dynamics import Dynamics
from salmonref.assessment.harvest import loop, measures, rules
from salmonref.assessment.status.history import Judge, by_year
from salmonref.core.aliases import Settings


@dataclass(frozen=True)
class Harvest:
    """`tables` are by name, and `trials` has the facts that the page adds to them."""

    tables: dict[str, pd.DataFrame]
    trials: Settings


def _assumptions(name: str, judge: Judge, start: int) -> Iterator[str]:
    stock, latest = judge.stock, by_year(judge).iloc[-1]
    if np.isnan(latest["lower"]) and np.isnan(latest["long_term_pct"]):
        yield f"{name} starts with too few counts for a trend, and such years do not count as red."
    if latest["status"] == "red":
        yield (
            f"{name} is red now, and any recovery here assumes that the fitted curve holds for so "
            "few spawners."
        )
    if not len(stock.ages):
        yield f"{name} has no ages, so all of its fish return at age {stock.generation}."
    if stock.years[-1] + stock.step < start:
        yield (
            f"The counts of {name} end in {stock.years[-1]}, and its spawners are held at their "
            f"last level until {start - 1}."
        )


def try_rules(
    name: str,
    members: Sequence[tuple[Dynamics, Settings]],
    status: Mapping[str, Settings],
    settings: Settings,
    rng: np.random.Generator,
    *,
    fishery: bool = False,
    absent: Sequence[str] = (),
) -> Harvest:
    """Try the rules on the stock or the `fishery` of this name.

    `members` has each stock's dynamics and the facts of its fit, and `status` its status settings
    by name. `settings` is assessment.harvest. `absent` are a fishery's stocks that the data lack.
    """
    judges, remarks = {}, [f"{stock} is not in the data." for stock in absent]
    warned = 0
    for stock, facts in members:
        if stock.draws:
            judges[facts["stock"]] = Judge.of(stock, facts, status[facts["stock"]])
            warned += bool(facts["warnings"])
        else:
            remarks.append(f"{facts['stock']} was not assessed, and is left out.")
    stocks = [judge.stock for judge in judges.values()]
    about: Settings = {"name": name, "stocks": [*judges]}
    table = pd.DataFrame(columns=measures.COLUMNS)
    if stocks:
        start, correlation = loop.first_year(stocks), 0.0
        remarks += [words for k, j in judges.items() for words in _assumptions(k, j, start)]
        if len(stocks) > 1:
            given = settings["correlation"]
            correlation = loop.correlation(stocks) if given is None else given
            if np.isnan(correlation):
                remarks.append("Too few broods overlap to correlate the stocks' productivities.")
            about["correlation"] = correlation = np.nan_to_num(correlation)
        world = loop.draw_world(stocks, settings, correlation, rng)
        tried = rules.to_try(stocks, settings, None if fishery else members[0][1]["goal"])
        table = measures.performances(world, judges, tried, settings)
        about |= {"first_year": start, "last_year": start + settings["years"] - 1}
    return Harvest({"harvest": table}, about | {"warned": warned, "remarks": " ".join(remarks)})
