"""The closed loop: forecast the run, apply the rule, take the catch, and let the rest spawn.

All is in adult fish. Everything random is drawn once, and shared by all rules and both periods.
The management errors are those of Korman and Tompkins (2007), eqs. 11 and 13–15.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from salmonref.assessment.dynamics import Dynamics
from salmonref.core.aliases import Floats, Settings
from salmonref.core.harvest_rules import Rule, mean_one
from salmonref.core.reference_points import BEVERTON_HOLT, RICKER

# The fewest broods in common that give two stocks a correlation.
FEWEST_PAIRS = 5


@dataclass(frozen=True)
class Population:
    """One stock's trials. Time runs from its oldest brood still at sea, along the first axis.

    `history` has the spawners of each year before the first that is simulated, and zero off the
    stock's line. `shares` is (brood, age, trial), and `exposure` and `returning` are by year ahead.
    """

    draws: dict[str, Floats]
    female_share: float
    history: Floats
    ages: NDArray[np.integer]
    shares: Floats
    departures: Floats
    exposure: Floats
    returning: NDArray[np.bool_]

    def recruits(self, brood: int, spawners: Floats, period: str) -> Floats:
        at = self.draws
        a = at.get(f"{period}_log_alpha", at["log_alpha"]) + self.departures[brood]
        density = at["b"] * self.female_share * spawners
        curves = BEVERTON_HOLT.crowding(density), RICKER.crowding(density)
        return spawners * np.exp(a - np.where(at["beverton_holt"], *curves))


@dataclass(frozen=True)
class World:
    """`forecast` and `fishery` are the multiplying errors, as (year ahead, trial)."""

    populations: list[Population]
    forecast: Floats
    fishery: Floats
    most_harvested: float


def correlation(stocks: Sequence[Dynamics]) -> float:
    """The mean correlation of the stocks' residuals, at least zero; NaN if too few overlap."""
    residuals = pd.concat([pd.Series(stock.residuals, stock.years) for stock in stocks], axis=1)
    pairs = residuals.corr(min_periods=FEWEST_PAIRS).to_numpy()[np.triu_indices(len(stocks), 1)]
    return float(np.maximum(pd.Series(pairs).mean(), 0))


def first_year(stocks: Sequence[Dynamics]) -> int:
    return int(max(own.years[-1] for own in stocks)) + 1


def _history(stock: Dynamics, start: int, oldest: int) -> Floats:
    """A brood still at sea that was not counted has the geometric mean of the last counts."""
    years = np.arange(min(stock.years[0], start - oldest), start)
    fish = pd.Series(stock.spawners / stock.female_share, stock.years)
    usual = np.exp(np.log(fish[fish > 0].tail(max(1, stock.generation // stock.step))).mean())
    history = fish.reindex(years).to_numpy(copy=True)
    history[np.isnan(history) & (years >= start - oldest)] = usual
    return np.where((years - stock.years[-1]) % stock.step == 0, history, 0)


def _population(
    stock: Dynamics, start: int, common: Floats, weight: float, sd: float, rng: np.random.Generator
) -> Population:
    """`common` is the normals that all stocks share, with this `weight`, as (2, brood, trial)."""
    known = len(stock.ages) > 0
    ages = stock.ages if known else np.array([stock.generation])
    past_shares = stock.age_shares if known else np.ones((1, 1))
    _, broods, trials = common.shape
    size, ahead = len(stock.draws["b"]), broods - ages.max()
    chosen = rng.choice(size, trials, replace=trials > size)
    draws = {name: values[chosen] for name, values in stock.draws.items()}
    on_line = (np.arange(start - ages.max(), start + ahead) - stock.years[-1]) % stock.step == 0
    shocks, noise = weight * common + np.sqrt(1 - weight**2) * _normals(common.shape, rng)
    departures, state = draws["scatter"] * noise, np.zeros(trials)
    for brood in np.flatnonzero(on_line):
        state = draws["carried"] * state + draws["wander"] * shocks[brood]
        departures[brood] += state
    return Population(
        draws,
        stock.female_share,
        _history(stock, start, ages.max()),
        ages,
        rng.choice(past_shares, (broods, trials)).transpose(0, 2, 1).copy(),
        departures,
        _errors(sd, (ahead, trials), rng),
        on_line[ages.max() :],
    )


def _normals(shape: tuple[int, ...], rng: np.random.Generator) -> Floats:
    """The second half of the trials mirrors the first, which steadies the medians among them."""
    half = rng.standard_normal((*shape[:-1], -(-shape[-1] // 2)))
    return np.concatenate([half, -half], axis=-1)[..., : shape[-1]]


def _errors(sd: float, shape: tuple[int, int], rng: np.random.Generator) -> Floats:
    return mean_one(_normals(shape, rng).astype(np.float32), sd).astype(float)


def draw_world(
    stocks: Sequence[Dynamics], settings: Settings, correlated: float, rng: np.random.Generator
) -> World:
    """Each trial takes one posterior draw of each stock. `settings` is assessment.harvest."""
    years, trials = shape = settings["years"], settings["trials"]
    forecast, fishery = (_errors(settings[f"{k}_sd"], shape, rng) for k in ("forecast", "fishery"))
    oldest = [max(own.ages, default=own.generation) for own in stocks]
    common = _normals((2, max(oldest) + years, trials), rng)
    start, sd = first_year(stocks), settings["exposure_sd"] * (len(stocks) > 1)
    populations = [
        _population(own, start, common[:, max(oldest) - age :], correlated**0.5, sd, rng)
        for own, age in zip(stocks, oldest, strict=True)
    ]
    return World(populations, forecast, fishery, settings["most_harvested"])


def simulate(world: World, rule: Rule, period: str) -> tuple[Floats, Floats]:
    """The spawners and the catch, each as (stock, year ahead, trial)."""
    stocks = world.populations
    spawners, catch = np.zeros((2, len(stocks), *world.forecast.shape))
    recruits = [np.zeros_like(own.departures) for own in stocks]
    for own, made in zip(stocks, recruits, strict=True):
        for brood, parents in enumerate(own.history[-own.ages.max() :]):
            made[brood] = own.recruits(brood, parents, period)
    for year, (forecast, error) in enumerate(zip(world.forecast, world.fishery, strict=True)):
        runs = []
        for own, made in zip(stocks, recruits, strict=True):
            broods = year + own.ages.max() - own.ages
            runs.append((made[broods] * own.shares[broods, np.arange(len(broods))]).sum(axis=0))
        rate = rule.target(sum(runs) * forecast) * error
        for at, (own, run) in enumerate(zip(stocks, runs, strict=True)):
            catch[at, year] = run * np.minimum(rate * own.exposure[year], world.most_harvested)
            spawners[at, year] = run - catch[at, year]
            brood = year + own.ages.max()
            recruits[at][brood] = own.recruits(brood, spawners[at, year], period)
    return spawners, catch
