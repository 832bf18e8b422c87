"""Simulated stocks with a hatchery or with smolt counts, whose truth is known."""

import numpy as np
import pandas as pd

from salmonref.core.reference_points import RICKER

SETTLING = 12
AGES = {3: 0.2, 4: 0.5, 5: 0.3}
HATCHERY = {"log_alpha": 1.0, "b": 1 / 4000}
COHO = {"smolts_per_spawner": 40, "b": 1 / 600, "survival": 0.1}


def hatchery_stock(rng, years=35, success=1.0, sigma=0.4, catch_origin="natural", curve=RICKER):
    """A run table. Strays spawn beside the wild fish, and a tenth of those go to the hatchery."""
    span, ages = SETTLING + years, np.array([*AGES])
    fish, rows = np.zeros((span + ages.max(), len(ages))), []
    fish[: ages.max()] = 2000 * np.array([*AGES.values()])
    for year in range(span):
        run, rate = fish[year].sum(), rng.uniform(0.1, 0.7)
        strays, broodstock = rng.lognormal(np.log(800), 0.8), 0.1 * run * (1 - rate)
        natural = run * (1 - rate) - broodstock
        recruits = curve.recruits(
            HATCHERY["log_alpha"] + rng.normal(0, sigma), HATCHERY["b"], natural + success * strays
        )
        fish[year + ages, np.arange(len(ages))] = recruits * np.array([*AGES.values()])
        share = strays / (strays + natural)
        catch = run * rate / (1 - share if catch_origin == "all" else 1)
        rows.append(
            {"year": 1980 + year, "spawners": natural + strays, "catch": catch}
            | {"hatchery_share": share, "broodstock": broodstock, "pnob": 0.5}
            | {f"age_{age}": n / run for age, n in zip(ages, fish[year], strict=True)}
            | {"true_recruits": recruits}
        )
    return pd.DataFrame(rows[SETTLING:])


def coho_stock(rng, years=30, freshwater=1.0, marine=1.0, curve=RICKER):
    """A brood table, and its true mean log survival in the long term and in the last three broods.

    Over the last ten broods, each stage falls steadily to the multiple given.
    """
    fall = np.interp(np.arange(years), [years - 11, years - 1], [0, 1])
    log_alpha = np.log(COHO["smolts_per_spawner"]) + fall * np.log(freshwater)
    log_survival = np.log(COHO["survival"]) + fall * np.log(marine)
    spawners, rows = list(rng.uniform(100, 900, 3)), []
    for brood in range(years):
        smolts = curve.recruits(log_alpha[brood] + rng.normal(0, 0.3), COHO["b"], spawners[brood])
        adults = smolts * np.exp(log_survival[brood] + rng.normal(0, 0.35))
        spawners.append(adults * rng.uniform(0.2, 0.9))
        rows.append([1990 + brood, spawners[brood], smolts, adults])
    table = pd.DataFrame(rows, columns=["brood_year", "spawners", "smolts", "recruits"])
    truth = {"log_alpha": log_alpha.mean(), "long_term": log_survival.mean()}
    return table, truth | {"recent": log_survival[-3:].mean()}
