import harvest_reference
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from salmonref.core.curves import logistic_hockey_stick
from salmonref.core.harvest_rules import Policy
from salmonref.studies.coho_harvest import batches, kernels, variation
from salmonref.studies.coho_harvest.experiments import make_trials
from salmonref.studies.coho_harvest.measures import by_trial, histograms, of_rules, performance
from salmonref.studies.coho_harvest.populations import lognormal_streams
from salmonref.studies.coho_harvest.simulation import with_unit
from salmonref.studies.coho_harvest.world import Normals, Stage, deviations, survival_noise


@pytest.fixture(scope="module")
def trials_of(config, real_table):
    streams = lognormal_streams(real_table("coho_predictive_summary"))
    return lambda count: make_trials(
        config["coho_harvest"] | {"trials": count}, streams, np.random.default_rng(1)
    )


@given(st.floats(0, 3e4), st.floats(4e4, 1e5), st.floats(0.01, 0.3), st.floats(0.3, 0.8))
def test_the_fast_simulation_equals_the_plain_one_on_the_same_draws(
    config, trials_of, low, high, least, most
):
    trials, policy = trials_of(6), Policy(low, high, least, most)
    plain = harvest_reference.simulate(
        config["coho_harvest"], policy, trials.alpha, trials.beta, None, trials.normals
    )
    for name, values in by_trial(trials, policy).items():
        # A count can turn on one population that lies at the threshold.
        allowed = {"failure_pct": 0.1, "extirpated_pct": 1.01}.get(name, 0)
        np.testing.assert_allclose(values, plain[name], rtol=1e-3, atol=allowed)


def test_table_2s_failure_rates_and_cvs_and_the_peak_of_catch(trials_of, real_table):
    printed = real_table("coho_harvest_printed").query("exhibit == 'table_2'")
    printed = printed.pivot(index="row", columns="column", values="published")
    trials, rules = trials_of(1000), printed[["esc_min", "esc_max", "h_min", "h_max"]].to_numpy()
    ours = pd.DataFrame([performance(trials, Policy(*rule)) for rule in rules], index=printed.index)
    assert len(ours) == 26
    np.testing.assert_allclose(ours["failure_pct"], printed["failure_pct"], atol=6)
    np.testing.assert_allclose(ours["catch_cv_pct"], printed["catch_cv_pct"], atol=10)
    assert (
        0.35
        <= max(
            np.arange(0.2, 0.7, 0.025), key=lambda h: performance(trials, Policy.fixed(h))["catch"]
        )
        <= 0.5
    )


def test_the_density_histogram_adds_up_to_the_failure_rate(trials_of):
    trials, policy = trials_of(20), Policy.fixed(0.4)
    classes = histograms(trials, policy)
    assert classes.groupby("measure")["percent"].sum().tolist() == pytest.approx([100, 100])
    below = classes.query("measure == 'density' and high <= 6")["percent"].sum()
    assert below == pytest.approx(performance(trials, policy)["failure_pct"])


def test_deviations_have_their_closed_form_moments_and_the_estimator_recovers_them():
    stage, normals = Stage(0.9, 0.6, 0.7), Normals.draw(np.random.default_rng(2), 3000, 8, 10)
    drawn = deviations(normals.marine, stage)
    assert drawn.std() == pytest.approx(0.9, rel=0.02)
    assert survival_noise(normals, Stage(0.3, 0.3, 0.4), stage).mean() == pytest.approx(1, abs=0.04)
    long = (
        pd.DataFrame(drawn[:, :, 0])
        .rename_axis("brood_year")
        .reset_index()
        .melt("brood_year", var_name="stock")
    )
    # Only the regional part carries over, so a population's own lag-one correlation is diluted.
    expected = {"autocorrelation": 0.6 * 0.7**2, "regional_weight": 0.7}
    assert variation.estimate(long, "stock", "value") == pytest.approx(expected, abs=0.04)


def test_the_compiled_curve_is_the_exact_one_at_every_density():
    spawners = np.geomspace(1e-12, 1e4, 20_000, dtype=np.float32)[None]
    smolts = kernels.recruit(spawners.copy(), np.ones_like(spawners), np.ones_like(spawners))
    np.testing.assert_allclose(
        smolts, logistic_hockey_stick(spawners[0].astype(float), 1, 1), rtol=1e-5
    )


def test_a_rule_gives_the_same_bytes_alone_or_in_batches_of_any_size(trials_of, monkeypatch):
    trials, rules = trials_of(7), [Policy.fixed(0.5), Policy(1e4, 6e4, 0.1, 0.6)]
    alone = of_rules(trials, rules[1:])
    monkeypatch.setattr(batches, "BATCH", 6)
    for name, values in of_rules(trials, rules).items():
        assert np.array_equal(values[1], alone[name][0])


def test_changed_settings_are_never_served_an_earlier_runs_errors(trials_of):
    used, policy = trials_of(5), Policy(1e4, 6e4, 0.1, 0.6)
    by_trial(used, policy)
    changes = {"forecast_sd": 0.1, "fishery_sd": 0.6, "exposure_sd": 0, "years": 40}
    again, afresh = (by_trial(with_unit(each, **changes), policy) for each in (used, trials_of(5)))
    assert np.array_equal(again["catch"], afresh["catch"])
    with pytest.raises(ValueError, match="more years than were drawn"):
        by_trial(with_unit(used, years=76), policy)
