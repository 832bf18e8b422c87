"""The sets of policies and conditions that the study runs, all on the same random draws."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from salmonref.coho_harvest.measures import performance
from salmonref.coho_harvest.simulation import Policy, Trials, Unit
from salmonref.coho_harvest.world import Normals, Stage
from salmonref.curves import LOGISTIC_DEPTH, LOGISTIC_SHARE, Floats
from salmonref.errors import SalmonrefError

Settings = dict[str, Any]
Streams = Callable[[np.random.Generator, tuple[int, int]], Floats]


def lognormal_streams(printed: pd.DataFrame) -> Streams:
    """α and β from lognormals with the printed predictive means and medians."""
    rows = printed.set_index("parameter").reindex(["alpha", "beta"])
    if not (rows["mean"] >= rows["median"]).all():
        raise SalmonrefError(
            "coho_predictive_summary needs rows for alpha and beta, each with a mean of at least "
            "its median. Correct them."
        )
    centre, spread = (
        np.log(rows["median"].to_numpy()),
        np.sqrt(2 * np.log(rows["mean"] / rows["median"])),
    )
    return lambda rng, shape: rng.lognormal(centre, spread, (*shape, 2))


def resampled_streams(predictive: pd.DataFrame) -> Streams:
    return lambda rng, shape: rng.choice(predictive[["alpha", "beta"]].to_numpy(), shape)


def make_trials(settings: Settings, streams: Streams, rng: np.random.Generator) -> Trials:
    unit = Unit(**settings["unit"])
    normals = Normals.draw(rng, unit.years, unit.populations, settings["trials"])
    alpha, beta = np.moveaxis(streams(rng, (unit.populations, settings["trials"])), -1, 0).copy()
    return Trials(
        unit, Stage(**settings["fresh"]), Stage(**settings["marine"]), alpha, beta, normals
    )


def with_unit(trials: Trials, **changes: Any) -> Trials:
    return replace(trials, unit=replace(trials.unit, **changes))


def abundance_based(policies: Mapping[str, Any], ceilings: list[float]) -> list[Policy]:
    combinations = product(ceilings, policies["floors"], policies["ceilings"])
    return [
        Policy(low, high, policies["floor_rate"], rate)
        for rate, low, high in combinations
        if low < high
    ]


def run_all(trials: Trials, policies: Settings, conditions: Settings) -> pd.DataFrame:
    """A row for each policy of each experiment."""
    fixed = [Policy.fixed(rate) for rate in policies["fixed_rates"]]
    rate, step = policies["reference_rate"], policies["sweep_step"]
    reference = [Policy.fixed(rate), *abundance_based(policies, [rate])]
    sweep = np.arange(step, max(policies["fixed_rates"]) + step / 2, step).round(9)
    plan = {
        "policies": ({}, fixed + abundance_based(policies, policies["ceiling_rates"])),
        "sweep": ({}, [Policy.fixed(rate) for rate in sweep]),
        "low survival": ({"marine_survival": conditions["low_survival"]}, fixed),
        "low start": (
            {"starting_density": conditions["low_start"] * trials.unit.starting_density},
            reference,
        ),
        "no error": ({"fishery_sd": 0, "exposure_sd": 0}, fixed),
    }
    for errors in conditions["errors"]:
        plan["errors " + " ".join(f"{sd:g}" for sd in errors.values())] = errors, reference
    tables = []
    for name, (changes, chosen) in plan.items():
        varied = with_unit(trials, **changes)
        sds = {key: value for key, value in vars(varied.unit).items() if key.endswith("_sd")}
        tables.append(
            pd.DataFrame(performance(varied, p) for p in chosen).assign(experiment=name, **sds)
        )
    return pd.concat(tables, ignore_index=True)


def _readings(base: Trials, other_length_km: float) -> Iterator[tuple[str, Trials]]:
    """Other ways to read the text, each changing one thing."""

    def uncorrected(stage: Stage) -> Trials:
        return with_unit(base, marine_survival=base.unit.marine_survival * np.exp(stage.sd**2 / 2))

    def centred_on_mean(values: Floats) -> Floats:
        return values * values.mean() / np.median(values)

    def longer_curve(factor: float) -> Trials:
        """A larger δ raises the capacity and leaves the slope alone."""
        return replace(base, beta=base.beta * factor)

    yield "As we read it", base
    yield "No bias correction in fresh water", uncorrected(base.fresh)
    yield "No bias correction at sea", uncorrected(base.marine)
    yield "The printed mean of α is its median", replace(base, alpha=centred_on_mean(base.alpha))
    yield "The printed mean of β is its median", replace(base, beta=centred_on_mean(base.beta))
    yield "Eq. 5 without its second bracket", longer_curve(LOGISTIC_DEPTH)
    yield "Eq. 5 without its first bracket", longer_curve(1 / LOGISTIC_SHARE)
    fresh, marine = (
        replace(s, regional_weight=s.regional_weight**0.5) for s in (base.fresh, base.marine)
    )
    yield "Table 1 gives correlations, not weights", replace(base, fresh=fresh, marine=marine)
    yield "The warm-up years count", with_unit(base, warm_up_years=0)
    yield "A fishery can take a whole return", with_unit(base, most_harvested=1.0)
    yield "The habitat is that of Georgia Basin West", with_unit(base, length_km=other_length_km)


def run_readings(trials: Trials, rates: list[float], other_length_km: float) -> pd.DataFrame:
    return pd.DataFrame(
        {"reading": name, **performance(varied, Policy.fixed(rate))}
        for name, varied in _readings(trials, other_length_km)
        for rate in rates
    )
