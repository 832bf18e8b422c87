"""Harvest advice, other harvest rules, and their global sensitivity."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from salmonref.core.curves import logistic_hockey_stick
from salmonref.core.harvest_rules import Policy, Stepped
from salmonref.studies.coho_harvest import experiments, kernels
from salmonref.studies.coho_harvest.measures import by_trial, of_rules
from salmonref.studies.coho_harvest.populations import lognormal_streams, posterior_streams
from salmonref.studies.coho_streams.reference_points import critical_harvest_rate
from salmonref.studies.global_sensitivity import coho, sobol
from salmonref.studies.harvest_advice.advice import Productivity, lognormal_survival
from salmonref.studies.harvest_advice.risk import simulated_risk
from salmonref.studies.harvest_rules.comparison import gain_over_fixed, on_frontier
from salmonref.studies.harvest_rules.families import describe, shapes
from salmonref.studies.harvest_rules.rules import FollowSurvival, Weak
from salmonref.studies.harvest_rules.search import best_at_equal_risk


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
    streams = lognormal_streams(real_table("coho_predictive_summary"))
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


def test_holding_the_median_leaves_the_median_survival_and_holding_the_mean_lowers_it(trials):
    def median(of):
        return np.median(of.noise) * of.unit.marine_survival

    wider = coho.varied(trials, {"marine_sd": 1.2})
    held = experiments.with_unit(wider, marine_survival=coho.median_keeping_survival(trials, wider))
    assert median(held) == pytest.approx(median(trials), rel=0.02)
    assert median(wider) / median(trials) == pytest.approx(np.exp((0.81 - 1.44) / 2), rel=0.02)


@pytest.mark.parametrize(
    "other", [{"exposure_sd": [0, 0.3, 0.5]}, {"conservation_limit": [3, 6, 9]}]
)
def test_sobol_points_run_together_give_what_each_gives_alone(trials, other):
    points = pd.DataFrame(
        {"marine_sd": [1.2, 0.6, 1.2], "harvest_rate": [0.2, 0.3, 0.4], "capacity": [1, 2, 0.5]}
    ).assign(marine_survival=[0.04, 0.1, 0.07], **other)
    found = coho.simulate(trials, 0.4, points)
    for inputs, row in zip(points.to_dict("records"), found.to_dict("records"), strict=True):
        alone = by_trial(coho.varied(trials, inputs), Policy.fixed(inputs["harvest_rate"]))
        assert row == pytest.approx({name: alone[name].mean() for name in row}, rel=1e-3)


def test_every_family_runs_alike_compiled_and_without_numba(trials, monkeypatch):
    rules = [
        Policy(1e4, 8e4, 0, 0.6),
        Stepped([3e4, 7e4], [0, 0.3, 0.5]),
        Weak(0.2, [5, 30], [0, 0.5]),
        FollowSurvival(60, 0.45, cap=0.7),
    ]
    compiled = of_rules(trials, rules)
    monkeypatch.setattr(kernels, "COMPILED", False)
    for name, values in of_rules(trials, rules).items():
        np.testing.assert_allclose(compiled[name].mean(1), values.mean(1), rtol=1e-3, atol=0.06)


def test_a_users_subclass_is_run_by_its_own_target(trials):
    class Halved(Policy):
        def target(self, forecast):
            return super().target(forecast) / 2

    halved, plain = by_trial(trials, Halved.fixed(0.6)), by_trial(trials, Policy.fixed(0.3))
    assert halved["catch"] == pytest.approx(plain["catch"], rel=1e-4)


def test_the_search_equalises_risk_and_finds_as_good_a_ramp_as_brute_force(config, trials):
    search = config["harvest_rules"]["search"]
    families = shapes(search, trials.unit, np.median(trials.beta), 0.45)
    best = best_at_equal_risk(trials, trials, families, [0.15, 0.3])
    found = best[best["fixed_rate"] == 0.3].set_index("family")
    assert set(found.index) == {"fixed", *families}
    assert found["failure_pct"].to_numpy() == pytest.approx(
        found.at["fixed", "failure_pct"], abs=0.25
    )
    # Its lowest step is 20%, so it cannot be as safe as 15%.
    assert "treaty_caps" not in set(best.loc[best["fixed_rate"] == 0.15, "family"])

    drawn = np.random.default_rng(3).uniform([0, 4e4, 0, 0.3], [4e4, 2e5, 0.2, 0.8], (1500, 4))
    brute = {k: v.mean(axis=1) for k, v in of_rules(trials, [Policy(*r) for r in drawn]).items()}
    as_safe = brute["failure_pct"] <= found.at["fixed", "failure_pct"]
    assert found.at["ramp", "catch"] == pytest.approx(brute["catch"][as_safe].max(), rel=0.015)


def test_a_rule_is_described_with_its_rates_and_thresholds():
    words = describe(Stepped([22_857, 62_500], [0.2, 0.35, 0.6]))
    assert words == "20%, 35%, 60%; steps at 22,900 and 62,500 fish"


@given(st.floats(20, 200), st.floats(0.06, 0.2))
def test_u_msy_is_the_rate_of_the_largest_surplus_and_lies_below_the_limit(alpha, survival):
    found = Productivity(np.array([alpha]), np.array([0.0])).advise(np.array([survival]), 0.8, 0.8)
    spawners = np.linspace(0.01, 200, 40_000)
    returns = survival * logistic_hockey_stick(spawners, alpha, 1000)
    best = np.argmax(returns - spawners)
    assert found["u_msy"] == pytest.approx(1 - spawners[best] / returns[best], abs=1e-3)
    assert found["u_msy"] < found["harvest_rate"]


def test_the_limit_leaves_zero_at_the_threshold_survival():
    rng = np.random.default_rng(1)
    region = Productivity(rng.lognormal(4, 0.15, 200), rng.lognormal(-0.8, 0.25, 200))
    threshold = region.threshold_survival(0.3, 0.8, 0.9)
    below, above = (
        region.advise(lognormal_survival(k * threshold, 0.3), 0.8, 0.9) for k in (0.99, 1.01)
    )
    assert below["harvest_rate"] == below["u_msy"] == 0 < above["u_msy"]


def test_a_stream_is_lost_just_past_its_limit_and_a_mean_is_riskier_than_a_median(trials):
    calm = replace(trials, fresh=replace(trials.fresh, sd=0), marine=replace(trials.marine, sd=0))
    calm = replace(calm, alpha=trials.alpha * 0 + 50, beta=trials.beta * 0 + 1000)
    calm = experiments.with_unit(calm, fishery_sd=0, exposure_sd=0)
    risk = simulated_risk(calm, {"inside": 0.7, "past": 0.85}, 0.08)  # The limit is 75%.
    assert risk["extirpated_pct"].tolist() == [0, 100, 0, 100]
    failure = simulated_risk(trials, {"rate": 0.4}, 0.07).set_index("survival_is")["failure_pct"]
    assert failure["mean"] == pytest.approx(
        by_trial(trials, Policy.fixed(0.4))["failure_pct"].mean()
    )
    assert failure["median"] < failure["mean"] - 10


def test_streams_from_a_posterior_have_its_medians_and_log_sds():
    region = pd.DataFrame({"mu_alpha": [60], "cv_alpha": 0.4, "mu_beta": 1200, "cv_beta": 0.7})
    drawn = posterior_streams(region)(np.random.default_rng(1), (100, 500))
    assert np.median(drawn, axis=(0, 1)) == pytest.approx([60, 1200], rel=0.02)
    assert np.log(drawn).std(axis=(0, 1)) == pytest.approx([0.4, 0.7], rel=0.02)
