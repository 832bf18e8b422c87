"""The simple models that are combined. Some forecast each age, and others the whole return."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from salmonref.assessment.broods import RARE
from salmonref.assessment.forecast.cohorts import cohort_forecasts
from salmonref.assessment.forecast.kalman import Regression, one_step_ahead
from salmonref.assessment.forecast.returns import Returns, year_before
from salmonref.assessment.headings import COVARIATE
from salmonref.core.aliases import Floats

# Prior slopes on ln(parents or smolts) and on ln(siblings), alone and together.
BROOD_SLOPE, SIBLING_SLOPE, JOINT_SLOPES = 0.7, 0.6, (0.35, 0.45)
# The share of a year's return that is added to each age, since zero has no logarithm.
FLOOR = 1e-4
# Few fish of a scarce age are sampled, so its logarithm has this variance over its share.
SAMPLING_VARIANCE = 0.003
# An age with less than this share of earlier returns is neither forecast nor used as a sibling.
NEGLIGIBLE = 0.002
# In adding ages: the correlation of their errors, and the most variance that one is given.
AGE_CORRELATION, MOST_VARIANCE = 0.5, 1.5
# The years from brood to return that are tried where the ages are unknown.
GENERATIONS = (3, 4, 5)
# Recent returns are a guide only if one of the last so many is known.
STALE = 2


@dataclass(frozen=True)
class Model:
    """Median ln(fish) from earlier years: `total` by year, and `by_age` by year and age."""

    total: Floats
    by_age: Floats | None = None


def logarithm(fish: Floats) -> Floats:
    """NaN for zero."""
    return np.log(np.where(fish > 0, fish, np.nan))


def log_fish(returns: Returns) -> Floats:
    """(year, age): what the models of each age forecast."""
    fish = returns.fish.to_numpy()
    return logarithm(fish + FLOOR * np.nansum(fish, axis=1, keepdims=True))


def sum_of_ages(means: Floats, variances: Floats, shares: Floats) -> Floats:
    """The median ln(total) of correlated lognormals, by matching its first two moments."""
    wanted = shares > NEGLIGIBLE
    known = wanted & np.isfinite(means)
    variances = np.where(known, variances, 0).clip(max=MOST_VARIANCE)
    fish = np.where(known, np.exp(means + variances / 2), 0)
    sds, total = fish * np.sqrt(np.expm1(variances)), fish.sum(axis=1)
    variance = (1 - AGE_CORRELATION) * (sds**2).sum(axis=1) + AGE_CORRELATION * sds.sum(axis=1) ** 2
    total[((wanted & ~known) * shares).sum(axis=1) > RARE] = np.nan
    return 2 * logarithm(total) - logarithm(total**2 + variance) / 2


def fixed_shares(returns: Returns) -> np.ndarray:
    """(year, age): whether most earlier broods had one ratio of this age to its siblings.

    Such ages were assumed from a brood's total, so the siblings would give the answer away.
    """
    fish = logarithm(returns.fish.to_numpy())
    ratios = fish - year_before(fish[:, returns.siblings])
    change = np.abs(year_before(ratios - year_before(ratios)))
    return (returns.siblings >= 0) & (
        np.cumsum(change < 0.01, axis=0) > np.cumsum(np.isfinite(change), axis=0) / 2
    )


def has_siblings(returns: Returns) -> np.ndarray:
    """(year, age): whether the younger siblings are a guide."""
    common = returns.usual_shares[:, returns.siblings] > NEGLIGIBLE
    return (returns.siblings >= 0) & common & ~fixed_shares(returns)


def _covariates(returns: Returns) -> list[Floats]:
    """Each in SDs of its values so far, as (year, age).

    One that is not yet known for next year's brood of an age was not known in time for the
    earlier ones either, as with marine survival, and is zero for that age.
    """
    columns = []
    for _, values in returns.by_brood.filter(regex=f"^{COVARIATE}").items():
        so_far = values.expanding(3)
        scores = ((values - so_far.mean()) / so_far.std()).fillna(0).where(values.notna())
        by_age = returns.of_broods(scores)
        if np.isfinite(by_age[-1]).any():
            columns.append(np.where(np.isfinite(by_age[-1]), by_age, 0))
    return columns


def _cohorts(returns: Returns, fish: Floats, parents: Floats, share_of_run: Floats) -> Floats:
    """As (mean or variance, year, age). An age counts from the year that it stops being rare."""
    counts = np.vstack([returns.usual_shares[1:], returns.usual_shares[-1:]]) > NEGLIGIBLE
    fits, used = np.full((2, *fish.shape), np.nan), counts.any(axis=0)
    if used.any():
        shares = np.sqrt(share_of_run * np.maximum(returns.usual_shares, NEGLIGIBLE))
        groups = [name.rpartition(".")[0] or name for name in returns.fish.columns[used]]
        seen, ages = np.where(counts, fish, np.nan)[:, used], returns.ages[used]
        fits[:, :, used] = cohort_forecasts(
            seen, shares[:, used], parents[:, used], BROOD_SLOPE, ages, groups
        )
    return fits


def _by_age(returns: Returns, parents: Floats) -> dict[str, Model]:
    fish, shares = log_fish(returns), returns.usual_shares
    share_of_run = np.exp(fish) / np.nansum(np.exp(fish), axis=1, keepdims=True).clip(1e-300)
    sampling = SAMPLING_VARIANCE / share_of_run
    siblings, guided = year_before(fish[:, returns.siblings]), has_siblings(returns)
    # Each model's measure of the brood, if any, and its covariates.
    plans: dict[str, tuple[Floats | None, list[Floats]]] = {
        "siblings": (None, []),
        "parents and siblings": (parents, []),
    }
    if "smolts" in returns.by_brood:
        smolts = logarithm(returns.of_broods(returns.by_brood["smolts"]))
        plans["smolts"] = np.where(returns.ages > returns.smolt_age, smolts, parents), []
    if covariates := _covariates(returns):
        plans["covariates"] = parents, covariates

    regressions = []
    for brood, others in plans.values():
        for age in range(fish.shape[1]):
            alone = [(values[:, age], 0.0) for values in others]
            joint = [
                *alone,
                (siblings[:, age], SIBLING_SLOPE if brood is None else JOINT_SLOPES[1]),
            ]
            if brood is not None:
                alone.append((brood[:, age], BROOD_SLOPE))
                joint.append((brood[:, age], JOINT_SLOPES[0]))
            regressions += [Regression(fish[:, age], sampling[:, age], x) for x in (alone, joint)]
    # As (mean or variance, year, plan, age, without or with siblings).
    fits = np.reshape(one_step_ahead(regressions), (2, len(fish), len(plans), -1, 2))
    chosen = {
        name: np.where(guided, fits[:, :, at, :, 1], fits[:, :, at, :, 0])
        for at, name in enumerate(plans)
    }
    chosen["parents"] = fits[:, :, 1, :, 0]
    chosen["cohorts"] = _cohorts(returns, fish, parents, share_of_run)
    return {
        name: Model(sum_of_ages(means, variances, shares), means)
        for name, (means, variances) in chosen.items()
    }


def _whole_return(returns: Returns, parents: Floats) -> dict[str, Model]:
    run = logarithm(returns.run.to_numpy())
    predictors: dict[str, list[tuple[Floats, float]]] = {"recent returns": []}
    if len(returns.ages):
        weights = returns.usual_shares * np.isfinite(parents)
        covered = np.where(weights.sum(axis=1) > 0.8, weights.sum(axis=1), np.nan)
        mixed = logarithm(np.nansum(np.exp(parents) * weights, axis=1) / covered)
        predictors["all parents"] = [(mixed, BROOD_SLOPE)]
    else:
        lagged = logarithm(returns.of_broods(returns.by_brood["spawners"], np.array(GENERATIONS)))
        for years, values in zip(GENERATIONS, lagged.T, strict=True):
            predictors[f"parents {years} years before"] = [(values, BROOD_SLOPE)]
    means, _ = one_step_ahead([Regression(run, np.zeros(len(run)), x) for x in predictors.values()])
    return {name: Model(mean) for name, mean in zip(predictors, means.T, strict=True)}


def fit_models(returns: Returns) -> dict[str, Model]:
    """Each model's forecast of each year, which is NaN where it lacks what it needs."""
    parents = logarithm(returns.of_broods(returns.by_brood["spawners"]))
    models = _whole_return(returns, parents)
    models |= _by_age(returns, parents) if len(returns.ages) else {}
    stale = pd.Series(year_before(returns.run.to_numpy()) > 0).rolling(STALE, 1).sum() == 0
    for name in models.keys() & {"recent returns", "siblings"}:
        models[name].total[stale] = np.nan
    return models
