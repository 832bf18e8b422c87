"""The closed loop: forecast the run, apply the rule, take the catch, and let the rest spawn.

All is in adult fish. Everything random is drawn once, and shared by all rules and both periods.
The management errors follow Korman and Tompkins (2007), eqs. 11 and 13–15.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from salmonref.assessment.dynamics import Dynamics
from salmonref.core.aliases import Floats, Settings
from salmonref.core.harvest_rules import Rule, mean_one, realised_rate

# The fewest broods in common that give two stocks a correlation.
FEWEST_PAIRS = 5
# Korman and Tompkins's, for a stock with no forecast error set and no record to give one.
USUAL_FORECAST_SD = 0.5

# From a year ahead, its natural-origin escapement and its harvest rate, to the natural-origin
# spawners, the effective parents, and the catch of hatchery fish.
Supplement = Callable[[int, Floats, Floats], tuple[Floats, Floats, Floats]]


@dataclass(frozen=True)
class Population:
    """One stock's trials. Time runs from its oldest brood still at sea, along the first axis.

    `history` has the parents of each year before the first that is simulated, and zero off the
    stock's line. `natural_history` has the natural-origin ones, if those differ. `shares` is
    (brood, age, trial), and `exposure` and `returning` are by year ahead.
    """

    draws: dict[str, Floats]
    female_share: float
    history: Floats
    ages: NDArray[np.integer]
    shares: Floats
    departures: Floats
    exposure: Floats
    returning: NDArray[np.bool_]
    natural_history: Floats | None = None

    @cached_property
    def _curves(self) -> dict[str, tuple[Floats, Floats, Floats]]:
        """By period: each brood's recruits per spawner at low abundance, and the density
        dependence as Ricker's and as Beverton-Holt's, of which one is zero in each trial."""
        curves = {}
        for period in ("long_term", "recent"):
            log_alpha, b, beverton_holt = (
                self.draws.get(f"{period}_{name}", self.draws[name])
                for name in ("log_alpha", "b", "beverton_holt")
            )
            b = b * self.female_share
            alpha = np.exp(log_alpha + self.departures)
            curves[period] = alpha, b * (beverton_holt - 1), b * beverton_holt
        return curves

    def recruits(self, brood: int, spawners: Floats, period: str) -> Floats:
        alpha, ricker, beverton_holt = self._curves[period]
        return spawners * alpha[brood] * np.exp(ricker * spawners) / (1 + beverton_holt * spawners)

    def run(self, recruits: Floats, year: int) -> Floats:
        """The return of a year ahead, from (brood, trial) recruits."""
        broods = enumerate(year + self.ages.max() - self.ages)
        return sum(recruits[brood] * self.shares[brood, age] for age, brood in broods)


@dataclass(frozen=True)
class World:
    """`forecast` and `fishery` are the multiplying errors, as (year ahead, trial).

    `fishery_error` is what the second acts on: see `realised_rate`.
    """

    populations: list[Population]
    forecast: Floats
    fishery: Floats
    most_harvested: float
    fishery_error: str = "rate"


def correlation(stocks: Sequence[Dynamics]) -> float:
    """The mean correlation of the stocks' residuals, at least zero; NaN if too few overlap."""
    residuals = pd.concat([pd.Series(stock.residuals, stock.years) for stock in stocks], axis=1)
    pairs = residuals.corr(min_periods=FEWEST_PAIRS).to_numpy()[np.triu_indices(len(stocks), 1)]
    return float(np.maximum(pd.Series(pairs).mean(), 0))


def first_year(stocks: Sequence[Dynamics]) -> int:
    return int(max(stock.years[-1] for stock in stocks)) + 1


