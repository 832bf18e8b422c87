"""Running many rules on the same trials: compiled where they allow it, else year by year."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from salmonref.core.aliases import Floats
from salmonref.core.harvest_rules import Rule, Schedule
from salmonref.studies.coho_harvest import kernels
from salmonref.studies.coho_harvest.simulation import AGE, Trials
from salmonref.studies.coho_harvest.world import Singles, trial_first

# Trials times rules in one batch, which bounds the memory of their last years' spawners.
BATCH = 4000
# A step is a ramp this steep.
NARROWEST = 1e-12


def run(trials: Trials, rules: Sequence[Rule]) -> Iterator[tuple[Floats, Singles]]:
    """For a few trials at a time, kernels.SUMS and the last generation's spawners per km.

    Their shapes are (trial, rule, sum) and (trial, rule, brood line, population).
    """
    # A subclass may change the target and inherit a schedule that no longer describes it.
    if kernels.COMPILED and all("schedule" in vars(type(rule)) for rule in rules):
        yield from _compiled(trials, [rule.schedule for rule in rules])  # type: ignore[attr-defined]
    else:
        sums, spawners = zip(*(_year_by_year(trials, rule) for rule in rules), strict=True)
        yield np.stack(sums, axis=1), np.stack(spawners, axis=1)


def _year_by_year(trials: Trials, rule: Rule) -> tuple[Floats, Singles]:
    sums, last = np.zeros((len(kernels.SUMS), trials.alpha.shape[1])), {}
    for year, (returned, catch, density) in enumerate(
        trials.years(rule), trials.unit.warm_up_years
    ):
        failures = (density < trials.unit.conservation_limit).sum(axis=0)
        sums += [returned, catch, catch.astype(float) ** 2, failures, catch == 0]
        last[year % AGE] = density
    return sums.T, trial_first(np.array([last[line] for line in range(AGE)]))


def _as_arrays(schedules: Sequence[Schedule], populations: int) -> tuple[Any, ...]:
    ramps = np.zeros((len(schedules), max(len(each.rises) for each in schedules), 3))
    for row, schedule in zip(ramps, schedules, strict=True):
        for at, (start, end, rise) in enumerate(schedule.rises):
            row[at] = start, 1 / max(end - start, NARROWEST), rise
    return (
        np.array([each.watches for each in schedules], np.int64),
        np.array([max(1, round(each.weak_share * populations)) for each in schedules], np.float32),
        np.array([each.lowest for each in schedules], float),
        ramps,
    )


def _compiled(trials: Trials, schedules: Sequence[Schedule]) -> Iterator[tuple[Floats, Singles]]:
    if trials.unit.years > len(trials.noise):  # The compiled loop checks no index.
        raise ValueError("The unit has more years than were drawn. Make new trials.")
    unit, rules = trials.unit, _as_arrays(schedules, len(trials.alpha))
    forecast, fishery = trials.error("forecast")[:, 0], trials.error("fishery")[:, 0]
    # The loop reads these two only for rules that watch them, so any array of their shape will do.
    rank = trials.rank if kernels.WEAK in rules[0] else trials.crowding
    survival = trials.marine_survival if kernels.SURVIVAL in rules[0] else forecast
    groups = [
        [trial_first(values) for values in group]
        for group in (
            (trials.crowding, trials.capacity, rank),
            (trials.noise, trials.error("exposure")),
            (survival, forecast, fishery),
        )
    ]
    km = unit.length_km / unit.populations
    limits = (unit.starting_density, km, unit.most_harvested, unit.conservation_limit)
    count, step = trials.alpha.shape[1], max(1, BATCH // len(schedules))
    for first in range(0, count, step):
        shape = min(step, count - first), len(schedules)
        spawners = np.empty((*shape, AGE, len(trials.alpha)), np.float32)
        sums = np.zeros((*shape, len(kernels.SUMS)))
        kernels.run_trials(
            *(tuple(values[first : first + step] for values in group) for group in groups),
            rules,
            tuple(map(np.float32, limits)),
            kernels.COEFFICIENTS,
            (unit.warm_up_years, unit.years),
            spawners,
            sums,
        )
        yield sums, spawners
