"""Smolts are never taken for adults, and the two stages give what is known independently."""

from functools import partial

import numpy as np
import pandas as pd
import pytest
from life_cycles import COHO, coho_stock, hatchery_stock
from peers import peer_file
from projects import ROOT

import salmonref
from salmonref.assessment.life_cycle import as_adults, require_adults
from salmonref.assessment.stages import results
from salmonref.assessment.stages.fitting import HOCKEY_STICK, fit_stages
from salmonref.assessment.stages.section import trend
from salmonref.core.curves import hockey_stick
from salmonref.core.randomness import stream
from salmonref.core.reference_points import RICKER
from salmonref.studies.chinook_recovery import production
from salmonref.studies.coho_streams.fitting import Fitting, fit_streams, usable_series
from salmonref.studies.coho_streams.reference_points import critical_harvest_rate

SMOLTS = ROOT / "tests/cases/smolts.csv"
AS_RECRUITS = {"columns": {"spawners": "Adults", "recruits": "Smolts"}}
RUNS = pd.DataFrame({"year": range(2000, 2006), "spawners": 10, "smolts": 100.0 * np.arange(1, 7)})


@pytest.fixture
def settings(config):
    return config["assessment"] | {"models": ["ricker"], "draws": 1000, "age": 3}


def fitted(rows, settings):
    stages = fit_stages(rows, settings, partial(stream, 1), pink=False)
    return stages, results.estimates(stages, "median", None, stream(1, "estimates"))


def test_a_run_tables_smolts_go_to_their_brood():
    by_one_age = as_adults(RUNS, {"smolt_age": 2})["brood_smolts"]
    np.testing.assert_array_equal(by_one_age, [300, 400, 500, 600, np.nan, np.nan])
    sampled = RUNS.assign(
        smolts_age_1=[30, 30, 30, 30, 0, 30], smolts_age_2=[10, 10, 10, 10, 0, 10]
    )
    by_samples = as_adults(sampled, {})["brood_smolts"]
    np.testing.assert_array_equal(by_samples, [150 + 75, 225 + 100, *[np.nan] * 4])
    with pytest.raises(salmonref.SalmonrefError, match="set smolt_age"):
        as_adults(RUNS, {})


def test_smolts_of_unknown_age_do_not_stop_the_advice_on_adults():
    rows = hatchery_stock(np.random.default_rng(1)).filter(regex="year|spawners|catch|age")
    result = salmonref.assess(rows.assign(smolts=50_000), {"models": ["ricker"]})
    assert len(result.benchmarks) > 0
    assert "set smolt_age" in result.warnings.set_index("kind").at["stages_not_fitted", "text"]


def test_recruits_that_are_smolts_in_another_unit_are_not_adults(settings):
    rows = coho_stock(np.random.default_rng(1))[0]
    require_adults(rows, settings)
    with pytest.raises(salmonref.SalmonrefError, match="fixed multiple of its smolts"):
        require_adults(rows.assign(recruits=(rows["smolts"] / 32.8).round()), settings)


@pytest.mark.parametrize(
    ("column", "fault"), [("smolts", "smolt gives"), ("spawners", "spawner has")]
)
def test_stages_in_unlike_units_are_refused(settings, column, fault):
    rows = coho_stock(np.random.default_rng(1))[0]
    rows[column] *= 1000 if column == "spawners" else 0.001
    with pytest.raises(salmonref.SalmonrefError, match=f"{fault}.*same unit"):
        fitted(rows, settings)


def test_smolts_alone_give_no_harvest_advice():
    result = salmonref.assess(SMOLTS, AS_RECRUITS)
    assert result.warnings["kind"][0] == "no_marine_survival"
    assert all(table.empty for table in (result.benchmarks, result.harvest, result.forecast))
    rates = result.survival.query("quantity == 'u_msy'")["q50"]
    assert rates.is_monotonic_increasing
    assert rates.iloc[0] == 0
    assert len(result.figure("stages").axes) == len(result.figure("survival").axes) == 2


def test_an_assumed_survival_gives_the_advice_of_its_row_and_no_forecast():
    result = salmonref.assess(SMOLTS, AS_RECRUITS | {"marine_survival": 0.055, "age": 3})
    assert result.warnings["kind"][0] == "assumed_survival"
    assert {*result.brood_table["evidence"], *result.summary["evidence"]} == {"inferred"}
    assert result.forecast.empty
    at_survival = result.survival.query("marine_survival == 0.055").set_index("quantity")["q50"]
    for name in ("u_msy", "s_msy", "s_gen"):
        assert result.summary[name].item() == pytest.approx(at_survival[name], rel=0.03)


