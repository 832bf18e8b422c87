"""The harvest simulation as run, the document's contradictions, and the tests of its claims."""

import numpy as np
import pandas as pd
import pytest

from salmonref.core.errors import SalmonrefError
from salmonref.core.harvest_rules import Policy
from salmonref.studies.coho_harvest import claims
from salmonref.studies.coho_harvest.experiments import make_trials, run_all
from salmonref.studies.coho_harvest.measures import performances
from salmonref.studies.coho_harvest.populations import as_run_streams, heavy_tailed_streams
from salmonref.studies.coho_harvest.readings import AS_RUN, extirpation_readings
from salmonref.studies.coho_harvest.simulation import with_unit


@pytest.fixture(scope="module")
def printed(real_table):
    cells = real_table("coho_harvest_printed")
    return {
        exhibit: rows.pivot(index="row", columns="column", values="published")
        for exhibit, rows in cells.groupby("exhibit")
    }


@pytest.fixture(scope="module")
def summaries(real_table):
    return real_table("coho_predictive_summary"), real_table("coho_regional_quartiles")


@pytest.fixture(scope="module")
def as_run(config, summaries):
    settings, streams = config["coho_harvest"], as_run_streams(*summaries)
    return lambda count: make_trials(
        settings | {"trials": count}, streams, np.random.default_rng(7)
    )


def test_the_heavy_tails_give_the_printed_means_which_they_were_not_told(summaries):
    drawn = heavy_tailed_streams(*summaries)(np.random.default_rng(1), (400, 1000))
    assert np.median(drawn, axis=(0, 1)) == pytest.approx([65, 1292], rel=0.01)
    assert drawn.mean(axis=(0, 1)) == pytest.approx([79, 1642], rel=0.02)


def test_a_missing_quartile_is_named(summaries):
    with pytest.raises(SalmonrefError, match="coho_regional_quartiles needs rows for mu_alpha"):
        heavy_tailed_streams(summaries[0], summaries[1].iloc[1:])


@pytest.mark.slow
def test_as_run_the_ramps_that_did_not_choose_the_reading_agree_with_print(as_run, printed):
    rows = printed["table_2"].query("h_min < h_max")
    rules = [Policy(*rule) for rule in rows[["esc_min", "esc_max", "h_min", "h_max"]].to_numpy()]
    ours = performances(as_run(1000), rules)
    assert len(ours) == 18
    for measure in ("escapement", "catch"):
        np.testing.assert_allclose(ours[measure], rows[measure], rtol=0.04)
    np.testing.assert_allclose(ours["failure_pct"], rows["failure_pct"], atol=2)


def test_the_printed_shares_of_figure_2_cannot_all_be_right(printed):
    shares = printed["text"].loc[["rarely_failing", "often_failing", "always_failing"], "value"]
    assert shares.sum() > 100 + 0.5 * len(shares)


def test_the_printed_tables_give_the_texts_30_to_40_percent(printed):
    usual, doubled = (
        printed["table_2"].loc["0.4"],
        printed["table_3"].loc["errors 0.5 0.5 0.5 / 0.4"],
    )
    ratios = usual["catch"] / doubled["catch"], doubled["failure_pct"] / usual["failure_pct"]
    assert np.round(ratios, 2).tolist() == [1.31, 1.40]


def test_the_ways_to_count_extirpation_agree_with_the_years_themselves(as_run):
    trials = with_unit(as_run(20), years=74)
    found = extirpation_readings(trials, [0.6]).set_index("reading")["extirpated_pct"]
    returns = []

    class Watching(Policy):
        def watched(self, trials, year, fish, run):
            returns.append(12 * fish)
            return run

    spawners = np.array([12 * fish for _, _, fish in trials.years(Watching.fixed(0.6))][-3:])
    expected = {
        AS_RUN: spawners.max(axis=0) < 2,
        "The three years are added together": spawners.sum(axis=0) < 2,
        "Fish are counted before the fishery": np.max(returns[-3:], axis=0) < 2,
    }
    for reading, gone in expected.items():
        assert found[reading] == pytest.approx(100 * gone.mean(), abs=0.06)


def test_the_claims_follow_the_results_and_survive_other_policies(config, as_run):
    policies, conditions = (config["coho_harvest"][key] for key in ("policies", "conditions"))
    trials = as_run(40)
    usual = run_all(trials, policies, conditions)
    poor = run_all(with_unit(trials, marine_survival=0.02), policies, conditions)
    peak = claims.table_claims(poor, usual)[0]
    assert (peak.holds, peak.as_run) == (False, True)
    few = run_all(trials, policies | {"fixed_rates": [0.1], "ceiling_rates": [0.3]}, conditions)
    assert {claim.holds for claim in claims.table_claims(few, few)} == {None}


def test_the_documents_own_table_fails_its_claim_of_little_protection(printed):
    table = printed["table_2"]
    results = pd.concat([table.assign(experiment=name) for name in ("policies", "sweep")])
    assert claims._rules_add_little_protection(results)[0] is False
    assert claims._rules_add_little_catch(results)[0] is True
