"""A stock's hatchery programme, as the results of a section."""

from typing import Any

import pandas as pd

from salmonref.assessment.dynamics import Dynamics
from salmonref.assessment.harvest.loop import draw_world
from salmonref.assessment.hatchery.programme import COLUMNS, DEFAULTS, adults_at_sea, decisions
from salmonref.assessment.status.history import Judge
from salmonref.assessment.stock import Streams
from salmonref.core.aliases import Settings


def compute(
    facts: Settings, dynamics: dict[str, Any], settings: Settings, streams: Streams
) -> dict[str, Any]:
    stock, programme = Dynamics.from_arrays(dynamics), {**DEFAULTS, **settings["hatcheries"]}
    if not stock.draws:
        return {"hatchery": pd.DataFrame(columns=COLUMNS), "programme": {}}
    # Fixed rates need no forecast, and the stock is fished alone.
    harvest = settings["harvest"] | {"forecast_sd": 0, "exposure_sd": 0}
    world = draw_world([stock], harvest, 0, streams(""))
    table = decisions(Judge.of(stock, facts, settings["status"]), world, programme, harvest)
    removed = programme["removed_share"]
    assumed = {"removed_pct": 100 * removed, "at_sea": adults_at_sea(stock, removed)}
    return {"hatchery": table, "programme": programme | assumed}
