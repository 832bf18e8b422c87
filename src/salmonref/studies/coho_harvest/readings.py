"""Other ways to read the document, each changing one thing."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from salmonref.core.aliases import Floats
from salmonref.core.curves import LOGISTIC_DEPTH, LOGISTIC_SHARE
from salmonref.core.harvest_rules import Policy
from salmonref.studies.coho_harvest import batches
from salmonref.studies.coho_harvest.simulation import AGE, Trials, with_unit
from salmonref.studies.coho_harvest.world import Stage, trial_first

AS_RUN = "As run"
# The next round number below our own cap on the harvest rate.
LOWER_CAP = 0.9


def other_readings(base: Trials, other_length_km: float) -> Iterator[tuple[str, Trials]]:
    """The name of each reading of the text, and the trials under it."""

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


def _last_generation(trials: Trials, rates: list[float]) -> Floats:
    """Spawners in fish, as (trial, rate, brood line, population)."""
    parts = batches.run(trials, [Policy.fixed(rate) for rate in rates])
    km = trials.unit.length_km / trials.unit.populations
    return km * np.concatenate([spawners for _, spawners in parts])


def _last_harvest_rates(trials: Trials, rates: list[float]) -> Floats:
    """The rates that left those spawners, in the same shape."""
    years = sorted(range(trials.unit.years)[-AGE:], key=lambda year: year % AGE)
    errors = trial_first(trials.error("fishery")[years] * trials.error("exposure")[years])
    return np.minimum(errors[:, None] * np.reshape(rates, (-1, 1, 1)), trials.unit.most_harvested)


def extirpation_readings(trials: Trials, rates: list[float]) -> pd.DataFrame:
    """The percent of populations extirpated at each fixed rate, by each way to count them."""
    unit, spawners = trials.unit, _last_generation(trials, rates)
    with np.errstate(invalid="ignore"):  # A cap of one hides the return.
        returns = spawners / (1 - _last_harvest_rates(trials, rates))
    shorter = with_unit(trials, years=max(unit.years - unit.warm_up_years, AGE), warm_up_years=0)
    capped = with_unit(trials, most_harvested=LOWER_CAP)
    fewest = unit.extirpation_limit
    gone = {
        AS_RUN: spawners.max(axis=2) < fewest,
        "The three years are added together": spawners.sum(axis=2) < fewest,
        "Fish are counted before the fishery": returns.max(axis=2) < fewest,
        "Less than one fish is left": spawners.max(axis=2) < 1,
        "The run is only as long as its counted years": (
            _last_generation(shorter, rates).max(axis=2) < fewest
        ),
        f"No fishery takes more than {LOWER_CAP:.0%}": (
            _last_generation(capped, rates).max(axis=2) < fewest
        ),
    }
    return pd.DataFrame(
        {"reading": name, "policy": Policy.fixed(rate).name, "extirpated_pct": 100 * share}
        for name, lost in gone.items()
        for rate, share in zip(rates, lost.mean(axis=(0, 2)), strict=True)
    )
