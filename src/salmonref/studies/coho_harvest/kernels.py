"""The inner loop of the harvest simulation: a year in NumPy, and whole trials compiled.

The curve's exp and log took most of a policy's time, and do not vectorise. A ratio of two
polynomials does, and is within 0.001% of curves.logistic_hockey_stick everywhere.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from salmonref.core.aliases import Floats
from salmonref.core.curves import logistic_hockey_stick
from salmonref.core.harvest_rules import SURVIVAL, WEAK
from salmonref.studies.coho_harvest.world import Singles

try:
    import numba
except ImportError:  # It has no wheel for some machines. NumPy then does the same work, slowly.
    numba = None  # type: ignore[assignment]

COMPILED = numba is not None
# z is α × spawners / β. Past FULL a stream is at capacity; EMPTY keeps clear of slow subnormals.
FULL, EMPTY, ONE = np.float32(9), np.float32(1e-20), np.float32(1)
# What `run_trials` adds up for each rule and trial, over the counted years.
SUMS = ("run", "catch", "catch_squared", "failures", "closed_years")


def _fit_curve() -> tuple[np.float32, ...]:
    """Four coefficients above the line and four below, by reweighted least squares."""
    z = float(FULL) * (1 - np.cos(np.linspace(0.01, np.pi, 200))) / 2
    wanted, powers = logistic_hockey_stick(z, 1, 1) / z, z[:, None] ** np.arange(1, 5)
    terms, below = np.hstack([powers, -wanted[:, None] * powers]), np.ones_like(z)
    for _ in range(6):
        scale = wanted * below
        fitted = np.linalg.lstsq(terms / scale[:, None], (wanted - 1) / scale, rcond=None)[0]
        below = 1 + powers @ fitted[4:]
    return tuple(fitted.astype(np.float32))


COEFFICIENTS = _fit_curve()


def _share_of_capacity(z: Any, c: tuple[np.float32, ...]) -> Any:
    above = (((c[3] * z + c[2]) * z + c[1]) * z + c[0]) * z + ONE
    below = (((c[7] * z + c[6]) * z + c[5]) * z + c[4]) * z + ONE
    return z * above / below


def recruit(fish: Singles, crowding: Singles, reach: Singles) -> Singles:
    """Turn spawners into their return in place, and total it by trial (eqs. 1–2, 4 and 10)."""
    fish[:] = _share_of_capacity(np.clip(fish * crowding, EMPTY, FULL), COEFFICIENTS) * reach
    return fish.sum(axis=0)


def harvest(fish: Singles, rate: Singles, exposure: Singles, cap: np.float32) -> Singles:
    """Take the catch in place, and total it by trial (eqs. 3, 14 and 15)."""
    caught = fish * np.minimum(rate * exposure, cap)
    fish -= caught
    return caught.sum(axis=0)


def _compiled(function: Any) -> Any:
    if not COMPILED:
        return function
    options: dict[str, Any] = {
        "error_model": "numpy",
        "fastmath": {"contract", "reassoc", "nnan", "nsz"},
    }
    try:
        return numba.njit(function, cache=True, **options)
    except RuntimeError:  # No folder can hold the cache.
        return numba.njit(function, **options)


_compiled_share = _compiled(_share_of_capacity)


@_compiled
def run_trials(
    populations: tuple[Singles, Singles, Singles],
    by_population: tuple[Singles, Singles],
    by_year: tuple[Singles, Singles, Singles],
    rules: tuple[NDArray[np.int64], Singles, Floats, Floats],
    limits: tuple[np.float32, np.float32, np.float32, np.float32],
    curve: tuple[np.float32, ...],
    span: tuple[int, int],
    spawners: Singles,
    sums: Floats,
) -> None:
    """Every rule in every trial. A trial's draws stay in the processor's cache for all the rules.

    Arrays lead with the trial. `spawners` (trial, rule, brood line, population) is left as in the
    last years, and `sums` (trial, rule, SUMS) is added to.
    """
    (crowding, capacity, rank), (noise, exposure) = populations, by_population
    (survival, forecast, fishery), (watched, weakest, lowest, ramps) = by_year, rules
    (start, km, cap, limit), (warm_up_years, years) = limits, span
    trials, count = crowding.shape
    reach, runs = np.empty(count, np.float32), np.empty(len(watched), np.float32)
    rates = np.empty(len(watched), np.float32)
    for t in range(trials):
        for r in range(len(watched)):
            for line in range(spawners.shape[2]):
                for i in range(count):
                    spawners[t, r, line, i] = start
        for year in range(years):
            line = year % spawners.shape[2]
            for i in range(count):
                reach[i] = noise[t, year, i] * capacity[t, i]
            for r in range(len(watched)):
                run = np.float32(0)
                for i in range(count):
                    z = min(max(spawners[t, r, line, i] * crowding[t, i], EMPTY), FULL)
                    fish = _compiled_share(z, curve) * reach[i]
                    spawners[t, r, line, i] = fish
                    run += fish
                runs[r] = run * km
            for r in range(len(watched)):
                seen = runs[r] * forecast[t, year]
                if watched[r] == WEAK:
                    weak = np.float32(0)
                    for i in range(count):
                        weak += spawners[t, r, line, i] * np.float32(rank[t, i] < weakest[r])
                    seen = weak / weakest[r] * forecast[t, year]
                elif watched[r] == SURVIVAL:
                    seen = -ONE / (survival[t, year] * forecast[t, year])
                target = lowest[r]
                for k in range(ramps.shape[1]):
                    along = (seen - ramps[r, k, 0]) * ramps[r, k, 1]
                    target += ramps[r, k, 2] * min(max(along, 0.0), 1.0)
                rates[r] = target * fishery[t, year]
            for r in range(len(watched)):
                rate, catch, failures = rates[r], np.float32(0), np.float32(0)
                for i in range(count):
                    fish = spawners[t, r, line, i]
                    caught = fish * min(rate * exposure[t, year, i], cap)
                    spawners[t, r, line, i] = fish - caught
                    catch += caught
                    failures += ONE if fish - caught < limit else np.float32(0)
                if year >= warm_up_years:
                    landed = np.float64(catch * km)
                    sums[t, r, 0] += runs[r]
                    sums[t, r, 1] += landed
                    sums[t, r, 2] += landed * landed
                    sums[t, r, 3] += failures
                    sums[t, r, 4] += rate == 0
