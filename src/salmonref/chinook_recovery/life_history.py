"""The life cycle of hatchery and natural fish, for all trials at once (Ogden 2012, eqs. 1–18)."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from salmonref.aliases import Floats
from salmonref.chinook_recovery.production import Production

AGES = {"age_3": 3, "age_4": 4, "age_5": 5}
OLDEST = max(AGES.values())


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
    """Each is (year, trial), the observed starting years first. Young go by brood year."""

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


def simulate(
    production: Production, stock: Stock, start: Floats, scenario: Scenario, deviates: Floats
) -> History:
    """`start` holds the brood take and natural spawners of each starting year."""
    p = production
    hatchery, river, sea, catch = deviates
    h = History(*np.full((9, *sea.shape), np.nan))
    h.brood[:OLDEST], h.spawners[:OLDEST] = start.T[:, :, None]
    shares = {AGES[name]: share for name, share in stock.age_shares.items()}
    for t in range(len(sea)):
        if t >= OLDEST:
            reared = sum(share * h.hatchery_recruits[t - age] for age, share in shares.items())
            wild = sum(share * h.natural_recruits[t - age] for age, share in shares.items())
            run = np.asarray(reared + wild)  # Eqs. 5–9.
            np.divide(reared, run, out=h.hatchery_share[t], where=run > 0)
            h.ocean_harvest[t] = scenario.harvest_rate * run
            terminal = run - h.ocean_harvest[t]
            # Eq. 12. Its normal error could otherwise take fewer than none, or more than all.
            usual = np.clip(p.f + p.sigma_f * catch[t], 0, terminal)
            reduced = min(p.f / stock.fsc_break, 1) * terminal
            h.fsc_harvest[t] = np.where(terminal < stock.fsc_break, reduced, usual)
            escapement = terminal - h.fsc_harvest[t]
            h.brood[t] = np.minimum(scenario.brood_take_rate * escapement, stock.max_brood)
            h.spawners[t] = escapement - h.brood[t]
        h.releases[t] = p.k * h.brood[t] * np.maximum(1 + p.cv_h * hatchery[t], 0)
        h.smolts[t] = p.ss.median(h.spawners[t]) * np.exp(p.ss.sigma * river[t])
        # Eqs. 18 and 4: both kinds of fish meet the same sea.
        hatchery_median = p.rr.median(h.releases[t], scenario.phi * scenario.psi)
        h.hatchery_recruits[t] = hatchery_median * np.exp(p.rr.sigma * sea[t])
        h.natural_recruits[t] = p.sr.median(h.smolts[t], scenario.phi) * np.exp(p.sr.sigma * sea[t])
    return h