def _history(stock: Dynamics, counts: Floats, start: int, oldest: int) -> Floats:
    """A brood still at sea that was not counted has the geometric mean of the last counts."""
    years = np.arange(min(stock.years[0], start - oldest), start)
    fish = pd.Series(counts / stock.female_share, stock.years)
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
        _history(stock, stock.spawners, start, ages.max()),
        ages,
        rng.choice(past_shares, (broods, trials)).transpose(0, 2, 1).copy(),
        departures,
        _errors(sd, (ahead, trials), rng),
        on_line[ages.max() :],
        _history(stock, stock.natural_spawners, start, ages.max()),
    )


def _normals(shape: tuple[int, ...], rng: np.random.Generator) -> Floats:
    """The second half of the trials mirrors the first, which steadies the medians among them."""
    half = rng.standard_normal((*shape[:-1], -(-shape[-1] // 2)))
    return np.concatenate([half, -half], axis=-1)[..., : shape[-1]]


def _errors(sd: float, shape: tuple[int, int], rng: np.random.Generator) -> Floats:
    return mean_one(_normals(shape, rng).astype(np.float32), sd).astype(float)


def draw_world(
    stocks: Sequence[Dynamics],
    settings: Settings,
    correlated: float,
    rng: np.random.Generator,
    recorded_sd: float | None = None,
) -> World:
    """Each trial takes one posterior draw of each stock. `settings` is assessment.harvest.

    `recorded_sd` is the log error of past forecasts, which is used if the settings give none. It
    was measured from their medians, so the error then has a median of one, and not a mean of one.
    """
    years, trials = shape = settings["years"], settings["trials"]
    forecast_sd = settings["forecast_sd"]
    if forecast_sd is None and recorded_sd is not None:
        forecast = np.exp(recorded_sd * _normals(shape, rng))
    else:
        forecast = _errors(USUAL_FORECAST_SD if forecast_sd is None else forecast_sd, shape, rng)
    fishery = _errors(settings["fishery_sd"], shape, rng)
    oldest = [max(stock.ages, default=stock.generation) for stock in stocks]
    common = _normals((2, max(oldest) + years, trials), rng)
    start, sd = first_year(stocks), settings["exposure_sd"] * (len(stocks) > 1)
    populations = [
        _population(stock, start, common[:, max(oldest) - age :], correlated**0.5, sd, rng)
        for stock, age in zip(stocks, oldest, strict=True)
    ]
    acts_on = settings.get("fishery_error", World.fishery_error)
    return World(populations, forecast, fishery, settings["most_harvested"], acts_on)


def simulate(
    world: World, rule: Rule, period: str, supplement: Supplement | None = None
) -> tuple[Floats, Floats]:
    """The natural-origin spawners and the catch, each as (stock, year ahead, trial).

    `supplement` is the hatchery of a single stock. The rule sees only the natural-origin run.
    """
    stocks = world.populations
    spawners, catch = np.zeros((2, len(stocks), *world.forecast.shape))
    recruits = [np.zeros_like(stock.departures) for stock in stocks]
    for stock, by_brood in zip(stocks, recruits, strict=True):
        for brood, parents in enumerate(stock.history[-stock.ages.max() :]):
            by_brood[brood] = stock.recruits(brood, parents, period)
    for year, (forecast, error) in enumerate(zip(world.forecast, world.fishery, strict=True)):
        runs = [stock.run(by_brood, year) for stock, by_brood in zip(stocks, recruits, strict=True)]
        target = rule.target(sum(runs) * forecast)
        for at, (stock, run) in enumerate(zip(stocks, runs, strict=True)):
            rate = realised_rate(target, error * stock.exposure[year], world.fishery_error)
            rate = np.minimum(rate, world.most_harvested)
            catch[at, year] = run * rate
            spawners[at, year] = parents = run - catch[at, year]
            if supplement:
                spawners[at, year], parents, hatchery_catch = supplement(year, parents, rate)
                catch[at, year] += hatchery_catch
            brood = year + stock.ages.max()
            recruits[at][brood] = stock.recruits(brood, parents, period)
    return spawners, catch
