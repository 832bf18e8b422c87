from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from projects import ROOT
from scipy.optimize import brentq

from salmonref.core.errors import SalmonrefError
from salmonref.studies.chinook_recovery import production
from salmonref.studies.chinook_recovery.experiments import Comparison, Model
from salmonref.studies.chinook_recovery.indicators import INDICATORS, Objectives, ranks
from salmonref.studies.chinook_recovery.life_history import Scenario, Stock, draw_deviates

PRINTED = (
    pd.read_csv(ROOT / "raw_data/published/chinook_recovery.csv")
    .set_index(["exhibit", "row", "column"])["published"]
    .sort_index()
)


def deviates(seed, trials):
    return draw_deviates(np.random.default_rng(seed), 50, trials)


@pytest.fixture(scope="module")
def fitted(real_table, config):
    years = config["chinook_recovery"]["fit_years"]
    return production.fit(production.usable_points(real_table("cowichan_chinook"), years)[0])


@pytest.fixture(scope="module")
def model(real_table, config, fitted):
    settings = config["chinook_recovery"]
    start = production.starting_spawners(real_table("cowichan_chinook"), 2009, 5).to_numpy()[:, 1:]
    curves = production.Production.from_dict(fitted)
    return Model(
        curves,
        Stock(**settings["stock"]),
        start,
        Objectives(**settings["objectives"]),
        deviates(1, 600),
    )


def test_the_fits_give_table_3(fitted):
    assert fitted == pytest.approx(
        {name: PRINTED["table_3", name, "value"] for name in fitted}, rel=0.02
    )


def test_the_simulation_gives_tables_7_and_8(model, config):
    settings = config["chinook_recovery"]
    results = (
        Comparison(settings["strategies"], settings["regimes"], [])
        .run(model)
        .set_index(["regime", "strategy"])
    )
    for regime, table in {"intermediate": "table_7", "good": "table_8"}.items():
        for strategy in ("Lowest harvest rate", "Low harvest rate", "Combined"):
            for name in ("s_nat", "h_oce"):
                printed = PRINTED[table, f"{strategy} / value", name]
                assert results.loc[(regime, strategy), name] == pytest.approx(printed, rel=0.1)


def test_a_curve_is_recovered_from_simulated_truth():
    rng = np.random.default_rng(2)
    x = rng.lognormal(8, 1.5, 5000)
    curve = production.fit_curve(x, 2e6 * x / (6000 + x) * rng.lognormal(0, 0.5, len(x)))
    assert (curve.a, curve.b, curve.sigma) == pytest.approx((2e6, 6000, 0.5), rel=0.06)


def test_without_noise_the_stock_settles_at_the_equations_fixed_point(model):
    p = model.production

    def next_escapement(escapement):
        brood = min(0.22 * escapement, 526)
        smolts = p.ss.a * (escapement - brood) / (p.ss.b + escapement - brood)
        recruits = p.sr.a * smolts / (2 * p.sr.b + smolts) + p.rr.a * p.k * brood / (
            2 * 1.5 * p.rr.b + p.k * brood
        )
        return 0.7 * recruits - p.f

    history = replace(model, deviates=np.zeros((4, 200, 1))).history(Scenario(0.3, 0.22, 2, 1.5))
    settled = brentq(lambda escapement: next_escapement(escapement) - escapement, 2000, 1e5)
    assert history.spawners[-1, 0] + history.brood[-1, 0] == pytest.approx(settled)


@given(st.floats(0, 1), st.floats(0, 1), st.floats(0.5, 10))
def test_every_returning_fish_is_caught_taken_or_spawns(model, harvest, brood, phi):
    h = replace(model, deviates=2 * deviates(3, 20)).history(Scenario(harvest, brood, phi))
    fates = np.array([h.ocean_harvest, h.fsc_harvest, h.brood, h.spawners])[:, 5:]
    recruits = h.hatchery_recruits + h.natural_recruits
    assert (fates >= 0).all()
    assert (h.brood[5:] <= 526).all()
    returning = 0.48 * recruits[2:-3] + 0.48 * recruits[1:-4] + 0.04 * recruits[:-5]
    np.testing.assert_allclose(fates.sum(axis=0), returning, atol=1e-9)


def test_indicators_match_a_plain_count_and_their_errors_match_repeated_runs(model):
    scenario = Scenario(0.4, 0.22, 7)
    spawners, row = (
        pd.DataFrame(model.history(scenario).spawners, index=range(-4, 51)),
        model.row(scenario),
    )
    assert row["p_rec"] == (spawners.loc[1:15].rolling(3).mean() >= 6514).any().mean()
    assert row["pr_pers"] == pytest.approx(
        (spawners.rolling(3).mean().loc[18:] >= 1000).mean(axis=None)
    )
    assert row["s_nat"] == pytest.approx(np.median(spawners.loc[16:]))
    runs = pd.DataFrame(
        replace(model, deviates=deviates(seed, 150)).row(scenario) for seed in range(80)
    )
    for name in INDICATORS:
        assert runs[f"{name}_se"].mean() == pytest.approx(runs[name].std(), rel=0.25)


def test_ties_follow_the_documents_two_rules():
    values = np.array([100, 300, 104, 200])
    results = pd.DataFrame({"s_nat": values, "s_nat_low": values - 3, "s_nat_high": values + 3})
    results["pr_hat"] = [0.453, 0.346, 0.448, 0.456]
    assert ranks(results, "s_nat", ["s_nat"]).tolist() == [3, 1, 3, 2]
    assert ranks(results, "pr_hat", ["s_nat"]).tolist() == [2, 1, 2, 3]


def test_new_years_are_reported_and_a_gap_in_the_start_is_named(real_table, config):
    data = real_table("cowichan_chinook")
    data.loc[len(data), ["brood_year", "terminal_return", "fsc_harvest"]] = 2010, 3000, 301
    notices = production.usable_points(data, config["chinook_recovery"]["fit_years"])[1]
    assert any("2010 left out" in notice for notice in notices)
    with pytest.raises(SalmonrefError, match="natural_spawners in 2010"):
        production.starting_spawners(data, 2010, 5)
