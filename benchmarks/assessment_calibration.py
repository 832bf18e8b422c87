"""How often the assessment's intervals hold the truth, and its bias, on simulated stocks.

From the project's root: OMP_NUM_THREADS=1 python benchmarks/assessment_calibration.py
"""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from salmonref.assessment import simulation
from salmonref.assessment.fitting import adapt, resample
from salmonref.assessment.models import FORMS, Draws, Model
from salmonref.assessment.series import Series
from salmonref.assessment.stock import assess_series
from salmonref.core.aliases import Floats, Settings
from salmonref.core.randomness import stream
from salmonref.core.reference_points import RICKER
from salmonref.workflow.config import load_config

STOCKS, AVERAGED_STOCKS, DRAWS = 500, 100, 500
B, AGES = 1 / 50_000, {4: 0.4, 5: 0.6}


def fitted(name: str, series: Series, settings: Settings, rng: np.random.Generator) -> Draws:
    """By importance resampling, which the tests show to agree with emcee."""
    model = Model(FORMS[name], series, settings["priors"])
    return resample(model, adapt(model, rng), DRAWS, rng)


def judged(draws: Floats, truth: float) -> dict[str, float]:
    low, median, high = np.quantile(draws, [0.1, 0.5, 0.9])
    return {"covered": low <= truth <= high, "median": median, "truth": truth}


def from_the_priors(settings: Settings, rng: np.random.Generator) -> Iterator[Settings]:
    for name in list(FORMS) * STOCKS:
        series, truth = simulation.from_priors(name, settings["priors"], rng)
        draws = fitted(name, series, settings, rng)
        drawn = draws.parameters | {"recent": draws.log_alpha("recent")}
        for key, value in truth.items():
            yield {"case": name, "quantity": key} | judged(drawn[key], value)


def falling(settings: Settings, rng: np.random.Generator) -> Iterator[Settings]:
    """ln α falls from 2 to 0.7 over broods 15 to 45, and a tenth of the broods are missing."""
    path = np.interp(np.arange(45), [15, 44], [2, 0.7])
    for stock in range(AVERAGED_STOCKS):
        rates = rng.uniform(0.1, 0.6, 45)
        whole = simulation.with_feedback(path + rng.normal(0, 0.5, 45), B, rates, AGES)
        kept = np.sort(rng.choice(45, 40, replace=False))
        series = Series(whole.years[kept], whole.spawners[kept], whole.recruits[kept])
        truth = RICKER.benchmarks(path[kept][series.is_recent].mean(), B)["u_msy"]
        found = assess_series(series, settings, partial(stream, stock)).quantities
        for key in (("ricker", "long_term"), ("random_walk", "recent"), ("average", "recent")):
            yield {"case": key[0], "quantity": "u_msy"} | judged(found[key]["u_msy"], truth)


def feedback(settings: Settings, rng: np.random.Generator) -> Iterator[Settings]:
    """The Ricker model on Ricker stocks. The control gives the same spawners new recruits."""
    for a, broods in ((0.8, 20), (0.8, 40), (1.6, 20), (1.6, 40)):
        truth = RICKER.benchmarks(a, B)
        for _ in range(STOCKS):
            rates = np.clip(rng.normal(truth["u_msy"], 0.1, broods + 20), 0, 0.9)
            run = simulation.with_feedback(rng.normal(a, 0.6, broods + 20), B, rates, AGES)
            series = Series(run.years[20:], run.spawners[20:], run.recruits[20:])
            control = simulation.with_given_spawners(series.spawners, rng.normal(a, 0.6, broods), B)
            for word, own in (("feedback", series), ("control", control)):
                drawn = fitted("ricker", own, settings, rng).quantities("long_term", "median")
                for key in ("s_msy", "u_msy"):
                    case = f"ln α {a}, {broods} broods, {word}"
                    yield {"case": case, "quantity": key} | judged(drawn[key], truth[key])


def main() -> None:
    settings = load_config(Path())["assessment"]
    for study in (from_the_priors, falling, feedback):
        rows = pd.DataFrame(study(settings, stream(1, study.__name__)))
        rows["error"] = rows["median"].astype(float) / rows["truth"].astype(float) - 1
        table = rows.groupby(["case", "quantity"], sort=False).agg(
            within_80=("covered", "mean"), median_error=("error", "median")
        )
        print(f"\n{study.__name__}\n{(100 * table).round().to_string()}", flush=True)


if __name__ == "__main__":
    main()
