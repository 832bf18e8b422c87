"""The forecast's error, bias, coverage and CPU time on the coast-wide stocks that it was built on.

Usage: python benchmarks/return_forecasts.py
It reads the compilation from SALMONREF_MIRROR, or from where the target `coastwide` left it.
"""

import os
import time
from pathlib import Path

import pandas as pd

from salmonref.assessment.forecast.baselines import simple_forecasts
from salmonref.assessment.forecast.ensemble import forecast_each_year
from salmonref.assessment.forecast.returns import read_returns
from salmonref.assessment.forecast.scores import log_error, median_bias
from salmonref.core.errors import SalmonrefError
from salmonref.studies.coastwide.sources import AGE_COLUMN, stocks
from salmonref.workflow.config import load_config

FOLDER = Path(os.getenv("SALMONREF_MIRROR") or "raw_data/downloads")
BROODS = FOLDER / "coastwide_spawner_recruit.csv"
SCORED_REGIONS = ("Bristol Bay", "Fraser")


def hindcasts() -> pd.DataFrame:
    """Of each stock that has ages, or is of pinks."""
    about = stocks(FOLDER / "coastwide_stock_info.csv", BROODS).set_index("stock.id")
    broods = pd.read_csv(BROODS).rename(columns={"broodyear": "brood_year"})
    broods = broods.rename(columns=lambda c: f"age_{c[1:]}" if AGE_COLUMN.fullmatch(c) else c)
    set_aside, parts = load_config(Path())["coastwide"]["set_aside"], []
    for (name, id), rows in broods.groupby(["stock", "stock.id"]):
        species, start = about.at[id, "species"], time.process_time()
        if about.at[id, "region"] in SCORED_REGIONS or name in set_aside:
            continue
        try:
            returns = read_returns(rows.drop_duplicates("brood_year"), {}, species == "pink")
        except SalmonrefError:
            continue
        forecasts = forecast_each_year(returns)
        fish = {f"q{q}": forecasts.quantile(q / 100)["all"] for q in (10, 50, 90)}
        fish |= {method: by_age["all"] for method, by_age in simple_forecasts(returns).items()}
        table = pd.DataFrame(fish).assign(actual=returns.run, stock=name, species=species)
        table["seconds"] = time.process_time() - start
        parts.append(table.dropna(subset=["q50", "actual", "recent_mean"]))
    return pd.concat(parts, ignore_index=True)


def summary(rows: pd.DataFrame) -> dict[str, float]:
    actual, with_siblings = rows["actual"], rows.dropna(subset="siblings")
    return {
        "stocks": rows["stock"].nunique(),
        "hindcasts": len(rows),
        **{name: log_error(rows[name], actual) for name in ("q50", "recent_mean", "last_return")},
        "over_siblings": log_error(with_siblings["q50"], with_siblings["actual"])
        / log_error(with_siblings["siblings"], with_siblings["actual"]),
        "bias_pct": 100 * median_bias(rows["q50"], actual),
        "held_pct": 100 * actual.between(rows["q10"], rows["q90"]).mean(),
        "most_seconds": rows["seconds"].max(),
    }


if __name__ == "__main__":
    table = hindcasts()
    aged = table[table["species"] != "pink"]
    groups = dict(iter(table.groupby("species"))) | {"all": table, "all but pink": aged}
    groups["their last eight"] = aged.groupby("stock").tail(8)
    print(
        pd.DataFrame({name: summary(rows) for name, rows in groups.items()}).T.round(3).to_string()
    )
