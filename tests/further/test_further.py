"""Our own methods, against closed forms, brute force and simulated truth."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from salmonref.chinook_recovery import production
from salmonref.chinook_recovery.experiments import Model, measure_sets, simulate_sets
from salmonref.chinook_recovery.life_history import History, Scenario
from salmonref.chinook_uncertainty import projection
from salmonref.chinook_uncertainty.curves import sample_curve
from salmonref.coho_harvest import experiments
from salmonref.coho_harvest.measures import by_trial
from salmonref.coho_harvest.simulation import Policy
from salmonref.coho_streams.reference_points import critical_harvest_rate
from salmonref.global_sensitivity import coho, sobol
from salmonref.harvest_advice.advice import Productivity, lognormal_survival
from salmonref.harvest_rules.comparison import gain_over_fixed, on_frontier
from salmonref.harvest_rules.rules import FollowSurvival, Stepped, Weak
from salmonref.sockeye_update import benchmarks
from salmonref.sockeye_update.assessment import assess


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


def test_a_curves_posterior_equals_a_brute_force_grid(config):
    rng = np.random.default_rng(3)
    x = rng.lognormal(8, 0.8, 15)
    y = 2e6 * x / (3000 + x) * rng.lognormal(0, 0.4, 15)
    draws = sample_curve(x, y, 30, config["chinook_uncertainty"]["sampling"], rng, "")
    log_a = np.linspace(12, 20, 500)[:, None]
    log_b = np.log(x).mean() + np.linspace(-1, 1, 300) * np.log(30)
    fitted = log_a[..., None] + np.log(x / (np.exp(log_b)[:, None] + x))
    weight = ((np.log(y) - fitted) ** 2).sum(axis=-1) ** -7.5
    for name, logs, mass in (("a", log_a[:, 0], weight.sum(1)), ("b", log_b, weight.sum(0))):
        found = np.log(draws[name].quantile([0.1, 0.5, 0.9]))
        levels = np.interp(found, logs, mass.cumsum() / mass.sum())
        assert levels == pytest.approx([0.1, 0.5, 0.9], abs=0.035)


def test_sets_run_together_equal_each_run_alone(config, real_table):
    settings, data = config["chinook_recovery"], real_table("cowichan_chinook")
    fitted = production.fit(production.usable_points(data, settings["fit_years"])[0])
    start = production.starting_spawners(data, 2009, 5)

    def model(**changes):
        stock = settings["stock"] | {"max_brood": changes.get("max_brood", 526)}
        sized = settings | {"trials": 20, "stock": stock}
        return Model.from_settings(fitted | changes, start, sized, np.random.default_rng(4))

    sets = pd.DataFrame({"a_sr": [3e4, 6e4], "max_brood": [100, 600], "phi": [1, 3]})
    together = measure_sets(model(), simulate_sets(model(), Scenario(0.4, 0.2, 9), sets))
    for given_, found in zip(sets.to_dict("records"), together.to_dict("records"), strict=True):
        alone = model(**given_).row(Scenario(0.4, 0.2, given_["phi"]))
        assert [found[name] for name in ("p_rec", "s_nat", "cost")] == pytest.approx(
            [alone[name] for name in ("p_rec", "s_nat", "cost")]
        )


def test_natural_influence_in_a_worked_case():
    parts = {"brood": 200.0, "spawners": 800.0, "hatchery_share": 0.4}
    history = History(**dict.fromkeys(History.__annotations__) | parts)
    assert projection.natural_influence(history, False) == pytest.approx(0.6 / (0.6 + 0.4))
    # All 400 hatchery fish spawn among 800, and the brood is all natural.
    assert projection.natural_influence(history, True) == pytest.approx(1 / (1 + 0.5))


def test_rank_stability_counts_lost_wins_and_swapped_pairs():
    scores = {projection.BEST_FIT: [3, 2, 1], 0: [3, 2, 1], 1: [2, 3, 1]}
    table = pd.DataFrame(scores, index=list("ABC")).rename_axis(index="strategy", columns="draw")
    found = projection.rank_stability(table.stack().reset_index(name="s_nat"), "s_nat")
    assert found == {"winner": "A", "still_best": 50, "swapped": pytest.approx(100 / 6)}


@given(st.floats(0.05, 4), st.floats(1e-6, 1e-2))
def test_benchmarks_equal_numerical_solutions(a, b):
    def recruits(spawners):
        return spawners * np.exp(a - b * spawners)

    best = optimize.minimize_scalar(lambda s: s - recruits(s), bounds=(0, a / b)).x
    assert benchmarks.s_msy(a, b) == pytest.approx(best, rel=1e-4)
    assert benchmarks.u_msy(a) == pytest.approx(1 - best / recruits(best), rel=1e-4)
    assert benchmarks.s_gen(a, b) < best
    assert recruits(benchmarks.s_gen(a, b)) == pytest.approx(best, rel=1e-4)


def test_a_declining_stock_has_no_yield():
    assert (benchmarks.u_msy(-0.5), benchmarks.s_gen(-0.5, 1e-3)) == (0, 0)


@pytest.mark.parametrize(("recruitment", "lift"), [("median", 0), ("mean", 0.5**2 / 2)])
def test_benchmarks_recover_a_simulated_stock_in_effective_females(config, recruitment, lift):
    rng = np.random.default_rng(5)
    adults = rng.uniform(1e3, 2e5, 1500)
    recruits = adults * np.exp(rng.normal(1.6 - adults / 1e5, 0.5))
    years = pd.DataFrame({"stock": "A", "spawners": 0.45 * adults, "young": recruits})
    settings = config["sockeye_lakes"] | config["sockeye_update"] | {"recruitment": recruitment}
    row, profile = assess(years, 0.45, settings, rng)
    assert row["u_msy_q50"] == pytest.approx(benchmarks.u_msy(1.6 + lift), abs=0.015)
    assert row["s_msy_q50"] == pytest.approx(0.45 * benchmarks.s_msy(1.6 + lift, 1e-5), rel=0.04)
    chance = np.interp([0.3, 1] * np.array(row["s_msy_q50"]), *profile.to_numpy().T)
    assert list(chance) == [0, 1]


def test_the_newer_release_counts_spawners_once_and_ends_at_its_last_whole_brood(real_table):
    table = real_table("sockeye_newer_release").set_index(["stock", "brood_year"])
    assert table.at[("Late Stuart", 1993), "spawners"] == 1_184_283
    assert table.loc["Chilko", "recruits"].last_valid_index() == 2018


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
