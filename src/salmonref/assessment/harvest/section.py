"""Harvest rules tried on one stock, or on the stocks of one fishery."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from salmonref.assessment.dynamics import Dynamics
from salmonref.assessment.harvest import loop, measures, next_year, rules
from salmonref.assessment.status.history import DOUBTFUL, Judge, by_year
from salmonref.core.aliases import Settings

COLUMNS = {"harvest": measures.COLUMNS, "allowance": next_year.COLUMNS}


@dataclass(frozen=True)
class Harvest:
    """`tables` are by name, and `trials` has the facts that the page adds to them."""

    tables: dict[str, pd.DataFrame]
    trials: Settings


def _assumptions(name: str, judge: Judge, start: int) -> Iterator[str]:
    stock, latest = judge.stock, by_year(judge).iloc[-1]
    if np.isnan(latest["lower"]) and np.isnan(latest["long_term_pct"]):
        yield f"{name} starts with too few counts for a trend, and such years do not count as red."
    if judge.basis in DOUBTFUL and np.isinf(judge.firm_lower):
        yield f"{name} very probably cannot replace itself, so it stays red under every rule."
    elif latest["status"] == "red":
        yield (
            f"{name} is red now, and any recovery here assumes that the fitted curve holds for so "
            "few spawners."
        )
    if stock.has_hatchery_fish:
        yield (
            f"The rules are tried on the natural-origin fish of {name} alone, as if no hatchery "
            f"fish spawned from {start} on."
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
    forecasts: Mapping[str, next_year.Forecast] | None = None,
) -> Harvest:
    """Try the rules on the stock or the `fishery` of this name.

    `members` has each stock's dynamics and the facts of its fit. `status` has its status settings
    and `forecasts` its forecast, both by name. `settings` is assessment.harvest, and `absent` are
    a fishery's stocks that the data lack.
    """
    judges, remarks, warned = {}, [f"{stock} is not in the data." for stock in absent], 0
    for stock, facts in members:
        if stock.draws:
            judges[facts["stock"]] = Judge.of(stock, facts, status[facts["stock"]])
            warned += bool(facts["warnings"])
        else:
            remarks.append(f"{facts['stock']} was not assessed, and is left out.")
    tables = {table: pd.DataFrame(columns=columns) for table, columns in COLUMNS.items()}
    about: dict[str, Any] = {"name": name, "stocks": [*judges], "warned": warned}
    if not judges:
        return Harvest(tables, about | {"remarks": " ".join(remarks)})

    stocks, correlation = [judge.stock for judge in judges.values()], 0.0
    start = loop.first_year(stocks)
    about |= {"first_year": start, "last_year": start + settings["years"] - 1}
    remarks += [words for k, judge in judges.items() for words in _assumptions(k, judge, start)]
    if len(stocks) > 1:
        given = settings["correlation"]
        correlation = loop.correlation(stocks) if given is None else given
        if np.isnan(correlation):
            remarks.append("Too few broods overlap to correlate the stocks' productivities.")
        about["correlation"] = correlation = np.nan_to_num(correlation)

    records = [(forecasts or {}).get(stock) for stock in judges]
    recorded_sd, hindcasts = next_year.recorded_error(records)
    if settings["forecast_sd"] is not None:
        about |= {"forecast_sd": settings["forecast_sd"], "forecast_source": "settings"}
    elif recorded_sd is None:
        about |= {"forecast_sd": loop.USUAL_FORECAST_SD, "forecast_source": "assumed"}
    else:
        about |= {"forecast_sd": recorded_sd, "forecast_source": "record", "hindcasts": hindcasts}

    world = loop.draw_world(stocks, settings, correlation, rng, recorded_sd)
    goal = None if fishery else members[0][1]["goal"]
    tried = rules.to_try(stocks, settings, goal)
    tables["harvest"] = measures.performances(world, judges, tried, settings)
    if not fishery:
        (judge,), (forecast,) = judges.values(), records
        if forecast and len(forecast.draws):
            tables["allowance"] = next_year.allowances(name, judge, world, tried, forecast, goal)
    about["has_hatchery_fish"] = any(stock.has_hatchery_fish for stock in stocks)
    return Harvest(tables, about | {"remarks": " ".join(remarks)})
