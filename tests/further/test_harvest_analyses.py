"""Harvest advice, other harvest rules, and their global sensitivity."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from salmonref.coho_harvest import experiments
from salmonref.coho_harvest.measures import by_trial
from salmonref.coho_harvest.simulation import Policy
from salmonref.coho_streams.reference_points import critical_harvest_rate
from salmonref.global_sensitivity import coho, sobol
from salmonref.harvest_advice.advice import Productivity, lognormal_survival
from salmonref.harvest_rules.comparison import gain_over_fixed, on_frontier
from salmonref.harvest_rules.rules import FollowSurvival, Stepped, Weak


def test_advice_with_a_known_region_has_a_lognormal_closed_form():
    region = Productivity(np.array([55.0]), np.array([0.4]))
    found = region.advise(lognormal_survival(0.08, 0.3), share=0.8, probability=0.9)
    weak = stats.lognorm(0.4, scale=55).ppf(0.2)
    poor = stats.lognorm(np.sqrt(np.log(1.09)), scale=0.08).ppf(0.1)
    assert found["harvest_rate"] == pytest.approx(1 - 1 / (weak * poor), abs=0.003)


def test_advice_per_spawner_agrees_with_bradfords_rate_per_female():
    found = Productivity(np.array([40.0]), np.array([0.0])).advise(np.array([0.1]), 0.8, 0.8)
    assert found["harvest_rate"] == pytest.approx(critical_harvest_rate(80, 0.1, 0.5))


def test_the_advised_rate_keeps_the_share_of_simulated_streams_as_often_as_asked():
    rng = np.random.default_rng(1)
    region = Productivity(rng.lognormal(4, 0.15, 2000), rng.lognormal(-0.8, 0.25, 2000))
    rate = region.advise(lognormal_survival(0.07, 0.4), 0.8, 0.75)["harvest_rate"]
    streams = rng.lognormal(np.log(region.median), region.log_sd, (1000, 2000))
    survival = rng.lognormal(np.log(0.07), np.sqrt(np.log(1.16)), 2000)
    kept = (streams * survival * (1 - rate) >= 1).mean(axis=0)
    assert (kept >= 0.8).mean() == pytest.approx(0.75, abs=0.025)


@pytest.fixture(scope="module")
def trials(config, real_table):
    streams = experiments.lognormal_streams(real_table("coho_predictive_summary"))
    settings = config["coho_harvest"] | {"trials": 20}
    return experiments.make_trials(settings, streams, np.random.default_rng(2))


def realised(trials, rule):
    """With no errors: the harvest rate and the return of each counted year, and the spawners."""
    exact = experiments.with_unit(trials, forecast_sd=0, fishery_sd=0, exposure_sd=0)
    years = [(catch / run, run, fish.copy()) for run, catch, fish in exact.years(rule)]
    return map(np.array, zip(*years, strict=True))


def test_a_stepped_rule_takes_its_bands_rate(trials):
    rates, runs, _ = realised(trials, Stepped([30_000, 70_000], [0.1, 0.3, 0.5]))
    assert rates == pytest.approx(0.1 + 0.2 * (runs >= 30_000) + 0.2 * (runs >= 70_000), abs=1e-4)
    flat = by_trial(trials, Stepped([50_000], [0.3, 0.3]))
    assert np.array_equal(flat["catch"], by_trial(trials, Policy.fixed(0.3))["catch"])


def test_the_weak_rule_follows_the_least_productive_populations(trials):
    rates, _, spawners = realised(trials, Weak(0.2, [5, 30], [0, 0.5]))
    weak = trials.alpha <= np.sort(trials.alpha, axis=0)[19]
    returns = (spawners * weak).sum(axis=1) / 20 / (1 - rates)
    assert rates == pytest.approx(np.interp(returns, [5, 30], [0, 0.5]), abs=1e-4)


def test_the_survival_rule_follows_the_survival_that_the_fish_meet(trials):
    calm = replace(trials, fresh=replace(trials.fresh, sd=0), alpha=trials.alpha * 0 + 1e7)
    calm = replace(calm, beta=trials.beta * 0 + 1000)
    rates, runs, _ = realised(calm, FollowSurvival(60, 0.45, cap=0.7))
    survival = runs / (1000 * calm.unit.length_km)  # Every stream is full.
    assert rates == pytest.approx(np.clip(1 - 1 / (27 * survival), 0, 0.7), abs=1e-3)


@given(st.lists(st.tuples(st.integers(0, 6), st.integers(0, 6)), min_size=1, max_size=12))
def test_the_frontier_is_what_nothing_beats(points):
    table = pd.DataFrame(points, columns=["catch", "failure_pct"])
    beaten = [any(c >= p[0] and f <= p[1] and (c, f) != p for c, f in points) for p in points]
    assert list(~on_frontier(table)) == beaten


def test_a_gain_is_over_the_best_fixed_rate_that_is_no_riskier():
    table = pd.DataFrame(
        {"family": ["fixed"] * 3 + ["own"] * 3, "failure_pct": [10, 30, 60, 20, 60, 5]}
    )
    gains = gain_over_fixed(table.assign(catch=[100, 200, 50, 180, 100, 1]))
    assert list(gains[3:]) == pytest.approx([20, -50, np.nan], nan_ok=True)


def test_sobol_indices_of_the_ishigami_function_lie_within_their_errors():
    def ishigami(p):
        return pd.DataFrame(
            {"y": np.sin(p["a"]) * (1 + 0.1 * p["c"] ** 4) + 7 * np.sin(p["b"]) ** 2}
        )

    ranges = dict.fromkeys("abc", (-np.pi, np.pi))
    found = sobol.indices(lambda rng: ishigami, ranges, 2048, 12, np.random.default_rng(6))
    first, second = (1 + 0.1 * np.pi**4 / 5) ** 2 / 2, 49 / 8
    joint = 0.01 * np.pi**8 * (1 / 18 - 1 / 50)
    for name, parts in {
        "first": [first, second, 0],
        "total": [first + joint, second, joint],
    }.items():
        exact = np.array(parts) / (first + second + joint)
        assert (abs(found[name] - exact) < 4 * found[f"{name}_se"]).all()
        assert found[f"{name}_se"].max() < 0.02


def test_every_coho_input_reaches_the_simulation(config, trials):
    for name, (low, high) in config["global_sensitivity"]["coho"].items():
        assert coho.simulate(trials, 0.4, pd.DataFrame({name: [low, high]}))["catch"].nunique() == 2
