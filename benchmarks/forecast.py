"""CPU seconds of the forecast's fits, in this checkout and in another.

From the project's root: python benchmarks/forecast.py [OTHER_CHECKOUT] [--every N]

Both fit the same simulated recoveries with this project's settings. `--every N` fits one in N of
the posteriors, and scales the time up.
"""

import argparse
import os
import pickle
import subprocess
import sys
import time
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd


def time_fits(settings: dict[str, Any], stocks: list[pd.DataFrame], every: int) -> dict[str, float]:
    """Through functions that every release has."""
    from salmonref.studies.coho_forecast import retrospective, summaries, trials
    from salmonref.studies.coho_forecast.history import History

    seconds, start = {}, time.process_time()
    models = [retrospective.choose(retrospective.point_forecasts(r, settings)) for r in stocks]
    seconds["point forecasts"] = time.process_time() - start

    start, variances = time.process_time(), settings["sensitivity"]["variances"]
    for rows, model in zip(stocks, models, strict=True):
        history = History.from_rows(rows)
        occasions = history.occasions(settings["training_years"])
        fits = list(product([settings["model"]["variance"], *variances], occasions))
        for variance, (year, week) in fits[::every]:
            changed = settings | {"model": settings["model"] | {"variance": variance}}
            fit = retrospective.posterior(history, year, week, model, changed, 1)
            summaries.describe(fit, 0.02, settings["interval"])
    seconds["posteriors"] = every * (time.process_time() - start)

    start, test = time.process_time(), settings | settings["trials"]
    for changes, seed in product(test["scenarios"].values(), range(0, test["replicates"], every)):
        list(trials.trial(test["world"] | changes, test, np.random.default_rng(seed)))
    seconds["simulation test"] = every * (time.process_time() - start)
    return seconds


def inputs() -> tuple[dict[str, Any], list[pd.DataFrame]]:
    """The settings, and the seasons of each of the document's stocks."""
    from salmonref.core.randomness import stream
    from salmonref.studies.coho_forecast.seasons import DATASETS, Tables, assemble
    from salmonref.studies.coho_forecast.simulation import STAND_IN_STREAM
    from salmonref.workflow.config import load_config
    from salmonref.workflow.data.project import current_table

    config = load_config(Path())
    settings, rng = config["coho_forecast"], stream(config["seed"], STAND_IN_STREAM)
    tidy = {name: current_table(Path(), id, config) for name, id in DATASETS.items()}
    tables = Tables(**{name: found.table for name, found in tidy.items()})
    tables = tables.completed({name: found.evidence for name, found in tidy.items()}, rng)
    rows = assemble(tables, settings["stocks"], settings["training_years"])[0]
    return settings, [own for _, own in rows.groupby("stock")]


def in_checkout(root: Path, given: bytes) -> dict[str, float]:
    """The times of a new process that imports that checkout's library."""
    environment = os.environ | {"PYTHONPATH": str(root.resolve() / "src"), "OMP_NUM_THREADS": "1"}
    command = [sys.executable, __file__, "--child"]
    done = subprocess.run(command, input=given, env=environment, stdout=subprocess.PIPE, check=True)
    return pickle.loads(done.stdout)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", nargs="?", type=Path)
    parser.add_argument("--every", type=int, default=1)
    options = parser.parse_args()
    given = pickle.dumps((*inputs(), options.every))
    table = pd.DataFrame({"this": in_checkout(Path(), given)})
    if options.other:
        table["other"] = in_checkout(options.other, given)
    table.loc["all"] = table.sum()
    if options.other:
        table["times faster"] = table["other"] / table["this"]
    print(table.round(1).to_string())


if __name__ == "__main__":
    if sys.argv[1:] == ["--child"]:
        pickle.dump(time_fits(*pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
    else:
        main()