def test_benchmarks_agree_with_a_search_and_with_bradfords_limit(settings):
    rows = coho_stock(np.random.default_rng(1))[0]
    stages, draws = fitted(rows, settings | {"female_share": 0.45})
    at = results.benchmarks_at(stages, np.array([0.15]), "median")
    alpha, capacity = (draws["average", name] for name in ("smolts_per_spawner", "smolt_capacity"))
    limit = critical_harvest_rate(alpha, 0.15, 0.45)
    np.testing.assert_allclose(at["replacement_limit"][:, 0], limit)
    np.testing.assert_allclose(draws["average", "critical_survival"], 1 / (0.45 * alpha))
    females = np.linspace(1, 1500, 15000)
    returns = 0.45 * 0.15 * alpha[0] * females * np.exp(-alpha[0] * females / capacity[0] / np.e)
    best = (returns - females).argmax()
    assert at["s_msy"][0, 0] == pytest.approx(females[best], rel=1e-3)
    assert at["u_msy"][0, 0] == pytest.approx(1 - females[best] / returns[best], rel=1e-3)


def test_the_hockey_stick_is_bradfords():
    spawners, a, b = np.arange(1.0, 500), np.log(3), np.array(1 / 100)
    recruits = HOCKEY_STICK.recruits(a, b, spawners)
    np.testing.assert_allclose(recruits, hockey_stick(spawners, 3, 300))
    expected = {"s_msy": 100, "u_msy": 2 / 3, "s_gen": 100 / 3, "s_eq": 300}
    assert HOCKEY_STICK.benchmarks(a, b) == pytest.approx(expected)


@pytest.mark.parametrize(("stage", "other"), [("marine", "freshwater"), ("freshwater", "marine")])
def test_a_decline_is_put_in_its_own_stage(settings, stage, other):
    rows, truth = coho_stock(np.random.default_rng(1), years=40, **{stage: 0.25})
    draws = fitted(rows, settings)[1]
    assert trend(draws[stage, "change"]) == "fallen"
    assert trend(draws[other, "change"]) != "fallen"
    true = RICKER.benchmarks(np.array(truth["log_alpha"] + truth["long_term"]), COHO["b"])
    low, high = np.quantile(draws["long_term", "u_msy"], [0.01, 0.99])
    assert low < true["u_msy"] < high


@pytest.mark.slow
def test_bradfords_streams_agree_with_the_reproduction(real_table, config):
    fitting = Fitting(**config["coho_streams"]["fit"])
    series = usable_series(real_table("coho_spawner_smolt"), fitting)[0]
    reproduced = fit_streams(series, fitting)[0].set_index("stream")
    stocks = {stream: {"female_share": 0.45} for stream in reproduced.index}
    rows = series[["stream", "brood_year", "female_spawners", "smolts"]]
    result = salmonref.assess(rows, {"stocks": stocks, "models": ["ricker"], "draws": 1000})
    ours = result.stages.query("source == 'hockey_stick'").set_index(["quantity", "stock"])
    reproduced = reproduced.drop("Nile")  # Not one of the document's streams, and too short.
    for name, best in (
        ("smolts_per_spawner", reproduced["alpha"]),
        ("smolt_capacity", reproduced["capacity"] * reproduced["length_km"]),
    ):
        levels = ours.loc[name].reindex(best.index)
        assert best.between(levels["q10"], levels["q90"]).all()
        assert (levels["q50"] / best).median() == pytest.approx(1, abs=0.1)


def test_the_cowichan_table_agrees_with_the_reproduction(real_table, config):
    table = real_table("cowichan_chinook")
    points = production.usable_points(table, config["chinook_recovery"]["fit_years"])[0]
    ogden = production.fit(points)
    columns = {"natural_spawners": "spawners", "natural_juveniles": "smolts"}
    columns |= {"brood_year": "brood_year", "natural_recruits": "recruits"}
    result = salmonref.assess(table[[*columns]].rename(columns=columns), {"models": ["ricker"]})
    ours = result.stages.set_index(["source", "quantity"])["q50"]
    curve = ours["beverton_holt"]
    assert curve["smolts_per_spawner"] == pytest.approx(ogden["a_ss"] / ogden["b_ss"], rel=0.1)
    assert curve["smolt_capacity"] == pytest.approx(ogden["a_ss"], rel=0.1)
    # Her survival falls with the smolts, so it is compared at those that the broods had.
    smolts = points.query("relationship == 'sr'")["x"]
    hers = np.exp(np.log(ogden["a_sr"] / (ogden["b_sr"] + smolts)).mean())
    assert ours["long_term", "marine_survival"] == pytest.approx(hers, rel=0.03)


def test_auke_creek_coho_run_as_they_come_and_have_declined_at_sea():
    result = salmonref.assess(peer_file("auke_coho.csv"), {"columns": {"catch": "B_take_obs"}})
    ours = result.stages.set_index(["source", "quantity"])
    assert ours.at[("marine", "change"), "q90"] < 1 < ours.at[("freshwater", "change"), "q50"]
    two_stages = ours.at[("long_term", "u_msy"), "q50"]
    assert result.summary["u_msy"].item() == pytest.approx(two_stages, abs=0.05)
    assert len(result.figure("stages").axes) == 3
