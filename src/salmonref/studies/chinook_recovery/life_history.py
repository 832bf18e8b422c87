"""The life cycle of hatchery and natural fish, for all trials at once (Ogden 2012, eqs. 1–18)."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import reduce
from operator import iadd

import numpy as np

from salmonref.core.aliases import Floats
from salmonref.studies.chinook_recovery.production import Production

AGES = {"age_3": 3, "age_4": 4, "age_5": 5}
OLDEST = max(AGES.values())
# In the thesis's own program, recruits evidently returned this many years later than eqs. 6–8 say.
AS_RUN_DELAY = 1


@dataclass(frozen=True)
class Stock:
    """The settings chinook_recovery.stock."""

    age_shares: Mapping[str, float]
    fsc_break: float
    max_brood: float
    budget: float


@dataclass(frozen=True)
class Scenario:
    """φ lowers marine survival for all fish, and ψ for hatchery fish alone."""

    harvest_rate: float
    brood_take_rate: float
    phi: float
    psi: float = 1.0


@dataclass(frozen=True)
class History:
    """Each is (year, trial) or (year, set, trial), the observed starting years first.

    Young and recruits go by the year of their parents.
    """

    spawners: Floats
    brood: Floats
    releases: Floats
    smolts: Floats
    hatchery_recruits: Floats
    natural_recruits: Floats
    ocean_harvest: Floats
    fsc_harvest: Floats
    hatchery_share: Floats


def draw_deviates(rng: np.random.Generator, years: int, trials: int) -> Floats:
    """Standard normals for the hatchery, the river, the sea and the in-river catch.

    Trials are drawn one after another, so a quick run's are the first of a full run's.
    """
    return np.ascontiguousarray(rng.standard_normal((trials, 4, OLDEST + years)).transpose(1, 2, 0))


class LifeCycle:
    """Turns each year's parents into later years' adults. The caller does the fishing.

    `history` is filled as it goes. Parameters may be arrays that broadcast against one year of
    `deviates`, so that sets of parameters share the trials. With a `delay`, every recruit returns
    that many years later than its age says, and the first brood serves for any before it.
    """

    def __init__(
        self,
        production: Production,
        stock: Stock,
        scenario: Scenario,
        deviates: Floats,
        delay: int = 0,
    ) -> None:
        p, (hatchery, river, sea, _) = production, deviates
        self._lags = {AGES[name] + delay: share for name, share in stock.age_shares.items()}
        self._young_per_brood_fish = p.k * np.maximum(1 + p.cv_h * hatchery, 0)
        # Eqs. 3, 18 and 4, each as its ceiling in every year and its half-way point.
        # Both kinds of fish meet the same sea.
        self._river = p.ss.a * np.exp(p.ss.sigma * river), p.ss.b
        self._reared = p.rr.a * np.exp(p.rr.sigma * sea), p.rr.b * scenario.phi * scenario.psi
        self._wild = p.sr.a * np.exp(p.sr.sigma * sea), p.sr.b * scenario.phi
        parameters = [
            value for part in (scenario, stock, p.rr, p.ss, p.sr) for value in vars(part).values()
        ]
        width = np.broadcast_shapes(sea.shape[1:], *map(np.shape, parameters))
        h = self.history = History(*np.empty((len(fields(History)), len(sea), *width)))
        h.ocean_harvest[:OLDEST] = h.fsc_harvest[:OLDEST] = h.hatchery_share[:OLDEST] = np.nan

    def breed(self, t: int) -> None:
        """Eqs. 1–4: the young and the recruits of year t's brood take and spawners."""
        h = self.history
        np.multiply(h.brood[t], self._young_per_brood_fish[t], out=h.releases[t])
        for parents, (ceiling, half), offspring in (
            (h.spawners[t], self._river, h.smolts[t]),
            (h.releases[t], self._reared, h.hatchery_recruits[t]),
            (h.smolts[t], self._wild, h.natural_recruits[t]),
        ):
            np.multiply(parents / (parents + half), ceiling[t], out=offspring)

    def adults(self, t: int) -> Floats:
        """Eqs. 5–9: the run of year t before any fishing. Its hatchery share is recorded."""
        h = self.history
        reared, wild = (
            reduce(iadd, (share * recruits[max(t - lag, 0)] for lag, share in self._lags.items()))
            for recruits in (h.hatchery_recruits, h.natural_recruits)
        )
        run = reared + wild
        with np.errstate(invalid="ignore"):  # A run of no fish has no share.
            np.divide(reared, run, out=h.hatchery_share[t])
        return run


def simulate(
    production: Production,
    stock: Stock,
    start: Floats,
    scenario: Scenario,
    deviates: Floats,
    delay: int = 0,
) -> History:
    """The stock under constant rates. `start` has each starting year's brood take and spawners."""
    cycle = LifeCycle(production, stock, scenario, deviates, delay)
    h = cycle.history
    # Eq. 12. Its normal error could otherwise take fewer than none, or more than all.
    usual_catch = np.maximum(production.f + production.sigma_f * deviates[-1], 0)
    reduced_share = np.minimum(production.f / stock.fsc_break, 1)
    for t in range(len(usual_catch)):
        if t < OLDEST:
            h.brood[t], h.spawners[t] = start[t]
        else:
            run = cycle.adults(t)
            terminal = run - np.multiply(scenario.harvest_rate, run, out=h.ocean_harvest[t])
            catch = np.where(terminal < stock.fsc_break, reduced_share * terminal, usual_catch[t])
            escapement = terminal - np.minimum(catch, terminal, out=h.fsc_harvest[t])
            np.minimum(scenario.brood_take_rate * escapement, stock.max_brood, out=h.brood[t])
            np.subtract(escapement, h.brood[t], out=h.spawners[t])
        cycle.breed(t)
    return h
