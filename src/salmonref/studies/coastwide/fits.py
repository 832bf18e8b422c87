"""One batch of stocks, each assessed just as `salmonref assess` would."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from salmonref.assessment.advice import advise
from salmonref.assessment.models import FORMS
from salmonref.assessment.results import percentiles
from salmonref.assessment.stock import Assessment, Streams
from salmonref.core.aliases import Floats, Settings
from salmonref.studies.coastwide import lending

KEPT_TABLES = ("benchmarks", "models", "scores", "curves", "productivity")
# The models whose path of productivity is kept.
PATHS = ("average", "random_walk")


@dataclass
class Batch:
    """`facts` are by stock, and `short_fits` by STOCK/KEPT/MODEL."""

    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    facts: dict[str, dict[str, Any]] = field(default_factory=dict)
    short_fits: dict[str, Floats] = field(default_factory=dict)


def _change(found: Assessment) -> dict[str, float]:
    """Recent less long-term ln α. The walk measures it, since two of the models allow none."""
    if "random_walk" not in found.fits:
        return {}
    draws = found.fits["random_walk"].draws
    change = draws.log_alpha("recent") - draws.log_alpha("long_term")
    levels = {f"change_{level}": value for level, value in percentiles(change).items()}
    return levels | {"p_fallen": (change < 0).mean()}


def _moments(found: Assessment, settings: Settings, streams: Streams) -> Iterator[pd.DataFrame]:
    """From `all` its broods, and from those `before` the held-out years."""
    regions, series = settings["regions"], found.series
    if len(series) < regions["min_broods"] or not found.fits.keys() >= set(lending.LENDERS):
        return
    fits = [found.fits[name].draws for name in lending.LENDERS]
    yield lending.moments(fits, regions["short_broods"]).assign(scope="all")
    known = lending.broods_before(series, settings["holdout"]["from_year"])
    if known >= regions["min_broods"]:
        rng = streams("before")
        fits = [lending.quick_fit(n, series.first(known), settings, rng) for n in lending.LENDERS]
        yield lending.moments(fits, regions["short_broods"]).assign(scope="before")


def _stacked(parts: list[tuple[str, pd.DataFrame]], columns: list[str]) -> pd.DataFrame:
    filled = [rows.assign(stock=stock) for stock, rows in parts if len(rows)]
    names = ["stock", *columns]
    return pd.concat(filled)[names] if filled else pd.DataFrame(columns=names)


def assess_batch(
    rows: pd.DataFrame, settings: Settings, rng: Callable[[str], np.random.Generator]
) -> Batch:
    """`rng` gives a stream for a name. Each stock has its own, so its batch does not matter."""
    batch = Batch()
    parts: dict[str, list[tuple[str, pd.DataFrame]]] = {n: [] for n in (*KEPT_TABLES, "moments")}
    for stock, own in rows.groupby("stock"):

        def streams(name: str, stock: str = stock) -> np.random.Generator:
            return rng(f"coastwide/{stock}/{name}")

        share = own["female_share"].iloc[0]
        given = {**settings, "models": list(FORMS), "age": int(own["generation"].iloc[0])}
        given["female_share"] = None if np.isnan(share) else share
        advice = advise(own[["brood_year", "spawners", "recruits"]], given, streams)
        paths = advice.tables["productivity"]
        advice.tables["productivity"] = paths[paths["model"].isin(PATHS)]
        for name in KEPT_TABLES:
            parts[name].append((stock, advice.tables[name]))
        # One age stands for all here, which is too coarse for a forecast of returns.
        facts = {key: value for key, value in advice.facts.items() if "forecast" not in key}
        batch.facts[stock] = facts | {"warnings": advice.warnings, "cautions": advice.cautions}
        if found := advice.found:
            batch.facts[stock] |= _change(found)
            parts["moments"] += [(stock, table) for table in _moments(found, settings, streams)]
            short = lending.short_fits(found.series, settings, streams("holdout"))
            batch.short_fits |= {f"{stock}/{key}": draws for key, draws in short.items()}
    for name, own in parts.items():
        columns = lending.MOMENT_COLUMNS if name == "moments" else list(own[0][1])
        batch.tables[name] = _stacked(own, columns)
    return batch
