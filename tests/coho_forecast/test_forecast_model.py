"""The model and its sampler, against brute force and simulated truth."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from projects import ROOT
from scipy import optimize, stats
from scipy.special import expit, logit

from salmonref.core import mcmc
from salmonref.studies.coho_forecast import retrospective, summaries
from salmonref.studies.coho_forecast.coordinates import Coordinates
from salmonref.studies.coho_forecast.history import History
from salmonref.studies.coho_forecast.labels import MODELS
from salmonref.studies.coho_forecast.model import CATCHABILITY, Assumptions, Model
from salmonref.studies.coho_forecast.sampling import sample
from salmonref.studies.coho_forecast.simulation import draw_history
from salmonref.studies.coho_forecast.trials import trial


@pytest.fixture(scope="module")
def settings(config):
    return config["coho_forecast"] | config["coho_forecast"]["trials"]


@pytest.fixture(scope="module")
def assumed(settings):
    return Assumptions(**settings["model"])


@pytest.fixture(scope="module")
def history(settings):
    """Expanded counts, with a missing year, a closed week and an empty one."""
    drawn, _ = draw_history(settings["world"] | {"sampled": 0.38}, np.random.default_rng(0))
    drawn.catch[2, 1] = drawn.effort[2, 1] = drawn.catch[4, 0] = 0
    return replace(drawn, years=np.array([1992, 1993, 1994, 1995, 1996, 1997, 1999, 2000]))


def plain_density(history, kind, at):
    """Eqs. 1-7, one week at a time."""
    z, total = [logit(history.anchor), *at[:7]], 0
    for t, year in enumerate(history.years):
        left = expit(z[t]) * history.tags[t]
        for w in range(6):
            q = np.exp(at[7 + w + 6 * (kind == "abrupt_shift" and year >= 1996)])
            if kind == "density_dependent":
                q *= (left / (history.anchor * history.tags[0])) ** at[13 + w]
            if mean := left * (1 - np.exp(-q * history.effort[t, w])):
                total += history.catch[t, w] * np.log(mean) - mean
            left -= history.catch[t, w]
        if t:
            total += stats.norm.logpdf(
                z[t], z[t - 1], np.sqrt(0.26 * (year - history.years[t - 1]))
            )
    return total


@pytest.mark.parametrize("kind", CATCHABILITY)
def test_the_density_its_gradients_and_its_mode_follow_the_equations(history, assumed, kind):
    model = Model(history, kind, assumed)
    mode = model.fit()
    near = mode + np.random.default_rng(1).uniform(0, 0.1, model.size)
    ours = np.diff(model.log_density(np.column_stack([mode, near])))[0]
    assert ours == pytest.approx(
        plain_density(history, kind, near) - plain_density(history, kind, mode)
    )
    best = optimize.minimize(
        lambda at: -model.log_density(at[:, None])[0],
        near,
        bounds=np.column_stack([model.low, model.high]),
        options={"ftol": 1e-14},
    )
    assert model.log_density(mode[:, None])[0] > -best.fun - 0.01
    space = Coordinates(model)
    for density, gradient, at in (
        (model.log_density, model.gradient, near[:, None]),
        (space.log_density, space.gradient, space.start()[:, None]),
        (lambda x: space.log_density(x, 1), lambda x: space.gradient(x, 1), space.start()[:, None]),
    ):
        step = 1e-5 * np.eye(model.size)
        numeric = (density(at + step) - density(at - step)) / 2e-5
        assert gradient(at)[:, 0] == pytest.approx(numeric, abs=1e-3)


def test_the_posterior_equals_a_brute_force_grid(settings, assumed):
    catch, effort = np.full((2, 6), np.nan), np.full((2, 6), np.nan)
    catch[:, 0], effort[:, 0] = [9.5, 3], [3000, 4000]
    model = Model(
        History(np.array([1, 2]), np.full(2, 8000.0), catch, effort, 0.05), "constant", assumed
    )
    z, log_q = np.linspace(-7, 0, 700)[:, None], np.linspace(model.low[1], model.high[1], 700)
    means = [
        400 * -np.expm1(-np.exp(log_q) * 3000),
        8000 * expit(z) * -np.expm1(-np.exp(log_q) * 4000),
    ]
    joint = means[0] ** 9.5 * means[1] ** 3 * np.exp(-means[0] - means[1])
    chance = (joint * stats.norm.pdf(z, logit(0.05), 0.26**0.5)).sum(axis=1)
    rate = expit(z[:, 0])
    order = np.argsort(-chance / (rate * (1 - rate)))
    inside = rate[order[np.cumsum(chance[order]) < 0.95 * chance.sum()]]
    long = settings["sampling"] | {"ess_min": 15_000}
    found = summaries.describe(sample(model, long, np.random.default_rng(2), ""), 0.02, 0.95)
    expected = [rate[order[0]], inside.min(), inside.max()]
    assert [found[key] for key in ("mode", "hpd_low", "hpd_high")] == pytest.approx(
        expected, rel=0.05
    )
    assert found["p_below_critical"] == pytest.approx(
        chance[rate < 0.02].sum() / chance.sum(), abs=0.015
    )


@pytest.mark.parametrize("kind", CATCHABILITY)
def test_the_straightened_coordinates_sample_the_same_posterior(history, settings, assumed, kind):
    model, rng = Model(history.known(1997, 2), kind, assumed), np.random.default_rng(3)
    ours = sample(model, settings["sampling"] | {"ess_min": 2000}, rng, "").draws

    def bounded(points):
        inside = ((points > model.low) & (points < model.high)).all(axis=1)
        return np.where(
            inside, model.log_density(np.clip(points, model.low, model.high).T), -np.inf
        )

    plain = mcmc.sample(
        bounded,
        lambda rng, walkers: rng.permutation(np.unique(ours.T, axis=0))[:walkers],
        model.names,
        mcmc.Sampling(2, 100, 1500, 1500, 1.2, 100),
        rng,
        label="",
    ).draws.reshape(-1, model.size)
    assert (np.abs(ours.mean(axis=1) - plain.mean(axis=0)) < 0.2 * plain.std(axis=0)).all()
    assert ours.std(axis=1) == pytest.approx(plain.std(axis=0), rel=0.15)


def test_intervals_cover_the_models_own_truth_and_narrow(settings):
    rng = np.random.default_rng(4)
    world = settings["world"] | {"years": 5}
    rows = pd.DataFrame(row for _ in range(150) for row in trial(world, settings, rng))
    first, last = (retrospective.skill(rows[rows["week"] == week], 0.5) for week in (1, 6))
    assert 90 <= first["coverage"] <= 99
    assert 90 <= last["coverage"] <= 99
    assert last["width"] < 0.6 * first["width"]
    assert rows["rhat"].max() <= 1.05
    assert rows["ess"].min() >= 400


def test_the_overdispersed_fit_finds_the_expansion(settings, assumed):
    rng, found = np.random.default_rng(5), []
    for _ in range(30):
        drawn, _ = draw_history(settings["world"] | {"sampled": 0.25}, rng)
        model = Model(drawn, "constant", replace(assumed, likelihood="overdispersed"))
        model.fit()
        found.append(model.dispersion)
    assert np.mean(found) == pytest.approx(4, rel=0.15)


@pytest.mark.parametrize("kind", CATCHABILITY)
def test_later_data_cannot_change_a_forecast(history, settings, kind):
    catch, effort, tags = history.catch.copy(), history.effort.copy(), history.tags.copy()
    for table in (catch, effort):
        table[5, 3:] *= 2
        table[6:] *= 0.5
    tags[6:] *= 3
    other = replace(history, catch=catch, effort=effort, tags=tags)

    def draws(seasons, week):
        return retrospective.posterior(seasons, 1997, week, kind, settings, 1).draws

    assert np.array_equal(draws(history, 3), draws(other, 3))
    assert not np.array_equal(draws(history, 4), draws(other, 4))


def test_a_season_without_effort_leaves_the_random_walk(history, settings, assumed):
    closed = history.known(2000, 1)
    closed.catch[-1, 0] = closed.effort[-1, 0] = 0
    long = settings["sampling"] | {"ess_min": 3000}
    draws = sample(Model(closed, "constant", assumed), long, np.random.default_rng(6), "").draws
    step = draws[6] - draws[5]
    assert (step.mean(), step.var()) == pytest.approx((0, 0.26), abs=0.03)


@pytest.mark.parametrize("kind", CATCHABILITY)
def test_a_stock_with_no_recoveries_at_all_still_converges(history, settings, assumed, kind):
    model = Model(replace(history, catch=0 * history.catch), kind, assumed)
    assert sample(model, settings["sampling"], np.random.default_rng(7), "").ess >= 400


def test_data_that_pull_past_the_priors_bound_converge_with_a_warning(history, settings, assumed):
    model = Model(history, "constant", replace(assumed, weekly_share_range=[1e-5, 0.02]))
    fit = sample(model, settings["sampling"], np.random.default_rng(9), "")
    assert (fit.draws <= model.high[:, None]).all()
    assert "top of its prior" in summaries.at_bounds(fit)[0]


def test_a_prior_uniform_on_q_drags_down_the_first_year_of_the_shift(history, settings, assumed):
    def median(scale):
        model = Model(history.known(1996, 6), "abrupt_shift", replace(assumed, uniform_on=scale))
        draws = sample(model, settings["sampling"], np.random.default_rng(8), "").draws
        return np.median(model.forecast(draws))

    assert median("linear") < 0.6 * median("log")


def test_the_rule_makes_the_documents_choices_from_its_own_tables(monkeypatch):
    printed = pd.read_csv(ROOT / "raw_data/published/coho_forecast.csv")
    printed = printed[printed["column"].str.startswith("week")]
    printed[["stock", "model"]] = printed["row"].str.split(" / ", expand=True)
    printed["model"] = printed["model"].map({label: name for name, label in MODELS.items()})
    scores = printed.pivot(
        index=["stock", "model", "column"], columns="exhibit", values="published"
    )
    scores = scores.reset_index().rename(columns={"column": "week"})
    monkeypatch.setattr(retrospective, "errors", lambda table, by: table.drop(columns="stock"))
    assert {stock: retrospective.choose(own) for stock, own in scores.groupby("stock")} == {
        "Toboggan": "constant",
        "Babine": "constant",
        "Lachmach": "abrupt_shift",
        "Zolzap": "abrupt_shift",
    }


def test_errors_follow_equations_8_and_9():
    rows = pd.DataFrame({"week": 1, "mode": [0.06, 0.01, 0.5], "postseason": [0.04, 0.02, None]})
    (row,) = retrospective.errors(rows, ["week"]).to_dict("records")
    assert (row["mpe"], row["rmse"]) == pytest.approx((0, np.sqrt(0.00025)))
