"""How far the example's decision table moves with the seed, refit included, and what it costs."""

import time
from functools import partial
from pathlib import Path

import pandas as pd

from salmonref.assessment import dynamics, management
from salmonref.assessment.advice import advise
from salmonref.assessment.harvest import loop, measures, rules
from salmonref.assessment.planning import plan
from salmonref.assessment.status.history import Judge
from salmonref.commands.assess import EXAMPLE
from salmonref.core.randomness import stream
from salmonref.workflow.config import load_config

SEEDS = range(1, 9)

if __name__ == "__main__":
    shared = load_config(Path())["assessment"]
    ((own,), _), harvest, tables = plan([EXAMPLE], shared), shared["harvest"], []
    settings = {key.rpartition(".")[2]: value for key, value in own.settings(shared).items()}
    rows = pd.DataFrame(own.stock.rows, dtype=float)
    for seed in SEEDS:
        advice, start = advise(rows, settings, partial(stream, seed)), time.process_time()
        stock = dynamics.of_stock(rows, settings, advice.found)
        judge = Judge.of(stock, advice.facts, management.status_settings(shared["status"], ""))
        world = loop.draw_world([stock], harvest, 0, stream(seed, "harvest"))
        tried = rules.to_try([stock], harvest)
        tables.append(measures.performances(world, {"": judge}, tried, harvest))
    print(f"The last simulation took {time.process_time() - start:.2f} CPU seconds.")
    cells = pd.concat(tables).groupby(["period", "rule"])
    spread = {"catch": cells["catch"].mean(), "red_pct": cells["red_pct"].mean()}
    spread["catch_sd_pct"] = 100 * cells["catch"].std() / cells["catch"].mean()
    spread["red_sd"] = cells["red_pct"].std()
    print(pd.DataFrame(spread).round(1).to_string())
