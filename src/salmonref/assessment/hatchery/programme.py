"""A supplementation hatchery in the closed loop: Ogden's (2012) choice of harvest and brood take.

Hatchery fish return at the stock's ages, share its good and bad broods, and are caught at its rate.
Loss of fitness is not modelled.
"""

from itertools import product

import numpy as np
import pandas as pd

from salmonref.assessment.dynamics import Dynamics
from salmonref.assessment.harvest import measures
from salmonref.assessment.harvest.loop import Population, World, simulate
from salmonref.assessment.origin.rows import pni
from salmonref.assessment.status.history import Judge
from salmonref.core.aliases import Floats, Settings
from salmonref.core.harvest_rules import Policy

# Of the settings that a programme may leave out. A third is the most that Canada's guidelines let
# a conservation hatchery take.
DEFAULTS = {
    "harvest_rates": [0, 0.2, 0.4, 0.6],
    "brood_take_rates": [0, 0.1, 0.2, 0.33],
    "broodstock_origin": "any",
    "removed_share": 0,
}
COLUMNS = [
    *("period", "harvest_rate", "brood_take_rate", "catch", "natural_spawners"),
    *("broodstock", "phos", "pnob", "pni", "red_pct", "red_pct_error", "extirpated_pct"),
]
TINY = 1e-300


def adults_at_sea(stock: Dynamics, removed_share: float) -> float:
    """Of each past brood: the run that would give the last generation's hatchery spawners."""
    recent = max(1, stock.generation // stock.step)
    spawners, rate = (
        np.nan_to_num(pd.Series(by_year).dropna().tail(recent).mean())
        for by_year in (stock.hatchery_origin / stock.female_share, stock.harvest_rates)
    )
    reaching = (1 - rate) * (1 - removed_share)
    return spawners / reaching if reaching else 0.0


class Hatchery:
    """One run of a programme at one brood-take rate. `spawn` is the loop's `supplement`.

    It records, as (year ahead, trial), the `broodstock`, the `natural_broodstock` among them, and
    the hatchery-origin `spawners` in the river.
    """

    def __init__(
        self, stock: Dynamics, population: Population, programme: Settings, brood_take_rate: float
    ) -> None:
        self._population, self._programme, self._take_rate = population, programme, brood_take_rate
        self._success, self._oldest = stock.hatchery_success, population.ages.max()
        self._survival = np.exp(population.departures)
        self._adults = np.zeros_like(self._survival)
        at_sea = np.flatnonzero(population.history[-self._oldest :] > 0)
        self._adults[at_sea] = adults_at_sea(stock, programme["removed_share"])
        self._adults[at_sea] *= self._survival[at_sea]
        shape = population.exposure.shape
        self.broodstock, self.natural_broodstock, self.spawners = np.zeros((3, *shape))

    def spawn(self, year: int, natural: Floats, rate: Floats) -> tuple[Floats, Floats, Floats]:
        programme, run = self._programme, self._population.run(self._adults, year)
        hatchery, takes_both = run * (1 - rate), programme["broodstock_origin"] == "any"
        available = natural + hatchery * takes_both
        taken = np.minimum(self._take_rate * available, programme["most_broodstock"])
        share = taken / np.maximum(available, TINY)
        self.broodstock[year], self.natural_broodstock[year] = taken, share * natural
        self.spawners[year] = hatchery * (1 - share * takes_both) * (1 - programme["removed_share"])
        brood = year + self._oldest
        self._adults[brood] = taken * programme["adults_per_broodstock"] * self._survival[brood]
        natural = natural * (1 - share)
        return natural, natural + self._success * self.spawners[year], run * rate

    def influence(self, natural: Floats, years: int) -> dict[str, float]:
        """The median pHOS, pNOB and PNI of the last `years`. Without broodstock, pNOB is blank."""
        natural_origin, hatchery_origin, brood, natural_brood = (
            fish[-years:].sum(axis=0)
            for fish in (natural, self.spawners, self.broodstock, self.natural_broodstock)
        )
        with np.errstate(invalid="ignore"):
            phos, pnob = hatchery_origin / (hatchery_origin + natural_origin), natural_brood / brood
            shares = {"phos": phos, "pnob": pnob, "pni": np.where(phos == 0, 1, pni(pnob, phos))}
        return pd.DataFrame(shares).median().to_dict()


def decisions(judge: Judge, world: World, programme: Settings, settings: Settings) -> pd.DataFrame:
    """The COLUMNS, for each of the programme's harvest rates with each of its brood-take rates."""
    (population,), rows = world.populations, []
    condition = measures.condition_of(judge, population, settings["extirpation_limit"])
    years = population.returning
    rates = (sorted({*programme[key]}) for key in ("harvest_rates", "brood_take_rates"))
    for period, harvest_rate, take_rate in product(measures.periods_of(world), *rates):
        hatchery = Hatchery(judge.stock, population, programme, take_rate)
        (spawners,), (catch,) = simulate(world, Policy.fixed(harvest_rate), period, hatchery.spawn)
        row = measures.summary(spawners[years], catch[years], *condition(spawners))
        row |= hatchery.influence(spawners, judge.stock.generation)
        row |= {"natural_spawners": row["escapement"]}
        row |= {"broodstock": np.median(hatchery.broodstock[years].mean(axis=0))}
        choice = {"period": period, "harvest_rate": harvest_rate, "brood_take_rate": take_rate}
        rows.append(choice | row)
    return pd.DataFrame(rows, columns=COLUMNS)
