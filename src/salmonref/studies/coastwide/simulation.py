"""A made-up compilation whose truth is known, for the tests and the benchmark."""

import numpy as np
import pandas as pd

from salmonref.assessment.simulation import departures, with_given_spawners

# Each group's species, area, position, and fall in ln α over its last ten broods.
GROUPS = [("coho", "south_coast", 49.0, -124.0, 1.5), ("pink", "bering_sea", 59.0, -158.0, 0.0)]
CAPACITY = 10_000


def compilation(count: int, broods: int = 32) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The datasets coastwide_broods and coastwide_stocks. A stock is the same for any `count`."""
    tables, stocks = [], []
    for number in range(count):
        rng = np.random.default_rng(number)
        species, area, latitude, longitude, fall = GROUPS[number % len(GROUPS)]
        path = rng.normal(1.8, 0.15) - fall * np.clip(np.arange(broods) - broods + 11, 0, 10) / 10
        spawners = rng.uniform(0.1, 2, broods) * CAPACITY
        series = with_given_spawners(spawners, path + departures(broods, 0.3, rng)[1], 1 / CAPACITY)
        name, step = f"Simulated {species} {number}", 2 if species == "pink" else 1
        counts = {"spawners": series.spawners.round(), "recruits": series.recruits.round()}
        years = 2014 - step * np.arange(broods)[::-1]
        tables.append(pd.DataFrame({"stock": name, "brood_year": years, **counts}))
        stocks.append((name, species, area, "Nowhere", "fish", latitude, longitude))
    columns = ["stock", "species", "area", "region", "unit", "latitude", "longitude"]
    made = pd.concat(tables, ignore_index=True), pd.DataFrame(stocks, columns=columns)
    return made[0].assign(evidence="simulated"), made[1].assign(evidence="simulated")
