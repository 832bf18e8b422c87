"""A row for each stock of the compilation, whether or not it could be assessed."""

from collections.abc import Sequence

import pandas as pd

from salmonref.assessment.average import NAME as AVERAGE
from salmonref.core.aliases import Settings

# Each is a median: of this model, period and quantity.
MEDIANS = {
    "u_msy_constant": ("ricker", "long_term", "u_msy"),
    "u_msy_long_term": (AVERAGE, "long_term", "u_msy"),
    "u_msy_recent": (AVERAGE, "recent", "u_msy"),
    "u_msy_walk": ("random_walk", "recent", "u_msy"),
    "s_msy": (AVERAGE, "long_term", "s_msy"),
    "s_gen": (AVERAGE, "long_term", "s_gen"),
}
FACTS = ["change_q10", "change_q50", "change_q90", "p_fallen", "updates", "jumps"]
FLAGS = ["declining_long_term", "declining_recent", "unbounded", "curves_disagree"]
COPIED = "p_fallen_in_copies"
CONVERGED, FAILED, UNFITTED, SET_ASIDE = "converged", "a fit failed", "not fitted", "set aside"


def joined(tables: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """The batches' rows in order of stock, which hides how they were batched."""
    filled = [table for table in tables if len(table)] or tables[:1]
    return pd.concat(filled).sort_values("stock", kind="stable").reset_index(drop=True)


def stock_table(
    stocks: pd.DataFrame,
    broods: pd.DataFrame,
    benchmarks: pd.DataFrame,
    models: pd.DataFrame,
    facts: Settings,
    clearly: float = 0.9,
) -> pd.DataFrame:
    """`change_*` are of ln α, from the long term to the last generation, by the random walk.

    `*_by_chance` are the shares of a stock's stationary copies in which it finds a change with a
    probability of `clearly` or more.
    """
    table = stocks.drop(columns="batch").set_index("stock")
    years = broods[broods["used"]].groupby("stock")["brood_year"]
    table["broods"] = years.size().reindex(table.index, fill_value=0)
    table["first_brood"], table["last_brood"] = (
        year.astype("Int64") for year in (years.min(), years.max())
    )
    fits = models[models["model"] != AVERAGE].groupby("stock")
    outcome = fits["converged"].all().map({True: CONVERGED, False: FAILED})
    table["outcome"] = outcome.reindex(table.index).fillna(UNFITTED)
    table["outcome"] = table["outcome"].mask(table["set_aside"].notna(), SET_ASIDE)
    table["rhat"], table["ess"] = fits["rhat"].max(), fits["ess"].min()
    for name, key in MEDIANS.items():
        rows = benchmarks[(benchmarks[["model", "period", "quantity"]] == key).all(axis=1)]
        table[name] = rows.set_index("stock")["q50"].astype(float)
    known = pd.DataFrame.from_dict(dict(facts), orient="index")
    known = known.reindex(index=table.index, columns=[*FACTS, *FLAGS])
    table[FACTS], table[FLAGS] = known[FACTS].astype(float), known[FLAGS].eq(True)
    copies = pd.DataFrame({k: v[COPIED] for k, v in facts.items() if COPIED in v})
    table["fallen_by_chance"] = (copies >= clearly).mean().astype(float)
    table["risen_by_chance"] = (1 - copies >= clearly).mean().astype(float)
    return table.reset_index()
