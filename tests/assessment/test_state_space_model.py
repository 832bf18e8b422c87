"""The state-space posterior and its sampler, against answers that are known independently."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import special, stats

from salmonref.assessment.broods import brood_table
from salmonref.assessment.fitting import fit
from salmonref.assessment.models import FORMS, Model
from salmonref.assessment.state_space.counts import read_counts
from salmonref.assessment.state_space.fitting import fit_state_space
from salmonref.assessment.state_space.model import StateSpace
from salmonref.assessment.state_space.sampling import sample
from salmonref.assessment.state_space.simulation import Scenario, simulate_run_table

SHORT = Scenario(years=16)
SAMPLING = {"chains": 16, "first_steps": 200, "max_steps": 800, "rhat_max": 1.02, "ess_min": 800}


def awkward_rows(case):
    """With a year of no catch, a missing row, a year known only by its run, and a covariate."""
    rng = np.random.default_rng(3)
    rows = simulate_run_table(case, rng).assign(covariate_sst=rng.normal(9, 2, case.years))
    rows.loc[3, "catch"] = 0
    rows.loc[8, ["spawners", "catch", "run"]] = np.nan, np.nan, 30_000
    return rows.drop(index=5)


def model_of(rows, config, priors=None, **changes):
    settings = config["assessment"] | changes
    priors = settings["priors"] | settings["state_space"]["priors"] | (priors or {})
    return StateSpace(read_counts(rows, settings), priors, 25_000)


def points_of(model, size):
    return model.rough_point() + np.random.default_rng(1).normal(0, 0.4, (size, model.size))


@pytest.mark.parametrize(
    ("maturity", "priors", "changes"),
    [
        (SHORT.maturity, {}, {}),
        ({3: 0.4, 5: 0.6}, {"log_alpha": {"half_cauchy": 5}}, {"left_out": [1983]}),
        ({3: 1.0}, {"beta": {"uniform": [0, 1e-3]}}, {"age": 3}),
    ],
)
def test_the_gradient_is_the_slope_of_the_density(config, maturity, priors, changes):
    model = model_of(awkward_rows(replace(SHORT, maturity=maturity)), config, priors, **changes)
    nudges = 1e-5 * np.eye(model.size)
    for point, gradient in zip(
        points := points_of(model, 3), model.evaluate(points)[1], strict=True
    ):
        slopes = (model.evaluate(point + nudges)[0] - model.evaluate(point - nudges)[0]) / 2e-5
        assert gradient == pytest.approx(slopes, rel=1e-5, abs=1e-5)


def natural_values(model, point):
    """As many values as the point has, in the terms that the model is usually written in."""
    found = {name: values[0] for name, values in model.unknowns(point[None]).items()}
    parts = model._split(point[None])
    fish, fished = model._fish(parts), model.counts.fished
    return {
        "curve": np.array([found["log_alpha"], 1 / found["b"], found["sigma"], found["phi"]]),
        "spreads": np.array([found["age_spread"], found["harvest_spread"]]),
        "effect": found["effects"] * model.spreads,
        "mean_rate": special.expit(parts["harvest"][:, 0]),
        "maturity": found["maturity"][:-1],
        "log_recruits": fish.log_recruits[:, 0],
        "shares": fish.brood_shares[:-1, :, 0],
        "rates": (found["catch"] / found["run"])[fished],
    }


def textbook_density(model, values):
    """From broods forward to the counts, a year at a time, with SciPy's distributions."""
    counts, lead, log_recruits = model.counts, model.lead, values["log_recruits"]
    log_alpha, s_max, sigma, phi = values["curve"]

    def lognormal(x, median, cv):
        return stats.lognorm.logpdf(x, np.sqrt(np.log1p(cv**2)), scale=median)

    total = stats.norm.logpdf(log_alpha, 1, 2) + stats.norm.logpdf(values["effect"][0])
    total += lognormal(s_max, 25_000, 2) + lognormal(sigma, 0.6, 1)
    total += lognormal(values["spreads"], np.array([0.2, 0.3]), 0.5).sum()
    shares = np.vstack([values["shares"], 1 - values["shares"].sum(axis=0)])
    maturity = np.append(values["maturity"], 1 - values["maturity"].sum())
    total += stats.dirichlet.logpdf(shares, maturity / values["spreads"][0] ** 2).sum()
    mean, concentration = values["mean_rate"][0], values["spreads"][1] ** -2
    total += stats.beta.logpdf(
        values["rates"], mean * concentration, (1 - mean) * concentration
    ).sum()
    rates, spawners = np.zeros(len(counts.years)), np.zeros(len(counts.years))
    rates[counts.fished] = values["rates"]
    for year, rate in enumerate(rates):
        broods = year + lead - counts.ages
        fish = np.exp(log_recruits[broods]) * shares[np.arange(len(broods)), broods]
        spawners[year] = fish.sum() * (1 - rate)
        total += counts.samples[:, year] @ np.log(fish / fish.sum())
        for counted, true, cv in (
            (counts.spawners[year], spawners[year], SHORT.spawners_cv),
            (counts.catch[year], fish.sum() * rate, SHORT.catch_cv),
            (counts.run[year], fish.sum(), SHORT.spawners_cv),
        ):
            total += lognormal(counted, true, cv) if counted > 0 else 0
    years, sst = np.flatnonzero(counts.on_curve), counts.covariates["sst"]
    effect = values["effect"] * (sst - sst[counts.complete].mean()) / sst[counts.complete].std()
    expected = (np.log(spawners) + log_alpha - spawners / s_max + effect)[years]
    covariance = sigma**2 / (1 - phi**2) * phi ** np.abs(years[:, None] - years)
    total += stats.multivariate_normal.logpdf(log_recruits[years + lead], expected, covariance)
    others = np.delete(log_recruits, years + lead)
    return total + stats.norm.logpdf(others, model.typical_log_run, model.orphan_sd).sum()


