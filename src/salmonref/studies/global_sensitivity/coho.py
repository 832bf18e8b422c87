"""The coho harvest simulation as a function of its uncertain inputs, at a fixed harvest rate."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from salmonref.core.aliases import Floats
from salmonref.core.harvest_rules import Policy
from salmonref.studies.coho_harvest.experiments import with_unit
from salmonref.studies.coho_harvest.measures import by_trial
from salmonref.studies.coho_harvest.simulation import Trials
from salmonref.studies.coho_harvest.world import Singles, trial_first

MEASURES = ("catch", "escapement", "failure_pct")
# Marks a measure for which the SD of marine survival leaves its median alone, and not its mean.
MEDIAN_HELD = "_median_held"
TRIALS_TOGETHER = 128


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


def median_keeping_survival(base: Trials, changed: Trials) -> float:
    """The mean survival that gives `changed` the median it would have at the SD of `base`."""
    return changed.unit.marine_survival * np.exp((changed.marine.sd**2 - base.marine.sd**2) / 2)


@dataclass(frozen=True)
class _SideBySide(Trials):
    """Several points' trials as one set, since each point alone is mostly overhead."""

    joined: dict[str, Singles]

    @property
    def noise(self) -> Singles:
        return self.joined["noise"]

    def error(self, name: str) -> Singles:
        return self.joined[name]


def _join(arrays: Sequence[Singles]) -> Singles:
    return np.concatenate([trial_first(values) for values in arrays]).transpose(1, 2, 0)


def _together(
    base: Trials, rate: float, points: Sequence[dict[str, Any]], median_too: bool
) -> dict[str, Floats]:
    parts = [varied(base, inputs) for inputs in points]
    # The fishery's multiplier takes in the rate, so that one rule serves every point.
    rates = [np.float32(inputs.get("harvest_rate", rate)) for inputs in points]
    joined = {
        "noise": _join([part.noise for part in parts]),
        "forecast": _join([part.error("forecast") for part in parts]),
        "exposure": _join([part.error("exposure") for part in parts]),
        "fishery": _join([p.error("fishery") * h for p, h in zip(parts, rates, strict=True)]),
    }
    survivals = {"": [part.unit.marine_survival for part in parts]}
    if median_too:
        survivals[MEDIAN_HELD] = [median_keeping_survival(base, part) for part in parts]
    alpha, beta = np.hstack([p.alpha for p in parts]), np.hstack([p.beta for p in parts])
    unit = replace(parts[0].unit, marine_survival=1)
    outputs: dict[str, Floats] = {}
    for suffix, survival in survivals.items():
        # Survival scales the whole curve, as α and β together do. A stream needs some capacity.
        scale = np.repeat(np.maximum(survival, 1e-12), base.alpha.shape[1])
        trials = _SideBySide(
            unit, base.fresh, base.marine, alpha * scale, beta * scale, base.normals, joined
        )
        measures = by_trial(trials, Policy.fixed(1))
        outputs |= {
            name + suffix: measures[name].reshape(len(parts), -1).mean(1) for name in MEASURES
        }
    return outputs


def simulate(
    base: Trials, rate: float, points: pd.DataFrame, median_too: bool = False
) -> pd.DataFrame:
    """The MEASURES at each point, and with `median_too`, again with the median held."""
    # Drawing survival costs more than fishing, so points that share it are run in a row.
    stages = [name for name in points if name.startswith(("fresh_", "marine_"))]
    numbered = points.reset_index(drop=True)
    ordered = numbered.sort_values([name for name in stages if name != "marine_survival"])
    # Points run together share the unit's other settings.
    apart = set(points) & set(vars(base.unit)) - {"marine_survival", "fishery_sd", "exposure_sd"}
    step = 1 if apart else max(1, TRIALS_TOGETHER // base.alpha.shape[1])
    inputs = ordered.to_dict("records")
    parts = [
        _together(base, rate, inputs[at : at + step], median_too)
        for at in range(0, len(inputs), step)
    ]
    columns = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    return pd.DataFrame(columns, ordered.index).sort_index()
