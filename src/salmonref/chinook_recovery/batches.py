"""Many sets of parameters in one simulation, each on the same trials."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from salmonref.chinook_recovery.experiments import Model
from salmonref.chinook_recovery.indicators import measure
from salmonref.chinook_recovery.life_history import History, Scenario, simulate
from salmonref.chinook_recovery.production import CURVES


def simulate_sets(model: Model, scenario: Scenario, sets: Mapping[str, ArrayLike]) -> History:
    """`sets` has a value for each set, by the name of a field of the scenario or the stock, or
    of a curve's parameter such as `a_rr`. Each set's trials lie side by side."""
    trials = model.deviates.shape[-1]
    values = {name: np.repeat(column, trials) for name, column in sets.items()}
    count = len(next(iter(values.values()))) // trials

    def changes(part: object, suffix: str = "") -> dict:
        return {key: values.pop(key + suffix) for key in vars(part) if key + suffix in values}

    curves = {name: getattr(model.production, name) for name in CURVES}
    curves = {name: replace(c, **changes(c, f"_{name}")) for name, c in curves.items()}
    stock, scenario = (
        replace(model.stock, **changes(model.stock)),
        replace(scenario, **changes(scenario)),
    )
    if values:
        raise KeyError(f"The model has no parameter {', '.join(values)}")
    production = replace(model.production, **curves)
    return simulate(production, stock, model.start, scenario, np.tile(model.deviates, count))


def measure_sets(model: Model, history: History) -> pd.DataFrame:
    """The indicators of each set."""
    count = history.spawners.shape[1] // model.deviates.shape[-1]
    parts = zip(*(np.hsplit(series, count) for series in vars(history).values()), strict=True)
    return pd.DataFrame(measure(History(*part), model.stock, model.objectives) for part in parts)