def test_the_density_is_the_textbook_model_s_with_the_jacobian_of_our_coordinates(config):
    model = model_of(awkward_rows(SHORT), config)

    def flat(point):
        return np.concatenate([v.ravel() for v in natural_values(model, point).values()])

    gaps = []
    for point in points_of(model, 4):
        jacobian = [(flat(point + e) - flat(point - e)) / 2e-5 for e in 1e-5 * np.eye(model.size)]
        theirs = textbook_density(model, natural_values(model, point))
        gaps.append(theirs + np.linalg.slogdet(jacobian)[1] - model.evaluate(point[None])[0][0])
    assert np.ptp(gaps) < 1e-4


def test_the_sampler_draws_from_a_known_skewed_and_correlated_distribution():
    rng, shapes = np.random.default_rng(2), np.linspace(1, 30, 40)
    mixing = np.eye(40) + rng.normal(0, 0.1, (40, 40))

    def evaluate(points):
        logs = points @ mixing
        return (shapes * logs - np.exp(logs)).sum(axis=1), (shapes - np.exp(logs)) @ mixing.T

    chains = sample(evaluate, np.zeros(40), lambda points: points, SAMPLING, rng)
    ranks = stats.gamma.cdf(np.exp(chains.points.reshape(-1, 40) @ mixing), shapes)
    for level in (0.05, 0.5, 0.95):
        error = np.sqrt(level * (1 - level) / chains.ess)
        assert (ranks < level).mean(axis=0) == pytest.approx(level, abs=4 * error)


def fitted(rows, settings, seed=1):
    settings = settings | {"state_space": settings["state_space"] | {"sampling": SAMPLING}}
    counts = read_counts(rows, settings)
    return fit_state_space(counts, settings["priors"], settings, np.random.default_rng(seed))


def test_with_exact_counts_and_one_age_it_is_the_ar1_model(config):
    rng = np.random.default_rng(4)
    case = Scenario(maturity={3: 1.0}, spawners_cv=0, catch_cv=0, missing=0)
    rows, settings = simulate_run_table(case, rng), config["assessment"] | {"age": 3}
    settings["priors"] = settings["priors"] | {"s_max": {"lognormal": {"median": 3e4, "cv": 1}}}
    series = brood_table(rows, settings).series(settings)
    exact = fit(Model(FORMS["ar1"], series, settings["priors"]), settings["sampling"], 4000, rng)
    ours = fitted(rows, settings).fit.draws
    assert ours.series.recruits == pytest.approx(series.recruits, rel=1e-3)
    for period in ("long_term", "recent"):
        for name, theirs in exact.draws.quantities(period, "mean").items():
            ends = np.quantile(theirs, [0.1, 0.5, 0.9])
            below = (ours.quantities(period, "mean")[name][:, None] < ends).mean(axis=0)
            assert below == pytest.approx([0.1, 0.5, 0.9], abs=0.05), name


def test_it_finds_the_true_spawners_of_a_badly_counted_stock(config):
    case = Scenario(years=50, spawners_cv=0.5, sigma=0.3, harvest_spread=0.25)
    rows = simulate_run_table(case, np.random.default_rng(5))
    found = fitted(rows, config["assessment"])
    true = rows.set_index("year")["true_spawners"][found.counts.years].to_numpy()
    low, middle, high = np.quantile(found.unknowns["spawners"], [0.05, 0.5, 0.95], axis=0)
    assert ((low < true) & (true < high)).mean() > 0.75
    assert np.log(middle / true).std() < 0.8 * np.nanstd(np.log(found.counts.spawners / true))
    assert found.unknowns["maturity"].mean(axis=0) == pytest.approx([0.35, 0.6, 0.05], abs=0.05)
