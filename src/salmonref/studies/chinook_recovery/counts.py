"""The river's counts from all their tables, as one series by year."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from salmonref.core.errors import SalmonrefError
from salmonref.studies.chinook_recovery.life_history import OLDEST

# A table counts something else than the thesis if, over at least so many shared years, its
# spawners typically differ by more than this share. Revisions touch only a few years.
SHARED_YEARS, SAME_DEFINITION = 3, 0.03


def by_year(*tables: pd.DataFrame) -> pd.DataFrame:
    """Every year, blank where no table has it; an earlier table wins."""
    data = pd.concat(tables).groupby("brood_year").first()
    return data.reindex(pd.RangeIndex(data.index.min(), data.index.max() + 1, name="year"))


def joined(
    data: pd.DataFrame, others: Mapping[str, pd.DataFrame]
) -> tuple[pd.DataFrame, list[str]]:
    """The data table, filled by year from the other datasets that count spawners as it does.

    The notices name those that do not.
    """
    thesis_spawners = data.set_index("brood_year")["natural_spawners"]
    tables, notices = [data], []
    for id, table in others.items():
        ratios = (table.set_index("brood_year")["natural_spawners"] / thesis_spawners).dropna()
        if len(ratios) >= SHARED_YEARS and abs(ratios.median() - 1) > SAME_DEFINITION:
            notices.append(
                f"WARNING: {id} is not used. In {len(ratios)} shared years its natural_spawners "
                f"are typically {ratios.median():.2f} times those of cowichan_chinook, so it seems "
                "to count something else. Give adults that spawned in the river, without jacks "
                "or brood stock."
            )
            table = table[:0]
        tables.append(table)
    return by_year(*tables), notices


def modelled_brood_take(counts: pd.DataFrame, rate: float, most: float) -> pd.Series:
    """The brood take, with the model's own (eqs. 14–15) where a year has spawners but no count."""
    with np.errstate(divide="ignore"):
        per_spawner = np.divide(rate, 1 - rate)
    return counts["brood_take"].fillna((per_spawner * counts["natural_spawners"]).clip(upper=most))


def latest_start_year(counts: pd.DataFrame) -> int:
    """The last year that ends a whole generation of spawner counts."""
    whole = counts["natural_spawners"].rolling(OLDEST).count() == OLDEST
    if not whole.any():
        raise SalmonrefError(
            f"cowichan_chinook has no {OLDEST} years in a row with natural_spawners, which the "
            "simulation starts from. Fill them in."
        )
    return int(counts.index[whole].max())
