"""The models against brute force, closed forms and simulated truth."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from salmonref.assessment import choosing
from salmonref.assessment.capacity import prior_draws
from salmonref.assessment.fitting import adapt, fit, resample
from salmonref.assessment.models import FORMS, Model
from salmonref.assessment.priors import make_prior
from salmonref.assessment.series import Series
from salmonref.assessment.simulation import departures, from_priors, with_given_spawners
from salmonref.core.reference_points import BEVERTON_HOLT, RICKER


@pytest.fixture(scope="module")
def settings(config):
    return config["assessment"]


@pytest.fixture(scope="module")
def gappy():
    rng = np.random.default_rng(3)
    years = 1990 + np.sort(rng.choice(34, 22, replace=False))
    spawners, survival = rng.uniform(2e3, 4e4, 22), rng.normal(5, 2, 22)
    ratio = np.linspace(2, 1, 22) - spawners / 2e4 + 0.1 * (survival - 5) + rng.normal(0, 0.4, 22)
    return Series(years, spawners, spawners * np.exp(ratio), {"survival": survival})


def written_out(name, series, s_max, sigma, third, centre_on=None):
    """The mean and covariance of ln(R/S) under the default normal priors, and the state's."""
    t, n, own = series.years - series.years[0], len(series), slice(centre_on)
    x = series.covariates["survival"]
    x = (x - x[own].mean()) / x[own].std()
    crowding = series.spawners / s_max
    crowding = np.log1p(np.e * crowding) if "beverton_holt" in name else crowding
    productivity, noise = 2**2 + np.outer(x, x), sigma**2 * np.eye(n)
    if name.endswith("ar1"):
        noise = sigma**2 / (1 - third**2) * third ** np.abs(np.subtract.outer(t, t))
    if name.endswith("random_walk"):
        less_mean = np.eye(n) - (np.arange(n) < (centre_on or n)) / (centre_on or n)
        productivity += third**2 * less_mean @ np.minimum.outer(t, t) @ less_mean.T
    return 1 - crowding, productivity + noise, productivity


def natural(model, scores):
    return [model.priors[n].value(z) for n, z in zip(model.names, scores, strict=True)] + [0]


@pytest.mark.parametrize("name", FORMS)
def test_the_density_is_that_of_the_multivariate_normal_written_out(name, gappy, settings):
    model = Model(FORMS[name], gappy, settings["priors"])
    scores = np.random.default_rng(1).normal(size=(6, len(model.names)))
    for point, ours in zip(scores, model.log_density(scores), strict=True):
        mean, covariance, _ = written_out(name, gappy, *natural(model, point)[:3])
        exact = stats.multivariate_normal.logpdf(gappy.log_ratio, mean, covariance)
        assert ours == pytest.approx(exact - point @ point / 2, rel=1e-7)


@pytest.mark.parametrize("name", ["ricker", "beverton_holt_ar1"])
def test_the_evidence_is_the_likelihood_averaged_over_the_prior(name, gappy, settings):
    model, rng = Model(FORMS[name], gappy, settings["priors"]), np.random.default_rng(1)
    scores = rng.normal(size=(50_000, len(model.names)))
    exact = np.log(np.exp(model.log_density(scores) + (scores**2).sum(axis=1) / 2).mean())
    assert choosing.log_evidence(model, adapt(model, rng), rng) == pytest.approx(exact, abs=0.1)


def test_the_path_of_productivity_is_the_conditional_normal(gappy, settings):
    model, point = Model(FORMS["random_walk"], gappy, settings["priors"]), np.array([-0.5, -0.4, 0])
    mean, covariance, own = written_out("random_walk", gappy, *natural(model, point)[:3])
    gain = own @ np.linalg.inv(covariance)
    paths = model.draw(np.tile(point, (20_000, 1)), np.random.default_rng(1)).productivity
    assert paths.mean(axis=0) == pytest.approx(1 + gain @ (gappy.log_ratio - mean), abs=0.01)
    assert paths.std(axis=0) == pytest.approx(np.sqrt(np.diag(own - gain @ own)), rel=0.03)


@pytest.mark.parametrize("name", FORMS)
def test_a_prediction_across_a_gap_is_the_conditional_normal(name, gappy, settings):
    seen = int(np.flatnonzero(np.diff(gappy.years) > 1)[-1]) + 1
    model = Model(FORMS[name], gappy.first(seen), settings["priors"])
    point, longer = np.array([-0.5, -0.4, 0.7])[: len(model.names)], gappy.first(seen + 1)
    mean, cov, _ = written_out(name, longer, *natural(model, point)[:3], centre_on=seen)
    y, density = longer.log_ratio, stats.multivariate_normal.logpdf
    exact = density(y, mean, cov) - density(y[:-1], mean[:-1], cov[:-1, :-1])
    draws = model.draw(np.tile(point, (20_000, 1)), np.random.default_rng(1))
    assert choosing.log_score(draws, gappy) == pytest.approx(exact, abs=0.02)


