"""The thesis as its program evidently ran, and the misprints that the scorecard names."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from projects import ROOT

from salmonref.core.errors import SalmonrefError
from salmonref.studies.chinook_recovery import as_run_tables, conclusions, production
from salmonref.studies.chinook_recovery.experiments import Comparison
from salmonref.studies.chinook_recovery.indicators import INDICATORS, LOWER_IS_BETTER, ranks
from salmonref.studies.chinook_recovery.life_history import AS_RUN_DELAY, Scenario
from salmonref.studies.chinook_recovery.model import Model, evaluate_sets
from salmonref.workflow.audit.scorecard import tolerance

PRINTED = (
    pd.read_csv(ROOT / "raw_data/published/chinook_recovery.csv", dtype=str)
    .set_index(["exhibit", "row", "column"])["published"]
    .sort_index()
)
TABLES = {"poor": "table_6", "intermediate": "table_7", "good": "table_8"}


def printed(results, name, kind="value"):
    rows = results.itertuples()
    cells = [PRINTED[TABLES[row.regime], f"{row.strategy} / {kind}", name] for row in rows]
    return pd.Series(cells, results.index)


@pytest.fixture(scope="module")
def model(real_table, config):
    settings, data = config["chinook_recovery"], real_table("cowichan_chinook")
    fitted = production.fit(production.usable_points(data, settings["fit_years"])[0])
    start = production.starting_spawners(data, 2009, 5)
    return Model.from_settings(fitted, start, settings, np.random.default_rng(5))


@pytest.fixture(scope="module")
def comparison(config):
    settings = config["chinook_recovery"]
    return Comparison(settings["strategies"], settings["regimes"], settings["interval_ties"])


@pytest.fixture(scope="module")
def as_run(model, comparison):
    return comparison.run(replace(model, delay=AS_RUN_DELAY))


def test_a_delay_moves_each_age_a_year_later(model):
    h = replace(model, delay=1).history(Scenario(0.4, 0.2, 4))
    run, recruits = h.ocean_harvest / 0.4, h.hatchery_recruits + h.natural_recruits
    np.testing.assert_allclose(run[9], 0.48 * recruits[5] + 0.48 * recruits[4] + 0.04 * recruits[3])
    np.testing.assert_allclose(run[5], 0.48 * recruits[1] + 0.52 * recruits[0])


def test_batches_give_each_set_what_it_gives_alone(model):
    rates = np.linspace(0, 0.7, 23)
    found = evaluate_sets(model, Scenario(0, 0.2, 4), {"harvest_rate": rates}, ["s_nat", "pr_low"])
    alone = pd.DataFrame(model.row(Scenario(rate, 0.2, 4)) for rate in rates[[0, 11, 22]])
    np.testing.assert_allclose(found.loc[[0, 11, 22]], alone[found.columns])
    assert "cost" not in found


def test_table_6s_spawners_are_within_8_percent_as_run_and_not_as_written(
    model, comparison, as_run
):
    def mean_error(results):
        poor = results[results["regime"] == "poor"]
        return (poor["s_nat"] / printed(poor, "s_nat").astype(float) - 1).abs().mean()

    assert mean_error(as_run) < 0.08
    assert mean_error(comparison.run(model)) > 0.25


def test_the_delay_holds_on_the_values_that_did_not_choose_it(as_run):
    others = as_run[2:]
    matches = [
        abs(value - float(text)) <= tolerance(text, error)
        for name in INDICATORS
        for value, error, text in zip(
            others[name], others[f"{name}_se"], printed(others, name), strict=True
        )
    ]
    assert len(matches) == 176
    assert sum(matches) >= 170


def test_printed_ranks_differ_from_ours_in_their_ties_and_hardly_in_their_order(as_run):
    agree = []
    for _, rows in as_run.groupby("regime"):
        for name in INDICATORS:
            theirs = printed(rows, name, "rank").to_numpy(int)
            ours = rows[name].to_numpy() * (1 if name in LOWER_IS_BETTER else -1)
            agree += [*(ours[:, None] < ours)[theirs[:, None] < theirs]]
    assert np.mean(agree) > 0.99


@pytest.mark.parametrize("name", ["s_nat", "cost"])
def test_neither_kind_of_tie_gives_the_printed_ranks_of_both_regimes(as_run, name):
    for by_interval in ([], [name]):
        same = [
            (ranks(rows, name, by_interval) == printed(rows, name, "rank").astype(int)).all()
            for _, rows in as_run[as_run["regime"] != "good"].groupby("regime")
        ]
        assert not all(same)


def test_the_conclusions_come_out_as_the_printed_tables_give_them(as_run):
    in_print = as_run.assign(**{name: printed(as_run, name).astype(float) for name in INDICATORS})
    for results in (in_print, as_run):
        answers = [test(results)[0] for _, test in conclusions.CONCLUSIONS]
        assert answers == [True, True, True, True, False]
        assert "It is close" in conclusions.CONCLUSIONS[-1][1](results)[1]


def test_a_conclusion_can_fail_or_go_untested(as_run):
    assert conclusions.recovery_is_unlikely(as_run.assign(p_rec=0.6))[0] is False
    hatchery_driven = as_run.assign(s_nat=as_run["brood_take_rate"])
    assert conclusions.harvest_outweighs_brood_take(hatchery_driven)[0] is False
    alone = as_run[as_run["strategy"] == "Status quo"]
    assert conclusions.harvest_outweighs_brood_take(alone)[0] is None


def test_the_printed_brood_take_rate_counts_jacks(real_table, config):
    found = as_run_tables.numbers_jacks(
        real_table("cowichan_chinook"),
        real_table("cowichan_other_years"),
        config["chinook_recovery"]["history_years"],
    )
    assert round(found["as_run/mean_brood_take_rate"].value, 2) == 0.22


def test_table_6_prints_a_share_above_one():
    assert float(PRINTED["table_6", "Low harvest rate / value", "pr_low"]) > 1


def test_table_6_swaps_two_ranks_of_the_hatchery_share():
    pair = ("Lowest harvest rate", "Low harvest rate")
    values, ranked = (
        [float(PRINTED["table_6", f"{name} / {kind}", "pr_hat"]) for name in pair]
        for kind in ("value", "rank")
    )
    assert values[0] < values[1]
    assert ranked[0] > ranked[1]
    assert [float(PRINTED["table_12", name, "poor_1"]) for name in pair] == ranked[::-1]


def test_the_river_catch_is_as_printed(model):
    catch = model.production
    assert (catch.f, round(catch.sigma_f, 1), catch.f / model.stock.fsc_break) == (
        float(PRINTED["table_3", "f", "value"]),
        float(PRINTED["table_3", "sigma_f", "value"]),
        float(PRINTED["table_3", "c", "value"]),
    )


def test_too_few_large_returns_for_the_river_catch_name_the_setting(real_table, config):
    years = config["chinook_recovery"]["fit_years"]
    points = production.usable_points(real_table("cowichan_chinook"), years)[0]
    with pytest.raises(SalmonrefError, match=r"stock\.fsc_break"):
        production.fit(points, fsc_break=16_000)


def test_chance_cannot_reverse_the_two_lowest_rates_in_table_9(model):
    names = ("Lowest harvest rate", "Low harvest rate")
    assert [PRINTED["table_9", name, "poor_2"] for name in names] == ["2", "1"]
    for delay in (0, AS_RUN_DELAY):
        rows = evaluate_sets(
            replace(model, delay=delay), Scenario(0, 0.22, 7, 2), {"harvest_rate": [0.3, 0.4]}
        )
        assert rows["pr_low"][0] - rows["pr_low"][1] > 10 * np.hypot(*rows["pr_low_se"])


def test_the_printed_parameters_give_32_percent_at_a_psi_of_two():
    hatchery, natural = (
        float(PRINTED["table_3", f"a_{curve}", "value"])
        / float(PRINTED["table_3", f"b_{curve}", "value"])
        for curve in ("rr", "sr")
    )
    assert [round(hatchery / natural / psi, 2) for psi in (2, 0.5)] == [0.32, 1.29]


def test_the_rates_of_figure_11_are_those_of_the_low_harvest_rate():
    def rates(strategy):
        row = PRINTED["table_6", f"{strategy} / value"]
        return float(row["harvest_rate"]), float(row["brood_take_rate"])

    assert rates("Low harvest rate") == (0.4, 0.22) != rates("Low brood-take rate")


def test_table_2_has_one_year_above_2000_spawners_after_2003(real_table):
    spawners = real_table("cowichan_chinook").set_index("brood_year")["natural_spawners"].loc[2003:]
    assert spawners[spawners >= 2000].to_dict() == {2004: 2146}
