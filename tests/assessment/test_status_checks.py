"""Status is never kinder than the evidence, and counts natural-origin spawners."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from known_stocks import SOUND, B, as_stored, stock

from salmonref.assessment import dynamics
from salmonref.assessment.status.rule import rapid_status
from salmonref.assessment.status.section import compute
from salmonref.core.reference_points import BEVERTON_HOLT

RISING = [2000.0] * 17 + [20_000] * 4
FALLING = [4e5] * 17 + [1e5] * 4


@pytest.fixture
def latest(config):
    def last_year(dynamics, facts=SOUND, **changes):
        settings = config["assessment"]["status"] | changes
        results = compute(facts, as_stored(dynamics), {"status": settings})
        return results["status"].iloc[-1], {caveat.kind: caveat for caveat in results["warnings"]}

    return last_year


def with_s_gen(lowest, highest, spawners):
    """Its draws of S_gen are evenly spaced on the log scale."""
    b = B * stock().median("s_gen") / np.geomspace(lowest, highest, 101)
    return stock(np.full(101, 1.5), b, spawners=np.array(spawners))


@pytest.mark.parametrize(
    ("s_gen", "status", "words"),
    [
        ((3e4, 3e6), "red", "very probably below"),
        ((1e4, 1e6), "amber", "the trends give green"),
        ((1e2, 1e4), "green", "233%"),
    ],
)
def test_doubt_about_capacity_leaves_firm_evidence_standing(latest, s_gen, status, words):
    last, warnings = latest(with_s_gen(*s_gen, RISING), SOUND | {"unbounded": True})
    assert (last["status"], last["unchecked_status"]) == (status, "green")
    assert words in last["reason"] and ("status_disagrees" in warnings) == (status != "green")


def test_a_stock_that_cannot_replace_itself_is_red_whatever_its_trend(latest):
    last, warnings = latest(stock(-0.2, spawners=np.array(RISING)))
    assert last["status"] == "red" and "cannot replace itself" in warnings["status_disagrees"]


def test_a_stock_above_its_benchmarks_but_in_steep_decline_is_not_green(latest):
    last, warnings = latest(stock(spawners=np.array(FALLING)))
    assert (last["status"], last["unchecked_status"], last["p_green"]) == ("amber", "green", 0)
    assert "gives red" in warnings["status_disagrees"]


def test_benchmarks_from_the_settings_keep_the_published_rule_and_still_warn(latest):
    last, warnings = latest(stock(spawners=np.array(FALLING)), benchmarks=[2e4, 4e4])
    assert last["status"] == "green" and "as the status settings" in warnings["status_disagrees"]


@pytest.mark.parametrize("unbounded", [False, True])
def test_the_check_never_makes_a_year_kinder_than_the_published_rule(config, unbounded):
    rng, rank = np.random.default_rng(1), {"red": 0, "amber": 1, "green": 2, "data_deficient": 3}
    facts, changed = SOUND | {"unbounded": unbounded}, 0
    for _ in range(20):
        counts = 3e4 * np.exp(rng.normal(0, 0.7, 21).cumsum())
        table = compute(facts, as_stored(with_s_gen(5e3, 5e4, counts)), config["assessment"])[
            "status"
        ]
        published = rapid_status(pd.Series(counts), 4, *table.iloc[0][["lower", "upper"]])["status"]
        assert [*table["unchecked_status"]] == [*published]
        assert (table["status"].map(rank) <= published.map(rank)).all()
        changed += (table["status"] != published).sum()
    assert changed


@pytest.mark.parametrize(("spawners", "warns"), [(15_000, True), (2e5, False)])
def test_a_status_that_differs_between_the_curves_says_so(latest, spawners, warns):
    ricker = stock(np.full(50, 1.5), spawners=spawners)
    holt = stock(np.full(50, 2.5), 1e-4, BEVERTON_HOLT)
    draws = {name: np.append(values, holt.draws[name]) for name, values in ricker.draws.items()}
    text = latest(replace(ricker, draws=draws))[1].get("status_hangs_on_curve", "")
    assert ("red under the Ricker curve" in text) == warns == bool(text)


def test_hatchery_fish_are_parents_but_do_not_count_towards_status(latest):
    rows = pd.DataFrame({"year": 2000.0 + np.arange(20), "spawners": 20_000.0, "catch": 1000.0})
    settings = {"missing_share": 0, "age": 4, "catch_origin": "natural", "hatchery_success": 0.5}
    counted = dynamics.of_stock(rows.assign(hatchery_share=0.95), settings, None)
    last, _ = latest(counted)
    assert counted.spawners[-1] == pytest.approx(1000 + 0.5 * 19_000)
    assert [last["generation_mean"], last["harvest_rate"]] == pytest.approx([1000, 0.5])
    assert last["status"] == "red" and "1,500 natural-origin adults" in last["reason"]


def test_a_tiny_stock_is_asked_about_its_unit(latest):
    assert "unit: 1000" in latest(stock(spawners=800))[0]["reason"]