@pytest.mark.parametrize(
    ("prior", "density"),
    [
        ({"uniform": [1.0, 1.5]}, stats.uniform(1, 0.5).logpdf),
        ({"half_cauchy": 0.5}, stats.halfcauchy(scale=0.5).logpdf),
        ({"normal": {"mean": 1, "sd": 0.3}}, stats.norm(1, 0.3).logpdf),
    ],
)
def test_both_samplers_agree_with_a_grid_over_every_parameter(prior, density, gappy, settings):
    series, rng = replace(gappy, covariates={}).first(10), np.random.default_rng(2)
    own = {"log_alpha": prior, "s_max": {"uniform": [0, 6e4]}, "sigma": {"uniform": [0, 2]}}
    middles = (np.arange(90) + 0.5) / 90
    grids = np.meshgrid(3 * middles, 6e4 * middles, 2 * middles, indexing="ij", sparse=True)
    a, s_max, sigma = grids
    log = density(a) + sum(
        stats.norm.logpdf(y, a - s / s_max, sigma)
        for s, y in zip(series.spawners, series.log_ratio, strict=True)
    )
    weights = np.exp(log - log.max()) / np.exp(log - log.max()).sum()
    model = Model(FORMS["ricker"], series, settings["priors"] | own)
    sampled = fit(model, settings["sampling"], 8000, rng).draws
    for draws in (sampled, resample(model, adapt(model, rng), 80_000, rng)):
        found = draws.quantities("long_term", "median")
        for name, grid in zip(("log_alpha", "s_max", "sigma"), grids, strict=True):
            mean = (weights * grid).sum()
            sd = np.sqrt((weights * (grid - mean) ** 2).sum())
            assert found[name].mean() == pytest.approx(mean, abs=0.07 * sd)
            assert found[name].std() == pytest.approx(sd, rel=0.07)


@pytest.mark.parametrize(
    ("name", "given", "known"),
    [
        ("sigma", {"half_normal": 2}, stats.halfnorm(scale=2)),
        ("sigma", {"log_uniform": [0.1, 3]}, stats.loguniform(0.1, 3)),
        ("sigma", {"uniform": [-1, 5]}, stats.uniform(0, 5)),
        ("phi", {"normal": {"mean": 0, "sd": 0.5}}, stats.truncnorm(-2, 2, scale=0.5)),
        ("s_max", {"relative": {"median": 2, "cv": 1}}, stats.lognorm(np.log(2) ** 0.5, scale=20)),
        ("sigma", {"precision_gamma": {"shape": 3, "rate": 2}}, None),
    ],
)
def test_priors_are_the_named_distributions_cut_to_their_domain(name, given, known):
    prior, levels = make_prior(name, given, 10), np.array([1, 3, 5, 7]) / 8
    exact = known.ppf(levels) if known else np.sqrt(stats.invgamma(3, scale=2).ppf(levels))
    assert prior.value(stats.norm.ppf(levels)) == pytest.approx(exact)
    assert prior_draws(prior, 4) == pytest.approx(exact)
    assert prior.score(exact) == pytest.approx(stats.norm.ppf(levels))


@pytest.mark.parametrize("curve", [RICKER, BEVERTON_HOLT])
@given(st.floats(0.05, 4), st.floats(1e-6, 1e-2))
def test_benchmarks_equal_numerical_solutions(curve, a, b):
    found = curve.benchmarks(np.array(a), np.array(b))
    assert curve.recruits(a, b, found["s_eq"]) == pytest.approx(found["s_eq"])
    best = optimize.minimize_scalar(
        lambda s: s - curve.recruits(a, b, s), bounds=(0, found["s_eq"])
    ).x
    assert found["s_msy"] == pytest.approx(best, rel=1e-4)
    assert found["u_msy"] == pytest.approx(1 - best / curve.recruits(a, b, best), rel=1e-4)
    assert found["s_gen"] < best
    assert curve.recruits(a, b, found["s_gen"]) == pytest.approx(best, rel=1e-4)


@pytest.mark.parametrize("name", FORMS)
def test_the_truth_ranks_uniformly_among_the_draws_of_stocks_with_gaps(name, settings):
    rng, ranks = np.random.default_rng(4), []
    for _ in range(120):
        series, truth = from_priors(name, settings["priors"], rng)
        model = Model(FORMS[name], series, settings["priors"])
        draws = resample(model, adapt(model, rng), 300, rng)
        drawn = draws.parameters | {"recent": draws.log_alpha("recent")}
        ranks.append([(drawn[key] < value).mean() for key, value in truth.items()])
    assert min(stats.kstest(own, "uniform").pvalue for own in np.transpose(ranks)) > 0.002


def test_the_random_walk_follows_falling_productivity_and_the_ricker_does_not(settings):
    rng, errors = np.random.default_rng(5), []
    truth = np.interp(np.arange(45), [15, 40], [2, 0.7])
    for _ in range(20):
        series = with_given_spawners(
            rng.uniform(2e3, 1e5, 45), truth + departures(45, 0.4, rng)[1], 2e-5
        )
        models = [
            Model(FORMS[name], series, settings["priors"]) for name in ("random_walk", "ricker")
        ]
        recent = [resample(m, adapt(m, rng), 300, rng).log_alpha("recent") for m in models]
        errors.append(np.median(recent, axis=1) - 0.7)
    walk, ricker = np.mean(errors, axis=0)
    assert abs(walk) < 0.15 and ricker > 0.6


def test_a_refit_sees_nothing_of_later_broods(gappy, settings):
    def refitted(series):
        found = choosing.refits(
            FORMS["ar1"], series, settings["priors"], settings["choosing"], np.random.default_rng(1)
        )
        return np.array([draws.parameters["b"] for draws in found])

    other = replace(gappy, spawners=np.append(gappy.spawners[:-1], 1e6))
    assert refitted(gappy).shape[0] == 10
    assert (refitted(gappy) == refitted(other)).all()


def test_weights_follow_the_scores_and_the_average_is_scored_on_earlier_broods_only():
    rng, scores = np.random.default_rng(1), np.tile([-1.0, -1.2], (10, 1))
    assert choosing.weights(scores, rng) == pytest.approx(
        [1 / (1 + np.exp(-2)), 1 / (1 + np.exp(2))]
    )
    assert list(choosing.weights(scores[:0], rng)) == [0.5, 0.5]
    assert choosing.average_scores(scores, rng)[0] == pytest.approx(
        np.log(np.exp(scores[0]).mean())
    )
