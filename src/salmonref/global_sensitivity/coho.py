"""The coho harvest simulation as a function of its uncertain inputs, at a fixed harvest rate."""

from dataclasses import replace
from typing import Any

import pandas as pd

from salmonref.coho_harvest.experiments import with_unit
from salmonref.coho_harvest.measures import by_trial
from salmonref.coho_harvest.simulation import Policy, Trials

MEASURES = ("catch", "escapement", "failure_pct")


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


def simulate(base: Trials, rate: float, points: pd.DataFrame) -> pd.DataFrame:
    rows = []
    for inputs in points.to_dict("records"):
        found = by_trial(varied(base, inputs), Policy.fixed(inputs.get("harvest_rate", rate)))
        rows.append({name: found[name].mean() for name in MEASURES})
    return pd.DataFrame(rows)
