"""The coho harvest simulation as a function of its uncertain inputs, at a fixed harvest rate."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from salmonref.coho_harvest.experiments import with_unit
from salmonref.coho_harvest.measures import by_trial
from salmonref.coho_harvest.simulation import Policy, Trials

MEASURES = ("catch", "escapement", "failure_pct")
# Marks a measure for which the SD of marine survival leaves its median alone, and not its mean.
MEDIAN_HELD = "_median_held"


def varied(base: Trials, inputs: dict[str, Any]) -> Trials:
    """Inputs are fields of the unit or of a stage, or multipliers of every α or β."""

    def changes(part: object, prefix: str = "") -> dict[str, Any]:
        return {key: inputs[prefix + key] for key in vars(part) if prefix + key in inputs}

    return replace(
        with_unit(base, **changes(base.unit)),
        fresh=replace(base.fresh, **changes(base.fresh, "fresh_")),
        marine=replace(base.marine, **changes(base.marine, "marine_")),
        alpha=base.alpha * inputs.get("productivity", 1),
        beta=base.beta * inputs.get("capacity", 1),
    )


def holding_median(base: Trials, changed: Trials) -> Trials:
    """`changed`, with the median marine survival that it would have at the SD of `base`."""
    lift = np.exp((changed.marine.sd**2 - base.marine.sd**2) / 2)
    return with_unit(changed, marine_survival=changed.unit.marine_survival * lift)


def simulate(
    base: Trials, rate: float, points: pd.DataFrame, median_too: bool = False
) -> pd.DataFrame:
    """The MEASURES at each point, and with `median_too`, again with the median held."""
    # Drawing survival costs more than fishing, so points that share it are run in a row.
    stages = [name for name in points if name.startswith(("fresh_", "marine_"))]
    numbered = points.reset_index(drop=True)
    ordered = numbered.sort_values([name for name in stages if name != "marine_survival"])
    rows = []
    for inputs in ordered.to_dict("records"):
        policy, trials = Policy.fixed(inputs.get("harvest_rate", rate)), varied(base, inputs)
        runs = {"": trials} | ({MEDIAN_HELD: holding_median(base, trials)} if median_too else {})
        found = {suffix: by_trial(each, policy) for suffix, each in runs.items()}
        rows.append({name + how: found[how][name].mean() for how in found for name in MEASURES})
    return pd.DataFrame(rows, ordered.index).sort_index()
