"""One stock's status, from what its fit hands on."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from salmonref.assessment.caveats import Caveat
from salmonref.assessment.dynamics import Dynamics
from salmonref.assessment.status.history import Judge, by_year
from salmonref.assessment.status.rule import SECURE_ADULTS
from salmonref.core.aliases import Settings


@dataclass(frozen=True)
class Status:
    """`table` has a row for each year, and `life` the facts that the page adds to it."""

    table: pd.DataFrame
    life: Settings
    warnings: list[Caveat]


def assess_status(stock: Dynamics, facts: Settings, settings: Settings) -> Status:
    """`facts` are the fit's, and `settings` the stock's own of assessment.status."""
    judge = Judge.of(stock, facts, settings)
    table = by_year(judge)
    latest = table["generation_mean"].iloc[-1] if len(table) else np.nan
    life = {
        "generation": judge.generation,
        "ages_known": bool(len(stock.ages) or settings["generation"] or stock.step > 1),
        "few": bool(latest / stock.female_share < SECURE_ADULTS),
    }
    return Status(table.assign(stock=facts["stock"])[["stock", *table]], life, [])
